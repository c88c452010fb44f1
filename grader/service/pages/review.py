"""The review queue, and the page on which an instructor decides one note's steps."""

from dataclasses import dataclass, replace
from http import HTTPStatus
from typing import Any

from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse

from grader.outputs.reports.findings import Finding, calculation_findings, findings_of
from grader.results import NoteResult, Standing, Verdict
from grader.service import forms
from grader.service.actions import decisions
from grader.service.marks.group_records import GroupRecords, flag_decisions, flags_of
from grader.service.marks.rating import points_of
from grader.service.marks.versions import Version
from grader.service.marks.visibility import view_of
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Act, Decision, Group, Job, Purpose, Result, Submission, Work
from grader.service.store.results import unpack_result
from grader.wording.messages import message, say
from reference.catalogue import load_course
from reference.model.steps import Condition, Step
from reference.model.units import UNIT_NAMES
from reference.words import Language, Words

_TO_LOOK_AT = (Verdict.UNREADABLE, Verdict.WRONG, Verdict.MISSING)
_RULINGS = {"right": True, "wrong": False, "undo": None}


@dataclass(frozen=True)
class Row:
    finding: Finding
    """The machine's, before any ruling."""
    verdict: Verdict
    ruling: Decision | None
    correction: Decision | None
    step: Step | None
    """None for a fault that is no step's."""
    decides: bool = False
    """A reason for returning the work, or for leaving it undecided, rests on it."""

    @property
    def takes_value(self) -> bool:
        return self.step is not None and not isinstance(self.step, Condition)

    @property
    def unit(self) -> Words:
        return UNIT_NAMES[self.step.unit if self.step else ""]

    @property
    def needs_a_look(self) -> bool:
        return self.finding.verdict in _TO_LOOK_AT or bool(self.ruling or self.correction)


def queue(context: RequestContext, group: Group) -> HttpResponse:
    records, flags = GroupRecords(group), flags_of(group)
    return context.page(
        "queue",
        group=group,
        records=records,
        flags=flags,
        decided=flag_decisions(flags),
        is_searching=Job.objects.filter(work=Work.COMPARE, subject=group.instructor_id).exists(),
        not_compared=Result.objects.filter(submission__in=records.counted, profile=None).count(),
    )


def next_in_queue(group: Group, after: int = 0) -> HttpResponse:
    notes, flags = GroupRecords(group).to_review, flags_of(group)
    if notes:
        return redirect("review", next((note for note in notes if note.pk > after), notes[0]).receipt)
    decided = flag_decisions(flags)
    flag = next((flag for flag in flags if flag.pk not in decided), None)
    return redirect("flag", flag.pk) if flag else redirect("queue", group.pk)


def _require_result(note: Submission) -> Result:
    if note.purpose != Purpose.HAND_IN or not hasattr(note, "result"):
        raise RefusalError("not_ready", HTTPStatus.CONFLICT)
    return note.result


def page(context: RequestContext, note: Submission) -> HttpResponse:
    records, stored = GroupRecords(note.group, note.student), _require_result(note)
    automatic, shown = unpack_result(stored.full), view_of(None, note, context.language)
    version = replace(records.version(note), result=automatic)
    rows = _rows(records, note, version, context.language)
    shows_all, has_team = "all" in context.request.GET, bool(records.decisions(Act.TEAM, note))
    final = shown.result if shown and isinstance(shown.result, NoteResult) else None
    reasons = [ground.message for ground in version.decided.score.grounds] if version.decided else []
    own = records.rows[note.student].cells if note.student else ()
    return context.page(
        "review",
        group=note.group,
        note=note,
        version=version,
        final=final,
        cells=shown.cells if shown else (),
        points=points_of(shown.cells if shown else ()),
        gives_standings=records.rules.gives_standings,
        counting=[cell.number for cell in own if cell.receipt == note.receipt],
        doubts=[doubt.message for doubt in version.doubts if doubt.message not in reasons],
        rows=[row for row in rows if shows_all or row.needs_a_look],
        shows_all=shows_all,
        changed=[(row, stored.changed[row.finding.step]) for row in rows if row.finding.step in stored.changed],
        is_set_aside=records.is_set_aside(note),
        students=note.group.students.select_related("account"),
        team=records.credited(note) if has_team else records.named_on(note),
        has_team=has_team,
    )


