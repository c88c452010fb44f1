"""The manual's tables and standard series, and the catalogues that an instructor may fill."""

from pathlib import Path

from reference.model.sets import Range
from reference.model.tables import DataError, Table, read_rows
from reference.words import Words

DATA = Path(__file__).parent / "data"


def _table(name: str, number: str, ru: str, en: str, keys: str, across: str = "", text: str = "") -> Table:
    return Table(DATA / f"{name}.csv", number, Words(ru, en), tuple(keys.split()), across, tuple(text.split()))


def _filled(table: Table, *numbers: str) -> Table:
    """An instructor's table, in which each row has its key and these positive numbers."""
    for index, row in enumerate(table.rows, 1):
        for column in (*table.text_columns, *numbers):
            cell = row.get(column)
            if cell is None or (column in numbers and (isinstance(cell, str) or not 0 <= cell < float("inf"))):
                ru, en = ("нужно число", "a number") if column in numbers else ("нужно значение", "a value")
                words = Words(f"в столбце «{column}» {ru}", f"column “{column}” needs {en}")
                raise DataError(words, table=table.path.stem, row=index)
    return table


drives = _table("drives", "15.1", "КПД и передаточные числа", "Efficiencies and ratios", "drive")
belt_sections = _table("belt_sections", "16.1", "Сечения клиновых ремней", "V-belt sections", "section")
wrap_factor = _table("wrap_factor", "16.13а", "Коэффициент угла обхвата", "Wrap factor", "alpha")
duty_factor = _table("duty_factor", "16.13б", "Коэффициент режима нагрузки", "Duty factor", "duty")
length_factor = _table(
    "length_factor", "16.13в", "Коэффициент длины ремня", "Belt length factor", "section columns", "L"
)
count_factor = _table("count_factor", "16.13г", "Коэффициент числа ремней", "Belt count factor", "z_from z_to")
service_factor = _table("service_factor", "20.3", "Коэффициент безопасности", "Service factor", "duty")
temperature_factor = _table(
    "temperature_factor", "20.4", "Температурный коэффициент", "Temperature factor", "temperature"
)

belt_chart = _filled(
    _table("belt_chart", "16.0", "Выбор сечения ремня", "Choice of the belt section", "section", text="section"),
    "P_from", "P_to", "n_from", "n_to",
)  # fmt: skip
wheels = _filled(
    _table("wheels", "17.0", "Измеряемые колёса", "The wheels to be measured", "variant"), "variant", "d_a", "d_f", "z"
)
reducers = _filled(
    _table("reducers", "19.0", "Каталог редукторов", "Reducer catalogue", "reducer type", text="reducer type"),
    "T", "F_in", "F_out",
)  # fmt: skip
bearings = _filled(
    _table("bearings", "20.0", "Каталог подшипников", "Bearing catalogue", "bearing", text="bearing"), "C", "C0"
)

ALL = tuple(value for value in list(globals().values()) if isinstance(value, Table))

_SERIES = read_rows(DATA / "series.csv", ("values",))


def series(*names: str) -> list[float]:
    return sorted(float(member) for row in _SERIES if row["series"] in names for member in str(row["values"]).split())


def efficiency(*kinds: str) -> Range:
    """Of any of these kinds of drive, or of any at all."""
    rows = [row for row in drives.rows if row["drive"] in kinds or not kinds]
    return Range(min(float(row["eta_from"]) for row in rows), max(float(row["eta_to"]) for row in rows))
