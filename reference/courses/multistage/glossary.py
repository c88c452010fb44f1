"""Wording for the course's text values and table columns."""

from reference.courses.multistage.drive import STAGES
from reference.words import Words, same_in_both

_ENTRIES = {
    # Drive elements
    "motor": ("электродвигатель", "motor"),
    "machine": ("рабочая машина", "driven machine"),
    "coupling": ("муфта", "coupling"),
    "belt": ("ремённая передача", "belt drive"),
    "v_belt": ("ремённая передача", "belt drive"),
    "chain": ("цепная передача", "chain drive"),
    "gear": ("открытая зубчатая передача", "open gear pair"),
    "bearing_pair": ("пара подшипников", "pair of bearings"),
    # Reducers
    "one": ("одноступенчатый редуктор", "single-stage reducer"),
    "two": ("двухступенчатый редуктор", "two-stage reducer"),
    "three": ("трёхступенчатый редуктор", "three-stage reducer"),
    "cylindrical": ("цилиндрические колёса", "cylindrical gears"),
    "bevel": ("коническая первая ступень", "bevel first stage"),
    "worm": ("червячная первая ступень", "worm first stage"),
    "worm_last": ("червячная последняя ступень", "worm last stage"),
    "planetary": ("планетарная передача", "planetary gears"),
    "helical": ("косозубая передача", "helical pair"),
    "spur": ("прямозубая передача", "spur pair"),
    "herringbone": ("шевронная передача", "herringbone pair"),
    # Row keys; {value} is the row's value
    "column.motor": ("двигатель {value}", "motor {value}"),
    "column.bearing": ("подшипник {value}", "bearing {value}"),
    "column.d": ("d = {value} мм", "d = {value} mm"),
    "column.d_from": ("d от {value}", "d from {value}"),
    "column.d_to": ("до {value} мм", "to {value} mm"),
    "lowest": ("наименьшее", "lowest"),
    "highest": ("наибольшее", "highest"),
    "usual": ("обычное", "usual"),
}
_SYMBOLS = {"column.z_v": "z_v = {value}", "column.HB": "HB = {value}", "Y_F": "Y_F"}
_TEETH = {"helical": "косозубые", "spur": "прямозубые", "herringbone": "шевронные"}

GLOSSARY = (
    {key: Words(*pair) for key, pair in _ENTRIES.items()}
    | {key: same_in_both(text) for key, text in _SYMBOLS.items()}
    | {
        f"teeth{stage.number}.{form}": Words(f"колёса {stage.name.ru} {ru}", f"{form} {stage.name.en}")
        for stage in STAGES
        for form, ru in _TEETH.items()
    }
)
