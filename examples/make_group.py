"""Writes a small example group: notes with and without slips, and a roster with one absent student.

usage: python examples/make_group.py FOLDER
"""

import random
import sys
from pathlib import Path

from grader.worked.docx import solution_docx
from reference.catalogue import load_course
from reference.solver import Slip, solve
from reference.words import Language

GROUP = "ХТ-24-01"


def times(factor: float) -> Slip:
    return lambda value: float(f"{float(value) * factor:.4g}")


# Task, variant, design options, and the slips that the rest of the note follows from.
NOTES: list[tuple[int, int, dict[str, str], dict[str, Slip]]] = [
    (1, 1, {}, {}),
    (2, 4, {}, {"T_wheel": times(1.18)}),
    (3, 6, {"teeth": "spur"}, {}),
    (7, 2, {}, {"K_FV": lambda _: 1.5, "L_h": times(0.7)}),
    (10, 3, {"bearing_kind": "angular"}, {"F_r": times(0.8)}),
    (12, 5, {"rotation": "reversing"}, {"m": lambda _: 1.3}),
]


def main(folder: Path) -> None:
    course = load_course()
    folder.mkdir(parents=True, exist_ok=True)
    roster = ["ФИО;Группа;Задание;Вариант"]
    for number, (task, variant, facts, slips) in enumerate(NOTES, 1):
        student, given = f"Студент {number:02}", course.variant(task, variant)
        assert given
        solution = solve(course, given, facts, chance=random.Random(number), slips=slips)
        (folder / f"{student}.docx").write_bytes(solution_docx(solution, Language.RU, student=student, group=GROUP))
        roster.append(f"{student};{GROUP};{task};{variant}")
    roster.append(f"Студент {len(NOTES) + 1:02};{GROUP};15;7")
    (folder / "roster.csv").write_text("\n".join(roster) + "\n", encoding="utf-8-sig")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
