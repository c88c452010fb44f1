"""Where in a note's passages a coincidence stands."""

from collections import defaultdict
from typing import NamedTuple

from grader.results import Line
from submissions.document import Place
from submissions.statements.model import Note, Statement


class Spot(NamedTuple):
    passage: int
    start: int
    end: int


def spot_of(statement: Statement) -> Spot:
    return Spot(statement.passage.index, statement.start, statement.end)


class Locator:
    """Finds the line of a mark or of an audited sum again in the note."""

    def __init__(self, note: Note) -> None:
        self._statements: dict[Place, list[Statement]] = defaultdict(list)
        for statement in note.statements:
            self._statements[statement.places[0]].append(statement)
        self._passages = {place: passage for passage in note.passages for _, place in passage.places}

    def statement(self, line: Line | None) -> Statement | None:
        near = self._statements.get(line.places[0], []) if line else []
        return next((statement for statement in near if line and statement.quote == line.quote), None)

    def spot(self, line: Line | None) -> Spot | None:
        if statement := self.statement(line):
            return spot_of(statement)
        if line is None or (passage := self._passages.get(line.places[0])) is None:
            return None
        start = passage.text.find(line.quote)
        return Spot(passage.index, *((start, start + len(line.quote)) if start >= 0 else (0, len(passage.text))))
