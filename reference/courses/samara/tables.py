"""The manual's two tables, and the numbers that its text gives. The values are in `data/`."""

from pathlib import Path

from reference.model.sets import Range
from reference.model.tables import Row, Table
from reference.words import Words

DATA = Path(__file__).parent / "data"
IN_THE_TEXT = "–"


def _table(name: str, number: str, ru: str, en: str, key: str) -> Table:
    return Table(DATA / f"{name}.csv", number, Words(ru, en), (key,))


contact_limits = _table("contact_limits", "1", "Предел контактной выносливости", "Contact endurance limit", "treatment")
bending_limits = _table("bending_limits", "2", "Предел выносливости по изгибу", "Bending endurance limit", "treatment")
treatments = _table(
    "treatments", IN_THE_TEXT, "Запасы, показатели и ограничения", "Safety factors, exponents and caps", "treatment"
)
constants = _table("constants", IN_THE_TEXT, "Постоянные и интервалы", "Constants and ranges", "constant")

ALL = (contact_limits, bending_limits, treatments, constants)

TREATMENTS = {
    "normalised": Words("нормализация", "normalised"),
    "improved": Words("улучшение", "quenched and tempered"),
    "through_hardened": Words("объёмная закалка", "through-hardened"),
    "surface_hardened": Words("поверхностная закалка", "surface-hardened"),
    "carburised": Words("цементация", "carburised"),
    "nitrided": Words("азотирование", "nitrided"),
}
UNHARDENED = ("normalised", "improved")
"""Their hardness is in HB, and that of the others in HRC."""


def row(table: Table, treatment: str) -> Row:
    return table.rows[table.select(treatment=treatment)[0]]


def of_treatment(column: str, treatment: str) -> float:
    return treatments.numbers(column, treatment=treatment)[0]


def span(table: Table, column: str, treatment: str) -> Range:
    low, high = table.numbers(f"{column}_from", f"{column}_to", treatment=treatment)
    return Range(low, high)


def hardness(treatment: str) -> Range:
    """The two tables give different ranges, and a value inside either is right."""
    first, second = (span(table, "hardness", treatment) for table in (contact_limits, bending_limits))
    return Range(min(first.low, second.low), max(first.high, second.high))


def constant(name: str) -> Range:
    low, high = constants.numbers("lowest", "highest", constant=name)
    return Range(low, high)