def _rows(records: GroupRecords, note: Submission, version: Version, language: Language) -> list[Row]:
    """With any step of a homework that was not handed in, if a reason rests on it or it has been ruled on."""
    decided, automatic = version.decided, version.result
    if not (decided and isinstance(automatic, NoteResult)):
        return []
    course = load_course(automatic.course)  # Until it is re-marked, it may be of an earlier course file.
    rulings, corrections = records.decisions(Act.STEP, note), records.decisions(Act.CORRECT, note)
    named = {step for g in decided.score.grounds if g.standing is not Standing.ACCEPTED for step in g.steps}
    verdicts = {mark.id: mark.verdict for mark in version.ruled.steps}
    listed = {*(mark.id for mark in decided.steps), *named, *rulings, *corrections}.intersection(verdicts)
    steps = tuple(mark for mark in automatic.steps if mark.id in listed)
    rows = [
        Row(f, verdicts[f.step], rulings.get(f.step), corrections.get(f.step), course.steps[f.step], f.step in named)
        for f in findings_of(replace(automatic, steps=steps, score=decided.score), language).steps
    ]
    failed = {finding.line: finding for finding in reversed(calculation_findings(automatic.audit, language))}
    judged = [homework.number for homework in decided.score.homeworks if homework.standing]
    for fault in (fault for fault in automatic.extra_faults if fault.homework in judged):
        plain = Finding(Verdict.WRONG, say(message("service.review.extra"), language), line=fault.line)
        kind = say(message(f"results.fault.{fault.fault}"), language)
        finding = replace(failed.get(fault.line, plain), step=fault.id, kind=kind)
        verdict = Verdict.WRONG if fault in decided.extra_faults else Verdict.OK
        rows.append(Row(finding, verdict, rulings.get(fault.id), None, None))
    return rows


def decide(context: RequestContext, note: Submission) -> HttpResponse:
    _require_result(note)
    given, author = context.cleaned(forms.Choice), context.account
    match given["do"]:
        case "accept":
            if note.student is None:
                raise RefusalError("no_student")
            decisions.accept(author, note, given["comment"])
            return next_in_queue(note.group, note.pk)
        case "skip":
            return next_in_queue(note.group, note.pk)
        case "assign":
            student = note.group.students.filter(pk=given["student"]).first()
            if student is None:
                raise RefusalError("no_student")
            decisions.assign(author, note, student)
        case "total" if note.student:
            decisions.set_total(author, note.student, given["homework"], given["points"], given["comment"])
        case "team":
            decisions.set_team(author, note, given["members"])
        case "set_aside" | "count":
            decisions.set_aside(author, note, given["do"] == "set_aside", given["comment"])
        case _:
            _decide_step(context, note, given)
    # The address has to differ from the page's own, or the browser would scroll and not load.
    query = f"?{'all&' * ('all' in context.request.GET)}at={given['step']}&n={note.decisions.count()}"
    return HttpResponseRedirect(reverse("review", args=[note.receipt]) + query)


def _decide_step(context: RequestContext, note: Submission, given: dict[str, Any]) -> None:
    do, step, comment = given["do"], given["step"], given["comment"]
    if do in _RULINGS:
        decisions.rule(context.account, note, step, _RULINGS[do], comment)
    elif do in ("correct", "uncorrect") and step in note.group.syllabus.steps:
        decisions.correct(context.account, note, step, given["value"] if do == "correct" else None, comment)
    else:
        raise RefusalError("bad_request")
