"""The review queue, and the page on which an instructor decides one note's steps."""

from dataclasses import dataclass, replace
from http import HTTPStatus
from typing import Any

from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.urls import reverse

from grader.records import unpack
from grader.reports.findings import Finding, findings_of
from grader.results import NoteResult, Verdict
from grader.service import forms
from grader.service.actions import deciding
from grader.service.marks.ledger import Ledger, flag_decisions, flags_of
from grader.service.marks.showing import shown_to
from grader.service.refusal import RefusalError
from grader.service.store.models import Act, Decision, Group, Job, Purpose, Result, Submission, Work
from grader.service.visit import Visit
from reference.catalogue import load_course
from reference.steps import Condition, Step
from reference.units import UNIT_NAMES
from reference.words import Words

_TO_LOOK_AT = (Verdict.UNREADABLE, Verdict.WRONG, Verdict.MISSING)
_RULINGS = {"right": True, "wrong": False, "undo": None}


@dataclass(frozen=True)
class Row:
    finding: Finding
    """The machine's, before any ruling."""
    verdict: Verdict
    ruling: Decision | None
    correction: Decision | None
    step: Step

    @property
    def takes_value(self) -> bool:
        return not isinstance(self.step, Condition)

    @property
    def unit(self) -> Words:
        return UNIT_NAMES[self.step.unit]

    @property
    def needs_a_look(self) -> bool:
        return self.finding.verdict in _TO_LOOK_AT or bool(self.ruling or self.correction)


def queue(visit: Visit, group: Group) -> HttpResponse:
    ledger, flags = Ledger(group), flags_of(group)
    return visit.page(
        "queue",
        group=group,
        ledger=ledger,
        flags=flags,
        decided=flag_decisions(flags),
        is_searching=Job.objects.filter(work=Work.COMPARE, subject=group.instructor_id).exists(),
        not_compared=Result.objects.filter(submission__in=ledger.counted, profile=None).count(),
    )


def next_in_queue(group: Group, after: int = 0) -> HttpResponse:
    notes, flags = Ledger(group).to_review, flags_of(group)
    if notes:
        return redirect("review", next((note for note in notes if note.pk > after), notes[0]).receipt)
    decided = flag_decisions(flags)
    flag = next((flag for flag in flags if flag.pk not in decided), None)
    return redirect("flag", flag.pk) if flag else redirect("queue", group.pk)


def _require_result(note: Submission) -> Result:
    if note.purpose != Purpose.HAND_IN or not hasattr(note, "result"):
        raise RefusalError("not_ready", HTTPStatus.CONFLICT)
    return note.result


def page(visit: Visit, note: Submission) -> HttpResponse:
    ledger, stored = Ledger(note.group, note.student), _require_result(note)
    automatic, shown = unpack(stored.full), shown_to(None, note, visit.language)
    version = replace(ledger.version(note), result=automatic)
    rows = []
    if version.decided:
        course = load_course(automatic.course)  # Until it is re-marked, it may be of an earlier course file.
        verdicts = {mark.id: mark.verdict for mark in version.decided.steps}
        rulings, corrections = ledger.decisions(Act.STEP, note), ledger.decisions(Act.CORRECT, note)
        steps = tuple(mark for mark in automatic.steps if mark.id in verdicts)
        rows = [
            Row(f, verdicts[f.step], rulings.get(f.step), corrections.get(f.step), course.steps[f.step])
            for f in findings_of(replace(automatic, steps=steps), visit.language).steps
        ]
    shows_all, has_team = "all" in visit.request.GET, bool(ledger.decisions(Act.TEAM, note))
    return visit.page(
        "review",
        group=note.group,
        note=note,
        version=version,
        final=shown.result if shown and isinstance(shown.result, NoteResult) else None,
        rows=[row for row in rows if shows_all or row.needs_a_look],
        shows_all=shows_all,
        changed=[(row, stored.changed[row.finding.step]) for row in rows if row.finding.step in stored.changed],
        is_set_aside=ledger.is_set_aside(note),
        students=note.group.students.select_related("account"),
        team=ledger.credited(note) if has_team else ledger.named_on(note),
        has_team=has_team,
    )


def decide(visit: Visit, note: Submission) -> HttpResponse:
    _require_result(note)
    given, author = visit.cleaned(forms.Choice), visit.account
    match given["do"]:
        case "accept":
            if note.student is None:
                raise RefusalError("no_student")
            deciding.accept(author, note, given["comment"])
            return next_in_queue(note.group, note.pk)
        case "skip":
            return next_in_queue(note.group, note.pk)
        case "assign":
            student = note.group.students.filter(pk=given["student"]).first()
            if student is None:
                raise RefusalError("no_student")
            deciding.assign(author, note, student)
        case "team":
            deciding.set_team(author, note, given["members"])
        case "set_aside" | "count":
            deciding.set_aside(author, note, given["do"] == "set_aside", given["comment"])
        case _:
            _decide_step(visit, note, given)
    # The address has to differ from the page's own, or the browser would scroll and not load.
    query = f"?{'all&' * ('all' in visit.request.GET)}at={given['step']}&n={note.decisions.count()}"
    return HttpResponseRedirect(reverse("review", args=[note.receipt]) + query)


def _decide_step(visit: Visit, note: Submission, given: dict[str, Any]) -> None:
    do, step, comment = given["do"], given["step"], given["comment"]
    if step not in note.group.syllabus.steps or do not in (*_RULINGS, "correct", "uncorrect"):
        raise RefusalError("bad_request")
    if do in _RULINGS:
        deciding.record(visit.account, Act.STEP, note, step, _RULINGS[do], comment)
    else:
        deciding.correct(visit.account, note, step, given["value"] if do == "correct" else None, comment)
