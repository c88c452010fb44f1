"""Suspected copying: the evidence, and a person's decision on it. No score depends on either."""

from django.http import HttpResponse
from django.shortcuts import redirect

from grader.records import unpack
from grader.service import forms
from grader.service.actions.deciding import record
from grader.service.marks.ledger import flag_decisions
from grader.service.pages.review import next_in_queue
from grader.service.refusal import RefusalError
from grader.service.store.models import Act, Flag, Group, Work
from grader.service.visit import Visit, document
from grader.service.work import jobs

_ANSWERS = {"confirm": True, "dismiss": False, "undo": None}


def search(visit: Visit, group: Group) -> HttpResponse:
    jobs.request(Work.COMPARE, group.instructor_id, jobs.Priority.BACKGROUND)
    visit.tell("searching")
    return redirect("queue", group.pk)


def page(visit: Visit, flag: Flag) -> HttpResponse:
    return visit.page("flag", group=flag.first.group, flag=flag, decision=flag_decisions([flag]).get(flag.pk))


def evidence(visit: Visit, flag: Flag) -> HttpResponse:
    return document(unpack(flag.pages)[visit.language])


def decide(visit: Visit, flag: Flag) -> HttpResponse:
    given = visit.cleaned(forms.Choice)
    if given["do"] not in _ANSWERS:
        raise RefusalError("bad_request")
    record(visit.account, Act.FLAG, flag.first, flag.second.receipt, _ANSWERS[given["do"]], given["comment"])
    visit.tell("saved")
    return next_in_queue(flag.first.group)
