"""What the contact and the bending calculation have in common: cycle counts, life factors and the pairs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from reference.courses.samara.facts import LOAD_STEPS, SPEEDS, constant_load, load_steps
from reference.courses.samara.gearbox import GEARS, Gear, Gearbox, asking
from reference.model.rules import Rule, both, with_inputs
from reference.model.steps import Formula, Precision, Route
from reference.words import Words

PER_GEAR: dict[str, Any] = {"minor": True, "anywhere": True}


@dataclass(frozen=True)
class Stress:
    letter: str
    """H or F, as in the symbols."""
    of: Words
    cue: str

    def words(self, gear: Gear, ru: str, en: str) -> Words:
        return gear.words(ru.format(self.of.ru), en.format(self.of.en).capitalize())


@dataclass(frozen=True)
class Curve:
    """The endurance curve of a gear's teeth under one set of facts."""

    base: str
    """The step that holds the base cycle count."""
    exponent: float
    cap: float
    when: Rule[bool] | bool


def of_gear(gear: Gear, symbols: str, **changes: Any) -> dict[str, Any]:
    """`#` stands for the gear's index. Without it a symbol needs the gear's name beside it."""
    bare = " ".join(symbol.replace("#", "").rstrip("_") for symbol in symbols.split())
    spelled = gear.spell(symbols)
    return {
        "symbol": spelled.split()[0],
        "spellings": spelled,
        "loose": bare,
        "subject": gear.subject,
        "when": gear.present,
        **changes,
    }


def equivalence_routes(exponent: float, when: Rule[bool] | bool = True) -> Iterator[Route]:
    def has(count: int) -> Rule[bool]:
        return lambda load: load_steps(load) == count

    for count in LOAD_STEPS[1:]:
        terms = (f"k_T{index}**{exponent:g} * k_n{index} * k_t{index}" for index in range(1, count + 1))
        yield Route(" + ".join(terms), both(has(count), when))
    yield Route("1", both(constant_load, when))


def _speeds(gear: Gear) -> Iterator[tuple[str, Rule[bool] | bool]]:
    """The steps that may hold the gear's speed, each with when it does."""
    if not gear.label.isdigit():
        yield f"n_h_{gear.label.replace('f', 'g')}", True
        return
    number = int(gear.label)

    def turns_at(index: int) -> Rule[bool]:
        def rule(box: Gearbox, numbering: str) -> bool:
            shaft = box.shaft_of.get(gear.label)
            if numbering == "shafts":
                return index == shaft
            return index == number or box.shaft_of.get(str(index)) == shaft

        return asking(rule, "numbering")

    for index in SPEEDS:
        yield f"n_{index}", turns_at(index)


def cycles(stress: Stress, gear: Gear, factors: Sequence[str], *other_routes: Route, minor: bool = False) -> Formula:
    """`factors` are the steps that may hold the equivalence factor. Only one of them exists at a time."""
    x, i = stress.letter, gear.label
    routes = [
        Route(f"60 * c_{i} * {speed} * t_h * {factor}", when) for factor in factors for speed, when in _speeds(gear)
    ]
    return Formula(
        f"N_{x}E_{i}",
        unit="",
        title=stress.words(gear, "Эквивалентное число циклов {}", "equivalent {} cycle count"),
        by=[*routes, *other_routes],
        cues=("эквивалентн", "цикл", stress.cue),
        signless=True,
        minor=minor,
        **of_gear(gear, f"N_{x}E#"),
    )


def life_factor(stress: Stress, gear: Gear, curves: Sequence[Curve]) -> tuple[Formula, Formula]:
    """The root, and then the value that the calculation goes on with: not below 1, and not above the cap."""
    x, i = stress.letter, gear.label
    computed = f"k_{x}L_calc_{i}"
    roots = [Route(f"root({curve.base} / N_{x}E_{i}, {curve.exponent:g})", curve.when) for curve in curves]

    def within_cap(curve: Curve) -> Iterator[Route]:
        yield Route(computed, both(curve.when, with_inputs(lambda value: 1 <= value <= curve.cap, computed)))
        yield Route(f"{curve.cap:g}", both(curve.when, with_inputs(lambda value: value > curve.cap, computed)))

    held = [route for curve in curves for route in within_cap(curve)]
    shared = {"unit": "", "cues": ("долговечност", stress.cue), "plausible": (0.1, 10), **PER_GEAR}
    shared |= of_gear(gear, f"k_{x}L# {'Z_N#' if x == 'H' else 'Y_N#'}")
    return (
        Formula(
            computed, title=stress.words(gear, "Коэффициент долговечности {}", "{} life factor"), by=roots, **shared
        ),
        Formula(
            f"k_{x}L_{i}",
            title=stress.words(gear, "Принятый коэффициент долговечности {}", "accepted {} life factor"),
            by=[*held, Route("1", with_inputs(lambda value: value < 1, computed))],
            rounds=computed,
            precision=Precision.FACTOR,
            shown=with_inputs(lambda root, taken: root != taken, computed, f"k_{x}L_{i}"),
            **shared,
        ),
    )


def pair_allowable(stress: Stress, mesh: tuple[str, str], title: Words, *, minor: bool) -> Formula:
    x, (first, second) = stress.letter, mesh
    indices = [
        f"{one}{dash}{other}" for one in GEARS[first].marks for other in GEARS[second].marks for dash in ("", "-")
    ]
    short = [f"{first[0]}{second[0]}{mark}" for mark in ("2" if first.endswith("2") else "1") if not first.isdigit()]
    return Formula(
        f"sigma_{x}P_{first}{second}",
        f"[σ_{x}]_{first}{second}",
        "MPa",
        Words(f"{title.ru} пары {first}–{second}", f"{title.en} of pair {first}–{second}"),
        by=f"min(sigma_{x}P_{first}, sigma_{x}P_{second})",
        when=asking(lambda box: mesh in box.meshes),
        spellings=" ".join(f"[σ_{x}]_{index} σ_{x}P{index}" for index in (*indices, *short)),
        loose=f"[σ_{x}] σ_{x}P [σ_{x}]_расч [σ_{x}]_р [σ_{x}]_min",
        cues=(r"расчетн|\bпар[ыае]\b|меньш|минимальн|приним|для (?:\w+ )?(?:ступени|передачи|зацеплени)|зацепление",),
        subject=f"mesh_{first}{second}",
        anywhere=True,
        minor=minor,
    )
