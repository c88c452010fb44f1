"""Allowable contact stresses."""

from collections.abc import Iterator

from reference.courses.samara import endurance, materials
from reference.courses.samara.endurance import PER_GEAR, Curve, Stress, of_gear
from reference.courses.samara.facts import constant_load
from reference.courses.samara.gearbox import GEARS, MESHES, NUMBERED, Gear, Gearbox, asking
from reference.courses.samara.materials import COMMON, STEELS, Steel
from reference.courses.samara.tables import TREATMENTS, Tables
from reference.model.course import Section
from reference.model.rules import with_inputs
from reference.model.sets import Range
from reference.model.steps import Advice, Choice, Formula, Lookup, Precision, Step
from reference.model.tables import TableValue
from reference.words import Words

CONTACT = Stress("H", Words("по контакту", "contact"), "контакт")
EXPONENT = 6
MOST_FLOWS = 12


def meshes_per_turn(gear: Gear) -> Step:
    """Which numbered gear splits the power shows only in the scheme, so its count is the note's to state."""
    label = gear.label
    shared = {"id": f"c_{label}", "unit": "", "cues": ("нагружений|зацеплений",), **of_gear(gear, "c_#"), **PER_GEAR}
    shared["title"] = gear.words("Число нагружений зуба за оборот", "Meshes per turn")
    if label.isdigit():
        return Choice(**shared, among=lambda: Range(1, MOST_FLOWS, step=1), prefer=lambda: [1.0], implied=True)
    if label[0] in "ab":
        return Lookup(**shared, read=with_inputs(lambda planets: [TableValue(planets)], f"a_c{label[1:]}"))
    return Lookup(**shared, read=lambda: [TableValue(1.0)])


def curves(tables: Tables, gear: Gear) -> Iterator[Curve]:
    caps = {name: tables.of_treatment("k_HL_most", name) for name in TREATMENTS}
    for steel in (COMMON, Steel(gear)):
        for cap in dict.fromkeys(caps.values()):
            yield Curve(steel.id("N_H0"), EXPONENT, cap, steel.treated(*(name for name in caps if caps[name] == cap)))


def _flows_left_out(count: int) -> Advice:
    def is_left_out(box: Gearbox, flows: float, *meshes: float) -> bool:
        return len(box.numbered) == count and "a" not in box.gears and max(meshes) < flows

    return Advice(
        asking(is_left_out, "flows", *(f"c_{gear.label}" for gear in NUMBERED[:count])),
        Words(
            "Число потоков – {flows}, а число нагружений зуба у всех колёс меньше. У центрального колеса они равны.",
            "There are {flows} power paths, and every gear has fewer meshes per turn. A central gear has as many.",
        ),
    )


def allowable(gear: Gear) -> Formula:
    i = gear.label
    return Formula(
        f"sigma_HP_{i}",
        unit="MPa",
        title=gear.words("Допускаемое контактное напряжение", "Allowable contact stress"),
        by=[f"{steel.id('sigma_Hlimb')} / {steel.id('S_H')} * k_HL_{i}" for steel in (COMMON, Steel(gear))],
        cues=("допус", "контакт"),
        advice=tuple(map(_flows_left_out, range(2, len(NUMBERED) + 1))) if i == "1" else (),
        **of_gear(gear, "[σ_H]_# σ_HP#"),
    )


K_HE = Formula(
    "k_HE",
    "k_HE",
    "",
    Words("Коэффициент эквивалентности по контакту", "Contact equivalence factor"),
    by=list(endurance.equivalence_routes(EXPONENT / 2)),
    spellings="μ_H " + " ".join(gear.spell("k_HE#") for gear in GEARS.values()),
    cues=("коэффициент эквивалентност", "контакт"),
    precision=Precision.FACTOR,
    minor=constant_load,
    anywhere=True,
    plausible=(0.001, 5),
)
PAIR = Words("Расчётное допускаемое контактное напряжение", "Design allowable contact stress")


def section(tables: Tables) -> Section:
    return Section(
        "contact",
        Words("Материал и допускаемые контактные напряжения", "Material and allowable contact stresses"),
        r"выбор материал|материал\w* (?:и|зубчат|колес)|термообработк|термическ"
        r"|допус\w+ контактн|контактн\w+ напряжени",
        (
            *(step for steel in STEELS for step in materials.hardness(tables, steel)),
            *(step for steel in STEELS for step in materials.contact_strength(tables, steel)),
            K_HE,
            *(
                step
                for gear in GEARS.values()
                for step in (meshes_per_turn(gear), endurance.cycles(CONTACT, gear, ["k_HE"]))
            ),
            *(
                step
                for gear in GEARS.values()
                for step in endurance.life_factor(CONTACT, gear, list(curves(tables, gear)))
            ),
            *map(allowable, GEARS.values()),
            *(endurance.pair_allowable(CONTACT, mesh, PAIR, minor=False) for mesh in MESHES),
        ),
    )
