"""Parsing the rows of a scheme as an instructor types them, and saying what is wrong with one."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from reference.elements.statics.sums import Sum, total
from reference.model.tables import DataError, DataFiles, Row, read_rows
from reference.words import Words

Meaning = TypeVar("Meaning")
COLUMNS = ("scheme", "element", "load", "direction", "length", "driver", "driven")

_LOOK_ALIKES = str.maketrans("асмвь₁₂₃₄,·×", "acmbb1234.**", " _\u00a0")
_TERM = re.compile(r"(?P<number>\d+(?:\.\d+)?)?\*?(?P<name>[a-z]\d?)?")


@dataclass(frozen=True)
class Line:
    table: str
    number: int
    cells: Row

    def refusal(self, ru: str, en: str) -> DataError:
        scheme = self.text("scheme")
        words = Words(f"схема {scheme}: {ru}", f"scheme {scheme}: {en}") if scheme else Words(ru, en)
        return DataError(words, table=self.table, row=self.number)

    def text(self, column: str) -> str:
        text = " ".join(str(self.cells.get(column, "")).split())
        return "" if text in ("-", "–", "—") else text

    def word(self, column: str, meanings: Mapping[str, Meaning]) -> Meaning:
        """Each key lists the spellings of one meaning, with commas: the English first, then the Russian."""
        typed = self.text(column).lower().replace("ё", "е")
        for spellings, meaning in meanings.items():
            if typed in spellings.split(", "):
                return meaning
        en, ru = (", ".join(spellings.split(", ")[index] for spellings in meanings) for index in (0, 1))
        raise self.refusal(
            f"в столбце «{column}» стоит «{self.text(column)}», а допустимо: {ru}",
            f"column “{column}” has “{self.text(column)}”, and may have: {en}",
        )

    def amount(self, column: str, symbols: Sequence[str], prefix: str) -> Sum:
        """`F1`, `2F1`, `a+b` or a bare number. A symbol becomes the id of its given."""
        names = {symbol.lower(): prefix + symbol for symbol in symbols}
        terms = [_TERM.fullmatch(part) for part in self.text(column).lower().translate(_LOOK_ALIKES).split("+")]
        sums = [
            Sum.of(
                *([float(term["number"])] if term["number"] else []), *([names[term["name"]]] if term["name"] else [])
            )
            for term in terms
            if term and (term["name"] in names or (term["number"] and not term["name"]))
            if not term["number"] or float(term["number"])
        ]
        if len(sums) < len(terms):
            listed = ", ".join(symbols)
            raise self.refusal(
                f"в столбце «{column}» стоит «{self.text(column)}», а нужно положительное число"
                + (
                    f" или обозначение ({listed}), без знака и единицы измерения"
                    if symbols
                    else " без единицы измерения"
                ),
                f"column “{column}” has “{self.text(column)}”, and needs a positive number"
                + (f" or a symbol ({listed}), with no sign or unit" if symbols else " with no unit"),
            )
        return total(sums)

    def has(self, column: str) -> bool:
        return not re.fullmatch(r"0*(?:[.,]0+)?", self.text(column))

    def require_empty(self, *columns: str) -> None:
        for column in filter(self.has, columns):
            raise self.refusal(
                f"у элемента «{self.text('element')}» столбец «{column}» должен быть пуст",
                f"the element “{self.text('element')}” takes nothing in column “{column}”",
            )


def scheme_number(text: str) -> str:
    """A spreadsheet may write 3 as `3.0`."""
    return re.sub(r"[.,]0+$", "", text.strip())


def lines_by_scheme(data: DataFiles, table: str) -> dict[str, list[Line]]:
    """A row with no scheme number continues the scheme above it, as merged cells leave it."""
    schemes: dict[str, list[Line]] = defaultdict(list)
    scheme = ""
    for number, cells in enumerate(read_rows(data[table], COLUMNS), 1):
        line = Line(table, number, cells)
        if not any(map(line.text, COLUMNS)):
            continue
        scheme = scheme_number(line.text("scheme")) or scheme
        if not scheme.isdecimal():
            raise line.refusal("в столбце «scheme» нужен номер схемы", "column “scheme” needs the scheme's number")
        schemes[scheme].append(Line(table, number, {**cells, "scheme": scheme}))
    return dict(schemes)
