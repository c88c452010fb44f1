"""Writing cells: the workbook's styles, and text that is never taken for a formula."""

import datetime
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from grader.outputs.gradebook.entries import Typed
from grader.results import Standing, Verdict
from grader.wording.text import split_subscripts

CellStyle = Mapping[str, str | float]

BODY: CellStyle = {"valign": "top", "border": 1, "border_color": "#D5DAE0", "text_wrap": True}
CENTRED: CellStyle = {**BODY, "align": "center"}
HEADING: CellStyle = {**CENTRED, "valign": "vcenter", "bold": True, "bg_color": "#E8EDF3"}
VERDICT_STYLES: Mapping[Verdict, CellStyle] = {
    Verdict.OK: {"bg_color": "#DFF0E4", "font_color": "#256B43"},
    Verdict.CARRIED: {"bg_color": "#FCEFC2", "font_color": "#7A5A00"},
    Verdict.WRONG: {"bg_color": "#F2A9A2", "font_color": "#7A1710", "bold": True},
    Verdict.MISSING: {"bg_color": "#D5DAE0", "font_color": "#39424C"},
    Verdict.UNREADABLE: {"bg_color": "#C5DBF3", "font_color": "#1D4468", "bold": True},
}
STANDING_STYLES: Mapping[Standing, CellStyle] = {
    Standing.ACCEPTED: VERDICT_STYLES[Verdict.OK],
    Standing.UNDECIDED: VERDICT_STYLES[Verdict.UNREADABLE],
    Standing.RETURNED: VERDICT_STYLES[Verdict.WRONG],
}
MOST_LINES = 28
"""Excel allows a row 409 points."""

_A4 = 9
_MARGIN_INCHES = 0.4
_FORMULA_STARTS = ("=", "+", "-", "@")
_LONGEST_TEXT = 32767
_LINE_POINTS = 14.5
_LETTERS_A_WIDTH = 0.9
"""A column's width is counted in digits, and Cyrillic letters are wider."""


def lines_taken(text: str, width: float) -> int:
    """An estimate of the lines that the text wraps to in a column of this width, capped a little past `MOST_LINES`."""
    letters = round(width * _LETTERS_A_WIDTH)
    return sum(len(textwrap.wrap(line, letters)) or 1 for line in text[: letters * (MOST_LINES + 1)].splitlines())


class Sheet:
    """A landscape A4 worksheet of XlsxWriter, which `raw` gives in full."""

    def __init__(self, book: Any, name: str) -> None:
        self.book, self.raw = book, book.add_worksheet(name)
        self._formats: dict[tuple[tuple[str, str | float], ...], Any] = {}
        self._widths: dict[int, float] = {}
        self._lines: dict[int, int] = {}
        self.raw.set_landscape()
        self.raw.set_paper(_A4)
        self.raw.set_margins(_MARGIN_INCHES, _MARGIN_INCHES, _MARGIN_INCHES, 1.5 * _MARGIN_INCHES)
        self.raw.set_footer("&L&A&R&P / &N")

    def format(self, style: CellStyle) -> Any:
        key = tuple(style.items())
        if key not in self._formats:
            self._formats[key] = self.book.add_format(dict(style))
        return self._formats[key]

    def set_width(self, column: int, width: float) -> None:
        """Rows then grow to hold the text that is put into this column."""
        self._widths[column] = width
        self.raw.set_column(column, column, width)

    def put(self, row: int, column: int, value: Typed, style: CellStyle = BODY) -> None:
        if isinstance(value, str):
            self._make_room(row, column, value, style)
        if value is None or value == "":
            self.raw.write_blank(row, column, None, self.format(style))
        elif isinstance(value, datetime.date):
            self.raw.write_datetime(row, column, value, self.format({**style, "num_format": "dd.mm.yyyy"}))
        elif not isinstance(value, str):
            self.raw.write_number(row, column, value, self.format(style))
        elif value.startswith("<r>"):
            # XlsxWriter would take such a string for its own rich-text XML and write it unescaped.
            self._put_pieces(row, column, [("<", {}), (value[1:_LONGEST_TEXT], {})], style)
        else:
            # The prefix keeps it text even after someone edits the cell.
            quoted = {**style, "quote_prefix": True} if value.startswith(_FORMULA_STARTS) else style
            self.raw.write_string(row, column, value[:_LONGEST_TEXT], self.format(quoted))

    def put_symbols(self, row: int, column: int, text: str, style: CellStyle = BODY) -> None:
        """Text in which symbols such as `K_HV` get real subscripts."""
        self.put_paragraphs(row, column, [(text, {})], style)

    def put_paragraphs(
        self, row: int, column: int, paragraphs: Sequence[tuple[str, CellStyle]], style: CellStyle = BODY
    ) -> None:
        """As `put_symbols`, each paragraph with a font of its own."""
        pieces: list[tuple[str, CellStyle]] = []
        text = ""
        for paragraph, font in paragraphs:
            added = ("\n" * bool(text) + paragraph)[: _LONGEST_TEXT - len(text)]
            pieces += [(piece, {**font, "font_script": 2} if low else font) for piece, low in split_subscripts(added)]
            text += added
        if len(pieces) > 1:
            self._make_room(row, column, text, style)
            self._put_pieces(row, column, pieces, style)
        else:
            self.put(row, column, text, {**style, **pieces[0][1]} if pieces else style)

    def _make_room(self, row: int, column: int, text: str, style: CellStyle) -> None:
        """Grows the row to the estimated height of its wrapped text, which LibreOffice does not do on opening."""
        if column in self._widths and style.get("text_wrap"):
            lines = min(lines_taken(text, self._widths[column]), MOST_LINES)
            if lines > self._lines.get(row, 1):
                self._lines[row] = lines
                self.raw.set_row(row, lines * _LINE_POINTS)

    def _put_pieces(self, row: int, column: int, pieces: Sequence[tuple[str, CellStyle]], style: CellStyle) -> None:
        font = {key: style[key] for key in ("bold", "font_color", "font_size") if key in style}
        runs = [part for piece, own in pieces for part in (self.format({**font, **own}), piece)]
        self.raw.write_rich_string(row, column, *runs, self.format(style))
