"""The example group of `grader serve --demo`: generated notes of every standing, marked as any upload is."""

import random
import secrets
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import timedelta
from io import BytesIO

import docx
from django.db.models import F
from django.db.models.functions import Now
from django.utils import timezone
from docx.shared import Pt
from matplotlib.mathtext import math_to_image

from grader.config.settings import DEFAULTS
from grader.outputs.solutions.student_note import student_docx
from grader.results import Identity
from grader.service.actions import decisions, groups, intake
from grader.service.actions.accounts import set_staff
from grader.service.jobs.running import run_next
from grader.service.store.models import Job, Purpose, Role, Submission
from grader.wording.messages import message, say
from reference.catalogue import load_course
from reference.model.rules import Values
from reference.solver import Slip, solve
from reference.words import Language

GROUP = "ХТ-24-01"
DEADLINES_IN_DAYS = {1: -21, 2: -3, 3: 14}


def _times(factor: float) -> Slip:
    return lambda value: float(f"{float(value) * factor:.4g}")


@dataclass(frozen=True)
class Example:
    task: int
    variant: int
    slips: Mapping[str, Slip] = field(default_factory=dict)
    days_ago: int = 23
    copy_of: int | None = None
    """The number of the student whose working this is."""
    has_picture: bool = False
    homeworks: tuple[int, ...] = (1, 2, 3)


_COPIED = {"T_wheel": _times(1.18), "F_r": _times(0.8), "L_h": _times(0.7)}
EXAMPLES = (
    Example(2, 4, {"T_pinion": _times(1.2), "F_r": _times(0.8), "K_FV": lambda _: 1.5, "L_h": _times(0.7)}),
    Example(1, 1),
    Example(7, 2, {"K_FV": lambda _: 1.5, "L_h": _times(0.7)}, days_ago=19),
    Example(10, 3, _COPIED),
    Example(12, 5, {"F_r": _times(1.25), "K_FV": lambda _: 1.5}, has_picture=True),
    Example(3, 6, {"F_t": _times(0.5)}, days_ago=1, homeworks=(1, 2)),
    Example(5, 8, copy_of=4),
)
"""A few slips; flawless; late; copied from; undecided; returned for a hidden overload; a copy, returned too."""


def _note(number: int, name: str) -> bytes:
    course, author = load_course(), EXAMPLES[number - 1].copy_of or number
    example = EXAMPLES[author - 1]
    variant = course.variant(example.task, example.variant)
    assert variant
    solution = solve(course, variant, chance=random.Random(author), slips=example.slips)
    written = student_docx(solution, student=name, group=GROUP, style=author + 1)
    return _with_picture(written, solution.values) if example.has_picture else written


def _with_picture(written: bytes, values: Values) -> bytes:
    """The bearing's life and its check are pasted as pictures, which leaves them to the instructor."""
    document, output = docx.Document(BytesIO(written)), BytesIO()
    life = rf"L_h = {float(values['L_h']):.0f}"
    for paragraph in document.paragraphs:
        if "Lh=" in (formula := "".join(paragraph._p.xpath(".//m:t/text()"))):
            shown, picture = life if formula.startswith("Lh=") else rf"{life} \geq {values['life']:.0f}", BytesIO()
            math_to_image(f"${shown}$ ч", picture, dpi=200, format="png")
            paragraph.text = ""
            paragraph.add_run().add_picture(picture, height=Pt(14))
    document.save(output)
    return output.getvalue()


def fill(language: Language) -> None:
    instructor, _ = (
        set_staff(role, say(message(f"service.role.{role}"), language), role, secrets.token_urlsafe())
        for role in (Role.INSTRUCTOR.value, Role.DEPARTMENT.value)
    )
    numbers = [*((example.task, example.variant) for example in EXAMPLES), (15, 7)]
    roster = [Identity(f"Студент {number:02}", GROUP, *pair) for number, pair in enumerate(numbers, 1)]
    [group] = groups.create_groups(instructor, GROUP, roster, DEFAULTS)
    group.late_percent, group.late_cap = 5, 30
    group.save()
    evening = timezone.localtime().replace(hour=23, minute=59, second=0, microsecond=0)
    for homework, days in DEADLINES_IN_DAYS.items():
        group.assignments.filter(number=homework).update(deadline=evening + timedelta(days=days))
    for number, (student, example) in enumerate(zip(group.students.all(), EXAMPLES, strict=False), 1):
        uploads = [(f"{student.account.name}.docx", _note(number, student.account.name))]
        note = intake.from_student(student, Purpose.HAND_IN, example.homeworks, uploads)
        earlier = F("received_at") - timedelta(days=example.days_ago)
        Submission.objects.filter(pk=note.pk).update(received_at=earlier, handed_at=earlier)
        if number == 1:
            intake.from_student(student, Purpose.SELF_CHECK, [], uploads)
    while Job.objects.update(due_at=Now() - timedelta(seconds=1)):
        run_next()
    decisions.release(instructor, group, 1, True)
