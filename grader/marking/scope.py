"""Which homeworks a note holds, and which of its gaps may be only in the reading."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from grader.binding.binder import Binding
from grader.binding.survey import Survey
from grader.binding.vocabulary import Vocabulary
from grader.messages import message
from grader.results import Line, StepMark, Verdict, line_of
from reference.course import Course
from reference.steps import Formula, Values
from submissions.document import Opaque, OpaqueKind
from submissions.statements.linear import OPAQUE, UNDECODED, decode, plain
from submissions.statements.model import Note, Passage

LEAST_SHARE = 0.2
"""A homework is in the note if this share of its main steps is worked in its own sections."""
LEAST_PICTURES = 3
MOST_PICTURES_SHOWN = 4
_CAPTION = re.compile(r"\s*(?:рис|эпюр|схема)")


def unread_passages(note: Note) -> Iterator[Passage]:
    """Passages with a picture that is not a captioned figure, or with glyphs that could not be decoded."""
    for passage in note.passages:
        following = note.passages[passage.index + 1 : passage.index + 2]
        captioned = any(_CAPTION.match(p.prose.replace(OPAQUE, "")) for p in (passage, *following))
        is_figure = captioned and all(opaque.kind is OpaqueKind.PICTURE for opaque in passage.opaque)
        if UNDECODED in passage.text or (OPAQUE in passage.text and not is_figure):
            yield passage


def passage_line(passage: Passage) -> Line:
    nodes = decode(passage.text.replace(OPAQUE, " ").strip())
    return Line(plain(passage.text), (*nodes, *passage.opaque), passage.places_of(0, len(passage.text)))


def homeworks_held(survey: Survey, binding: Binding, course: Course, facts: Values) -> frozenset[int]:
    steps = [step for step in course.steps_under(facts) if not step.is_minor(facts)]
    unread = list(unread_passages(survey.note))
    held = set()
    for homework in course.homeworks:
        main = [step for step in steps if course.homework_of[step.id] is homework]
        # A later homework opens by quoting results, so only what is worked out or cannot be quoted counts.
        worked = sum(
            any(o.at_home and not o.aside and (o.computed or not step.anywhere) for o in binding.occurrences.get(step.id, ()))
            for step in main
        )
        pictures = sum(survey.topics[passage.index].section in homework.sections for passage in unread)
        if worked >= LEAST_SHARE * len(main) or pictures >= LEAST_PICTURES:
            held.add(homework.number)
    return frozenset(held)


def hold_unread_steps(
    marks: Mapping[str, StepMark], survey: Survey, binding: Binding, words: Vocabulary
) -> dict[str, StepMark]:
    """A step is `missing` only if nothing that could be it stands where it belongs."""
    unread = list(unread_passages(survey.note))
    order = list(marks)
    places = {
        name: [o.statement.passage.index for o in found if o.at_home and not o.aside and not o.borrowed]
        for name, found in binding.occurrences.items()
        if name in marks and marks[name].line
    }
    held = dict(marks)
    for index, name in enumerate(order):
        if marks[name].verdict is not Verdict.MISSING:
            continue
        entry = words.entries[name]
        start = next((min(places[other]) for other in reversed(order[:index]) if places.get(other)), 0)
        end = next((max(places[other]) for other in order[index + 1 :] if places.get(other)), len(survey.topics))
        gap = range(min(start, end), max(start, end) + 1)
        pictures = [passage for passage in unread if passage.index in gap]
        strays = [
            item.statement
            for item in binding.unbound
            if item.statement.passage.index in gap
            and not item.aside
            and item.computed == isinstance(entry.step, Formula)
            and entry.takes(item.statement.result.unit if item.statement.result else None)
        ]
        if pictures:
            told, shown = message("marking.picture"), _pictures(pictures)
            held[name] = replace(marks[name], verdict=Verdict.UNREADABLE, message=told, line=passage_line(pictures[0]), pictures=shown)
        elif strays:
            told = message("marking.stray")
            held[name] = replace(marks[name], verdict=Verdict.UNREADABLE, message=told, line=line_of(strays[0]))
    return held


def _pictures(passages: Sequence[Passage]) -> tuple[Opaque, ...]:
    return tuple(opaque for passage in passages for opaque in passage.opaque)[:MOST_PICTURES_SHOWN]
