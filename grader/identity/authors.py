"""Finding every author of a joint report on its title page: a sentence, a list or a table."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from submissions.document import Document, Paragraph
from submissions.statements.linear import encode, plain

TITLE_LINES = 60
LONGEST_GAP = 3
"""Lines with no name, such as «студенты группы…» and «(подпись)», after which the list has ended."""
MOST_OTHER_WORDS = 2

_AUTHOR_CUE = re.compile(
    r"выполнил|разработал|составил|автор|исполнител|бригад|студент|обучающ|фио|ф\.и\.о|student|author|team", re.I
)
_CHECKER_CUE = re.compile(r"провери|принял|руководител|преподавател|доцент|профессор|ассистент|лаборант|checked", re.I)
_END = re.compile(r"^\W*(?:\d\W*)?(?:цель|введение|содержание|оборудование)", re.I)
_CITY_AND_YEAR = re.compile(r"\D{3,24}\b20\d\d(?: ?г\w*\.?)?")
_FILLER = re.compile(
    r"\b(?:(?:выполнил|разработал|составил|автор|исполнител|бригад|обучающ|групп|подпис|работ|отч[её]т|курс|член)"
    r"(?![а-я]{0,2}(?:ова?|ева?|ина?)\b)\w*|(?:студент|student)[а-я]{0,3}\b(?![ _]\d\d\d?\b(?![-/]))|(?:в )?составе?\b"
    r"|гр\b|дата\b|фио\b|ф\.и\.о\b|(?:и\. ?о\. ?)?фамилия\b(?: и\. ?о\b)?|имя\b|отчество\b|п/п)",
    re.I,
)
_WORD = r"[А-ЯЁ][а-яё]+(?:-[А-ЯЁ][а-яё]+)?"
_INITIALS = r"[А-ЯЁ]\. ?(?:[А-ЯЁ](?:\.|\b))?"
_NAME = re.compile(
    rf"(?:Студент(?:ка)?|Student)[ _]\d{{2,3}}\b|(?<!\w){_INITIALS} ?{_WORD}|{_WORD} ?{_INITIALS}"
    rf"|{_WORD}(?: {_WORD}){{1,2}}(?! ?{_INITIALS})|(?P<alone>{_WORD})"
)
_CAPITALS = re.compile(r"(?<![\w-])[А-ЯЁ]{4,}(?![-–]?\w*\d)")
_LIST_ITEM = re.compile(r"[,;]| и |^\W*\d\W")


def authors_in(document: Document) -> list[str]:
    """The authors' names as written, in order, without whoever checks the report."""
    names: list[str] = []
    gap: int | None = None
    checker_column: int | None = None
    for cells in islice(title_cells(document), TITLE_LINES):
        checker = next((column for column, cell in enumerate(cells) if _CHECKER_CUE.search(cell)), None)
        line = _CHECKER_CUE.split("\t".join(cells[:checker_column]))[0]
        if _END.search(line) or (names and _CITY_AND_YEAR.fullmatch(line)):
            break
        if cue := _AUTHOR_CUE.search(line):
            # «Выполнили» and «Проверил» may head two columns.
            checker_column = checker or checker_column
            line, gap = line[cue.start() :] if gap is None else line, 0
        if gap is not None:
            # After full names, a numbered line with one capital word is a heading.
            is_item = _LIST_ITEM.search(line) and not any(" " in name or "." in name for name in names)
            found = _names_in(line, is_listed=bool(cue or is_item))
            names += found
            gap = 0 if found else gap + 1
            if gap > LONGEST_GAP or (checker is not None and checker_column is None):
                gap = None
    return list(dict.fromkeys(names))


def title_cells(document: Document) -> Iterator[list[str]]:
    """Each line as its cells, or as its pieces between tabs and wide gaps."""

    def text(paragraph: Paragraph) -> list[str]:
        return [plain(piece) for piece in re.split(r"\s*\t\s*| {3,}", encode(paragraph.nodes).strip())]

    for block in document.blocks[:TITLE_LINES]:
        if isinstance(block, Paragraph):
            yield from filter(any, [text(block)])
            continue
        for row in block.rows:
            for depth in range(max(map(len, row), default=0)):
                yield from filter(any, [[" ".join(text(cell[depth])) if depth < len(cell) else "" for cell in row]])


def _names_in(line: str, is_listed: bool) -> Sequence[str]:
    """The names in a line; empty for a sentence about something else. A lone surname counts only in a pure list."""
    line = _CAPITALS.sub(lambda word: word[0].capitalize(), _FILLER.sub(";", line))
    line = re.sub(r"\t(?=[А-ЯЁ]\.|\w+(?:вич|вна)\b)", " ", line)
    other_words = len(re.findall(r"(?<![\w-])[а-яё]{4,}", _NAME.sub(";", line)))
    if other_words > MOST_OTHER_WORDS:
        return []
    found = list(_NAME.finditer(line))
    alone = (
        is_listed
        and not other_words
        and all(name["alone"] and not re.match(" [а-яё]{4}", line[name.end() :]) for name in found)
    )
    return [" ".join(name[0].replace("_", " ").split()) for name in found if alone or not name["alone"]]
