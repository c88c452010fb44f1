"""What shapes a calculation without being a step of it: the stages, the load, the heat treatment, the notation."""

from collections.abc import Callable, Iterable
from functools import partial
from string import ascii_lowercase

from reference.courses.samara import told_materials, told_scheme
from reference.courses.samara.gearbox import (
    GEARS,
    IDLER,
    MOST_LOADS,
    MOST_NUMBERED,
    NONE,
    PAIR,
    PLANETARY,
    STAGES,
    STEPPED,
    Gear,
    Gearbox,
    asking,
)
from reference.courses.samara.tables import TREATMENTS
from reference.model.course import Fact, Option
from reference.model.rules import Rule
from reference.words import Words

USUAL_TREATMENT = "carburised"
NEVER = "(?!)"
LOAD_STEPS = range(1, MOST_LOADS + 1)
SPEEDS = range(1, MOST_NUMBERED + 1)

BEYOND = {
    "too_many_gears": Words(
        f"В записке больше колёс, чем охватывает курс: ступеней – до {len(STAGES)}, из них планетарных – до двух, "
        f"колёс с номерами – до {MOST_NUMBERED}. Остальные колёса не проверены.",
        f"The note has more gears than the course covers: {len(STAGES)} stages, two of them planetary, and "
        f"{MOST_NUMBERED} numbered gears. The other gears are not checked.",
    ),
    "too_many_loads": Words(
        f"В записке больше {MOST_LOADS} режимов нагружения. Коэффициенты эквивалентности нужно проверить вручную.",
        f"The note has more than {MOST_LOADS} load steps. Its equivalence factors need checking by hand.",
    ),
    "unclear_scheme": Words(
        "По индексам колёс и частот вращения не удалось восстановить схему редуктора. Сверьте с ней расчёт.",
        "The indices of the gears and speeds do not show the reducer's scheme for certain. Check the note against it.",
    ),
}


def _told(
    name: str, options: Iterable[str], default: str | Rule[str], read: Callable[[str], str | list[str] | None]
) -> Fact:
    return Fact(name, dict.fromkeys(options, Option()), default, spoken=True, read=read)


def _of_gear(gear: Gear) -> tuple[Fact, Fact]:
    label = gear.label

    def usual_treatment(box: Gearbox, materials: str, common: str) -> str:
        if materials == "common" or label not in box.gears:
            return NONE
        return USUAL_TREATMENT if common == NONE else common

    def usual_sides(box: Gearbox, rotation: str) -> str:
        return "both" if label in box.between or (rotation == "reversing" and label in box.gears) else "one"

    return (
        _told(
            f"treatment_{label}",
            (*TREATMENTS, NONE),
            asking(usual_treatment, "materials", "treatment"),
            partial(told_materials.own_treatment, label),
        ),
        _told(f"sides_{label}", ("one", "both"), asking(usual_sides, "rotation"), partial(told_scheme.sides, label)),
    )


def output_blank(index: int) -> str:
    """The blank in a speed's spellings that becomes n_вых if it is the output's. A blank's name has no digits."""
    return f"output_{ascii_lowercase[index]}"


def _output_is(index: int | None) -> Option:
    return Option(fills={output_blank(other): "n_вых" * (other == index) for other in SPEEDS})


def _stage(index: int) -> Fact:
    """In a gearbox of one stage, a speed may be named after its gear and not after its shaft."""
    blanks = ("driving_words", "driven_words", "driving_symbols", "driven_symbols")
    unnamed = (NEVER, NEVER, "", "")
    of_planetary = ("солнечн", r"(?<!относительно )водила", "n_a", "n_h n_в")
    by_kind = {PAIR: ("шестерн", "колес", "n_ш", "n_к"), IDLER: unnamed, PLANETARY: of_planetary, STEPPED: of_planetary}
    options = dict.fromkeys((*by_kind, NONE), Option())
    if index == 0:
        firsts = [f"first_{blank}" for blank in blanks]
        options = {kind: Option(fills=dict(zip(firsts, names, strict=True))) for kind, names in by_kind.items()}
    if index == 1:
        options = dict.fromkeys(by_kind, Option(fills=dict(zip(blanks, unnamed, strict=True))))
        options[NONE] = Option(fills={blank: f"{{first_{blank}}}" for blank in blanks})
    return Fact(STAGES[index], options, NONE if index else PAIR, spoken=True, read=partial(told_scheme.stage, index))


FACTS = (
    *map(_stage, range(len(STAGES))),
    _told("fixed", ("ring", "neither", "carrier"), "ring", told_scheme.fixed_member),
    _told("numbering", ("shafts", "gears"), "shafts", told_scheme.numbering),
    Fact(
        "output",
        {NONE: _output_is(None)} | {str(index): _output_is(index) for index in SPEEDS},
        NONE,
        spoken=True,
        read=told_scheme.output,
    ),
    _told("load", ("constant", *map(str, LOAD_STEPS[1:])), "constant", told_scheme.load),
    _told("speed_shares", ("read", "unread"), "read", told_scheme.speed_shares),
    Fact("rotation", {"one_way": Option(), "reversing": Option()}, "one_way", spoken=True),
    _told("materials", ("common", "each"), "common", told_materials.materials),
    _told("bending_safety", ("common", "each"), "common", told_materials.bending_safety),
    _told(
        "treatment",
        (*TREATMENTS, NONE),
        lambda materials: USUAL_TREATMENT if materials == "common" else NONE,
        told_materials.common_treatment,
    ),
    *(fact for gear in GEARS.values() for fact in _of_gear(gear)),
    Fact(
        "reach",
        {"within": Option()} | {name: Option(beyond=why) for name, why in BEYOND.items()},
        "within",
        spoken=True,
        read=lambda prose: told_scheme.scheme(prose).reach,
    ),
)


def load_steps(load: str) -> int:
    return 0 if load == "constant" else int(load)


def constant_load(load: str) -> bool:
    return load == "constant"
