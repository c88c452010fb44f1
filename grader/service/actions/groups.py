"""Making a group from a roster, dealing its variants and issuing its access codes."""

import secrets
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from django.db import transaction

from grader.config.settings import Settings
from grader.pipeline.records import encode
from grader.results import Identity
from grader.service.actions.accounts import issue_code
from grader.service.actions.decisions import record, request_marking
from grader.service.actions.kept_points import keep_released, unfreeze_points
from grader.service.marks.group_records import GroupRecords
from grader.service.refusal import RefusalError
from grader.service.store.models import NAME_LENGTH, Account, Act, Assignment, Group, Purpose, Role, Student
from grader.wording.messages import Joined
from grader.wording.text import printable
from reference.catalogue import load_course
from reference.model.course import Course

MOST_STUDENTS = 1000

Numbers = tuple[int | None, int | None]
"""A task and a variant."""


def encoded_settings(settings: Settings) -> object:
    """For `Group.settings`: with every step's weight spelled out, and without what the assignments hold."""
    weights = {name: settings.weight(step) for name, step in load_course(settings.course).steps.items()}
    return encode(replace(settings, weights=weights, points={}, required_homeworks=()))


@transaction.atomic
def create_groups(instructor: Account, name: str, roster: Sequence[Identity], settings: Settings) -> list[Group]:
    """Makes each group of the roster, or only the one that `name` picks."""
    listed = list(dict.fromkeys(student.group or name for student in roster))
    if name and len(listed) == 1:
        lists = {name: list(roster)}
    else:
        lists = {title: members_of(title, roster, name) for title in ([name] if name else listed)}
    if not all(lists):
        raise RefusalError("no_group_name")
    groups = []
    for title, members in lists.items():
        group = Group.objects.create(
            name=_fitted(title), instructor=instructor, course=str(settings.course), settings=encoded_settings(settings)
        )
        Assignment.objects.bulk_create(
            Assignment(group=group, number=homework.number, points=settings.points_for(homework))
            for homework in load_course(settings.course).homeworks
        )
        enrol(instructor, group, members)
        groups.append(group)
    return groups


def members_of(name: str, roster: Sequence[Identity], unnamed: str) -> list[Identity]:
    if len({student.group for student in roster}) == 1:
        return list(roster)
    members = [student for student in roster if (student.group or unnamed).casefold() == name.casefold()]
    if not members:
        groups = Joined(tuple(dict.fromkeys(student.group or "" for student in roster)))
        raise RefusalError("group_not_listed", name=name, groups=groups)
    return members


def _fitted(name: str) -> str:
    return printable(name).strip()[:NAME_LENGTH]


@transaction.atomic
def enrol(author: Account, group: Group, roster: Sequence[Identity]) -> int:
    """Adds those who are not in the group yet, and says how many."""
    present, new = Counter(group.students.values_list("account__name", flat=True)), []
    for student in roster:  # Namesakes are counted: a list with two of a name adds one to a group with one.
        present[_fitted(student.student or "")] -= 1
        if present[_fitted(student.student or "")] < 0:
            new.append(student)
    if group.students.count() + len(new) > MOST_STUDENTS:
        raise RefusalError("too_many_students", most=MOST_STUDENTS)
    for student in new:
        name = _fitted(student.student or "")
        task, variant = _within(group.syllabus, name, student.task, student.variant)
        account = Account(login=f"student:{secrets.token_hex(12)}", name=name, role=Role.STUDENT)
        account.set_unusable_password()
        account.save()
        Student.objects.create(group=group, account=account, task=task, variant=variant)
    record(author, Act.ROSTER, group, value=len(new))
    return len(new)


def _on_offer(course: Course) -> list[Numbers]:
    return [(variant.task if course.has_tasks else None, variant.number) for variant in course.dealt]


def _fitting(offered: Iterable[Numbers], task: int | None, variant: int | None) -> list[Numbers]:
    return [pair for pair in offered if task in (None, pair[0]) and variant in (None, pair[1])]


def _within(course: Course, name: str, task: int | None, variant: int | None) -> Numbers:
    """The task and variant, each None if the course has none. Raises RefusalError if no variant fits them."""
    task, variant = task if course.has_tasks else None, variant if course.dealt else None
    if course.dealt and not _fitting(_on_offer(course), task, variant):
        raise RefusalError("no_such_variant", student=name)
    return task, variant


@transaction.atomic
def deal(author: Account, group: Group) -> tuple[int, int]:
    """Gives a variant to each student without one: the least used in the group, then in the instructor's others.

    Says how many were dealt, and how many of them are repeats because the variants ran out.
    """
    Group.objects.select_for_update(no_key=True).get(pk=group.pk)
    students, offered = list(group.students.all()), _on_offer(group.syllabus)
    taken = Counter((student.task, student.variant) for student in students)
    others = Student.objects.filter(group__instructor=group.instructor, group__course=group.course)
    uses = Counter(others.values_list("task", "variant"))
    tasks, repeats = Counter(student.task for student in students), 0
    secrets.SystemRandom().shuffle(offered)
    waiting = [student for student in students if offered and not student.dealt]
    # Those for whom the roster fixed one of the two numbers have the fewest to choose from.
    for student in sorted(waiting, key=lambda student: (student.task, student.variant) == (None, None)):
        fitting = _fitting(offered, student.task, student.variant) or offered
        student.task, student.variant = pair = min(fitting, key=lambda pair: (taken[pair], uses[pair], tasks[pair[0]]))
        repeats += bool(taken[pair])
        taken[pair] += 1
        tasks[pair[0]] += 1
        student.save()
        _request_marking_for(author, student)
    record(author, Act.DEAL, group, value=len(waiting))
    return len(waiting), repeats


@transaction.atomic
def amend(author: Account, student: Student, name: str, task: int | None, variant: int | None) -> None:
    offered, earlier = set(_on_offer(student.group.syllabus)), (student.task, student.variant)
    task, variant = pair = _within(student.group.syllabus, name, task, variant)
    if pair not in (earlier, (None, None), *offered):
        raise RefusalError("no_such_variant", student=name)
    taken = set(student.group.students.values_list("task", "variant"))
    if pair != earlier and pair in offered & taken and offered - taken:
        raise RefusalError("variant_taken")
    student.account.name, student.task, student.variant = _fitted(name), task, variant
    student.account.save(update_fields=["name"])
    student.save()
    numbers = ".".join(str(number) for number in pair if number is not None)
    record(author, Act.STUDENT, student, value=", ".join(filter(None, [student.account.name, numbers])))
    _request_marking_for(author, student)
    if pair != earlier:
        unfreeze_points(author, student.submissions.all())


def _request_marking_for(author: Account, student: Student) -> None:
    if notes := list(student.submissions.filter(purpose=Purpose.HAND_IN)):
        keep_released(author, GroupRecords(student.group, student), notes)
        request_marking(notes)


@transaction.atomic
def issue_codes(author: Account, group: Group, students: Sequence[Student]) -> list[tuple[Student, str]]:
    record(author, Act.CODES, students[0] if len(students) == 1 else group, value=len(students))
    return [(student, issue_code(student.account)) for student in students]
