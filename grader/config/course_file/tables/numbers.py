"""Numbers as they are typed into a spreadsheet."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

_PLAIN = str.maketrans("−–—,⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "---.-0123456789")
_NUMBER = re.compile(
    r"(?P<figures>[-+−–]? ?(?:\d{1,3}(?:[ '’]\d{3})+|\d+|(?=[.,]\d))(?:[.,]\d*)?)"
    r"(?:[eEеЕ](?P<exponent>[-+−]?\d{1,3})| ?[·*×xх] ?10(?P<power>\^[-−]?\d{1,3}|⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))?",
    re.ASCII,
)
_GROUPED = re.compile(
    r"[-+]?[1-9]\d{0,2}(?P<mark>[.,])\d{3}(?:(?:(?P=mark)\d{3})+|(?=(?!(?P=mark))[.,]\d))(?:[.,]\d+)?"
)
_THOUSANDS_OR_FRACTION = re.compile(r"[-+−]?[1-9]\d{0,2}([.,])\d{3}")


def number_in(text: str) -> float | None:
    if grouped := _GROUPED.fullmatch(text):
        text = text.replace(grouped["mark"], "")
    if not (found := _NUMBER.fullmatch(text)):
        return None
    exponent = (found["exponent"] or found["power"] or "0").lstrip("^")
    number = float(re.sub("[ '’]", "", f"{found['figures']}e{exponent}".translate(_PLAIN)))
    return number if math.isfinite(number) else None


def number_text(number: float) -> str:
    """The number to fifteen figures, which drops the noise that a spreadsheet's formulas leave."""
    return f"{number:.15g}"


@dataclass(frozen=True)
class DecimalMarks:
    """The marks that a sheet is seen to write fractions with."""

    seen: frozenset[str] = frozenset()

    @classmethod
    def of(cls, cells: Iterable[str]) -> "DecimalMarks":
        plain = (c for c in cells if not _THOUSANDS_OR_FRACTION.fullmatch(c) and not _GROUPED.fullmatch(c))
        return cls(frozenset(mark for cell in plain if number_in(cell) is not None for mark in ".," if mark in cell))

    def leave_in_doubt(self, text: str) -> bool:
        """Whether `10,000` or `1.250` could as well be thousands. A number cell of a workbook never ends in 0."""
        found = _THOUSANDS_OR_FRACTION.fullmatch(text)
        if not found or found[1] in self.seen:
            return False
        return text.endswith("000") or (bool(self.seen) and (found[1] == "," or text.endswith("0")))
