"""The five kinds of step that a course is declared in."""

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from functools import cached_property

from reference.model.expression import Expression
from reference.model.rules import Rule, Values, holds, reads
from reference.model.sets import Admissible
from reference.model.tables import TableValue, Value
from reference.words import Words

UNROUNDED = "unrounded"
"""The parameter through which a rounding rule reads its own step's computed value."""
SIZE_UNITS = frozenset({"mm", "cm", "m", "mm²", "cm²"})
UNNAMED = "-"
"""Among a step's parts: the step is what a note means where it names no part."""


@dataclass(frozen=True)
class Advice:
    """A remark that costs nothing, made when the rule holds. `{step_id}` in the text becomes that step's value."""

    when: Rule[bool]
    text: Words


@dataclass(frozen=True)
class Impossibility:
    """A test that the measurements of any real thing pass."""

    on: str
    """The measurement to take again first."""
    find: Rule[Mapping[str, float] | None]
    """None where the test is passed; otherwise the numbers for the `{blanks}` of the text."""
    text: Words


@dataclass(frozen=True)
class Phrase:
    """A value written in words. The pattern's `value` group is sought in folded prose (see `Step.cues`)."""

    pattern: str
    parse: Callable[[str], Value] = float
    certain: bool = True
    """False where the words may be only a passing mention."""


@dataclass(frozen=True, eq=False)
class Step:
    id: str
    symbol: str
    """As the manual writes it: `_` starts a subscript, and `{name}` is filled in from the facts."""
    unit: str
    title: Words
    _: KW_ONLY
    source: str = ""
    """The manual's formula or paragraph number."""
    spellings: str = ""
    """Other symbols that mean this step in its section, separated by spaces."""
    loose: str = ""
    """Symbols that mean this step only where its cues or its subject say so."""
    cues: tuple[str, ...] = ()
    """Patterns that together name the step in prose folded to lower case, `е` for `ё`, Cyrillic for look-alikes."""
    subject: str = ""
    """Which of several like things the step is about: keys of `Course.subjects`, separated by spaces."""
    part: str = ""
    """As `subject`, but binding: what a note says under another part's name (another stage's) is never this step."""
    phrases: tuple[Phrase, ...] = ()
    anywhere: bool = False
    """A note may state it outside its section, as the data of a later homework."""
    weight: float = 1.0
    minor: bool | Rule[bool] = False
    """A minor step may be left out: it earns nothing, and costs its weight when wrong."""
    when: bool | Rule[bool] = True
    """The step exists only under these facts."""
    shown: bool | Rule[bool] = True
    """Whether a worked solution spells it out."""
    plausible: tuple[float, float] | None = None
    """Outside these bounds a wrong value earns the later steps no carried credit."""
    advice: tuple[Advice, ...] = ()
    blind: bool | Rule[bool] = False
    """The course lacks the figure or the catalogue that settles it, so a solution leaves it out.

    A formula's routes are then only guesses: a value that fits none goes to a person, unless it is miscalculated.
    """
    empirical: bool = False
    """Its formula holds only in the declared units, because a number in it has a dimension. They are not checked."""

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return ()

    @property
    def is_exact(self) -> bool:
        """True if later steps must use the value unrounded: a count or a chosen size, but not a computed value."""
        return True

    @property
    def is_decision(self) -> bool:
        """True if the part is made to this value, so the rerun keeps it, right or wrong. False for a coefficient."""
        return False

    def can_be_worked(self, values: Values) -> bool:
        return all(name in values for name in self.inputs)

    def is_solved(self, values: Values) -> bool:
        return self.can_be_worked(values) and not holds(self.blind, values)

    def is_minor(self, facts: Values) -> bool:
        return holds(self.minor, facts)


@dataclass(frozen=True, eq=False, kw_only=True)
class Given(Step):
    """Right when it equals the variant's datum. One that no variant fixes is taken from the note."""

    usual: Value | None = None
    """What the solver and a silent note take where no variant fixes it."""
    tolerance: float | None = None
    """The share by which a measured datum may differ from the variant's."""
    revised: bool = False
    """It changes with the design, like the rating of a part that is replaced, so its last statement counts."""
    weight: float = 2.0
    minor: bool | Rule[bool] = True
    anywhere: bool = True

    def can_be_worked(self, values: Values) -> bool:
        return self.id in values


class Precision(StrEnum):
    RESULT = "result"
    GEOMETRY = "geometry"
    COUNT = "count"
    FACTOR = "factor"
    """A factor near 1. Written as a whole number it is right to the nearest tenth, not to one unit."""


