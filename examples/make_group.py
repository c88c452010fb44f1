"""Writes a small example group that shows every standing and a copied pair, and a roster with one absent student.

usage: python examples/make_group.py FOLDER
"""

import random
import sys
from dataclasses import dataclass, field, replace
from pathlib import Path

from grader.worked.docx import solution_docx
from grader.worked.student_note import student_docx
from reference.catalogue import load_course
from reference.solver import Slip, solve
from reference.words import Language

GROUP = "ХТ-24-01"


def times(factor: float) -> Slip:
    return lambda value: float(f"{float(value) * factor:.4g}")


@dataclass(frozen=True)
class Work:
    task: int
    variant: int
    seed: int | None
    """Of the student's free choices and wording. With none, the note is what `grader solve` writes."""
    options: dict[str, str] = field(default_factory=dict)
    slips: dict[str, Slip] = field(default_factory=dict)
    """The rest of the note follows from them."""
    done_for: tuple[int, int] | None = None
    """The task and variant whose data it uses, if they are not its own."""


COPIED = Work(10, 3, 6, {"bearing_kind": "angular"}, {"F_r": times(1.25), "d_hub": times(1.3)})
NOTES = [
    Work(1, 1, 1),
    Work(3, 6, 2, {"teeth": "spur"}, {"V": times(1.18)}),
    Work(7, 2, 3, slips={"T_pinion": times(1.2), "K_FV": lambda _: 1.5, "da2": times(1.05), "L_h": times(0.7)}),
    Work(2, 4, 4, slips={"T_wheel": times(0.55)}),
    Work(12, 5, 5, {"rotation": "reversing"}, done_for=(12, 2)),
    Work(5, 8, None),
    COPIED,
    COPIED,
]


def written(work: Work, student: str) -> bytes:
    course = load_course()
    own, used = course.variant(work.task, work.variant), course.variant(*work.done_for or (work.task, work.variant))
    assert own and used
    if work.seed is None:
        return solution_docx(solve(course, own), Language.RU, student=student, group=GROUP)
    solution = solve(course, used, work.options, chance=random.Random(work.seed), slips=work.slips)
    return student_docx(replace(solution, variant=own), student=student, group=GROUP, style=work.seed)


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    roster = ["ФИО;Группа;Задание;Вариант"]
    for number, work in enumerate(NOTES, 1):
        student = f"Студент {number:02}"
        (folder / f"{student}.docx").write_bytes(written(work, student))
        roster.append(f"{student};{GROUP};{work.task};{work.variant}")
    roster.append(f"Студент {len(NOTES) + 1:02};{GROUP};15;7")
    (folder / "roster.csv").write_text("\n".join(roster) + "\n", encoding="utf-8-sig")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
