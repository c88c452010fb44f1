"""Section 5: the torque that the last stage bears by contact, bending, torsion of the shaft's end and the key."""

from functools import partial
from typing import Any

from reference.courses.yurga import allowables, measured
from reference.courses.yurga.allowables import is_hard, spell
from reference.courses.yurga.mesh import MINOR
from reference.courses.yurga.parts import SLOW, Gear
from reference.courses.yurga.shifts import NEGLIGIBLE_SHIFT
from reference.courses.yurga.tables import Tables
from reference.model.course import Section
from reference.model.rules import with_inputs
from reference.model.sets import Range
from reference.model.steps import Choice, Formula, Lookup, Route, Step
from reference.model.tables import TableValue
from reference.words import Words

CONTACT = "(a_std2 / (K_a * (u2 + 1)))**3 * (u2**2 * psi_ba2 * sigma_HP**2 / K_Hbeta)"
BENDING = "a_std2 * b_w2 * m2 * u2 * sigma_FP_{gear} / (K_ma * Y_FS_{gear} * (u2 + 1))"
SECTION_MODULUS = "0.2 * d_shaft**3 - key_b * key_t * (d_shaft - key_t)**2 / (2 * d_shaft)"
TORSION = "W_shaft * 2 * tau_endurance * eps_tau * beta_tau * 10**-3 / (K_tau * n_tau)"
CRUSHING = "0.5 * {height} * (key_l - key_b) * d_shaft * sigma_crush * 10**-3"
LIMITS = ("T_contact", "T_bending_pinion", "T_bending_wheel", "T_shaft", "T_key")
TORQUE = "T T_2 T_4 T_вых"
MISPRINTED_DIAMETERS = Range(40, 50)
"""The manual's first band of ε_τ is printed as «от 50 до 40 мм»."""


def face_load_rows(tables: Tables, sigma_Hlimb: float, layout: str) -> list[float]:
    hardness = "hard" if is_hard(sigma_Hlimb) else "soft"
    return tables.face_load.numbers("psi_from", "psi_to", "K_from", "K_to", hardness=hardness, layout=layout)


def face_load(tables: Tables, sigma_Hlimb: float, layout: str, psi_bd2: float) -> list[float]:
    start, end, low, high = face_load_rows(tables, sigma_Hlimb, layout)
    return [round(low + (high - low) * min(max((psi_bd2 - start) / (end - start), 0), 1), 2)]


def size_factors(tables: Tables, d_shaft: float) -> list[TableValue]:
    due = tables.size_factor.read_down("eps_tau", "d", d_shaft)
    as_printed = tables.size_factor.read_down("eps_tau", "d", MISPRINTED_DIAMETERS.low - 1)
    return due + as_printed if d_shaft in MISPRINTED_DIAMETERS else due


def form_factor(gear: Gear, factor: float, x: str) -> str:
    z = f"z_v_{gear.subject}"
    return f"3.47 + 13.2 / {z} - {factor} * {x} / {z} + 0.092 * {x}**2"


def stated(name: str, symbol: str, spellings: str, title: Words, value: float) -> Step:
    """A factor for which the manual names one value."""
    return Lookup(name, symbol, "", title, read=lambda: [TableValue(value)], spellings=spellings, source="5.3", **MINOR)


