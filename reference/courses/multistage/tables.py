"""The course's tables and standard series. The values are in `data/`."""

from functools import partial

from reference.model.tables import DataFiles, TableSet, read_rows, read_table


class Tables(TableSet):
    def __init__(self, data: DataFiles) -> None:
        table = partial(read_table, data)
        self.efficiencies = table("efficiencies", "1", "КПД передач и узлов", "Efficiencies", "element")
        self.motors = table("motors", "2", "Электродвигатели серии 4А", "4A series motors", "motor", text="motor")
        self.base_cycles = table("base_cycles", "3", "Базовое число циклов, млн", "Base cycle count, millions", "HB")
        self.tooth_form = table("tooth_form", "4", "Коэффициент формы зуба", "Tooth form factor", "z_v")
        self.size_factor = table("size_factor", "5", "Масштабные коэффициенты", "Size factors", "d")
        self.keys = table("keys", "6", "Призматические шпонки, ГОСТ 23360", "Parallel keys, GOST 23360", "d_from d_to")
        self.bearings = table(
            "bearings", "7", "Радиальные шарикоподшипники", "Radial ball bearings", "bearing", text="bearing"
        )
        self.series = {
            str(row["series"]): tuple(map(float, str(row["values"]).split())) for row in read_rows(data["series"])
        }

    def from_series(self, name: str, least: float, count: int) -> list[float]:
        """The first few members that are not below a value."""
        return [member for member in self.series[name] if member >= least][:count]
