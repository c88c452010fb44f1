"""A note as bound and marked under one assumption about its facts."""

from collections.abc import Mapping
from dataclasses import dataclass

from grader.binding.ties import Binding
from grader.results import StepMark
from grader.values.student_values import StudentValues
from reference.model.rules import Values


@dataclass(frozen=True)
class Interpretation:
    facts: Values
    binding: Binding
    marks: Mapping[str, StepMark]
    student_values: StudentValues
    overruled: tuple[str, ...] = ()
    """Facts for which the note says one thing and computes another."""

    @property
    def homeworks(self) -> frozenset[int]:
        return self.binding.homeworks
