"""What instructors and the department read: the groups, a rating and its exports, the chart of faults, the log."""

import tempfile
from dataclasses import replace
from http import HTTPStatus
from pathlib import Path

from django.core.paginator import Paginator
from django.db.models import Count
from django.http import HttpResponse
from django.shortcuts import redirect

from grader.config.settings import Settings
from grader.identity.roster import read_roster
from grader.pipeline.uploads import Upload
from grader.results import Identity
from grader.service import forms
from grader.service.access import groups_for
from grader.service.actions.groups import create_groups
from grader.service.marks.exports import rating_csv, rating_xlsx
from grader.service.marks.faults import troubles
from grader.service.marks.group_records import GroupRecords, flag_decisions, flags_of
from grader.service.pages.course_files import read_course, require_course, warn_of
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext, download
from grader.service.store.models import Act, Decision, Group, Student, Submission
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Message, Sayable, message
from grader.wording.typeset import symbol_of
from reference.catalogue import DEFAULT_COURSE, course_names, load_course
from reference.model.course import Course

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
MOST_BARS = 25
LOG_PAGE = 100
_TWO_WAY = (Act.STEP, Act.FLAG)


def index(context: RequestContext) -> HttpResponse:
    groups = groups_for(context.account).select_related("instructor").prefetch_related("assignments")
    names = sorted(course_names(), key=lambda name: name != DEFAULT_COURSE) if context.teaches else ()
    groups = groups.annotate(size=Count("students")).order_by("name", "id")
    return context.page("groups", groups=groups, courses=list(map(load_course, names)))


def roster_in(uploads: list[Upload]) -> tuple[Identity, ...]:
    """The reader takes a path. What it says of it is said of the user's own file name."""
    if not uploads:
        raise RefusalError("no_file")
    name, data = uploads[0]
    with tempfile.TemporaryDirectory(prefix="grader-") as folder:
        path = Path(folder, "upload")
        path.write_bytes(data)

        def renamed(said: Message) -> Message:
            values = {
                key: renamed(value) if isinstance(value, Message) else name if value == str(path) else value
                for key, value in said.values.items()
            }
            return replace(said, values=values)

        try:
            return read_roster(path)
        except InputError as error:
            raise InputError(renamed(error.message)) from error


def create(context: RequestContext) -> HttpResponse:
    given, course_file = context.cleaned(forms.NewGroup), context.uploads("course_file")
    roster, picked = roster_in(context.uploads()), given["course"] or DEFAULT_COURSE
    settings, problems = read_course(course_file) if course_file else (Settings(picked), ())
    if picked != DEFAULT_COURSE:  # The list's first line may stand for no choice; any other was meant.
        require_course(settings, picked)
    groups = create_groups(context.account, given["group_name"], roster, settings)
    warn_of(context, problems)
    context.tell("groups", names=Joined(tuple(group.name for group in groups)))
    return redirect("roster", groups[0].pk) if len(groups) == 1 else redirect("groups")


def rating(context: RequestContext, group: Group) -> HttpResponse:
    records, flags = GroupRecords(group), flags_of(group)
    decided = flag_decisions(flags)
    confirmed = [flag for flag in flags if flag.pk in decided and decided[flag.pk].value]
    return context.page(
        "rating",
        group=group,
        records=records,
        waiting=len(records.to_review) + len(flags) - len(decided),
        copied={pk for flag in confirmed for note in (flag.first, flag.second) for pk in records.credited(note)},
    )


def _group_records(context: RequestContext, group: Group | None) -> list[GroupRecords]:
    groups = [group] if group else list(groups_for(context.account).order_by("name", "id"))
    if not groups:
        raise RefusalError("not_found", HTTPStatus.NOT_FOUND)
    return [GroupRecords(group) for group in groups]


def xlsx(context: RequestContext, group: Group | None = None) -> HttpResponse:
    return download(
        f"{group.name if group else 'rating'}.xlsx", rating_xlsx(_group_records(context, group), context.language), XLSX
    )


def csv(context: RequestContext, group: Group | None = None) -> HttpResponse:
    data = rating_csv(_group_records(context, group), context.language)
    return download(f"{group.name if group else 'rating'}.csv", data, "text/csv; charset=utf-8")


def faults(context: RequestContext, group: Group) -> HttpResponse:
    records, course = GroupRecords(group), group.syllabus
    facts = course.settle_facts({})
    symbols = {
        name: symbol_of(course, name, facts) if "{" in step.symbol else step.symbol
        for name, step in course.steps.items()
    }
    return context.page(
        "faults", group=group, records=records, course=course, symbols=symbols, bars=troubles(records)[:MOST_BARS]
    )


def log(context: RequestContext, group: Group) -> HttpResponse:
    listed = group.decisions.exclude(act=Act.KEEP)
    decisions = listed.select_related("author", "student__account", "submission__student__account").reverse()
    leaf, course = Paginator(decisions, LOG_PAGE).get_page(context.request.GET.get("page")), group.syllabus
    return context.page("log", group=group, leaf=leaf, entries=[(entry, described(entry, course)) for entry in leaf])


def described(decision: Decision, course: Course) -> Message:
    subject: Sayable = course.steps[decision.subject].title if decision.subject in course.steps else decision.subject
    if decision.act == Act.FLAG:
        subject = (
            Submission.objects.filter(receipt=decision.subject).values_list("student__account__name", flat=True)[0]
            or ""
        )
    value = decision.value
    way = "_undone" if value is None else "_not" if value is False and decision.act in _TWO_WAY else ""
    act = decision.act
    if act == Act.SCORING:
        way = f"_by_{decision.subject}"
    if act == Act.STEP and ":" in decision.subject:  # No step's id has a colon.
        act = "extra"
    if decision.act == Act.TEAM:
        value = ", ".join(Student.objects.filter(pk__in=value).values_list("account__name", flat=True)) or "—"
    if decision.act == Act.EXTEND and value:
        value = value[:16].replace("T", " ")
    return message(
        f"service.act.{act}{way}", subject=subject, value=value if isinstance(value, str | int | float) else ""
    )
