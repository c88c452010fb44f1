"""Finds pipe tables and tab-separated tables among source lines."""

import re
from collections.abc import Sequence

from submissions.text.lines import Line

Row = tuple[Line, list[str]]

_MIN_ROWS = 2
_RULE = re.compile(r"(?=.*[|+])(?=.*(?:-|==))[\s|+:=-]+")
_EQUATION_NUMBER = re.compile(r"\(\d+(?:\.\d+)*\)")
_LIST_MARKER = re.compile(r"[-–—*•·]|\d+(?:\.\d+)*[.)]")


def table_at(lines: Sequence[Line], start: int) -> tuple[list[Row], int]:
    """The rows of the table that begins at this index, and the index after it; no rows where none begins."""
    rows, end = _pipe_table(lines, start)
    return (rows, end) if rows else _tab_table(lines, start)


def _pipe_table(lines: Sequence[Line], start: int) -> tuple[list[Row], int]:
    head = [line.text for line in lines[start : start + _MIN_ROWS]]
    if len(head) < _MIN_ROWS or "|" not in head[0]:
        return [], start
    if not (_RULE.fullmatch(head[1]) or all(map(_is_framed, head))):
        return [], start
    rows, end = [], start
    while end < len(lines) and ("|" in lines[end].text or _RULE.fullmatch(lines[end].text)):
        line = lines[end]
        if not _RULE.fullmatch(line.text):
            rows.append((line, line.text.strip().removeprefix("|").removesuffix("|").split("|")))
        end += 1
    return rows, end


def _is_framed(text: str) -> bool:
    """True for a row between bars with spaces inside them, which tells it from `|a| = |b|`."""
    text = text.strip()
    return text.startswith("| ") and text.endswith(" |") and "|" in text[1:-1]


def _tab_table(lines: Sequence[Line], start: int) -> tuple[list[Row], int]:
    rows: list[Row] = []
    for index in range(start, len(lines)):
        cells = lines[index].text.split("\t")
        # A row with one filled cell belongs to a table that it matches; otherwise its tabs are only an indent.
        fits = bool(rows) and len(cells) == len(rows[-1][1]) and not (len(cells) == 2 and not cells[0].strip())
        if not (fits and len(_filled(cells)) == 1) and not _is_tab_row(cells):
            break
        rows.append((lines[index], cells))
    if len(rows) < _MIN_ROWS:
        return [], start
    indent = min(next(column for column, cell in enumerate(cells) if cell.strip()) for _, cells in rows)
    return [(line, cells[indent:]) for line, cells in rows], start + len(rows)


def _filled(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells if cell.strip()]


def _is_tab_row(cells: list[str]) -> bool:
    filled = _filled(cells)
    if len(filled) == 2:
        return not (_LIST_MARKER.fullmatch(filled[0]) or _EQUATION_NUMBER.fullmatch(filled[1]))
    return len(filled) > 2
