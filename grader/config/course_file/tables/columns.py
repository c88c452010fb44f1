"""What a table's columns are, how their headings are recognised, and what their cells may hold."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, IntEnum, auto

from grader.config.course_file.problems import quoted, refusal
from grader.config.course_file.tables.numbers import DecimalMarks, number_in, number_text
from grader.config.course_file.units import unit_code
from grader.wording.messages import Sayable, message
from reference.declared.outline import TASK, VARIANT
from submissions.statements.letters import fold_prose, symbol_key

LONGEST_HEADING = 200
SHORTEST_TELLING_WORD = 4
_BLANK = re.compile(r"[-–—−]*")
_DATE = re.compile(r"\d{1,2}\.\d{1,2}\.\d{2,4}|\d{1,2}[.-][^\W\d]{3,4}|[^\W\d]{3,4}[.-]\d\d")
_UNIT_AT_END = re.compile(r"(.*\S) ?(?:, ?([^,]+)|\(([^()]+)\)|(?<= )\[([^\[\]]+)\])")
_SUBSCRIPT_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_NUMBERING = {
    VARIANT: re.compile(r"(?:(?:№|n|no\.?|номер) ?)?(?:вариант[аы]?|вар\.?|variants?)(?: ?(?:№|no\.?|number))?"),
    TASK: re.compile(r"(?:(?:№|n|no\.?|номер) ?)?(?:задани[еяй]|задач[аи]|зад\.?|tasks?)(?: ?(?:№|no\.?|number))?"),
}


class Content(Enum):
    NUMBER = auto()
    NUMBERS = auto()
    """A series in one cell."""
    TEXT = auto()
    ANY = auto()


class Likeness(IntEnum):
    """How surely a heading names a column."""

    NONE = 0
    WORD = auto()
    SPELLING = auto()
    CASE = auto()
    NAME = auto()


@dataclass(frozen=True)
class Column:
    id: str
    content: Content = Content.NUMBER
    names: tuple[str, ...] = ()
    """Its symbols."""
    titles: tuple[str, ...] = ()
    unit: str | None = None
    """None where it is not known."""
    is_needed: bool = True
    is_filled: bool = True
    known: Mapping[str, str] = field(default_factory=dict)
    """The course's own spelling of each value that it knows, by `text_key` or `number_text`."""
    heading: str = field(default="", compare=False)
    """As the instructor wrote it."""

    @property
    def label(self) -> Sayable:
        if self.heading or self.id not in _NUMBERING:
            return self.heading or (self.names[0] if self.names else self.id)
        return message(f"courses.{self.id}")

    def likeness(self, name: str) -> Likeness:
        name, symbols = name.translate(_SUBSCRIPT_DIGITS), (self.id, *self.names)
        numbering = _NUMBERING.get(self.id)
        if name in symbols[:2] or (numbering and numbering.fullmatch(name.lower())):
            return Likeness.NAME
        if (number := number_in(name)) is not None:
            return Likeness.NAME if number == number_in(self.id) else Likeness.NONE
        if text_key(name) in map(text_key, (*symbols[:2], *self.titles)):
            return Likeness.CASE
        keys, words = {symbol_key(symbol) for symbol in symbols}, name.split()
        if symbol_key(name) in keys or (len(words) > 1 and len(words[0]) > 2 and symbol_key(words[-1]) in keys):
            return Likeness.SPELLING
        in_title = len(name) >= SHORTEST_TELLING_WORD and any(
            set(name.lower().split()) <= set(title.lower().split()) for title in self.titles
        )
        return Likeness.WORD if in_title or (self.id == VARIANT and name == "№") else Likeness.NONE

    def value(self, text: str, place: Sayable, marks: DecimalMarks) -> str:
        """The cell as the course's CSV holds it. Raises InputError."""
        if text_key(text) in self.known:
            return self.known[text_key(text)]
        if _BLANK.fullmatch(text):
            if self.is_filled:
                raise refusal(place, "table.empty_cell", column=self.label)
            return ""
        if self.content is Content.TEXT or (self.content is Content.ANY and number_in(text) is None):
            return text
        parts = re.split(r";? +|;|, ", text.strip("; ")) if self.content is Content.NUMBERS else [text]
        written = " ".join(self._number(part.rstrip(","), place, marks) for part in parts)
        return self.known.get(written, written)

    def _number(self, text: str, place: Sayable, marks: DecimalMarks) -> str:
        number = number_in(text)
        if number is None or marks.leave_in_doubt(text):
            problem = "thousands" if number is not None else "date" if _DATE.fullmatch(text) else "not_number"
            raise refusal(place, f"table.{problem}", column=self.label, value=quoted(text))
        return number_text(number)


def text_key(text: str) -> str:
    """The text in a form for comparing, in which `Ст 3`, `СТ3` and `Cт3` with a Latin C are equal."""
    return fold_prose(text.upper()).replace(" ", "")


@dataclass(frozen=True)
class Heading:
    column: Column
    likeness: Likeness
    unit: str = ""
    """As it is written after the name."""


def _parses(text: str) -> Iterator[tuple[str, str]]:
    if split := _UNIT_AT_END.fullmatch(text):
        name, unit = split[1], (split[2] or split[3] or split[4]).strip()
        # What follows a comma is a unit even if it is unknown here; brackets may also hold a symbol.
        if unit_code(unit) is not None:
            yield name, unit
            return
        yield from ((text, ""), (name, unit)) if split[2] else ((text, ""), (unit, ""), (name, unit))
    else:
        yield text, ""


def heading_of(text: str, columns: Sequence[Column]) -> Heading | None:
    """The column that this heading names. None if none fits, or two fit equally."""
    if not text or len(text) > LONGEST_HEADING:
        return None
    whole = [Heading(column, Likeness.NAME) for column in columns if text == column.id]
    fits = whole or [
        Heading(column, likeness, unit)
        for name, unit in _parses(text.rstrip(":"))
        for column in columns
        if (likeness := column.likeness(name))
    ]
    best = max(fits, key=lambda heading: heading.likeness, default=None)
    is_tied = best and any(fit.likeness == best.likeness and fit.column is not best.column for fit in fits)
    return None if is_tied else best
