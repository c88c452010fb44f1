"""Appendix Е: standard errors of the measurements, their propagation, and confidence intervals."""

import math
from collections.abc import Mapping
from typing import Any

from reference.courses.yurga import capacity, measured, mesh, shifts
from reference.courses.yurga.mesh import MINOR
from reference.courses.yurga.parts import SLOW, STAGES, Gear, Stage
from reference.elements.uncertainty import propagated, standard_error
from reference.model.course import Section
from reference.model.rules import with_inputs
from reference.model.sets import one_of
from reference.model.steps import Choice, Formula, Given, Leeway, Phrase, Route, Step
from reference.words import Words

VERNIER = 0.05
THREE_SIGMA_FROM = 0.99
SAME_COSINE = 2e-4
PROBABILITY = Phrase(
    r"(?:вероятност|достоверност|надежност)[^.;=\d]{0,24}(?:= ?)?(?P<value>0[.,]9\d*|9\d(?:[.,]\d+)?(?= ?%))",
    lambda written: (number := float(written.replace(",", "."))) / (100 if number > 1 else 1),
)
ERROR: dict[str, Any] = {"source": "(ПГ-3)", **MINOR}


def sigmas(subscripts: str) -> str:
    return " ".join(f"{letter}_{subscript}" for letter in "σS" for subscript in subscripts.split())


def half_widths(*errors: str) -> list[str | Route]:
    """Three standard errors only widen an interval that is said to hold 95%, so they are always right."""
    usual = (Route(f"2 * {error}", lambda confidence: confidence < THREE_SIGMA_FROM) for error in errors)
    return [*usual, *(f"3 * {error}" for error in errors)]


def span_errors(gear: Gear) -> dict[str, str]:
    return {name: f"sigma_{name}" for name in (f"W{gear.index}", f"W{gear.index}_next")}


def direct(step: Step, symbol: str, subscripts: str) -> tuple[Step, ...]:
    return standard_error(step, symbol, "sigma_tool", spellings=sigmas(subscripts), source="(ПГ-5)")


# fmt: off
def of_shift(gear: Gear) -> tuple[Step, ...]:
    i, own = gear.index, gear.if_spanned
    formula = propagated(
        shifts.shift_formula(gear, gear), span_errors(gear), through={f"S_bn{i}": shifts.thickness_formula(gear)}
    )
    return (
        Formula(
            f"sigma_x{i}", f"σ_x{gear.mark}", "",
            gear.words("Погрешность коэффициента смещения", "Standard error of the shift"), by=formula,
            spellings=sigmas(gear.spell("x#")), loose="σ_x", cues=("смещени",), leeway=Leeway.ANY, **ERROR, **own,
        ),
        Formula(
            f"delta_x{i}", f"Δx_{gear.mark}", "",
            gear.words("Доверительная граница смещения", "Confidence bound of the shift"),
            by=half_widths(f"sigma_x{i}"), bounds=f"x{i}", leeway=Leeway.FORM, source="Е.3",
            spellings=gear.spell("Δx_#"), loose="Δx", **MINOR, **own,
        ),
    )


