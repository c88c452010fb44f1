"""Holding for a person the steps that may be missing or wrong only because the note was not fully understood."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from grader.audit.unread import passage_line, unread_passages
from grader.binding.survey import Item, Survey
from grader.binding.ties import Binding
from grader.binding.vocabulary import Entry, Vocabulary
from grader.results import Basis, StepMark, Verdict, line_of
from grader.wording.messages import message
from reference.model.steps import Formula
from submissions.document import Opaque
from submissions.statements.model import Form, Passage, Statement

MOST_PICTURES_SHOWN = 4


def hold_unread_steps(
    marks: Mapping[str, StepMark], survey: Survey, binding: Binding, words: Vocabulary
) -> dict[str, StepMark]:
    """The marks, with a missing step held if a picture or an unclaimed line stands where it belongs."""
    unread = list(unread_passages(survey.note))
    order = list(marks)
    places = {
        name: [o.statement.passage.index for o in found if o.at_home and not o.aside and not o.runner_up]
        for name, found in binding.occurrences.items()
        if name in marks and marks[name].line
    }
    quoted = {(mark.line.quote, mark.line.places) for mark in marks.values() if mark.line}
    used = {id(i.statement) for i in binding.unsettled if (i.statement.quote, i.statement.places) in quoted}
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
            for item in binding.unsettled
            if id(item.statement) not in used and not item.aside and _could_be(item, entry, gap)
        ]
        if pictures:
            told, shown = message("marking.picture"), _pictures(pictures)
            held[name] = replace(
                marks[name], verdict=Verdict.UNREADABLE, message=told, line=passage_line(pictures[0]), pictures=shown
            )
        elif strays:
            stray = _last_of_list(strays)
            used.add(id(stray))
            told = message("marking.stray")
            held[name] = replace(marks[name], verdict=Verdict.UNREADABLE, message=told, line=line_of(stray))
    return held


def hold_beyond_the_course(mark: StepMark) -> StepMark:
    """The mark held if it is missing or wrong, unless its own arithmetic fails. For work that the course lacks."""
    if mark.verdict is Verdict.MISSING or (mark.verdict is Verdict.WRONG and mark.basis is not Basis.OWN_ARITHMETIC):
        told = message("marking.in_doubt", finding=mark.message or "")
        return replace(mark, verdict=Verdict.UNREADABLE, fault=None, message=told)
    return replace(mark, unearned=False)


def _could_be(item: Item, entry: Entry, gap: range) -> bool:
    """True if the unclaimed line stands where the step belongs and has its form. Its value is not looked at."""
    statement = item.statement
    is_limit = any(key.startswith("[") for key in statement.symbols) and not entry.step.symbol.startswith("[")
    if (
        is_limit
        or item.section != entry.section
        or not entry.takes(statement.result.unit if statement.result else None)
    ):
        return False
    # A number with no symbol may be the result of a calculation that could not be parsed.
    ends_a_calculation = not (statement.symbols or item.computed) and "=" in statement.passage.text[: statement.start]
    alike = item.computed == isinstance(entry.step, Formula) or (ends_a_calculation and isinstance(entry.step, Formula))
    has_step_s_unit = statement.result is not None and (statement.result.unit is None) == (entry.unit is None)
    return statement.passage.index in gap and alike and (statement.form is Form.EQUATION or has_step_s_unit)


def _last_of_list(strays: Sequence[Statement]) -> Statement:
    """The first stray line, or the last that only repeats its symbol and words."""
    first = strays[0]
    if not (first.symbols or first.before.strip()):
        return first
    return [line for line in strays if (line.symbols, line.before) == (first.symbols, first.before)][-1]


def _pictures(passages: Sequence[Passage]) -> tuple[Opaque, ...]:
    return tuple(opaque for passage in passages for opaque in passage.opaque)[:MOST_PICTURES_SHOWN]
