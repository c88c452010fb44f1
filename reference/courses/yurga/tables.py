"""The manual's table, its standard series, and the values that it gives in running text. They are in `data/`."""

from pathlib import Path

from reference.model.tables import Table, read_rows
from reference.words import Words

DATA = Path(__file__).parent / "data"

spans = Table(DATA / "spans.csv", "3", Words("Число охватываемых зубьев", "Teeth to span"), ("z_from", "z_to"))
mesh_factors = Table(
    DATA / "mesh_factors.csv", "§5", Words("Вспомогательные коэффициенты", "Auxiliary factors"), ("teeth",)
)
face_load = Table(
    DATA / "face_load.csv", "§5.1", Words("Коэффициент K_Hβ", "Face load factor K_Hβ"), ("hardness", "layout")
)
tooth_form = Table(DATA / "tooth_form.csv", "§5.2", Words("Коэффициент Y_FS при x = 0", "Y_FS at x = 0"), ("z_v",))
size_factor = Table(DATA / "size_factor.csv", "§5.3", Words("Масштабный фактор", "Size factor"), ("d",))

hardened_limit = Table(
    DATA / "hardened_limit.csv", "§5.2", Words("Закалённые зубья при изгибе", "Hardened teeth in bending"), ("HRC",)
)

ALL = (spans, mesh_factors, face_load, hardened_limit, tooth_form, size_factor)

_SERIES = {row["series"]: tuple(map(float, str(row["values"]).split())) for row in read_rows(DATA / "series.csv")}
CENTRE_DISTANCES, MODULES = _SERIES["centre_distance"], _SERIES["module"]
