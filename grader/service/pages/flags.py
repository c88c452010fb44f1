"""Suspected copying: the evidence, and a person's decision on it. No score depends on either."""

from django.http import HttpResponse
from django.shortcuts import redirect

from grader.pipeline.records import unpack
from grader.service import forms
from grader.service.actions.decisions import record
from grader.service.marks.group_records import flag_decisions
from grader.service.pages.review import next_in_queue
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext, document
from grader.service.store import job_table
from grader.service.store.models import Act, Flag, Group, Work

_ANSWERS = {"confirm": True, "dismiss": False, "undo": None}


def search(context: RequestContext, group: Group) -> HttpResponse:
    job_table.request(Work.COMPARE, group.instructor_id, job_table.Priority.BACKGROUND)
    context.tell("searching")
    return redirect("queue", group.pk)


def page(context: RequestContext, flag: Flag) -> HttpResponse:
    return context.page("flag", group=flag.first.group, flag=flag, decision=flag_decisions([flag]).get(flag.pk))


def evidence(context: RequestContext, flag: Flag) -> HttpResponse:
    return document(unpack(flag.pages)[context.language])


def decide(context: RequestContext, flag: Flag) -> HttpResponse:
    given = context.cleaned(forms.Choice)
    if given["do"] not in _ANSWERS:
        raise RefusalError("bad_request")
    record(context.account, Act.FLAG, flag.first, flag.second.receipt, _ANSWERS[given["do"]], given["comment"])
    context.tell("saved")
    return next_in_queue(flag.first.group)
