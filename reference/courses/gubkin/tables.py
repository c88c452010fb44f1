"""The manual's tables and standard series. The values are in `data/`.

The manual numbers two tables 2.8 and two 2.9, so a message names a table by its title as well.
"""

from pathlib import Path

from reference.model.sets import Range
from reference.model.tables import Table, read_rows
from reference.words import Words

DATA = Path(__file__).parent / "data"


def _table(name: str, number: str, ru: str, en: str, keys: str, across: str = "", text: str = "") -> Table:
    return Table(DATA / f"{name}.csv", number, Words(ru, en), tuple(keys.split()), across, tuple(text.split()))


efficiencies = _table("efficiencies", "1.1", "КПД передач и узлов", "Efficiencies", "element")
motors = _table("motors", "1.2", "Электродвигатели серии 4А", "4A series motors", "motor", text="motor")
ratios = _table("ratios", "1.4", "Передаточные числа", "Drive ratios", "element")
steels = _table("steels", "2.1", "Стали и термообработка", "Steels and heat treatment", "steel treatment", text="steel")
contact_limits = _table("contact_limits", "2.2", "Контактная выносливость", "Contact endurance", "treatment")
bending_limits = _table("bending_limits", "2.3", "Выносливость при изгибе", "Bending endurance", "treatment")
face_load = _table("face_load", "2.4", "Коэффициенты K_Hβ и K_Fβ", "Face load factors K_Hβ and K_Fβ", "psi_bd")
grades = _table("grades", "2.6", "Степень точности", "Accuracy grade", "grade")
zone_factor = _table("zone_factor", "2.7", "Коэффициент Z_H", "Zone factor Z_H", "beta")
load_share_by_speed = _table("load_share_by_speed", "2.8", "Коэффициент K_Hα", "Load share factor K_Hα", "grade", "V")
contact_dynamic = _table(
    "contact_dynamic", "2.9", "Коэффициент K_HV", "Dynamic factor K_HV", "grade hardness teeth", "V"
)
tooth_form = _table("tooth_form", "2.8", "Коэффициент формы зуба Y_F", "Tooth form factor Y_F", "z_v")
load_share_by_band = _table(
    "load_share_by_band", "2.9", "Коэффициенты K_Hα и K_Fα", "Load share factors K_Hα and K_Fα", "V_from V_to grade"
)
bending_dynamic = _table(
    "bending_dynamic", "2.10", "Коэффициент K_FV", "Dynamic factor K_FV", "grade hardness teeth", "V"
)
stress_raisers = _table(
    "stress_raisers", "3.1", "Концентрация напряжений", "Stress concentration factors", "raiser sigma_B"
)
size_factor = _table("size_factor", "3.2", "Масштабный коэффициент K_d", "Size factor K_d", "loading", "d")
bearing_factors = _table(
    "bearing_factors", "4.2", "Коэффициенты X, Y и e", "Bearing factors X, Y and e", "bearing_type load_ratio"
)
service_factor = _table("service_factor", "4.3", "Коэффициент безопасности", "Service factor", "duty")
radial_bearings = _table(
    "radial_bearings", "4.4", "Радиальные шарикоподшипники", "Radial ball bearings", "bearing", text="bearing"
)
angular_bearings = _table(
    "angular_bearings", "4.5", "Радиально-упорные подшипники", "Angular-contact bearings", "bearing", text="bearing"
)
keys = _table("keys", "5.1", "Призматические шпонки", "Parallel keys", "d_from d_to")

ALL = tuple(value for value in list(globals().values()) if isinstance(value, Table))

_SERIES = read_rows(DATA / "series.csv")


def series(name: str, row: int | None = None) -> list[float]:
    """A standard series: one of its rows, or both."""
    rows = [entry for entry in _SERIES if entry["series"] == name and row in (None, entry["row"])]
    return [float(member) for entry in rows for member in str(entry["values"]).split()]


def efficiency(element: str) -> Range:
    low, high = efficiencies.numbers("lowest", "highest", element=element)
    return Range(low, high)


def recommended_ratio(element: str) -> Range:
    low, high = ratios.numbers("lowest", "highest", element=element)
    return Range(low, high)


def ratio_limit(element: str) -> float:
    return ratios.numbers("limit", element=element)[0]