def of_stage(stage: Stage) -> tuple[Step, ...]:
    s, mark = stage.index, stage.mark
    slanted = stage.if_slanted
    spans = [(gear, *measured.common_normals(gear)) for gear in stage.gears]
    centres = next(step for step in measured.of_stage(stage) if step.id == f"a_w{s}")
    # An angle taken from an imprint of the teeth does not depend on the centre distance.
    from_centres = with_inputs(
        lambda beta, cosine: abs(math.cos(math.radians(beta)) - cosine) < SAME_COSINE, f"beta{s}", f"cos_beta{s}"
    )
    return (
        *(step for gear, span, _ in spans for step in direct(span, "σ_Wn", f"W Wn Wnср {gear.spell('Wn#')}")),
        *(step for _, _, next_span in spans for step in direct(next_span, "σ_Wn+1", "Wn+1 Wn+1ср")),
        *direct(centres, f"σ_a{mark}", stage.spell("a# aw# aω#")),
        Formula(
            f"sigma_m{s}", f"σ_m{mark}", "mm", stage.words("Погрешность модуля", "Standard error of the module"),
            by=[propagated(mesh.module_formula(gear), span_errors(gear)) for gear in stage.gears],
            spellings=sigmas(stage.spell("m# mn#")), loose="σ", cues=("модул",), leeway=Leeway.FORM,
            source=ERROR["source"], minor=True, weight=2, **stage.own,
        ),
        Formula(
            f"delta_m{s}", f"Δm_{mark}", "mm",
            stage.words("Доверительная граница модуля", "Confidence bound of the module"), source="Е.3", weight=3,
            by=half_widths(f"sigma_m{s}"), bounds=f"m_calc{s}", leeway=Leeway.FORM,
            spellings=stage.spell("Δm_# Δm_n#"), loose="Δ ε", cues=("модул", "интервал|границ"), **stage.own,
        ),
        Formula(
            f"sigma_beta{s}", f"σ_β{mark}", "deg",
            stage.words("Погрешность угла наклона", "Standard error of the helix angle"),
            by=[Route(
                propagated(f"acos({mesh.cosine_formula(stage, 'a_std')})", {f"a_std{s}": f"sigma_a_w{s}"}),
                from_centres,
            )],
            spellings=sigmas(stage.spell("β#")), leeway=Leeway.ANY, **ERROR, **slanted,
        ),
        Formula(
            f"delta_beta{s}", f"Δβ_{mark}", "deg",
            stage.words("Доверительная граница угла наклона", "Confidence bound of the helix angle"), source="Е.3",
            by=half_widths(f"sigma_beta{s}"), bounds=f"beta{s}", leeway=Leeway.FORM,
            spellings=stage.spell("Δβ_#"), **MINOR, **slanted,
        ),
        *(step for gear in stage.gears for step in of_shift(gear)),
    )


def of_limit(limit: Step, formula: str, errors: Mapping[str, str], through: Mapping[str, str]) -> Step:
    """A report may take the standard centre distance as exact."""
    name = limit.id
    exact_centres = {argument: error for argument, error in errors.items() if argument != "a_std2"}
    subscripts = [spelling.replace("_", "") for spelling in (limit.symbol, *limit.spellings.split())]
    return Formula(
        f"sigma_{name}", f"σ_{subscripts[0]}", "N·m",
        Words(f"Погрешность: {limit.title.ru.lower()}", f"Standard error: {limit.title.en.lower()}"),
        by=[propagated(formula, each, result=name, through=through) for each in (errors, exact_centres)],
        spellings=sigmas(" ".join(s for s in subscripts if s not in capacity.TORQUE.replace("_", "").split())),
        subject=limit.subject, leeway=Leeway.FORM, **ERROR,
    )


def errors_of(*names: str) -> dict[str, str]:
    return {name: f"sigma_{name}" for name in names}


def governs(name: str) -> Route:
    """The capacity's error is that of the limit which sets it."""
    return Route(f"sigma_{name}", with_inputs(lambda own, *limits: own <= min(limits), name, *capacity.LIMITS))


_MEASURED = {step.id: step for step in (*measured.of_stage(SLOW), *measured.SHAFT_END)}
_MESH = {"a_std2": "sigma_a_w2"} | errors_of("b_w2")
_SECTION_SIZES = (
    ("d_shaft", "d", "диаметра", "diameter"),
    ("key_b", "b", "ширины паза", "keyway's width"),
    ("key_t", "t", "глубины паза", "keyway's depth"),
)
_LIMIT_ERRORS = [f"sigma_{name}" for name in capacity.LIMITS]


