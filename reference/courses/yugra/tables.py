"""The manual's tables and standard series, and the catalogues that an instructor may fill."""

from functools import partial

from reference.model.sets import Range
from reference.model.tables import DataError, DataFiles, Table, TableSet, read_rows, read_table
from reference.words import Words

_SECTIONS = {"Z": "Z", "O": "Z", "О": "Z", "A": "A", "А": "A", "B": "B", "Б": "B", "C": "C", "С": "C", "В": "C"}


def _filled(table: Table, *numbers: str) -> Table:
    """An instructor's table, in which each row has its key and these positive numbers."""
    for index, row in enumerate(table.rows, 1):
        for column in (*table.text_columns, *numbers):
            cell = row.get(column)
            if cell is None or (column in numbers and (isinstance(cell, str) or not 0 <= cell < float("inf"))):
                ru, en = ("нужно число", "a number") if column in numbers else ("нужно значение", "a value")
                words = Words(f"в столбце «{column}» {ru}", f"column “{column}” needs {en}")
                raise DataError(words, table=table.name, row=index)
    return table


def _areas(belt_chart: Table) -> list[tuple[str, Range, Range]]:
    """Each section with the powers and the speeds that it is for."""
    chart = []
    for index, row in enumerate(belt_chart.rows, 1):
        section = _SECTIONS.get(str(row["section"]).strip().upper()[:1])
        if section is None:
            words = Words("сечение ремня — одно из Z (О), A, B (Б), C (В)", "the section is one of Z, A, B and C")
            raise DataError(words, table="belt_chart", row=index)
        power, speed = (Range(float(row[f"{name}_from"]), float(row[f"{name}_to"])) for name in "Pn")
        chart.append((section, power, speed))
    return chart


class Tables(TableSet):
    def __init__(self, data: DataFiles) -> None:
        table = partial(read_table, data)
        self.drives = table("drives", "15.1", "КПД и передаточные числа", "Efficiencies and ratios", "drive")
        self.belt_sections = table("belt_sections", "16.1", "Сечения клиновых ремней", "V-belt sections", "section")
        self.wrap_factor = table("wrap_factor", "16.13а", "Коэффициент угла обхвата", "Wrap factor", "alpha")
        self.duty_factor = table("duty_factor", "16.13б", "Коэффициент режима нагрузки", "Duty factor", "duty")
        self.length_factor = table(
            "length_factor", "16.13в", "Коэффициент длины ремня", "Belt length factor", "section columns", "L"
        )
        self.count_factor = table(
            "count_factor", "16.13г", "Коэффициент числа ремней", "Belt count factor", "z_from z_to"
        )
        self.service_factor = table("service_factor", "20.3", "Коэффициент безопасности", "Service factor", "duty")
        self.temperature_factor = table(
            "temperature_factor", "20.4", "Температурный коэффициент", "Temperature factor", "temperature"
        )
        self.belt_chart = _filled(
            table("belt_chart", "16.0", "Выбор сечения ремня", "Choice of the belt section", "section", text="section"),
            "P_from", "P_to", "n_from", "n_to",
        )  # fmt: skip
        self.wheels = _filled(
            table("wheels", "17.0", "Измеряемые колёса", "The wheels to be measured", "variant"),
            "variant", "d_a", "d_f", "z",
        )  # fmt: skip
        self.reducers = _filled(
            table("reducers", "19.0", "Каталог редукторов", "Reducer catalogue", "reducer type", text="reducer type"),
            "T", "F_in", "F_out",
        )  # fmt: skip
        self.bearings = _filled(
            table("bearings", "20.0", "Каталог подшипников", "Bearing catalogue", "bearing", text="bearing"), "C", "C0"
        )
        self.belt_areas = _areas(self.belt_chart)
        self._series = read_rows(data["series"], ("values",))

    def series(self, *names: str) -> list[float]:
        return sorted(
            float(member) for row in self._series if row["series"] in names for member in str(row["values"]).split()
        )

    def efficiency(self, *kinds: str) -> Range:
        """Of any of these kinds of drive, or of any at all."""
        rows = [row for row in self.drives.rows if row["drive"] in kinds or not kinds]
        return Range(min(float(row["eta_from"]) for row in rows), max(float(row["eta_to"]) for row in rows))
