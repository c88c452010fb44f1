"""Turning a table into lines by its layout: a symbol and a value for each stage, repeated measurements, or plain."""

import itertools
import re
from collections.abc import Iterator, Sequence

from submissions.statements.letters import fold_prose
from submissions.statements.measurements import FEWEST_MEASUREMENTS, are_measurements
from submissions.statements.plain_tables import Content, Entry, plain_table_lines, read_cell

Cells = Sequence[Sequence[str]]
Line = tuple[int, int, str]
"""Row, column and sentence."""

MOST_HEADER_ROWS = 3
_SYMBOL_HEADING = re.compile(r"об[оа]зн|символ")
_PLAIN_HEADING = re.compile(r"об[оа]зн|символ|знач|величин|результат")
_MEASUREMENT_HEADING = re.compile(r"замер|измерени|опыт|отсчет|наблюдени|^(?:№(?: ?п/п)?|[nij])$")
_LISTED = re.compile(r"\s*[;,/]\s*|\s*\(|\)")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def lines_of_table(cells: Cells) -> list[Line]:
    """The table's lines under the first layout that fits it."""
    width = max(map(len, cells), default=0)
    grid = [[*(cell.strip() for cell in row), *[""] * (width - len(row))] for row in cells]
    # A PDF's rules may leave a column with nothing in it.
    columns = {number: column for number, column in enumerate(zip(*grid, strict=True)) if any(column)}
    across = [(row, list(columns)[column], line) for column, row, line in _measurement_lines(list(columns.values()))]
    found = list(_paired_lines(grid)) or list(_measurement_lines(grid)) or across or list(plain_table_lines(cells))
    return [(row, min(column, len(cells[row]) - 1), line) for row, column, line in found]


def numbers_columns(row: Sequence[str]) -> bool:
    """True for the row `1 2 3 4` under a header, which stands in for the header on later pages."""
    return len(row) > FEWEST_MEASUREMENTS and [cell.strip() for cell in row] == [str(n + 1) for n in range(len(row))]


def _is_symbol(entry: Entry) -> bool:
    return bool(entry.symbol) and not entry.words and entry.content is Content.LABEL


def _filled_rightwards(row: Sequence[str]) -> list[str]:
    filled = [""]
    for cell in row:
        filled.append(cell or filled[-1])
    return filled[1:]


def _titles(header: Cells) -> list[str]:
    """What each column is about. A merged heading stands in its first column only."""
    rows = [*map(_filled_rightwards, header[:-1]), *header[-1:]]
    return [" ".join(cell for cell in column if cell) for column in zip(*rows, strict=True)]


def _paired_lines(grid: Cells) -> Iterator[Line]:
    """Lines of a table of two things, with rows `ширина | b_1 | 40 | b_3 | 60` or `ширина | b_1; b_3 | 40 | 60`."""
    headings = [
        (number, [column for column, cell in enumerate(row[:-1]) if _SYMBOL_HEADING.match(fold_prose(cell))])
        for number, row in enumerate(grid[:MOST_HEADER_ROWS])
    ]
    last, symbols = max(headings, key=lambda heading: len(heading[1]), default=(0, []))
    if not symbols or not symbols[0]:
        return
    values = [column + 1 for column in symbols]
    if len(symbols) == 1:
        values = list(range(symbols[0] + 1, len(grid[0])))
        if len(values) < 2 or not any(len(_symbols_in(row[symbols[0]])) == len(values) for row in grid):
            return
    named = [["" if _PLAIN_HEADING.match(fold_prose(cell)) else cell for cell in row] for row in grid[: last + 1]]
    titles = _titles(named)
    for number, row in enumerate(grid[last + 1 :], last + 1):
        label = " ".join(cell for cell in row[: symbols[0]] if not _NUMBER.fullmatch(cell.rstrip(".)")))
        signs = [row[column] for column in symbols]
        if len(symbols) == 1:
            listed = _symbols_in(signs[0])
            signs = listed if len(listed) == len(values) else signs * len(values)
        if not numbers_columns(row):
            pairs = [(column, titles[column], sign, row[column]) for column, sign in zip(values, signs, strict=True)]
            yield from ((number, column, line) for column, line in _pair_sentences(label, pairs))


def _symbols_in(cell: str) -> list[str]:
    parts = [part for part in _LISTED.split(cell) if part]
    return parts if all(_is_symbol(read_cell(part)) for part in parts) else []


def _pair_sentences(label: str, pairs: Sequence[tuple[int, str, str, str]]) -> Iterator[tuple[int, str]]:
    about = read_cell(label)
    words = label if about.symbol or not about.words else about.words
    filled = [
        pair for pair in pairs if read_cell(pair[3]).text or (read_cell(pair[2]).text and not _symbols_in(pair[2]))
    ]
    if not filled and label:
        yield 0, label
    for column, title, sign, value in filled:
        # One entry in a row is about the whole, and its cell is merged across the columns.
        opening = f"{title}, {words}" if len(filled) > 1 else words
        stated = " = ".join(part.strip(" =") for part in (sign, value) if read_cell(part).text)
        is_bare = stated[-1:].isdigit() and ("=" in stated or not sign)
        yield column, f"{opening}: {stated} {about.unit if is_bare else ''}".strip(" :,")


def _numbers(cells: Sequence[str]) -> list[float]:
    return [float(cell.replace(",", ".")) for cell in cells if _NUMBER.fullmatch(cell)]


def _measurement_lines(grid: Cells) -> Iterator[Line]:
    """Lines of a table with numbered measurements down the rows, a column for each size, and perhaps a mean below."""
    firsts = [row[0].rstrip(".)") if row else "" for row in grid]
    top = firsts.index("1") if "1" in firsts[1 : MOST_HEADER_ROWS + 2] else 0
    count = sum(1 for _ in itertools.takewhile(lambda n: firsts[top + n] == str(n + 1), range(len(grid) - top)))
    if not top or count < FEWEST_MEASUREMENTS:
        return
    if not any(_MEASUREMENT_HEADING.search(fold_prose(cell)) for row in grid[:top] for cell in row):
        return
    if not any(are_measurements(_numbers(column[top : top + count])) for column in list(zip(*grid, strict=True))[1:]):
        return
    titles = _titles([row[1:] for row in grid[:top]])
    for column, title in enumerate(titles, 1):
        taken = [row[column] for row in grid[top : top + count] if _NUMBER.fullmatch(row[column])]
        if len(taken) != 1 and not are_measurements(_numbers(taken)):
            continue
        about = read_cell(title)
        name = f"{about.symbol} = " if about.symbol else ""
        yield top, column, f"{about.words}: {name}{'; '.join(taken)} {about.unit}".strip(" :")
        for number, row in enumerate(grid[top + count :], top + count):
            summary = read_cell(row[0])
            if read_cell(row[column]).content is not Content.VALUE:
                continue
            if re.match(r"средн\w*(?! квадр)\b|ср\b", fold_prose(row[0])):
                yield number, column, f"{about.words}: {name}{row[column]} {about.unit}".strip(" :")
            elif summary.symbol in ("σ", "S") and about.symbol:
                yield number, column, f"{about.words}: σ{about.symbol} = {row[column]} {about.unit}".strip(" :")
