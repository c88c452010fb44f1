"""Stretches of a note's text, by which a coincidence is highlighted."""

from collections import defaultdict
from typing import NamedTuple

from grader.results import Line
from submissions.document import Place
from submissions.statements.model import Note, Statement


class TextSpan(NamedTuple):
    """The characters `start:end` of the passage with this index."""

    passage: int
    start: int
    end: int


def span_of(statement: Statement) -> TextSpan:
    return TextSpan(statement.passage.index, statement.start, statement.end)


class SpanFinder:
    """Finds the statement and the span that a result's `Line` was quoted from. Both are None if it is not found."""

    def __init__(self, note: Note) -> None:
        self._statements: dict[Place, list[Statement]] = defaultdict(list)
        for statement in note.statements:
            self._statements[statement.places[0]].append(statement)
        self._passages = {place: passage for passage in note.passages for _, place in passage.places}

    def statement(self, line: Line | None) -> Statement | None:
        near = self._statements.get(line.places[0], []) if line else []
        return next((statement for statement in near if line and statement.quote == line.quote), None)

    def span(self, line: Line | None) -> TextSpan | None:
        if statement := self.statement(line):
            return span_of(statement)
        if line is None or (passage := self._passages.get(line.places[0])) is None:
            return None
        start = passage.text.find(line.quote)
        return TextSpan(passage.index, *((start, start + len(line.quote)) if start >= 0 else (0, len(passage.text))))
