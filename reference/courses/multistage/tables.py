"""The course's tables and standard series. The values are in `data/`."""

from pathlib import Path

from reference.model.tables import Table, read_rows
from reference.words import Words

DATA = Path(__file__).parent / "data"


def _table(name: str, number: str, ru: str, en: str, keys: str, text: str = "") -> Table:
    return Table(DATA / f"{name}.csv", number, Words(ru, en), tuple(keys.split()), text_columns=tuple(text.split()))


efficiencies = _table("efficiencies", "1", "КПД передач и узлов", "Efficiencies", "element")
motors = _table("motors", "2", "Электродвигатели серии 4А", "4A series motors", "motor", text="motor")
base_cycles = _table("base_cycles", "3", "Базовое число циклов, млн", "Base cycle count, millions", "HB")
tooth_form = _table("tooth_form", "4", "Коэффициент формы зуба", "Tooth form factor", "z_v")
size_factor = _table("size_factor", "5", "Масштабные коэффициенты", "Size factors", "d")
keys = _table("keys", "6", "Призматические шпонки, ГОСТ 23360", "Parallel keys, GOST 23360", "d_from d_to")
bearings = _table("bearings", "7", "Радиальные шарикоподшипники", "Radial ball bearings", "bearing", text="bearing")

ALL = (efficiencies, motors, base_cycles, tooth_form, size_factor, keys, bearings)

SERIES = {str(row["series"]): tuple(map(float, str(row["values"]).split())) for row in read_rows(DATA / "series.csv")}


def from_series(name: str, least: float, count: int) -> list[float]:
    """The first few members that are not below a value."""
    return [member for member in SERIES[name] if member >= least][:count]
