"""The manual's two tables, and the numbers that its text gives. The values are in `data/`."""

from functools import partial

from reference.model.sets import Range
from reference.model.tables import DataFiles, Row, Table, TableSet, read_table
from reference.words import Words

IN_THE_TEXT = "–"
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


class Tables(TableSet):
    def __init__(self, data: DataFiles) -> None:
        table = partial(read_table, data)
        self.contact_limits = table(
            "contact_limits", "1", "Предел контактной выносливости", "Contact endurance limit", "treatment"
        )
        self.bending_limits = table(
            "bending_limits", "2", "Предел выносливости по изгибу", "Bending endurance limit", "treatment"
        )
        self.treatments = table(
            "treatments", IN_THE_TEXT, "Запасы, показатели и ограничения", "Safety factors, exponents and caps",
            "treatment",
        )  # fmt: skip
        self.constants = table("constants", IN_THE_TEXT, "Постоянные и интервалы", "Constants and ranges", "constant")
        self.bending_exponents = {name: self.of_treatment("m_F", name) for name in TREATMENTS}

    def row(self, table: Table, treatment: str) -> Row:
        return table.rows[table.select(treatment=treatment)[0]]

    def of_treatment(self, column: str, treatment: str) -> float:
        return self.treatments.numbers(column, treatment=treatment)[0]

    def span(self, table: Table, column: str, treatment: str) -> Range:
        low, high = table.numbers(f"{column}_from", f"{column}_to", treatment=treatment)
        return Range(low, high)

    def hardness(self, treatment: str) -> Range:
        """The two tables give different ranges, and a value inside either is right."""
        first, second = (
            self.span(table, "hardness", treatment) for table in (self.contact_limits, self.bending_limits)
        )
        return Range(min(first.low, second.low), max(first.high, second.high))

    def constant(self, name: str) -> Range:
        low, high = self.constants.numbers("lowest", "highest", constant=name)
        return Range(low, high)
