"""The units that steps are declared in, as each language writes them."""

from reference.words import Words, same_in_both

UNIT_NAMES: dict[str, Words] = {
    "": same_in_both(""),
    "%": same_in_both("%"),
    "deg": same_in_both("°"),
    "HB": same_in_both("HB"),
    "kW": Words("кВт", "kW"),
    "rpm": Words("об/мин", "rpm"),
    "rad/s": Words("рад/с", "rad/s"),
    "h": Words("ч", "h"),
    "mm": Words("мм", "mm"),
    "mm³": Words("мм³", "mm³"),
    "m/s": Words("м/с", "m/s"),
    "N": Words("Н", "N"),
    "kN": Words("кН", "kN"),
    "N·m": Words("Н·м", "N·m"),
    "MPa": Words("МПа", "MPa"),
}
