"""Practical 12: the shear stress in the rivets of a joint, and whether they hold."""

from reference.courses.yugra.notation import MINOR, given, practical, routes_by_case
from reference.model.course import Fact, Option
from reference.model.sets import OneOf
from reference.model.steps import Choice, Formula, Phrase
from reference.words import Words

OVERLOAD = 1.05
PLANE = "pi * rivet_d**2 / 4"
# The counts of rivets and of shear planes may each go into the force, the area or the stress.
WAYS = {
    # name: force, area, stress
    "plane_area": ("rivet_F / rivet_i", PLANE, "rivet_Q * 10**3 / (rivet_K * rivet_A)"),
    "rivet_area": ("rivet_F / rivet_i", f"rivet_K * {PLANE}", "rivet_Q * 10**3 / rivet_A"),
    "plane_force": ("rivet_F / (rivet_i * rivet_K)", PLANE, "rivet_Q * 10**3 / rivet_A"),
    "joint_area": ("rivet_F", f"rivet_i * rivet_K * {PLANE}", "rivet_Q * 10**3 / rivet_A"),
    "joint_force": ("rivet_F", PLANE, "rivet_Q * 10**3 / (rivet_i * rivet_K * rivet_A)"),
}
FACTS = (Fact("rivet_counting", dict.fromkeys(WAYS, Option()), "plane_area"),)
FORCE, AREA, STRESS = (
    routes_by_case((((way,), formulas[column]) for way, formulas in WAYS.items()), "rivet_counting")
    for column in range(3)
)

_HOLDING = r"(?:обеспеч(?:ена|ивается)|выполн(?:ено|яется)|соблюд(?:ено|ается)|достаточна|выдерж\w+)"
VERDICT = Phrase(
    r"(?:прочност|услови|заклепк|соединени)\w*(?:(?!\b(?:если|ли|чтобы|когда|будет)\b)[^.=]){0,60}? "
    rf"(?P<value>(?:не ?)?{_HOLDING}|нарушен\w*|разруш\w+тся)\b(?! ли\b|,? (?:если|когда|при условии))",
    lambda words: "fails" if words.startswith(("не", "нарушен", "разруш")) else "holds",
)


def verdicts(rivet_tau: float, rivet_allowed: float) -> list[str]:
    """An overload of up to 5% may be called either."""
    return ["fails"] * (rivet_tau > rivet_allowed) + ["holds"] * (rivet_tau <= OVERLOAD * rivet_allowed)


# fmt: off
STEPS = (
    given(
        "rivet_F", "F", "kN", "Нагрузка на соединение", "Load on the joint", spellings="P", cues=("нагрузк|сил[аоу]",),
    ),
    given("rivet_d", "d", "mm", "Диаметр заклёпки", "Rivet diameter", spellings="d_з", cues=("диаметр",)),
    given(
        "rivet_i", "i", "", "Число заклёпок", "Number of rivets", loose="n z", cues=("(?:числ|количеств)\\w+ заклеп",),
    ),
    given(
        "rivet_K", "K", "", "Число срезов", "Number of shear planes", loose="n m",
        cues=("(?:числ|количеств)\\w+ (?:плоскостей )?срез",),
    ),
    given(
        "rivet_allowed", "[τ_ср]", "MPa", "Допускаемое напряжение среза", "Allowable shear stress",
        spellings="[τ] [τ_к] [τ_с] [т] [т_ср] [t] [t_ср]", cues=("допус",), usual=100.0,
    ),
    Formula(
        "rivet_Q", "Q", "kN", Words("Поперечная сила", "Shear force"), by=FORCE, source="(12.1)",
        spellings="Q_1 F_1", cues=("поперечн\\w+ сил|на одну заклепку",), **MINOR,
    ),
    Formula(
        "rivet_A", "A_ср", "mm²", Words("Площадь среза", "Shear area"), by=AREA, source="(12.1)",
        spellings="A A_с S S_ср A_1", cues=("площад",), minor=True,
    ),
    Formula(
        "rivet_tau", "τ_ср", "MPa", Words("Напряжение среза", "Shear stress"), source="(12.1)",
        by=[*STRESS, "4 * rivet_F * 10**3 / (rivet_i * rivet_K * pi * rivet_d**2)"],
        spellings="τ τ_с τ_max τ_факт τ_ф т т_с т_ср t_ср", loose="t", cues=("^(?!.*допус).*напряжени",),
    ),
    Choice(
        "rivet_verdict", "", "", Words("Вывод", "Conclusion"), source="(12.1)", phrases=(VERDICT,), prefer=verdicts,
        among=lambda rivet_tau, rivet_allowed: OneOf(tuple(verdicts(rivet_tau, rivet_allowed))),
    ),
)
# fmt: on

SECTION = practical(
    12, "shear", Words("Срез заклёпочного соединения", "A riveted joint in shear"),
    r"срез\w* и смяти|(?:заклепочн|болтов)\w+ соединени|заклепок на", STEPS,
)  # fmt: skip
