"""Wording for the facts, as a solution's title page lists them, and for the tables' rows and columns."""

from reference.courses.samara.facts import LOAD_STEPS
from reference.courses.samara.gearbox import GEARS, IDLER, PAIR, PLANETARY, STAGES, STEPPED
from reference.courses.samara.tables import TREATMENTS
from reference.words import Words, same_in_both

_KINDS = {
    PAIR: Words("пара колёс", "a gear pair"),
    IDLER: Words("с промежуточным колесом", "a train with an idler"),
    PLANETARY: Words("планетарная", "planetary"),
    STEPPED: Words("планетарная с двухвенцовыми сателлитами", "planetary with stepped planets"),
}


def _before(lead: Words, words: Words) -> Words:
    return Words(f"{lead.ru} – {words.ru}", f"{lead.en}: {words.en}")


GLOSSARY = {
    **{
        f"{stage}.{kind}": _before(Words(f"ступень {number}", f"stage {number}"), words)
        for number, stage in enumerate(STAGES, 1)
        for kind, words in _KINDS.items()
    },
    "fixed.neither": Words("дифференциальная схема", "a differential"),
    "fixed.carrier": Words("водило неподвижно", "the carrier is fixed"),
    "load.constant": Words("нагрузка постоянная", "constant load"),
    **{f"load.{count}": Words(f"режимов нагружения – {count}", f"{count} load steps") for count in LOAD_STEPS[1:]},
    **{
        f"treatment.{name}": _before(Words("термообработка", "heat treatment"), words)
        for name, words in TREATMENTS.items()
    },
    **{
        f"treatment_{label}.{name}": _before(Words(f"термообработка {gear.name.ru}", gear.name.en), words)
        for label, gear in GEARS.items()
        for name, words in TREATMENTS.items()
    },
    **{
        f"sides_{label}.both": Words(
            f"зубья {gear.name.ru} работают двумя сторонами", f"the teeth of {gear.name.en} work on both sides"
        )
        for label, gear in GEARS.items()
    },
    **TREATMENTS,
    "hardness_from": Words("твёрдость от", "hardness from"),
    "hardness_to": Words("твёрдость до", "hardness to"),
    "core_from": Words("HRC сердцевины от", "core HRC from"),
    "core_to": Words("HRC сердцевины до", "core HRC to"),
    "hardness_factor": Words("множитель твёрдости", "hardness factor"),
    "addend": Words("слагаемое, МПа", "addend, MPa"),
    "limit_from": Words("предел от, МПа", "limit from, MPa"),
    "limit_to": Words("предел до, МПа", "limit to, MPa"),
    "k_HL_most": same_in_both("max k_HL"),
    "k_FL_most": same_in_both("max k_FL"),
}
