"""The manual's table, its standard series, and the values that it gives in running text. They are in `data/`."""

from functools import partial

from reference.model.tables import DataFiles, TableSet, read_rows, read_table


class Tables(TableSet):
    def __init__(self, data: DataFiles) -> None:
        table = partial(read_table, data)
        self.spans = table("spans", "3", "Число охватываемых зубьев", "Teeth to span", "z_from z_to")
        self.mesh_factors = table("mesh_factors", "§5", "Вспомогательные коэффициенты", "Auxiliary factors", "teeth")
        self.face_load = table("face_load", "§5.1", "Коэффициент K_Hβ", "Face load factor K_Hβ", "hardness layout")
        self.hardened_limit = table(
            "hardened_limit", "§5.2", "Закалённые зубья при изгибе", "Hardened teeth in bending", "HRC"
        )
        self.tooth_form = table("tooth_form", "§5.2", "Коэффициент Y_FS при x = 0", "Y_FS at x = 0", "z_v")
        self.size_factor = table("size_factor", "§5.3", "Масштабный фактор", "Size factor", "d")
        series = {row["series"]: tuple(map(float, str(row["values"]).split())) for row in read_rows(data["series"])}
        self.centre_distances, self.modules = series["centre_distance"], series["module"]