# fmt: off
def bending(tables: Tables, gear: Gear, marks: str, unmarked: bool) -> tuple[Step, ...]:
    """The manual works the pinion first, so a symbol with no subscript is the pinion's unless the words say else."""
    name, ru = gear.subject, gear.name.ru

    def spelled(symbols: str) -> dict[str, Any]:
        bare = spell(symbols, "")
        return {"spellings": f"{spell(symbols, marks)} {bare * unmarked}", "loose": bare}

    unshifted = [with_inputs(lambda shift: abs(shift) <= NEGLIGIBLE_SHIFT, x) for x in gear.shifts]
    return (
        Formula(
            f"z_v_{name}", f"Z_v{gear.mark}", "",
            Words(f"Эквивалентное число зубьев {ru}", f"Virtual tooth count of the {name}"),
            by=f"z{gear.index} / cos(beta2)**3", source="5.2", subject=name, cues=("эквивалентн", "зуб"),
            **spelled("Z_v# z_v#"), **MINOR,
        ),
        Lookup(
            f"Y_FS_tabled_{name}", f"Y_FS{gear.mark},табл", "",
            Words(f"Коэффициент формы зуба {ru} без смещения", f"Form factor of an unshifted {name}"),
            read=with_inputs(lambda z_v: tables.tooth_form.read_down("Y_FS", "z_v", z_v), f"z_v_{name}"), shown=False,
            **MINOR,
        ),
        Formula(
            f"Y_FS_{name}", f"Y_FS{gear.mark}", "",
            Words(f"Коэффициент формы зуба {ru}", f"Tooth form factor of the {name}"), source="5.2", subject=name,
            by=[
                *(form_factor(gear, factor, x) for factor in (29.7, 27.9) for x in gear.shifts),
                *(Route(f"3.47 + 13.2 / z_v_{name}", small) for small in unshifted),
                *(Route(f"Y_FS_tabled_{name}", small) for small in unshifted),
            ],
            cues=(r"форм\w+ зуб",), **spelled("Y_FS# Y_F#"),
        ),
        Formula(
            f"T_bending_{name}", f"T_2F{gear.mark}", "N·m",
            Words(f"Момент по изгибу зубьев {ru}", f"Torque by bending of the {name}'s teeth"),
            by=BENDING.format(gear=name), source="(3)", weight=4, subject=f"bending {name}", cues=("изгиб",),
            spellings=spelled("T_2F# T_F# T_4F#")["spellings"], loose=f"T_2F T_F {TORQUE}", empirical=True,
        ),
    )


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        *allowables.CONTACT,
        Lookup(
            "K_a", "K_a", "", Words("Вспомогательный коэффициент для контакта", "Auxiliary factor for contact"),
            read=lambda teeth2: tables.mesh_factors.read("K_a", teeth=teeth2), **MINOR,
        ),
        Choice(
            "K_Hbeta", "K_Hβ", "", Words("Коэффициент неравномерности нагрузки", "Face load factor"), source="5.1",
            among=lambda sigma_Hlimb, layout: Range(*face_load_rows(tables, sigma_Hlimb, layout)[2:]),
            prefer=partial(face_load, tables), spellings="K_HB", cues=("неравномерност",), minor=True,
        ),
        Formula(
            "T_contact", "T_2H", "N·m", Words("Момент по контактной выносливости", "Torque by contact endurance"),
            by=CONTACT, source="(1)", weight=6, spellings="T_H T_4H", loose=TORQUE, subject="contact",
            cues=("контактн",), empirical=True,
        ),
        *allowables.bending_steps(tables),
        Formula(
            "eps_beta", "ε_β", "", Words("Осевой коэффициент перекрытия", "Overlap ratio"), source="5.2",
            by="b_w2 * sin(beta2) / (pi * m2)", cues=("перекрыти",), shown=SLOW.slanted, **MINOR,
        ),
        Lookup(
            "K_ma", "K_ma", "", Words("Вспомогательный коэффициент для изгиба", "Auxiliary factor for bending"),
            spellings="K_m",
            read=lambda teeth2, eps_beta: tables.mesh_factors.read(
                "K_ma_wide" if eps_beta > 1 else "K_ma_narrow", teeth=teeth2
            ),
            **MINOR,
        ),
        *bending(tables, SLOW.pinion, allowables.PINION, unmarked=True),
        *bending(tables, SLOW.wheel, allowables.WHEEL, unmarked=False),
        Choice(
            "eta", "η", "", Words("КПД зубчатой пары", "Efficiency of the pair"), source="5.2", cues=("кпд",),
            among=lambda: Range(0.95, 0.98), prefer=lambda: [0.95], implied=True, **MINOR,
        ),
        Formula(
            "T_pinion", "T_1F", "N·m", Words("Момент на шестерне", "Torque on the pinion"), source="5.2",
            by=["T_bending_pinion / (u2 * eta)", "T_bending_wheel / (u2 * eta)"], spellings="T_3F", **MINOR,
        ),
        *measured.SHAFT_END,
        Choice(
            "tau_endurance", "τ_−1", "MPa", Words("Предел выносливости материала вала", "Endurance limit of the shaft"),
            among=lambda: Range(140, 250), prefer=lambda: [230.0, 240.0, 250.0], source="5.3", spellings="τ_1 τ_l",
            **MINOR,
        ),
        Lookup(
            "eps_tau", "ε_τ", "", Words("Масштабный фактор", "Size factor"), read=partial(size_factors, tables),
            spellings="ε ε_t", cues=("масштабн",), **MINOR,
        ),
        stated("beta_tau", "β_τ", "β_t", Words("Коэффициент состояния поверхности", "Surface factor"), 0.9),
        stated(
            "K_tau", "K_τ", "K_t", Words("Коэффициент концентрации напряжений", "Stress concentration factor"), 1.88,
        ),
        stated("n_tau", "[n_τ]", "[n] [n_d] [n_t] [S] [S_τ]", Words("Запас прочности вала", "Safety factor"), 1.5),
        Formula(
            "W_shaft", "W_кр", "mm³", Words("Момент сопротивления сечения с пазом", "Section modulus at the keyway"),
            by=SECTION_MODULUS, source="5.3", spellings="W_к W_p W_ρ W_нетто", cues=("сопротивлени",), **MINOR,
        ),
        Formula(
            "T_shaft", "T_2кр", "N·m", Words("Момент по прочности вала на кручение", "Torque by torsion of the shaft"),
            by=TORSION, source="(5)", weight=6, spellings=f"T_2в T_в T_кр T_2τ T_τ T_2вал T_вал {TORQUE}",
            subject="torsion", cues=("кручени",),
        ),
        Choice(
            "sigma_crush", "[σ_см]", "MPa", Words("Допускаемое напряжение смятия", "Allowable crushing stress"),
            among=lambda: Range(60, 150, step=5), prefer=lambda: [150.0, 60.0], source="5.4", spellings="[σ]",
            loose="σ_см", cues=("допус", "смяти"), **MINOR,
        ),
        Formula(
            "T_key", "T_2см", "N·m", Words("Момент по прочности шпонки на смятие", "Torque by crushing of the key"),
            by=[CRUSHING.format(height="key_t"), Route(CRUSHING.format(height="(key_h - key_t)"), if_written=True)],
            source="(6)", weight=6, spellings=f"T_2ш T_2шп T_ш T_шп T_см {TORQUE}", subject="crushing",
            cues=("смяти|шпонк",),
        ),
        Formula(
            "T_capacity", "T_2", "N·m", Words("Нагрузочная способность редуктора", "Load capacity of the reducer"),
            by=f"min({', '.join(LIMITS)})", source="5", weight=4, anywhere=True,
            spellings=f"{TORQUE} [T] [T_2] T_min T_2min T_max T_2max T_ред T_доп T_2доп",
            cues=(
                r"нагрузочн\w+ способност\w+(?! (?:\w+ ){0,3}по (?:контакт|изгиб|круч|смят|услови))|наименьш|минимальн",
            ),
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "capacity",
        Words("Нагрузочная способность редуктора", "Load capacity of the reducer"),
        r"нагрузочн\w+ способност|контактн\w+ (?:вынослив|прочн)|изгиб|кручени|смяти",
        steps(tables),
    )
