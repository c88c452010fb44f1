"""Turning a plain table into lines: each entry with the symbol, unit and words of its row and column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from submissions.statements.letters import fold_prose
from submissions.statements.linear import END, SUB, SUP
from submissions.statements.parser import parse
from submissions.statements.terms import is_numeric, literal
from submissions.statements.tokens import Kind, tokenize
from submissions.statements.units import match_unit

CELL_BORDER = " ¦ "
LONGEST_LABEL = 160
MOST_SHAFTS = 5
VARIANT_COLUMNS = 4
"""A table of variants with this many values to a row is the task sheet, not the student's own data."""

_INDEX = re.compile(
    r"(?:вал\w* ?)?(?:№ ?)?(\d|i{1,3}|iv)(?: ?(?:-?й )?вал| ?[(–,-].*[а-я].*| [а-я]{4}.*)?\.?", re.IGNORECASE
)
_GEAR = r"(?:шестерня|колесо|сателлит|венец)"
_LETTER = r"[a-gа][12']?"
_NAMED_GEAR = re.compile(rf"(?:\w+ )?(?i:{_GEAR}) +(?:№ ?)?(\d|{_LETTER})")
"""In the nominative: «Ширина колеса b» ends in a symbol, and «Колесо b» in an index."""
_SERIAL_NUMBER = re.compile(r"№(?: ?п/п)?|n")
_GENERIC = re.compile(
    r"параметр|наименован|обознач|значени|величин|формул|подстанов|результат|расчет$|ед\w*\.? ?изм|размерн"
)
_SOURCE = re.compile(r"(?:по |см\. )?(?:табл|формул|ГОСТ|разд)\w*\.? ?[\d.()-]+", re.IGNORECASE)
_INDEXED = re.compile(rf"(?:_?[12]|{SUB}[12]{END}|[12](?={END}))(?={END}?$)")
_SYMBOL_FIRST = re.compile(r"(?P<symbol>[A-Za-zα-ω]) (?P<words>[а-яё]{4,}(?: [а-яё]+)*)")
_SCALED = re.compile(rf"(?P<label>.+?)(?:, ?[·×*]? ?10[{SUP}^]| ?[·×*] ?10[{SUP}^][-−–])(?P<power>\d){END}?")
"""`N, 10⁶` and `N·10⁻⁶` both head a column of millions. `N·10⁶` is used in either sense."""
_ARABIC = {"I": "1", "II": "2", "III": "3", "IV": "4"}
_DASHES = ("", "-", "–", "−")


class Content(Enum):
    EMPTY = auto()
    VALUE = auto()
    CALCULATION = auto()
    """In numbers, with or without its result."""
    FORMULA = auto()
    EQUATION = auto()
    UNIT = auto()
    LABEL = auto()
    REMARK = auto()
    """Where the value comes from: `табл. 2.4`, `при V = 3`."""


@dataclass(frozen=True)
class Entry:
    """A classified cell. `index` is the number or letter of the shaft or gear that it names."""

    text: str
    content: Content
    words: str = ""
    symbol: str = ""
    unit: str = ""
    index: str = ""


def read_cell(text: str) -> Entry:
    text = text.strip()
    if text in _DASHES:
        return Entry("", Content.EMPTY)
    if _SOURCE.fullmatch(text):
        return Entry(text, Content.REMARK)
    if (scaled := _SCALED.fullmatch(text)) and (label := _label(scaled["label"], "")).symbol and "=" not in text:
        return replace(label, text=text, unit=f"·10{SUP}{scaled['power']}{END} {label.unit}".strip())
    unit = match_unit(text)
    if unit and unit[1] == len(text) and text not in ("N", "HB", "M"):
        return Entry(text, Content.UNIT, unit=text)
    if gear := _NAMED_GEAR.fullmatch(text):
        return Entry(text, Content.LABEL, text, index=gear[1])
    numbered = _INDEX.fullmatch(text.replace("ё", "е"))
    index = numbered[1].upper() if numbered else ""
    tokens = tokenize(text)
    relation = next((i for i, token in enumerate(tokens) if token.kind is Kind.RELATION), None)
    parsed = parse(tokens, 0, relation or len(tokens))
    whole = parsed is not None and parsed.end == (relation or len(tokens))
    if parsed and whole and is_numeric(parsed.term):
        is_value = relation is None and literal(parsed.term)
        return Entry(text, Content.VALUE if is_value else Content.CALCULATION, index=index)
    if relation is not None:
        if tokens[0].kind is Kind.WORD and relation > 1 and tokens[0].text.islower():
            return Entry(text, Content.REMARK)
        lone = relation == 1 and tokens[0].kind is Kind.NAME
        return Entry(text, Content.EQUATION, symbol=tokens[0].text if lone else "")
    label = _label(text, index)
    return Entry(text, Content.FORMULA) if whole and len(tokens) > 1 and not label.unit else label


