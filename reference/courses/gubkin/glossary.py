"""Wording for the course's text values and table columns."""

from reference.words import Words, same_in_both

_ENTRIES = {
    # Drive elements
    "motor": ("электродвигатель", "motor"),
    "machine": ("исполнительный механизм", "driven machine"),
    "coupling": ("муфта", "coupling"),
    "flat_belt": ("плоскоремённая передача", "flat belt drive"),
    "v_belt": ("клиноремённая передача", "V-belt drive"),
    "chain": ("цепная передача", "chain drive"),
    "bevel": ("открытая коническая передача", "open bevel pair"),
    "spur": ("прямозубая передача", "spur pair"),
    "helical": ("косозубая передача", "helical pair"),
    "closed_cylindrical": ("цилиндрический редуктор", "parallel-shaft reducer"),
    # Facts
    "one_way": ("привод нереверсивный", "non-reversing drive"),
    "reversing": ("привод реверсивный", "reversing drive"),
    "radial": ("радиальный подшипник", "radial bearing"),
    "angular": ("радиально-упорный подшипник", "angular-contact bearing"),
    "angular_12": ("радиально-упорный, 12°", "angular-contact, 12°"),
    "angular_26": ("радиально-упорный, 26°", "angular-contact, 26°"),
    # Materials
    "improved": ("улучшение", "quenched and tempered"),
    "normalised": ("нормализация", "normalised"),
    "through_hardened": ("объёмная закалка", "through-hardened"),
    "surface_hardened": ("поверхностная закалка", "surface-hardened"),
    "carburised": ("цементация", "carburised"),
    "nitrided": ("азотирование", "nitrided"),
    # Shafts
    "keyway": ("шпоночный паз", "keyway"),
    "bending_carbon": ("изгиб, углеродистая сталь", "bending, carbon steel"),
    "bending_alloy": ("изгиб, легированная сталь", "bending, alloy steel"),
    "torsion": ("кручение", "torsion"),
    **{
        f"{raiser}_{radius}": (f"{ru}, r/d = {radius.replace('.', ',')}", f"{raiser}, r/d = {radius}")
        for raiser, ru in (("fillet", "галтель"), ("groove", "выточка"))
        for radius in ("0.02", "0.06", "0.10")
    },
    # Row keys; {value} is the row's value
    "column.motor": ("двигатель {value}", "motor {value}"),
    "column.bearing": ("подшипник {value}", "bearing {value}"),
    "column.steel": ("сталь {value}", "steel {value}"),
    "column.grade": ("степень точности {value}", "grade {value}"),
    "column.V": ("V = {value} м/с", "V = {value} m/s"),
    "column.V_from": ("V от {value} м/с", "V from {value} m/s"),
    "column.V_to": ("до {value} м/с", "to {value} m/s"),
    "column.d": ("d = {value} мм", "d = {value} mm"),
    "column.d_from": ("d от {value}", "d from {value}"),
    "column.d_to": ("до {value} мм", "to {value} mm"),
    "column.sigma_B": ("σ_в = {value} МПа", "σ_B = {value} MPa"),
}
_SYMBOLS = {
    "soft": "HB < 350",
    "hard": "HB > 350",
    "column.psi_bd": "ψ_bd = {value}",
    "column.beta": "β = {value}°",
    "column.z_v": "z_v = {value}",
    "column.load_ratio": "A/C_0 = {value}",
    "K_Hbeta_soft": "K_Hβ, HB < 350",
    "K_Hbeta_hard": "K_Hβ, HB > 350",
    "K_Fbeta_soft": "K_Fβ, HB < 350",
    "K_Fbeta_hard": "K_Fβ, HB > 350",
    "key_t2": "t_2",
}

GLOSSARY = {key: Words(*pair) for key, pair in _ENTRIES.items()} | {
    key: same_in_both(text) for key, text in _SYMBOLS.items()
}
