"""Checking one note, from its bytes to its result."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from grader.audit import audit
from grader.binding.corrections import Corrections
from grader.binding.data_owners import data_owners
from grader.binding.facts import first_guess, spoken_options, words_for
from grader.binding.matching import match_statements
from grader.binding.scope import sections_worked
from grader.binding.survey import survey
from grader.config.settings import DEFAULTS, Settings
from grader.identity.claims import claims_about
from grader.identity.naming import from_title, title_lines
from grader.identity.teams import with_team
from grader.identity.variants import Settled, settle
from grader.marking.holding import hold_unread_steps
from grader.marking.interpretation import Interpretation
from grader.pipeline.interpreting import interpret
from grader.pipeline.parts import read_parts
from grader.results import (
    DoubtKind,
    Fault,
    FileFailure,
    Ground,
    GroundKind,
    Identity,
    Line,
    NoteResult,
    Score,
    Standing,
    StepMark,
    Verdict,
    line_of,
)
from grader.standing.assessment import assess
from grader.standing.evidence import Evidence, judge_design
from grader.standing.form_remarks import form_remarks
from grader.standing.wheel_drawing import DrawingEntry, as_drawing_alone, split_drawing
from grader.wording.messages import Message, message
from grader.wording.variant_names import variant_names
from reference.catalogue import load_course
from reference.model.course import Course
from reference.model.rules import Values, holds
from submissions.document import Document
from submissions.formats import read_source
from submissions.sources import Source
from submissions.statements import read_statements
from submissions.statements.model import Form, Note

NOBODY = Identity()
UNSCORED = Score((), 0.0, None, 0.0)


def check_file(path: Path, settings: Settings = DEFAULTS) -> NoteResult | FileFailure:
    return check_sources([Source(Path(path).name, Path(path))], settings)


def check_sources(
    sources: Sequence[Source],
    settings: Settings,
    roster: Sequence[Identity] = (),
    told: Identity = NOBODY,
    read: Callable[[Source], Document] = read_source,
) -> NoteResult | FileFailure:
    """One note, in one file or several. `told` is what the user says of it, which outranks what it says itself."""
    checked = read_and_check(sources, settings, roster, told, read=read)
    return checked if isinstance(checked, FileFailure) else checked[0]


def read_and_check(
    sources: Sequence[Source],
    settings: Settings,
    roster: Sequence[Identity] = (),
    told: Identity = NOBODY,
    corrections: Corrections | None = None,
    read: Callable[[Source], Document] = read_source,
) -> tuple[NoteResult, Document, Note] | FileFailure:
    """The result with what was read, so that comparing need not read the note again."""
    joined = read_parts(sources, settings, roster, read)
    if isinstance(joined, FileFailure):
        return joined
    document, drawing = split_drawing(joined.document, load_course(settings.course))
    note = read_statements(document)
    result = check_document(document, joined.file, settings, roster, told, note, corrections, drawing)
    if drawing and not document.blocks:
        result = as_drawing_alone(result, joined.document)
    told_of = (message("review.part_unread", file=failure.file, why=failure.message) for failure in joined.failures)
    unread = (Ground(GroundKind.NOT_READ, Standing.UNDECIDED, each, doubt=DoubtKind.PART_UNREAD) for each in told_of)
    result = replace(result, parts=joined.parts, observations=(*result.observations, *unread))
    return assess(result, settings, [homework.number for homework in result.score.homeworks]), document, note


def check_document(
    document: Document,
    file: str,
    settings: Settings,
    roster: Sequence[Identity] = (),
    told: Identity = NOBODY,
    note: Note | None = None,
    corrections: Corrections | None = None,
    drawing: Sequence[DrawingEntry] = (),
) -> NoteResult:
    """`note` is the document's statements, where they have been read already. `drawing` came with the note."""
    course = load_course(settings.course)
    note = note or read_statements(document)
    spoken = spoken_options(note, course)
    title, about_team = with_team(from_title(title_lines(note)), document, file, roster, told, course.team_size)
    claims, strangers = claims_about(file, title, roster, told)
    words = words_for(course, settings, first_guess(course, spoken, {}))
    surveyed = survey(note, course, words)
    settled = settle(course, claims, data_owners(course, match_statements(surveyed, words), spoken))
    interpretation = interpret(
        surveyed, course, settings, settled.variant.data if settled.variant else {}, corrections or {}
    )

    homeworks = interpretation.homeworks | set(settings.required_homeworks)
    held = hold_unread_steps(
        interpretation.marks, surveyed, interpretation.binding, words_for(course, settings, interpretation.facts)
    )
    marks = [
        _naming_owner(
            held[name] if course.homework_of[name].number in interpretation.homeworks else mark, settled, course
        )
        for name, mark in interpretation.marks.items()
        if course.homework_of[name].number in homeworks
        or not (mark.verdict is Verdict.MISSING or course.section_of[name].standalone)
    ]
    data = {**interpretation.facts, **(settled.variant.data if settled.variant else {})}
    audited = audit(document, note, settings.tolerances.result)
    evidence = Evidence(course, settings, surveyed, interpretation, settled, data, audited, document.unseen, drawing)
    judged = judge_design(evidence, marks, homeworks)
    result = NoteResult(
        file,
        course.id,
        settled.identity,
        UNSCORED,
        judged.marks,
        audited,
        remarks=(
            *_notices(course, judged.marks, data),
            *form_remarks(document, note, title, judged.marks, interpretation.binding, course),
            *(
                g.message
                for g in judged.observations
                if g.kind is GroundKind.NO_FIGURES and not settings.require_figures
            ),
        ),
        sections=sections_worked(interpretation.binding, course, interpretation.facts),
        doubts=(*strangers, *about_team, *(settled.doubts if judged.marks or not marks else ())),
        facts=dict(interpretation.facts),
        unbound=_unbound(interpretation),
        observations=judged.observations,
        checks=judged.checks,
        extra_faults=judged.extra_faults,
        coverage=judged.coverage,
        illustrations=judged.illustrations,
        title_page=title,
    )
    return assess(result, settings, judged.homeworks)


def _notices(course: Course, marks: Sequence[StepMark], data: Values) -> list[Message]:
    values = {**data, **{mark.id: mark.found for mark in marks if mark.found is not None}}
    sections = dict.fromkeys(course.section_of[mark.id].id for mark in marks if mark.found is not None)
    notices = (notice for section in course.sections if section.id in sections for notice in section.notices)
    return [Message(notice.text) for notice in notices if holds(notice.when, values)]


def _unbound(interpretation: Interpretation) -> tuple[Line, ...]:
    used = {mark.line for mark in interpretation.marks.values()}
    lines = (
        line_of(item.statement) for item in interpretation.binding.unsettled if item.statement.form is Form.EQUATION
    )
    return tuple(line for line in lines if line not in used)


def _naming_owner(mark: StepMark, settled: Settled, course: Course) -> StepMark:
    if mark.fault is not Fault.INPUT or not settled.owners or not mark.message:
        return mark
    owners = variant_names(course, settled.owners)
    return replace(mark, message=message("identity.belongs_to", finding=mark.message, owners=owners))
