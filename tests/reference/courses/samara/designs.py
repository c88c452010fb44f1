"""Random gearboxes, loads and steels, and notes marked under this course."""

import random

from grader.config.settings import Settings
from reference.catalogue import load_course
from reference.courses.samara.gearbox import STAGES, gearbox
from reference.courses.samara.tables import TREATMENTS
from reference.model.course import Variant
from reference.solver import solve
from tests.written import checked

COURSE = load_course("samara")
SETTINGS = Settings(course="samara")


def marked_text(text):
    return checked(text, SETTINGS)


def solved(**data):
    return solve(COURSE, Variant(0, 0, data))


def random_design(seed, slips=None):
    chance = random.Random(seed)
    while True:
        kinds = tuple(chance.choices(["pair", "idler", "planetary", "stepped"], [5, 1, 3, 1], k=chance.randint(1, 4)))
        if (box := gearbox(kinds)).is_whole:
            break
    data = dict(zip(STAGES, kinds, strict=False)) | _load(chance) | _steels(chance, box)
    data |= {"t_h": float(chance.choice([2, 15, 120, 800, 1500, 5000, 20000]))}
    data |= {"rotation": chance.choice(["one_way", "one_way", "reversing"])}
    data |= {"fixed": chance.choice(["ring", "ring", "neither", "carrier"]) if "a" in box.gears else "ring"}
    speed = float(chance.randrange(900, 9000, 50))
    for shaft in range(1, box.shafts + 1):
        data[f"n_{shaft}"], speed = speed, round(speed / chance.uniform(1.4, 3.2), 1)
    for mark in ("", "2"):
        data[f"a_c{mark}"], data[f"u_ag{mark}"] = float(chance.randint(3, 6)), round(chance.uniform(0.8, 2.5), 2)
        data[f"n_b{mark}"] = float(chance.randrange(20, 200))
    return solve(COURSE, Variant(0, 0, data), chance=chance, slips=slips)


def _load(chance):
    count = chance.choice([1, 2, 3, 3, 4, 5, 6])
    cuts = [0, *sorted(chance.sample(range(5, 100, 5), count - 1)), 100]
    data = {"load": str(count) if count > 1 else "constant"}
    for step in range(1, count + 1):
        data[f"k_T{step}"] = 1.0 if step == 1 else round(chance.uniform(0.5, 0.97), 2)
        data[f"k_n{step}"] = 1.0 if step == 1 else round(chance.uniform(0.9, 1.3), 2)
        data[f"k_t{step}"] = (cuts[step] - cuts[step - 1]) / 100
    return data


def _steels(chance, box):
    data = {"bending_safety": chance.choice(["common", "common", "each"])}
    if chance.random() < 0.6:
        return data | {"treatment": chance.choice(list(TREATMENTS))}
    return data | {"materials": "each"} | {f"treatment_{gear}": chance.choice(list(TREATMENTS)) for gear in box.gears}