@dataclass(frozen=True)
class Route:
    """One way to compute or check a step."""

    text: str
    when: bool | Rule[bool] = True
    if_written: bool = False
    """Open only to a note that states every input of it."""

    @cached_property
    def expression(self) -> Expression:
        return Expression(self.text)

    @cached_property
    def sides(self) -> tuple[Expression, ...]:
        """The sides of a condition's chain `a <= b <= c`."""
        chain = self.expression.tree
        if not isinstance(chain, ast.Compare) or not all(isinstance(sign, ast.LtE) for sign in chain.ops):
            raise ValueError(f"a condition is a chain of <=: {self.text}")
        return tuple(Expression(ast.unparse(side)) for side in (chain.left, *chain.comparators))

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*self.expression.names, *reads(self.when))))


@dataclass(frozen=True, eq=False, kw_only=True)
class Routed(Step):
    by: str | Sequence[str | Route]
    """The routes that the manual allows. The solver takes the first that applies."""

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        declared = [self.by] if isinstance(self.by, str) else self.by
        return tuple(Route(route) if isinstance(route, str) else route for route in declared)

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for route in self.routes for name in route.inputs))

    def first_route(self, values: Values) -> Route:
        """The first that applies and has all its inputs, or else the first that applies."""
        applying = (route for route in self.routes if holds(route.when, values))
        return min(applying, key=lambda route: not all(name in values for name in route.expression.names))

    def can_be_worked(self, values: Values) -> bool:
        return any(all(name in values for name in r.expression.names) and holds(r.when, values) for r in self.routes)


@dataclass(frozen=True)
class Rounding:
    """How a computed value becomes a size that can be made."""

    to: Rule[float]
    within: Rule[Admissible]
    revisable: bool = False
    """The designer may afterwards adopt another value, which the conditions then guard."""


class Leeway(StrEnum):
    """Which departures from a formula's routes go to a person, where notes follow several textbooks.

    A calculation that does not give its own result is a fault under each.
    """

    NONE = "none"
    FORM = "form"
    """Another formula. One wrong number in the same formula is still a fault."""
    ANY = "any"
    """Other inputs too: the note may have chosen another scheme, section or support."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Formula(Routed):
    """Right when it follows from the student's own inputs."""

    precision: Precision = Precision.RESULT
    rounding: Rounding | None = None
    signless: bool = False
    """The sign is a convention."""
    leeway: Leeway = Leeway.NONE
    bounds: str = ""
    """The step whose confidence interval this is half of."""
    rounds: str = ""
    """The formula step whose result this one holds within limits; they share a symbol."""

    @property
    def is_exact(self) -> bool:
        return self.rounding is not None

    @property
    def is_decision(self) -> bool:
        return self.rounding is not None


class Stake(StrEnum):
    """What breaking a condition means for the design."""

    STRENGTH = "strength"
    """The part fails under load. In `a <= x <= b` only the last limit says so: the first guards against waste."""
    FIT = "fit"
    """The part cannot be made or cannot work, whichever limit is broken."""
    PRACTICE = "practice"
    """It is a fault, and the design still works."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Condition(Routed):
    """Right when the student's numbers meet the inequality of any route."""

    on: str
    """The step whose value is being checked."""
    stake: Stake = Stake.STRENGTH
    load_power: float = 1.0
    """The load grows as this power of the ratio of its sides: 2 for a contact stress, 1/3 for a ball bearing's life."""
    weight: float = 2.0
    minor: bool | Rule[bool] = True


@dataclass(frozen=True, eq=False, kw_only=True)
class Lookup(Step):
    """Right when it is the table's value for the student's own keys. The solver takes the first value."""

    read: Rule[Sequence[TableValue]]
    reread: bool = False
    """It must be read again when a later pass changes its keys and goes on using it."""
    sizes_a_part: bool = False
    """The part is made to the value taken, as a key is, so the rerun keeps it even where it was misread."""

    @property
    def is_decision(self) -> bool:
        return self.sizes_a_part

    @property
    def is_exact(self) -> bool:
        return False

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return reads(self.read)


@dataclass(frozen=True, eq=False, kw_only=True)
class Choice(Step):
    """Right when it is in the admissible set."""

    among: Rule[Admissible]
    prefer: Rule[Iterable[Value]]
    """What the solver tries, best first."""
    rounds: str = ""
    """The formula step whose result this choice rounds; they share a symbol."""
    as_computed: bool = False
    """A note may go on with that result unrounded, and say no more."""
    implied: bool = False
    """A note that is silent about it has taken the preferred value."""
    listed: Callable[[Value], bool] | None = None
    """Whether the manual knows this item at all. One from another catalogue is for a person to judge."""

    @cached_property
    def inputs(self) -> tuple[str, ...]:
        return reads(self.among)

    @property
    def is_decision(self) -> bool:
        return bool(self.rounds) or not self.symbol or self.unit in SIZE_UNITS

    def can_be_worked(self, values: Values) -> bool:
        return all(name in values for name in (*self.inputs, *reads(self.prefer)))
