"""The data that a note brings, and the example variants."""

from reference.courses.multistage.declaring import spell
from reference.courses.multistage.drive import MACHINE, OUTPUT
from reference.model.course import Variant
from reference.model.steps import Given, Phrase
from reference.model.tables import DataFiles, read_rows
from reference.words import Words


def variants(data: DataFiles) -> tuple[Variant, ...]:
    return tuple(
        Variant(1, int(row["variant"]), {name: value for name, value in row.items() if name not in ("task", "variant")})
        for row in read_rows(data["variants"])
    )


DRIVEN = "вых рм ро в зад з им"
"""Subscripts of the driven machine's values."""
AT_THE_MACHINE = "исполнительн|выход|рабоч|задан|исходн|дано|барабан|приводн"
DRIVEN_SHAFT = f"{MACHINE.subject} {OUTPUT.words}"
"""A task calls the driven shaft the output one as well."""
LIFE = r"срок\w* службы|ресурс|(?:требуем|заданн)\w+ долговечност"

# fmt: off
STEPS = (
    Given(
        "F_given", "F", "kN", Words("Тяговое усилие", "Pulling force"), plausible=(0.1, 500),
        loose="F_t F_л F_т P P_л", cues=(r"тягов|(?:сил|усили)\w+ (?:\w+ )?(?:на )?(?:лент|барабан|цеп|звезд)",),
    ),
    Given(
        "V_given", "v", "m/s", Words("Скорость тягового органа", "Conveyor speed"), plausible=(0.01, 10),
        spellings="V v_л V_л", cues=(r"скорост\w+ (?:\w+ )?(?:лент|цеп|конвейер|тягов|транспорт)",),
    ),
    Given(
        "D_given", "D", "mm", Words("Диаметр барабана", "Drum diameter"), plausible=(50, 2500),
        spellings="D_б D_бар D_зв", cues=("диаметр", "барабан"),
    ),
    Given(
        "P_given", "P_вых", "kW", Words("Заданная мощность на рабочем валу", "Given power at the driven shaft"),
        plausible=(0.03, 500), spellings=spell("P N", DRIVEN), loose="P N P_3 P_4 P_5 N_3 N_4",
        cues=("мощност|исходн", AT_THE_MACHINE), subject=DRIVEN_SHAFT,
    ),
    Given(
        "T_given", "T_вых", "N·m", Words("Заданный момент на рабочем валу", "Given torque at the driven shaft"),
        plausible=(1, 200_000), loose=f"T M {spell('T M', DRIVEN)}", cues=("момент", "задан|исходн|дано"),
    ),
    Given(
        "n_given", "n_вых", "rpm", Words("Заданная частота вращения рабочего вала", "Given speed of the driven shaft"),
        plausible=(0.3, 1500), spellings=spell("n", DRIVEN), loose="n n_3 n_4 n_5",
        cues=("частот|оборот|исходн", AT_THE_MACHINE), subject=DRIVEN_SHAFT,
    ),
    Given(
        "omega_given", "ω_вых", "rad/s",
        Words("Заданная угловая скорость рабочего вала", "Given angular speed of the driven shaft"),
        plausible=(0.03, 160), spellings=spell("ω", DRIVEN), loose="ω ω_3 ω_4 ω_5",
        cues=("скорост|исходн", AT_THE_MACHINE), subject=DRIVEN_SHAFT,
    ),
    Given(
        "life", "L_h", "h", Words("Срок службы привода", "Service life of the drive"), plausible=(300, 300_000),
        spellings="t_Σ [L_h] L_hтреб L_10h' L'_10ah", loose="t T L t_h", cues=(LIFE,),
        phrases=(Phrase(rf"(?:{LIFE})[^.=\d]{{0,40}}\bч\.? \((?P<value>\d{{3,6}})\)"),),
    ),
)
