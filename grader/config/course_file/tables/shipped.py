"""A course's present tables, and what they show of the columns that a replacement must have."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from grader.config.course_file.tables.columns import Column, Content, text_key
from grader.config.course_file.tables.grid import Grid, Record
from grader.config.course_file.tables.numbers import number_in, number_text
from grader.wording.messages import Sayable
from grader.wording.typeset import symbol_of
from reference.declared.outline import TASK, VARIANT, VARIANTS
from reference.model.course import Course
from reference.model.steps import Step
from reference.model.tables import Table
from reference.words import Words


def table_of(course: Course, stem: str) -> Table | None:
    return next((table for table in course.tables if table.name == stem), None)


def keys_of(course: Course, stem: str) -> tuple[str, ...]:
    """The columns that name a row, where they are known."""
    table = table_of(course, stem)
    return table.keys if table else (TASK, VARIANT) if stem == VARIANTS else ()


def present_grid(course: Course, stem: str, text: str, place: Sayable) -> Grid:
    reader = csv.DictReader(io.StringIO(text))
    rows = [{name: cell or "" for name, cell in row.items()} for row in reader]
    columns = [column_like(course, stem, name, [row[name] for row in rows]) for name in reader.fieldnames or ()]
    return Grid(place, columns, [Record(place, row) for row in rows])


def column_like(course: Course, stem: str, name: str, cells: Sequence[str]) -> Column:
    """Each of its cells must be filled if the course's own table leaves none of them empty."""
    filled, table, step = list(dict.fromkeys(filter(None, cells))), table_of(course, stem), course.steps.get(name)
    options = next((list(fact.options) for fact in course.facts if fact.id == name), [])
    content = Content.TEXT if table and name in table.text_columns else _content(filled)
    titles = [words for words in (step and step.title, course.glossary.get(name)) if words]
    return Column(
        name,
        content,
        (name, *_symbols(course, step)) if step else (),
        tuple(text for words in titles for text in (words.ru, words.en)),
        step.unit if step else None,
        is_needed=name in keys_of(course, stem) and (stem, name) != (VARIANTS, TASK),
        is_filled=bool(cells) and all(cells),
        known=_known([*options, *filled], course.glossary, content),
    )


def _symbols(course: Course, step: Step) -> list[str]:
    spellings = [spelling for spelling in step.spellings.split() if "{" not in spelling]
    return list(filter(None, [symbol_of(course, step.id, {}), *spellings]))


def _is_number(cell: str) -> bool:
    return number_in(cell) is not None or cell.lstrip("-") == "inf"


def _content(cells: Sequence[str]) -> Content:
    if cells and all(map(_is_number, cells)):
        return Content.NUMBER if not any(" " in cell for cell in cells) else Content.NUMBERS
    if cells and all(_is_number(part) for cell in cells for part in cell.split()):
        return Content.NUMBERS
    return Content.TEXT if cells and not any(map(_is_number, cells)) else Content.ANY


def _known(values: Iterable[str], glossary: Mapping[str, Words], content: Content) -> dict[str, str]:
    """A value may be written in the course's words, so long as they mean no other."""
    known, worded = {}, dict[str, set[str]]()
    for value in values:
        numbers = [number_in(part) for part in value.split()]
        if content is not Content.TEXT and None not in numbers:
            known[" ".join(number_text(number or 0) for number in numbers)] = value
            continue
        known[text_key(value)] = value
        for words in filter(None, [glossary.get(value)]):
            for text in (words.ru, words.en):
                worded.setdefault(text_key(text), set()).add(value)
    return {key: meant.pop() for key, meant in worded.items() if len(meant) == 1} | known
