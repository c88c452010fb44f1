"""Which of the manual's worked examples a note hands in as its own work."""

from collections.abc import Sequence

from grader.results import StepMark
from grader.standing.skeleton import numbers_in
from reference.model.course import Course, Example
from submissions.statements.model import Note

SHARE_OF_NUMBERS = 0.6
FEWEST_NUMBERS = 3
SHARE_REDONE = 0.5


def examples_handed_in(note: Note, marks: Sequence[StepMark], course: Course) -> list[tuple[int, str]]:
    """Each with its homework's number, in the course's order.

    The lines that count for the homework's steps hold most of the example's numbers, and the note does not work the
    same things out again with numbers of its own. An example of another problem than the homework's counts for no step,
    and is found where the note has no other calculation.
    """
    calculations = [statement for statement in note.statements if statement.substitutions and statement.result]
    of_any_example = {number for example in course.examples for number in example.numbers}
    own = [statement for statement in calculations if of_any_example.isdisjoint(numbers_in(statement.quote))]
    own_symbols = {symbol for statement in own for symbol in statement.symbols}
    found = []
    for homework in course.homeworks:
        counted = {mark.line.quote for mark in marks if mark.line and course.homework_of[mark.id] is homework}
        if not own and counted.isdisjoint(statement.quote for statement in calculations):
            counted = {statement.quote for statement in note.statements}
        numbers = {number for quote in counted for number in numbers_in(quote)}
        for example in course.examples:
            if example.section in homework.sections and _has_most_of(example, numbers):
                lines = (s for s in calculations if s.symbols and s.quote in counted)
                copied = [s for s in lines if not set(example.numbers).isdisjoint(numbers_in(s.quote))]
                if sum(not own_symbols.isdisjoint(s.symbols) for s in copied) <= SHARE_REDONE * len(copied):
                    found.append((homework.number, example.number))
    return found


def _has_most_of(example: Example, numbers: set[float]) -> bool:
    return len(numbers.intersection(example.numbers)) >= max(FEWEST_NUMBERS, SHARE_OF_NUMBERS * len(example.numbers))
