"""Every way that a course's steps are spelled and named, under one interpretation of the note's facts."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache

from reference.model.course import Course, filled
from reference.model.expression import Expression
from reference.model.steps import Choice, Condition, Formula, Step
from reference.model.tables import Value
from submissions.statements.letters import symbol_key
from submissions.statements.units import UNITS, Unit

COMMONPLACE_CONSTANTS = frozenset({0, 1, 2, 3, 10, 100})
"""They stand in too many formulas to tell one from another."""
_TRANSLITERATION = str.maketrans(
    dict(zip("абвгдезиклмнопрстуфэы", "abvgdeziklmnoprstufey", strict=True))
    | {"х": "h", "ц": "c", "ч": "ch", "ш": "sh", "щ": "sch"}
)


@dataclass(frozen=True, eq=False)
class Entry:
    """One step as the binder sees it."""

    step: Step
    order: int
    section: str
    standalone: bool
    own: frozenset[str]
    loose: frozenset[str]
    cues: tuple[re.Pattern[str], ...]
    subjects: tuple[str, ...]
    parts: tuple[str, ...]
    unit: Unit | None
    rooted: bool
    """Its formula takes a root."""
    always_worked: bool
    """Its symbol beside a bare number is more likely the size that was chosen after it."""
    constants: tuple[frozenset[float], ...]
    """The telling constants of each route."""
    shapes: frozenset[tuple[bool, bool]] = frozenset()
    """In an open-ended course: whether each route adds, and whether it divides."""

    def takes(self, unit: Unit | None) -> bool:
        """Whether a number in this unit can be a value of the step. A bare number always can."""
        if unit is None:
            return True
        return unit.dimension == self.unit.dimension if self.unit else unit.code in ("million", "%")


@dataclass(frozen=True)
class Vocabulary:
    entries: Mapping[str, Entry]
    by_symbol: Mapping[str, list[Entry]]
    _describable: dict[str, list[Entry]] = field(default_factory=dict)

    def describable(self, section: str) -> list[Entry]:
        """The steps that words or the shape of a calculation can point to in this section."""
        if section not in self._describable:
            near = (entry for entry in self.entries.values() if entry.section == section or entry.step.anywhere)
            self._describable[section] = [entry for entry in near if entry.cues or entry.constants]
        return self._describable[section]


@lru_cache(maxsize=256)
def vocabulary(
    course: Course, facts: tuple[tuple[str, Value], ...], added: tuple[tuple[str, tuple[str, ...]], ...]
) -> Vocabulary:
    """`added` holds the course file's further spellings."""
    fills, further = course.fills(dict(facts)), dict(added)
    entries, by_symbol = {}, defaultdict(list)
    rounded = {step.rounds for step in course.steps.values() if isinstance(step, Choice)}
    for order, step in enumerate(course.steps_under(dict(facts))):
        if isinstance(step, Condition):
            continue
        spelled = [filled(step.symbol, fills), *filled(step.spellings, fills).split(), *further.get(step.id, ())]
        expressions = [route.expression for route in step.routes] if isinstance(step, Formula) else []
        rooted = bool(expressions and expressions[0].functions & {"sqrt", "root"})
        entry = entries[step.id] = Entry(
            step,
            order,
            course.section_of[step.id].id,
            course.section_of[step.id].standalone,
            own=frozenset(key for spelling in spelled if spelling for key in _keys(spelling)),
            loose=frozenset(key for spelling in filled(step.loose, fills).split() for key in _keys(spelling)),
            cues=tuple(re.compile(filled(cue, fills)) for cue in step.cues),
            subjects=tuple(filled(step.subject, fills).split()),
            parts=tuple(filled(step.part, fills).split()),
            unit=UNITS.get(step.unit),
            rooted=rooted,
            always_worked=rooted or step.id in rounded,
            constants=tuple(frozenset(e.constants) - COMMONPLACE_CONSTANTS for e in expressions),
            shapes=frozenset(map(_shape, expressions if course.open_ended else ())),
        )
        for key in entry.own | entry.loose:
            by_symbol[key].append(entry)
    return Vocabulary(entries, dict(by_symbol))


def _shape(expression: Expression) -> tuple[bool, bool]:
    signs = {type(node.op) for node in ast.walk(expression.tree) if isinstance(node, ast.BinOp)}
    return bool(signs & {ast.Add, ast.Sub}), ast.Div in signs


def _keys(spelling: str) -> Iterator[str]:
    """`P_тр` is also typed `P_tr`."""
    yield symbol_key(spelling)
    base, _, subscript = spelling.partition("_")
    if len(re.findall("[а-я]", subscript)) > 1:
        latin = subscript.translate(_TRANSLITERATION)
        yield from (symbol_key(base + latin.replace("sch", spelled)) for spelled in ("sch", "sh", "shch"))
