"""Wording for the course's text values and table columns."""

from reference.words import Words

_ENTRIES = {
    "two_stage": ("редуктор двухступенчатый", "two-stage reducer"),
    "one_stage": ("редуктор одноступенчатый", "single-stage reducer"),
    "spur": ("прямозубая передача", "spur pair"),
    "helical": ("косозубая передача", "helical pair"),
    "herringbone": ("шевронная передача", "herringbone pair"),
    "pinions": ("общая нормаль измерена на шестернях", "common normals measured on the pinions"),
    "wheels": ("общая нормаль измерена на колёсах", "common normals measured on the wheels"),
    "all_gears": ("общая нормаль измерена на шестернях и колёсах", "common normals measured on pinions and wheels"),
    "symmetric": ("симметричное расположение колёс", "gears midway between the bearings"),
    "asymmetric": ("несимметричное расположение колёс", "gears off the middle"),
    "overhung": ("консольное расположение колёс", "overhung gears"),
    "one_way": ("передача нереверсивная", "non-reversing"),
    "reversing": ("передача реверсивная", "reversing"),
    "right_hand": ("правое", "right"),
    "left_hand": ("левое", "left"),
    "soft": ("HB ≤ 350", "HB ≤ 350"),
    "hard": ("HB > 350", "HB > 350"),
    "K_ma_narrow": ("K_ma при ε_β ≤ 1", "K_ma at ε_β ≤ 1"),
    "K_ma_wide": ("K_ma при ε_β > 1", "K_ma at ε_β > 1"),
    "column.d": ("d = {value} мм", "d = {value} mm"),
    "column.z_v": ("Z_v = {value}", "Z_v = {value}"),
    "column.z_from": ("z от {value}", "z from {value}"),
    "column.z_to": ("до {value}", "to {value}"),
    "column.HRC": ("{value} HRC", "{value} HRC"),
}

GLOSSARY = {key: Words(*pair) for key, pair in _ENTRIES.items()}
