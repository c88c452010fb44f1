"""The speed, power and torque of each shaft, from the motor on or back from the driven machine."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reference.courses.multistage.declaring import spell, under
from reference.courses.multistage.drive import INPUT, MACHINE, MOTOR, OUTPUT, REDUCER_SHAFTS, STAGES, Shaft
from reference.courses.multistage.facts import belt_first, coupled, direct, open_last, single
from reference.model.rules import Rule, both
from reference.model.steps import Formula, Leeway, Route
from reference.words import Words

SHAFTS = (MOTOR, *REDUCER_SHAFTS, MACHINE)
BEARINGS = (" * eta_bearing", "", " * eta_bearing**2")
"""A link's losses take in one pair of bearings, none or two."""
QUANTITIES = {
    "n": ("n", "rpm", "частот|оборот", Words("Частота вращения", "Speed")),
    "omega": ("ω", "rad/s", r"углов|скорост\w+ (?:на|вращ)", Words("Угловая скорость", "Angular speed")),
    "P": ("P N", "kW", "мощност", Words("Мощность", "Power")),
    "T": ("T M M_к M_кр", "N·m", "момент", Words("Крутящий момент", "Torque")),
}


@dataclass(frozen=True)
class Link:
    """What drives a shaft from the one before it."""

    source: Shaft
    ratio: str
    losses: tuple[str, ...]
    when: bool | Rule[bool]


def links_to(shaft: Shaft) -> Iterator[Link]:
    if shaft is INPUT:
        yield Link(MOTOR, "", (" * eta_coupling", ""), coupled)
        yield Link(MOTOR, "u_belt", (" * eta_belt",), belt_first)
    if shaft is MACHINE:
        yield Link(OUTPUT, "", (" * eta_coupling", ""), direct)
        yield Link(OUTPUT, "u_open", (" * eta_open",), open_last)
    for stage in STAGES:
        for when in (when for driven, when in stage.wheel_shafts() if driven is shaft):
            source, ratio = stage.pinion_shaft, f"u{stage.suffix}"
            split = under(**{f"teeth{stage.number}": "herringbone"})
            yield Link(source, ratio, (" * eta_gear",), both(when, stage.is_cylindrical))
            yield Link(source, ratio, (" * eta_gear**2",), both(when, split))
            yield Link(source, ratio, (" * eta_other",), both(when, stage.is_other))


def slowed(name: str, shaft: Shaft) -> list[Route]:
    return [
        Route(f"{name}_{link.source.id}" + (f" / {link.ratio}" if link.ratio else ""), link.when)
        for link in links_to(shaft)
    ]


def passed_on(name: str, shaft: Shaft) -> list[Route]:
    return [
        Route(f"{name}_{link.source.id}{f' * {link.ratio}' * bool(name == 'T' and link.ratio)}{loss}{pairs}", link.when)
        for link in links_to(shaft)
        for loss in link.losses
        for pairs in BEARINGS
    ]


def from_the_machine(name: str, shaft: Shaft) -> list[Route]:
    """Some textbooks work back from the drum. Further up, their values differ from these by the losses' rounding."""
    wanted = {"n": "n_work", "omega": "pi * n_work / 30", "P": "P_work", "T": "9550 * P_work / n_work"}[name]
    if shaft is MACHINE:
        return [Route(wanted)]
    if shaft is not OUTPUT:
        return []
    if name in ("n", "omega"):
        return [Route(wanted, direct), Route(f"{wanted} * u_open", open_last)]
    ratio = "u_open * " * (name == "T")
    return [
        Route(wanted),
        *(Route(f"{wanted} / (eta_coupling{pairs})", direct) for pairs in BEARINGS[:2]),
        *(Route(f"{wanted} / ({ratio}eta_open{pairs})", open_last) for pairs in BEARINGS[:2]),
    ]


def routes(name: str, shaft: Shaft) -> Sequence[str | Route]:
    at, back = shaft.id, from_the_machine(name, shaft)
    if name == "n":
        return ["n_motor"] if shaft is MOTOR else [*slowed(name, shaft), *back]
    if name == "omega":
        return [f"pi * n_{at} / 30", *slowed(name, shaft), *back]
    if name == "P":
        return ["P_motor", "P_req"] if shaft is MOTOR else [*passed_on(name, shaft), *back]
    return [f"P_{at} * 10**3 / omega_{at}", f"9550 * P_{at} / n_{at}", *passed_on(name, shaft), *back]


def on_shaft(name: str, shaft: Shaft) -> Formula:
    letters, unit, cue, title = QUANTITIES[name]
    is_rated = shaft is MOTOR and name in ("n", "P")
    marks = "дв двиг э эд ном" if shaft is MOTOR and not is_rated else shaft.marks
    is_main = name == "T" and shaft in REDUCER_SHAFTS
    return Formula(
        f"{name}_{shaft.id}",
        f"{letters[0]}_{shaft.number}",
        unit,
        shaft.title(title.ru, title.en),
        by=routes(name, shaft),
        spellings=spell(letters, f"{shaft.number} {marks} {shaft.shared_marks}"),
        loose="" if is_rated else letters,
        cues=() if is_rated else (cue,),
        subject=shaft.subject,
        when=shaft.when,
        shown=not is_rated,
        minor=single if is_main and shaft is INPUT else not is_main,
        weight=1 if is_main else 0.5,
        leeway=Leeway.FORM,
    )


STEPS = tuple(on_shaft(name, shaft) for name in QUANTITIES for shaft in SHAFTS)