def steps(capacity_steps: Mapping[str, Step]) -> tuple[Step, ...]:
    return (
        Given(
            "division", "Δ_0", "mm", Words("Цена деления нониуса", "Vernier division"), usual=VERNIER, weight=0.5,
            loose="Δ c", cues=(r"^(?!.*линейк\w+ с цен).*(?:цен\w+ делени|нониус|шаг\w* округлени)",),
            plausible=(0.001, 1), source="4",
        ),
        Given(
            "tool_error", "h", "mm", Words("Предельная погрешность инструмента", "Largest error of the calipers"),
            usual=VERNIER, weight=0.5, cues=(r"(?:предельн|максимальн)\w+ погрешност",), plausible=(0.001, 1),
            source="Е.2",
        ),
        Formula(
            "sigma_tool", "σ_пр", "mm", Words("Погрешность одного отсчёта", "Standard error of one reading"),
            by=["sqrt((tool_error / 3)**2 + division**2 / 12)", "tool_error / 3", "division / sqrt(12)"],
            source="(ПГ-7)", spellings="σ σ_i σ_xi σ_0 σ_инс σ_изм σ_и", leeway=Leeway.ANY, **MINOR,
        ),
        Choice(
            "confidence", "α", "", Words("Доверительная вероятность", "Confidence level"), source="Е.3", weight=2,
            among=lambda: one_of([0.95, 0.9973]), prefer=lambda: [0.95], spellings="P p P_д", phrases=(PROBABILITY,),
            cues=("вероятност|достоверност",),
        ),
        *(step for stage in STAGES for step in of_stage(stage)),
        *direct(_MEASURED["b_w2"], "σ_bw", SLOW.spell("bw#")),
        *direct(_MEASURED["d_shaft"], "σ_d", "d"),
        *direct(_MEASURED["key_b"], "σ_b'", "b'"),
        *direct(_MEASURED["key_t"], "σ_t", "t"),
        *direct(_MEASURED["key_l"], "σ_l", "l"),
        of_limit(capacity_steps["T_contact"], capacity.CONTACT, _MESH, {"psi_ba2": "b_w2 / a_std2"}),
        *(
            of_limit(capacity_steps[f"T_bending_{g.subject}"], capacity.BENDING.format(gear=g.subject), _MESH, {})
            for g in SLOW.gears
        ),
        *(
            Formula(
                f"sigma_W_by_{name}", f"δW_{mark}", "mm³",
                Words(f"Вклад {ru} в погрешность момента сопротивления", f"Error of the section modulus from the {en}"),
                by=propagated(capacity.SECTION_MODULUS, errors_of(name)), leeway=Leeway.ANY, **ERROR,
            )
            for name, mark, ru, en in _SECTION_SIZES
        ),
        Formula(
            "sigma_W_shaft", "σ_Wкр", "mm³",
            Words("Погрешность момента сопротивления", "Standard error of the section modulus"), leeway=Leeway.ANY,
            by=f"sqrt({' + '.join(f'sigma_W_by_{size[0]}**2' for size in _SECTION_SIZES)})", **ERROR,
        ),
        of_limit(capacity_steps["T_shaft"], capacity.TORSION, errors_of("W_shaft"), {}),
        of_limit(
            capacity_steps["T_key"], capacity.CRUSHING.format(height="key_t"),
            errors_of("key_t", "key_l", "key_b", "d_shaft"),
            {},
        ),
        Formula(
            "sigma_T", "σ_T", "N·m",
            Words("Погрешность нагрузочной способности", "Standard error of the load capacity"),
            by=[*map(governs, capacity.LIMITS), *_LIMIT_ERRORS], spellings=sigmas("T T2 y"), leeway=Leeway.FORM,
            **ERROR,
        ),
        Formula(
            "delta_T", "ΔT", "N·m",
            Words("Доверительная граница нагрузочной способности", "Confidence bound of the load capacity"),
            by=half_widths("sigma_T", *_LIMIT_ERRORS), bounds="T_capacity", leeway=Leeway.FORM, source="Е.3", weight=4,
            loose="Δ ε", cues=("интервал|границ",),
            spellings=" ".join(
                f"Δ{symbol}" for step in capacity_steps.values() if step.id in (*capacity.LIMITS, "T_capacity")
                for symbol in (step.symbol, *step.spellings.split()) if not symbol.startswith("[")
            ),
        ),
    )
# fmt: on


def section(of_capacity: Section) -> Section:
    return Section(
        "intervals",
        Words("Доверительные интервалы", "Confidence intervals"),
        r"доверительн|погрешност|обработк\w+ результат|оценк\w+ точност|статистическ",
        steps({step.id: step for step in of_capacity.steps}),
    )
