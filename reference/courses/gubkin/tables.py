"""The manual's tables and standard series. The values are in `data/`.

The manual numbers two tables 2.8 and two 2.9, so a message names a table by its title as well.
"""

from functools import partial

from reference.model.sets import Range
from reference.model.tables import DataFiles, TableSet, read_rows, read_table


class Tables(TableSet):
    def __init__(self, data: DataFiles) -> None:
        table = partial(read_table, data)
        self.efficiencies = table("efficiencies", "1.1", "КПД передач и узлов", "Efficiencies", "element")
        self.motors = table("motors", "1.2", "Электродвигатели серии 4А", "4A series motors", "motor", text="motor")
        self.ratios = table("ratios", "1.4", "Передаточные числа", "Drive ratios", "element")
        self.steels = table(
            "steels", "2.1", "Стали и термообработка", "Steels and heat treatment", "steel treatment", text="steel"
        )
        self.contact_limits = table(
            "contact_limits", "2.2", "Контактная выносливость", "Contact endurance", "treatment"
        )
        self.bending_limits = table(
            "bending_limits", "2.3", "Выносливость при изгибе", "Bending endurance", "treatment"
        )
        self.face_load = table(
            "face_load", "2.4", "Коэффициенты K_Hβ и K_Fβ", "Face load factors K_Hβ and K_Fβ", "psi_bd"
        )
        self.grades = table("grades", "2.6", "Степень точности", "Accuracy grade", "grade")
        self.zone_factor = table("zone_factor", "2.7", "Коэффициент Z_H", "Zone factor Z_H", "beta")
        self.load_share_by_speed = table(
            "load_share_by_speed", "2.8", "Коэффициент K_Hα", "Load share factor K_Hα", "grade", "V"
        )
        self.contact_dynamic = table(
            "contact_dynamic", "2.9", "Коэффициент K_HV", "Dynamic factor K_HV", "grade hardness teeth", "V"
        )
        self.tooth_form = table("tooth_form", "2.8", "Коэффициент формы зуба Y_F", "Tooth form factor Y_F", "z_v")
        self.load_share_by_band = table(
            "load_share_by_band", "2.9", "Коэффициенты K_Hα и K_Fα", "Load share factors K_Hα and K_Fα",
            "V_from V_to grade",
        )  # fmt: skip
        self.bending_dynamic = table(
            "bending_dynamic", "2.10", "Коэффициент K_FV", "Dynamic factor K_FV", "grade hardness teeth", "V"
        )
        self.stress_raisers = table(
            "stress_raisers", "3.1", "Концентрация напряжений", "Stress concentration factors", "raiser sigma_B"
        )
        self.size_factor = table("size_factor", "3.2", "Масштабный коэффициент K_d", "Size factor K_d", "loading", "d")
        self.bearing_factors = table(
            "bearing_factors", "4.2", "Коэффициенты X, Y и e", "Bearing factors X, Y and e", "bearing_type load_ratio"
        )
        self.service_factor = table("service_factor", "4.3", "Коэффициент безопасности", "Service factor", "duty")
        self.radial_bearings = table(
            "radial_bearings", "4.4", "Радиальные шарикоподшипники", "Radial ball bearings", "bearing", text="bearing"
        )
        self.angular_bearings = table(
            "angular_bearings", "4.5", "Радиально-упорные подшипники", "Angular-contact bearings", "bearing",
            text="bearing",
        )  # fmt: skip
        self.keys = table("keys", "5.1", "Призматические шпонки", "Parallel keys", "d_from d_to")
        self._series = read_rows(data["series"])

    def series(self, name: str, row: int | None = None) -> list[float]:
        """A standard series: one of its rows, or both."""
        rows = [entry for entry in self._series if entry["series"] == name and row in (None, entry["row"])]
        return [float(member) for entry in rows for member in str(entry["values"]).split()]

    def efficiency(self, element: str) -> Range:
        low, high = self.efficiencies.numbers("lowest", "highest", element=element)
        return Range(low, high)

    def recommended_ratio(self, element: str) -> Range:
        low, high = self.ratios.numbers("lowest", "highest", element=element)
        return Range(low, high)

    def ratio_limit(self, element: str) -> float:
        return self.ratios.numbers("limit", element=element)[0]