def _label(text: str, index: str) -> Entry:
    """Split `Мощность P, кВт` into words, symbol and unit."""
    words, unit = text, ""
    for mark in re.finditer(r", ?|[(\[]", text[:LONGEST_LABEL]):
        found = match_unit(text, mark.end())
        if found and text[found[1] :].strip() in ("", ")", "]", "."):
            words, unit = text[: mark.start()].strip(" ,"), text[mark.end() : found[1]]
            break
    tokens = tokenize(words + " =")[:-1] if words and not index else []
    last = tokens[-1] if tokens else None
    is_symbol = last and last.kind is Kind.NAME and not re.fullmatch(r"[А-ЯЁа-яё][а-яё]{3,}|вал|Вал|КПД|Тип", last.text)
    if last and is_symbol:
        first = tokens[-2] if len(tokens) > 1 and tokens[-2].kind is Kind.FUNCTION else last
        return Entry(text, Content.LABEL, words[: first.start].strip(" ,"), words[first.start :], unit)
    if leading := _SYMBOL_FIRST.fullmatch(words):
        return Entry(text, Content.LABEL, leading["words"], leading["symbol"], unit)
    return Entry(text, Content.LABEL, words, unit=unit, index=index)


def _is_header(row: Sequence[Entry]) -> bool:
    filled = [entry for entry in row if entry.content is not Content.EMPTY]
    counted = [int(entry.index) for entry in filled if entry.content is Content.VALUE and entry.index]
    counts_up = len(counted) > 1 and counted == list(range(counted[0], counted[0] + len(counted)))
    labels = sum(entry.content in (Content.LABEL, Content.UNIT, Content.FORMULA) for entry in filled)
    return len(filled) > 1 and labels + (len(counted) if counts_up else 0) == len(filled)


def _has_serial_numbers(rows: Sequence[Sequence[Entry]]) -> bool:
    """True if the first column only counts the rows. A short one under «Вал» numbers the shafts instead."""
    firsts = [row[0].text.rstrip(".)") for row in rows if row]
    counts = [int(text) for text in firsts if text.isdecimal() and len(text) < 4]
    counts_up = bool(counts) and counts == list(range(counts[0], counts[0] + len(counts)))
    return counts_up and (
        (len(counts) > 1 and counts[-1] > MOST_SHAFTS) or bool(_SERIAL_NUMBER.fullmatch(firsts[0].lower()))
    )


def _with_lettered_gears(line: Sequence[Entry]) -> list[Entry]:
    """A header or first column with letters made indices, if it runs `1, 2, a, g, b`, or `a, g, b` after «Колесо»."""
    letters = [bool(re.fullmatch(_LETTER, entry.text)) for entry in line[1:]]
    is_listing = all(letter or entry.index for letter, entry in zip(letters, line[1:], strict=True))
    names_gears = re.search("колес|звен", fold_prose(line[0].text)) and not line[0].symbol
    if not (any(letters) and is_listing and (names_gears or not all(letters) or "g" in (e.text for e in line))):
        return list(line)
    return [
        line[0],
        *(Entry(entry.text, Content.LABEL, entry.words, index=entry.index or entry.text) for entry in line[1:]),
    ]


def plain_table_lines(cells: Sequence[Sequence[str]]) -> Iterator[tuple[int, int, str]]:
    """Row, column and sentence for each thing that the table says."""
    rows = [[read_cell(cell) for cell in row] for row in cells]
    if rows and all(rows):
        rows[0] = _with_lettered_gears(rows[0])
        firsts = _with_lettered_gears([row[0] for row in rows])
        rows = [[first, *row[1:]] for first, row in zip(firsts, rows, strict=True)]
    if _has_serial_numbers(rows):
        rows = [
            [read_cell(""), *row[1:]] if len(row) > 1 and row[0].text.rstrip(".)").isdigit() else row for row in rows
        ]
    header: Sequence[Entry] = ()
    task_sheet = False
    for number, row in enumerate(rows):
        whole_row = CELL_BORDER.join(entry.text for entry in row if entry.text)
        follows_header = number == 1 and bool(header) and not cells[number][0].strip()
        if _is_header(row) and (number == 0 or follows_header) and len(rows) > number + 1:
            header = [new if new.text else old for new, old in zip(row, header or row, strict=False)]
            task_sheet |= "вариант" in fold_prose(whole_row)
            if number == 0 and not any(entry.symbol or _GENERIC.search(fold_prose(entry.text)) for entry in row):
                yield number, 0, whole_row
        elif not (task_sheet and sum(entry.content is Content.VALUE for entry in row) >= VARIANT_COLUMNS):
            above = [header[column] if column < len(header) else read_cell("") for column in range(len(row))]
            lines = [line for single in _single_rows(row) for line in _row_lines(single, above)] or [(0, whole_row)]
            yield from ((number, column, line) for column, line in lines if line)


