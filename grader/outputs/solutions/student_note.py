"""A solution as a student might write it, for the example groups and for tests that need an honest-looking note."""

import random
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from grader.outputs.solutions.blocks import worked_solution
from grader.outputs.solutions.docx import blocks_docx
from grader.wording.messages import Sayable, message, say
from grader.wording.precision import written_values
from grader.wording.solution_blocks import Chain, Member, Remark, StepLine
from grader.wording.step_lines import StepWriter
from reference.model.steps import Choice, Condition, Formula, Lookup, Step
from reference.solver import Solution
from reference.words import Language

SHARE_LEFT_OUT = 0.5
"""Of the minor results that nothing later uses."""


class _Layout(Enum):
    FORMULA_FIRST = auto()
    """The general formula, and then the same with numbers as an equation of its own."""
    NUMBERS_ONLY = auto()


@dataclass(frozen=True)
class _Style:
    wording: str
    figures: int
    layout: _Layout


STYLES = (
    _Style("plain", 3, _Layout.FORMULA_FIRST),
    _Style("formal", 5, _Layout.FORMULA_FIRST),
    _Style("terse", 4, _Layout.NUMBERS_ONLY),
    _Style("chatty", 6, _Layout.NUMBERS_ONLY),
    _Style("careful", 4, _Layout.FORMULA_FIRST),
    _Style("brisk", 3, _Layout.NUMBERS_ONLY),
)


def student_docx(
    solution: Solution,
    *,
    student: str,
    group: str,
    style: int = 0,
    drawings: bool = True,
    language: Language = Language.RU,
) -> bytes:
    """The note as DOCX. `style` may be any number: the wordings repeat, with other minor steps left out."""
    writer = _StudentWriter(solution, STYLES[style % len(STYLES)], language)
    blocks = worked_solution(solution, language, student=student, group=group, writer=writer)
    left_out = _left_out(solution, random.Random(style))
    kept = (b for b in blocks if not isinstance(b, Remark) and not (isinstance(b, StepLine) and b.step in left_out))
    return blocks_docx(kept, language, drawings=drawings)


def _left_out(solution: Solution, chance: random.Random) -> set[str]:
    used = {name for step in solution.steps for name in step.inputs}
    minor = (s for s in solution.steps if isinstance(s, Formula | Lookup) and s.is_minor(solution.values))
    return {step.id for step in minor if step.id not in used and chance.random() < SHARE_LEFT_OUT}


class _StudentWriter(StepWriter):
    def __init__(self, solution: Solution, style: _Style, language: Language) -> None:
        super().__init__(solution, language)
        self.style = style

    @cached_property
    def written(self) -> dict[str, float]:
        return written_values(self.solution, self.style.figures)

    def line(self, step: Step) -> StepLine:
        line = super().line(step)
        title = step.title[self.language]
        # An abbreviation keeps its capitals.
        title_within = title if title[:2].isupper() else title[:1].lower() + title[1:]

        def words(key: str) -> str:
            return self._own(key, Title=title, title=title_within)

        if isinstance(step, Condition):
            verdict = words("met" if line.tail == f" – {self._say('condition_met')}." else "failed")
            return replace(line, lead=words("condition"), chains=(_side_by_side(*line.chains),), tail=verdict)
        if not line.chains:
            return replace(line, tail=".")
        if isinstance(step, Lookup):
            return replace(line, lead=words("lookup"), tail=".")
        if isinstance(step, Formula) and line.displayed:
            return replace(line, lead=words("formula"), chains=(*self._laid_out(line.chains[0]), *line.chains[1:]))
        return line if line.displayed else replace(line, lead=words("choice" if isinstance(step, Choice) else "value"))

    def _own(self, key: str, **values: Sayable) -> str:
        return say(message(f"student_note.{self.style.wording}.{key}", **values), self.language)

    def _laid_out(self, chain: Chain) -> tuple[Chain, ...]:
        symbol, formula, *numbers = chain.members
        if sum(member.sign == "=" for member in numbers) < 2:
            return (chain,)
        worked = Chain((symbol, *numbers), chain.unit)
        return (worked,) if self.style.layout is _Layout.NUMBERS_ONLY else (Chain((symbol, formula)), worked)


def _side_by_side(in_symbols: Chain, in_numbers: Chain) -> Chain:
    """One chain that pairs each symbol of a condition with its number: `σ = 118 ≤ [σ] = 226`."""
    members = []
    for symbols, number in zip(in_symbols.members, in_numbers.members, strict=True):
        members += [symbols] if symbols.nodes == number.nodes else [symbols, Member("=", number.nodes)]
    return Chain(tuple(members), in_numbers.unit)
