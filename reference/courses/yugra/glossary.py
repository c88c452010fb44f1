"""Wording for the course's text values and table columns."""

from reference.words import Words, same_in_both

_ENTRIES = {
    # Conclusions
    "holds": ("прочность обеспечена", "the joint holds"),
    "fails": ("прочность не обеспечена", "the joint does not hold"),
    "ring_better": ("кольцевое сечение экономичнее", "the hollow section is more economical"),
    "solid_better": ("сплошное сечение экономичнее", "the solid section is more economical"),
    # Drive elements
    "motor": ("электродвигатель", "motor"),
    "machine": ("рабочая машина", "driven machine"),
    "belt": ("ремённая передача", "belt drive"),
    "chain": ("цепная передача", "chain drive"),
    "friction": ("фрикционная передача", "friction drive"),
    "gear": ("зубчатая передача", "gear pair"),
    "worm": ("червячная передача", "worm gear"),
    "spur": ("открытая цилиндрическая передача", "open spur pair"),
    "bevel": ("открытая коническая передача", "open bevel pair"),
    "closed_cylindrical": ("цилиндрический редуктор", "parallel-shaft reducer"),
    "closed_bevel": ("конический редуктор", "bevel reducer"),
    "closed_worm": ("червячный редуктор", "worm reducer"),
    # Loads and duties
    "steady": ("спокойная нагрузка", "steady load"),
    "moderate": ("умеренные колебания", "moderate swings"),
    "strong": ("значительные колебания", "strong swings"),
    "shocks": ("ударная нагрузка", "shock load"),
    "light_shocks": ("лёгкие толчки", "light shocks"),
    "moderate_shocks": ("умеренные толчки", "moderate shocks"),
    "high_reliability": ("повышенная надёжность", "high reliability"),
    "continuous": ("непрерывный", "continuous"),
    "heavy": ("тяжёлый", "heavy"),
    "medium": ("средний", "medium"),
    "temperate": ("умеренный климат (У)", "temperate"),
    "tropical": ("тропический климат (Т)", "tropical"),
    # Tables; {value} is the row's value
    "printed": ("как напечатано", "as printed"),
    "restored": ("со сдвигом на столбец", "moved by one column"),
    "lowest": ("от", "from"),
    "highest": ("до", "to"),
    "area": ("площадь", "area"),
    "column.section": ("сечение {value}", "section {value}"),
    "column.L": ("L_p = {value} мм", "L_p = {value} mm"),
    "column.z_from": ("ремней от {value}", "from {value} belts"),
    "column.z_to": ("до {value}", "to {value}"),
    "column.bearing": ("подшипник {value}", "bearing {value}"),
    "column.reducer": ("редуктор {value}", "reducer {value}"),
}
_SYMBOLS = {"Z": "Z (О)", "B": "B (Б)", "C": "C (В)", "B/C": "В", "column.alpha": "α = {value}°"}

GLOSSARY = {key: Words(*pair) for key, pair in _ENTRIES.items()} | {
    key: same_in_both(text) for key, text in _SYMBOLS.items()
}