def _single_rows(row: Sequence[Entry]) -> list[Sequence[Entry]]:
    """The row split into one for each listed value, as for `K_σ; K_τ` beside `1,7; 1,4`."""
    lists = {column: re.split(r"; ?|, | / ", entry.text) for column, entry in enumerate(row)}
    values = [
        parts
        for parts in lists.values()
        if len(parts) > 1 and all(read_cell(p).content is Content.VALUE for p in parts)
    ]
    if not values:
        return [row]
    count = len(values[0])
    return [
        [read_cell(lists[column][part]) if len(lists[column]) == count else entry for column, entry in enumerate(row)]
        for part in range(count)
    ]


def _row_lines(row: Sequence[Entry], above: Sequence[Entry]) -> Iterator[tuple[int, str]]:
    numbered = bool(row[0].index) and len(row) > 2 and not above[0].symbol
    index = row[0].index if numbered else ""
    columns = range(1 if numbered and row[0].content is Content.VALUE else 0, len(row))
    values = [column for column in columns if row[column].content in (Content.VALUE, Content.CALCULATION)]
    labels = [row[column] for column in columns if row[column].content in (Content.LABEL, Content.UNIT)]
    equations = [column for column in columns if row[column].content is Content.EQUATION]
    names_the_row = above[0].unit or (re.search(r"\d", row[0].text) and not numbered and not above[0].symbol)
    corner = [above[0]] if names_the_row and row[0].content in (Content.LABEL, Content.FORMULA) else []
    corner += [above[column] for column in values[-1:] if above[column].content is Content.UNIT]
    words = " ".join(entry.words for entry in (*corner, *labels) if entry.words)
    unit = next((entry.unit for entry in (*labels, *corner) if entry.unit), "")
    lone = [entry for entry in labels if entry.symbol and not entry.words]
    named = (*lone, *(row[column] for column in equations), *labels)
    symbol = next((entry.symbol for entry in named if entry.symbol), "")
    if lone and values:
        # Beside a symbol and its value, an equation about something else only explains them.
        equations = [column for column in equations if row[column].symbol == symbol]
    results = [column for column in values if row[column].content is Content.VALUE]
    if not symbol and len(results) > 1 and row[0].content is Content.FORMULA and all(above[c].index for c in results):
        symbol = row[0].text  # `T_i/T_н` under numbered columns

    if values and len(results) <= 1 and not _has_own_heading(above[values[-1]]) and len(equations) <= 1:
        working = [
            row[column].text
            for column in columns
            if column in (*values, *equations) or row[column].content is Content.FORMULA
        ]
        chain = working if equations or not symbol else [symbol, *working]
        yield values[-1], f"{words}: {' = '.join(part.strip(' =') for part in chain)} {unit}".lstrip(": ")
        return
    for column in columns:
        entry, heading = row[column], above[column]
        about = f"{words} {heading.words}".strip()
        if column in values:
            # One row for both gears may name only one of them, `b_2`; the column then says which is meant.
            own = heading.symbol or (_INDEXED.sub("", symbol) if len(values) > 1 else symbol)
            mark = index if heading.symbol else heading.index
            mark = _ARABIC.get(mark, mark) if len(own) > 1 else mark
            name = f"{own}{SUB}{mark}{END}" if own and mark else own
            yield column, f"{about}: {name + ' = ' if name else ''}{entry.text} {heading.unit or unit}".lstrip(": ")
        elif column in equations:
            yield column, f"{about}: {entry.text} {heading.unit or unit}".lstrip(": ")
        elif column and entry.content in (Content.LABEL, Content.FORMULA) and _has_own_heading(heading):
            yield column, f"{heading.words}: {row[0].words} {entry.text}"
        elif not column and heading.words and not entry.index and re.search(r"\d", entry.text):
            yield column, f"{heading.words}: {entry.text}"


def _has_own_heading(heading: Entry) -> bool:
    """Whether the column is about something of its own (a quantity, a gear, a shaft), not just «Значение»."""
    return heading.content not in (Content.EMPTY, Content.UNIT) and (
        bool(heading.symbol) or not _GENERIC.search(fold_prose(heading.text))
    )
