"""The variants, and the three data that each gives."""

from reference.model.course import Section, Variant
from reference.model.steps import Given
from reference.model.tables import DataFiles, read_rows
from reference.words import Words


def variants(data: DataFiles) -> tuple[Variant, ...]:
    return tuple(
        Variant(int(row["task"]), int(row["variant"]), {k: v for k, v in row.items() if k not in ("task", "variant")})
        for row in read_rows(data["variants"])
    )


# fmt: off
SECTION = Section("given", Words("Исходные данные", "Given data"), r"исходные данные|^дано|данные для расчета", (
    Given(
        "P_out", "P", "kW", Words("Заданная мощность на рабочем валу", "Given power at the driven shaft"),
        spellings="P_м P_им P_вых P_зад P_з P_рм P_ро P_в P_out N N_вых N_м N_им", loose="P_{last} N_{last}",
        subject="machine_shaft",
        cues=("мощност", "исполнительн|выход|рабоч|задан|исходн|дано"),
    ),
    Given(
        "omega_out", "ω", "rad/s",
        Words("Заданная угловая скорость рабочего вала", "Given angular speed of the driven shaft"),
        spellings="ω_м ω_им ω_вых ω_зад ω_з ω_рм ω_ро ω_в ω_out", loose="ω_{last}", subject="machine_shaft",
        cues=("скорост", "исполнительн|выход|рабоч|задан|исходн|дано|того же|этого вала"),
    ),
    Given(
        "life", "t", "h", Words("Срок службы", "Service life"),
        spellings="T t_Σ T_сл t_сл [L_h] L_треб L_hтреб", loose="L L_h t_h",
        cues=(r"срок|ресурс|служ|работать|в течение|(?:требуем|заданн)\w+ долговечност",),
    ),
))
