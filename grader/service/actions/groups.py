"""Making a group from a roster, dealing its variants and issuing its access codes."""

import secrets
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from django.db import transaction

from grader.messages import Joined
from grader.reports.text import printable
from grader.results import Identity
from grader.service.actions.accounts import issue_code
from grader.service.actions.deciding import record, remark
from grader.service.refusal import RefusalError
from grader.service.store.models import NAME_LENGTH, Account, Act, Assignment, Group, Role, Student
from grader.service.store.records import encode
from grader.settings import Settings
from reference.catalogue import load_course

MOST_STUDENTS = 1000


def frozen(settings: Settings) -> object:
    weights = {name: settings.weight(step) for name, step in load_course(settings.course).steps.items()}
    return encode(replace(settings, weights=weights, points={}, required_homeworks=()))


@transaction.atomic
def create_groups(instructor: Account, name: str, roster: Sequence[Identity], settings: Settings) -> list[Group]:
    """A dean's list may hold several groups: each is made, or only the one that `name` picks."""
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
            name=_fitted(title), instructor=instructor, course=settings.course, settings=frozen(settings)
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
    present = set(group.students.values_list("account__name", flat=True))
    new = [student for student in roster if _fitted(student.student or "") not in present]
    if len(present) + len(new) > MOST_STUDENTS:
        raise RefusalError("too_many_students", most=MOST_STUDENTS)
    for student in new:
        name = _fitted(student.student or "")
        require_variant(group, name, student.task, student.variant, may_be_partial=True)
        account = Account(login=f"student:{secrets.token_hex(12)}", name=name, role=Role.STUDENT)
        account.set_unusable_password()
        account.save()
        Student.objects.create(group=group, account=account, task=student.task, variant=student.variant)
    record(author, Act.ROSTER, group, value=len(new))
    return len(new)


def require_variant(group: Group, name: str, task: int | None, number: int | None, *, may_be_partial: bool) -> None:
    is_whole = (task is None) == (number is None)
    exists = any(task in (None, v.task) and number in (None, v.number) for v in load_course(group.course).variants)
    if not exists or not (is_whole or may_be_partial):
        raise RefusalError("no_such_variant", student=name)


@transaction.atomic
def deal(author: Account, group: Group) -> int:
    """To those who have none: never a repeat in the group, and the least used in the instructor's other groups."""
    Group.objects.select_for_update(no_key=True).get(pk=group.pk)
    students = list(group.students.all())
    taken = {(student.task, student.variant) for student in students}
    others = Student.objects.filter(group__instructor=group.instructor, group__course=group.course)
    uses = Counter(others.values_list("task", "variant"))
    tasks = Counter(student.task for student in students)
    free = [(v.task, v.number) for v in load_course(group.course).variants if (v.task, v.number) not in taken]
    secrets.SystemRandom().shuffle(free)
    waiting = [student for student in students if None in (student.task, student.variant)]
    # Those for whom the roster fixed one of the two numbers have the fewest to choose from.
    for student in sorted(waiting, key=lambda student: (student.task, student.variant) == (None, None)):
        fitting = [pair for pair in free if student.task in (None, pair[0]) and student.variant in (None, pair[1])]
        if not fitting:
            raise RefusalError("out_of_variants")
        student.task, student.variant = pair = min(fitting, key=lambda pair: (uses[pair], tasks[pair[0]]))
        free.remove(pair)
        tasks[pair[0]] += 1
        student.save()
        remark(student.submissions.all())
    record(author, Act.DEAL, group, value=len(waiting))
    return len(waiting)


@transaction.atomic
def amend(author: Account, student: Student, name: str, task: int | None, variant: int | None) -> None:
    require_variant(student.group, name, task, variant, may_be_partial=False)
    is_new = (task, variant) != (student.task, student.variant)
    if is_new and task and student.group.students.filter(task=task, variant=variant).exists():
        raise RefusalError("variant_taken")
    student.account.name, student.task, student.variant = _fitted(name), task, variant
    student.account.save(update_fields=["name"])
    student.save()
    record(author, Act.STUDENT, student, value=f"{student.account.name}, {task or '—'}.{variant or '—'}")
    remark(student.submissions.all())


@transaction.atomic
def issue_codes(author: Account, group: Group, students: Sequence[Student]) -> list[tuple[Student, str]]:
    record(author, Act.CODES, students[0] if len(students) == 1 else group, value=len(students))
    return [(student, issue_code(student.account)) for student in students]
