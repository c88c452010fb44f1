"""Allowable bending stresses."""

from collections.abc import Iterator
from functools import partial

from reference.courses.samara import endurance, materials
from reference.courses.samara.endurance import Curve, Stress, of_gear
from reference.courses.samara.facts import constant_load
from reference.courses.samara.gearbox import GEARS, MESHES, NONE, Gear, Gearbox, asking
from reference.courses.samara.materials import COMMON, MINOR, STEELS, Steel
from reference.courses.samara.tables import Tables
from reference.model.course import Section
from reference.model.rules import Rule, both, with_inputs
from reference.model.sets import Range
from reference.model.steps import Choice, Formula, Lookup, Precision, Route
from reference.model.tables import TableValue
from reference.words import Words

BENDING = Stress("F", Words("по изгибу", "bending"), "изгиб")
USUAL_REVERSAL = 0.75
_TREATMENTS = [steel.id("treatment") for steel in STEELS]


def _with_exponents(tables: Tables, test: Rule[bool]) -> Rule[bool]:
    """A rule on the set of exponents that the gearbox's gears have."""

    def rule(box: Gearbox, scope: str, common: str, *own: str) -> bool:
        names = [common] if scope == "common" else [own[list(GEARS).index(label)] for label in box.gears]
        return test({tables.bending_exponents[name] for name in names if name != NONE})

    return asking(rule, "materials", *_TREATMENTS)


def _all_have(tables: Tables, exponent: float) -> Rule[bool]:
    return _with_exponents(tables, lambda exponents: exponents == {exponent})


def _of_exponent(tables: Tables, exponent: float) -> list[str]:
    return [name for name, own in tables.bending_exponents.items() if own == exponent]


TITLE = ("Коэффициент эквивалентности по изгибу", "Bending equivalence factor")
PLAUSIBLE = (0.0001, 100)
CUES = ("коэффициент эквивалентност", "изгиб")


def common_equivalence(tables: Tables) -> Formula:
    return Formula(
        "k_FE",
        "k_FE",
        "",
        Words(*TITLE),
        by=[
            route
            for m in dict.fromkeys(tables.bending_exponents.values())
            for route in endurance.equivalence_routes(m, _all_have(tables, m))
        ],
        when=_with_exponents(tables, lambda exponents: len(exponents) == 1),
        spellings="μ_F " + " ".join(gear.spell("k_FE#") for gear in GEARS.values()),
        cues=CUES,
        precision=Precision.FACTOR,
        minor=constant_load,
        anywhere=True,
        plausible=PLAUSIBLE,
    )


def own_equivalence(tables: Tables, gear: Gear) -> Formula:
    """Where hardened and unhardened gears work together, their factors differ."""
    routes = (
        route
        for exponent in dict.fromkeys(tables.bending_exponents.values())
        for route in endurance.equivalence_routes(exponent, Steel(gear).treated(*_of_exponent(tables, exponent)))
    )
    mixed = both(gear.present, _with_exponents(tables, lambda exponents: len(exponents) > 1))
    return Formula(
        f"k_FE_{gear.label}",
        unit="",
        title=gear.words(*TITLE),
        by=list(routes),
        cues=CUES,
        precision=Precision.FACTOR,
        plausible=PLAUSIBLE,
        **of_gear(gear, "k_FE#", when=mixed, **endurance.PER_GEAR),
    )


def cycles(gear: Gear) -> Formula:
    """Minor: a note may show only that its slowest gear is past the base count, or reuse the count for contact."""
    as_for_contact = Route(f"N_HE_{gear.label}", constant_load, if_written=True)
    return endurance.cycles(BENDING, gear, ["k_FE", f"k_FE_{gear.label}"], as_for_contact, minor=True)


def curves(tables: Tables, gear: Gear) -> Iterator[Curve]:
    shapes = {
        name: (exponent, tables.of_treatment("k_FL_most", name)) for name, exponent in tables.bending_exponents.items()
    }
    for steel in (COMMON, Steel(gear)):
        for shape in dict.fromkeys(shapes.values()):
            yield Curve("N_F0", *shape, steel.treated(*(name for name in shapes if shapes[name] == shape)))


def reversal(tables: Tables, gear: Gear) -> Choice:
    """The manual writes a bare k_FC for all the gears that it has not singled out, so only an index binds one."""
    allowed = tables.constant("k_FC")
    return Choice(
        f"k_FC_{gear.label}",
        unit="",
        title=gear.words("Коэффициент двустороннего нагружения", "Load reversal factor"),
        among=with_inputs(lambda sides: allowed if sides == "both" else Range(1, 1), f"sides_{gear.label}"),
        prefer=lambda: [1.0, USUAL_REVERSAL, allowed.low],
        **of_gear(gear, "k_FC# Y_A#", loose="", subject="", **endurance.PER_GEAR),
    )


def allowable(gear: Gear) -> Formula:
    i, steels = gear.label, (COMMON, Steel(gear))
    limits = [steel.id(name) for steel in steels for name in ("sigma_Flimb", "sigma_Flimb_calc")]
    return Formula(
        f"sigma_FP_{i}",
        unit="MPa",
        title=gear.words("Допускаемое напряжение изгиба", "Allowable bending stress"),
        by=[f"{limit} / {steel.id('S_F')} * k_FL_{i} * k_FC_{i}" for limit in limits for steel in steels],
        cues=("допус", "изгиб"),
        weight=2,
        **of_gear(gear, "[σ_F]_# σ_FP#"),
    )


PAIR = Words("Расчётное допускаемое напряжение изгиба", "Design allowable bending stress")


def section(tables: Tables) -> Section:
    return Section(
        "bending",
        Words("Допускаемые напряжения изгиба", "Allowable bending stresses"),
        r"напряжени\w+ (?:при |на |по )?изгиб|изгибн\w+ напряжени|на изгиб",
        (
            *(step for steel in STEELS for step in materials.bending_strength(tables, steel)),
            Lookup(
                "N_F0",
                "N_F0",
                "",
                Words("Базовое число циклов по изгибу", "Base bending cycle count"),
                read=lambda: [TableValue(tables.constant("N_F0").low)],
                spellings="N_FG N_Flim",
                **MINOR,
            ),
            common_equivalence(tables),
            *map(partial(own_equivalence, tables), GEARS.values()),
            *map(cycles, GEARS.values()),
            *(
                step
                for gear in GEARS.values()
                for step in endurance.life_factor(BENDING, gear, list(curves(tables, gear)))
            ),
            *map(partial(reversal, tables), GEARS.values()),
            *map(allowable, GEARS.values()),
            # The method asks for a pair's allowable in contact only; the examples add it for bending.
            *(endurance.pair_allowable(BENDING, mesh, PAIR, minor=True) for mesh in MESHES),
        ),
    )
