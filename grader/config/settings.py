"""What an instructor can set for a course, with the defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from reference.catalogue import DEFAULT_COURSE
from reference.model.course import Homework
from reference.model.edition import CourseId
from reference.model.steps import Step
from reference.words import Language

COURSE_FILE = "grader.toml"
FAILING_MARK = 2
IF_NOT_STORED = "if_not_stored"
"""In a field's metadata: its value in a record that was stored before the field existed."""


@dataclass(frozen=True)
class Tolerances:
    """Shares, not percentages."""

    result: float = 0.01
    geometry: float = 0.002
    condition: float = 0.005


class Scoring(StrEnum):
    BY_STEPS = "steps"
    """Version 1 of the course file: a wrong step loses its own share of the points, and nothing more."""
    BY_FAULTS = "faults"
    """A fault costs by its kind and its consequence."""


@dataclass(frozen=True)
class Costs:
    """Faults are counted in slips. Several cost less than in proportion: see `grader.standing.points`."""

    slip: float = 0.074
    """The share of a whole note's points that one slip takes."""
    slip_in_homework: float = 0.125
    """The same for a homework that is one of several."""
    arithmetic: float = 1.0
    drift: float = 1.0
    unit: float = 1.0
    lookup: float = 1.0
    choice: float = 1.5
    formula: float = 1.5
    input: float = 1.5
    condition: float = 1.5
    minor: float = 0.3
    """Multiplies a fault in a minor step that changes nothing, unless the line's own arithmetic fails."""
    spreads: float = 1.3
    """Multiplies a fault that changes later results, or a check's margin."""
    hides: float = 2.0
    """Multiplies a fault that makes a failed check look passed."""
    returned: float = 0.4
    """The largest share of its points that a returned homework shows."""


@dataclass(frozen=True)
class Margins:
    """Shares, not percentages."""

    overload: float = 0.1
    """How far a check may fail in the rerun, in load, before the work is returned."""
    doubt: float = 0.02
    """Doubts that could cost no more than this share of the course's points call for no review."""
    coverage: float = 0.75
    """For a mark, the least share of the main steps, and of a course project's calculations, that must be checked."""


@dataclass(frozen=True)
class Settings:
    course: CourseId = DEFAULT_COURSE
    language: Language = Language.RU
    tolerances: Tolerances = Tolerances()
    carried_credit: float = 1.0
    plausible_factor: float = 12.0
    """A wrong value more than this many times off earns the later steps no carried credit."""
    scale: Mapping[int, float] = field(default_factory=lambda: {5: 85.0, 4: 70.0, 3: 50.0})
    """The least percentage for each passing mark."""
    points: Mapping[int, float] = field(default_factory=dict)
    """By homework number, where they differ from the course's."""
    required_homeworks: tuple[int, ...] = ()
    """Marked even in a note that does not hold them."""
    weights: Mapping[str, float] = field(default_factory=dict)
    spellings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Further symbols, by step id."""
    scoring: Scoring = field(default=Scoring.BY_FAULTS, metadata={IF_NOT_STORED: Scoring.BY_STEPS})
    costs: Costs = Costs()
    margins: Margins = Margins()
    require_figures: bool = False
    """A homework without its drive scheme or its diagrams is returned."""

    def weight(self, step: Step) -> float:
        return self.weights.get(step.id, step.weight)

    def points_for(self, homework: Homework) -> float:
        return self.points.get(homework.number, homework.points)

    def mark(self, percent: float) -> int:
        return max((mark for mark, least in self.scale.items() if percent >= least), default=FAILING_MARK)


DEFAULTS = Settings()
