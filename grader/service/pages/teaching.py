"""What an instructor sets for a whole group: its rules, its upload, dropped steps, and the release of marks."""

from dataclasses import replace

from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect

from grader.config.settings import Scoring, Settings
from grader.pipeline.uploads import Upload
from grader.service import forms
from grader.service.actions import decisions, intake, scoring
from grader.service.actions.groups import encoded_settings
from grader.service.marks.group_records import rules_of
from grader.service.middleware import LARGEST_MEGABYTES
from grader.service.pages.course_files import read_course, require_course, warn_of
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Act, Group, Purpose, Role
from grader.wording.messages import Joined, message
from grader.wording.text import printable
from reference.catalogue import load_course


def rules_page(context: RequestContext, group: Group) -> HttpResponse:
    titles = {homework.number: homework.title for homework in group.syllabus.homeworks}
    return context.page("rules", group=group, titles=titles, rules=rules_of(group))


def switch_scoring(context: RequestContext, group: Group) -> HttpResponse:
    if scoring.set_scoring(context.account, group, Scoring.BY_FAULTS):
        context.tell("scoring_by_faults")
    return redirect("rules", group.pk)


def set_rules(context: RequestContext, group: Group) -> HttpResponse:
    given, assignments = context.cleaned(forms.Rules), list(group.assignments.all())
    for assignment in assignments:
        own = context.cleaned(forms.Assignment, prefix=str(assignment.number))
        assignment.points, assignment.deadline = round(own["points"], 1), own["deadline"]
    if not any(assignment.points for assignment in assignments):
        raise RefusalError("no_points")
    course_file = context.uploads("course_file")
    settings = _replacement(context, group, course_file) if course_file else None
    group.name, group.daily_checks = printable(given["group_name"]), given["daily_checks"]
    group.late_percent, group.late_cap = given["late_percent"], given["late_cap"]
    terms = [f"{a.number}: {a.points:g}, {f'{a.deadline:%d.%m.%Y %H:%M}' if a.deadline else '—'}" for a in assignments]
    with transaction.atomic():
        if settings:
            _replace_course(context, group, settings)
        group.save(update_fields=["name", "late_percent", "late_cap", "daily_checks"])
        for assignment in assignments:
            assignment.save(update_fields=["points", "deadline"])
        summary = "; ".join([*terms, f"−{group.late_percent:g}% ≤ {group.late_cap:g}%"])
        decisions.record(context.account, Act.RULES, group, value=summary)
    context.tell("saved")
    return redirect("rules", group.pk)


def _replace_course(context: RequestContext, group: Group, settings: Settings) -> None:
    """The file's version sets the scoring, except that an old file does not undo the instructor's switch."""
    if settings.scoring is Scoring.BY_STEPS and scoring.was_switched(group):
        settings = replace(settings, scoring=Scoring.BY_FAULTS)
        context.tell("scoring_stays")
    elif scoring.set_scoring(context.account, group, settings.scoring):
        context.tell(f"scoring_by_{settings.scoring}")
    decisions.regrade(context.account, group)
    group.settings = encoded_settings(settings)
    group.save(update_fields=["settings"])


def _replacement(context: RequestContext, group: Group, uploads: list[Upload]) -> Settings:
    settings, problems = read_course(uploads)
    require_course(settings, group.course)
    course = load_course(settings.course)
    if {homework.number for homework in course.homeworks} != {homework.number for homework in group.syllabus.homeworks}:
        raise RefusalError("other_homeworks")
    lost = [s.account.name for s in group.students.all() if s.dealt and not course.variant(s.task, s.variant)]
    warn_of(context, [*([message("service.done.variants_lost", names=Joined(tuple(lost)))] if lost else []), *problems])
    return settings


def upload_page(context: RequestContext, group: Group) -> HttpResponse:
    batches = group.submissions.filter(purpose=Purpose.BATCH).prefetch_related("files").reverse()
    students = group.students.select_related("account")
    return context.page(
        "upload", group=group, batches=batches, students=students, largest=LARGEST_MEGABYTES[Role.INSTRUCTOR]
    )


def upload(context: RequestContext, group: Group) -> HttpResponse:
    given = context.cleaned(forms.Upload)
    note = intake.from_instructor(
        group, context.account, given["student"], given["homeworks"], given["handed_at"], context.uploads()
    )
    return redirect("note", note.receipt)


def regrade(context: RequestContext, group: Group) -> HttpResponse:
    given = context.cleaned(forms.Choice)
    if given["do"] == "regrade":
        decisions.regrade(context.account, group)
        context.tell("regrading")
    elif given["do"] in ("drop", "restore") and given["step"] in group.syllabus.steps:
        decisions.drop_step(context.account, group, given["step"], given["do"] == "drop", given["comment"])
        context.tell("rescored")
    else:
        raise RefusalError("bad_request")
    return redirect("faults", group.pk)


def release(context: RequestContext, group: Group) -> HttpResponse:
    given = context.cleaned(forms.Choice)
    is_released = given["do"] == "release"
    decisions.release(context.account, group, given["homework"], is_released)
    context.tell("released" if is_released else "withdrawn", number=given["homework"])
    return redirect("group", group.pk)
