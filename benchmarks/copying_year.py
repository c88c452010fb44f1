"""A seeded year of honest notes and disguised copies."""

import json
import random
from dataclasses import dataclass, replace
from itertools import count, cycle
from pathlib import Path

from benchmarks.copying_students import COURSE, SLIP_FACTORS, SLIPPERY, Habits, design, draw_habits
from benchmarks.copying_writing import WORDINGS, Pen, as_docx, body_lines, draw_pen, title_page, with_look_alikes
from reference.model.course import Variant
from reference.solver import NoDesignError, Solution

DISGUISES = ("renamed", "retyped", "same slip", "look-alike letters", "other variant", "reworked", "changed choices")
CHANGEABLE = ("HB1", "HB2", "psi_ba", "m", "tau_out", "K_safe", "l_hub", "eta_gear")
CHOICES_CHANGED = 3
LEFT_BEHIND = ("n_out", "u_total", "T_pinion", "T_wheel", "V", "F_t", "F_r", "sigma_a", "M", "P_eq")
TEXT_FILE_SHARE = 0.3
LABELS = "labels.json"


@dataclass(frozen=True)
class Work:
    variant: Variant
    """The one on its title page."""
    habits: Habits
    pen: Pen
    solution: Solution
    text: str
    suffix: str


def _work(variant: Variant, habits: Habits, pen: Pen, suffix: str) -> Work:
    solution = design(variant, habits)
    return Work(variant, habits, pen, solution, "\n".join(body_lines(solution, pen).values()), suffix)


def honest_work(seed: str, variants: list[Variant]) -> Work:
    attempts = count()
    while True:
        attempt = next(attempts)
        chance, habits = random.Random(f"{seed} {attempt}"), draw_habits(f"{seed} {attempt}")
        suffix = ".txt" if chance.random() < TEXT_FILE_SHARE else ".docx"
        try:
            return _work(chance.choice(variants), habits, draw_pen(habits.seed, bool(habits.fixed)), suffix)
        except NoDesignError:
            continue


def copy_of(source: Work, how: str, chance: random.Random, variants: list[Variant]) -> Work:
    other = chance.choice([variant for variant in variants if variant is not source.variant])
    if how in ("retyped", "same slip"):
        pen = Pen(str(chance.random()), chance.choice([name for name in WORDINGS if name != source.pen.wording]))
        return _work(source.variant, source.habits, pen, ".txt" if source.suffix == ".docx" else ".docx")
    if how == "look-alike letters":
        return replace(source, text=with_look_alikes(source.text, chance))
    if how == "other variant":
        return replace(source, variant=other)
    if how == "changed choices":
        changed = dict.fromkeys(chance.sample(CHANGEABLE, CHOICES_CHANGED), str(chance.random()))
        habits = replace(source.habits, bold_at={**source.habits.bold_at, **changed})
        return _work(source.variant, habits, source.pen, source.suffix)
    if how == "reworked":
        return _reworked(source, other, chance)
    return source


def _reworked(source: Work, variant: Variant, chance: random.Random) -> Work:
    """Worked anew on the copier's own data, with a few of the source's substitutions left in place."""
    work = _work(variant, source.habits, source.pen, source.suffix)
    old, new = body_lines(source.solution, source.pen), body_lines(work.solution, work.pen)
    for step in chance.sample(LEFT_BEHIND, chance.choice([2, 3, 4])):
        new[step] = old[step].rpartition("=")[0] + "=" + new[step].rpartition("=")[2]
    return replace(work, text="\n".join(new.values()))


def write_year(folder: Path, seed: int, honest: int = 500, copies: int = 50, variants: int = 160) -> dict[str, list]:
    """Writes `notes/` and the labels: for each copy its file, its source and its disguise. Sources are drawn evenly."""
    chance = random.Random(seed)
    offered = chance.sample(COURSE.variants, variants)
    works = [honest_work(f"{seed} {number}", offered) for number in range(honest)]
    planted: list[tuple[int, int, str]] = []
    for how, _ in zip(cycle(DISGUISES), range(copies)):
        while True:
            source = chance.randrange(honest)
            try:
                if how == "same slip" and source not in (taken for _, taken, _ in planted):
                    work = works[source]
                    factors = {**work.habits.factors, chance.choice(SLIPPERY): chance.choice(SLIP_FACTORS)}
                    works[source] = _work(work.variant, replace(work.habits, factors=factors), work.pen, work.suffix)
                elif how == "same slip":
                    continue
                works.append(copy_of(works[source], how, chance, offered))
                break
            except NoDesignError:
                continue
        planted.append((len(works) - 1, source, how))
    numbers = chance.sample(range(1, len(works) + 1), len(works))
    files = [f"n{number:04}{work.suffix}" for number, work in zip(numbers, works, strict=True)]
    (folder / "notes").mkdir(parents=True, exist_ok=True)
    for number, file, work in zip(numbers, files, works, strict=True):
        text = title_page(f"Студент {number:02}", work.variant.task, work.variant.number) + work.text
        (folder / "notes" / file).write_bytes(as_docx(text) if work.suffix == ".docx" else text.encode())
    labels = {"copies": [{"copy": files[copy], "source": files[source], "how": how} for copy, source, how in planted]}
    (folder / LABELS).write_text(json.dumps(labels, indent=1), encoding="utf-8")
    return labels
