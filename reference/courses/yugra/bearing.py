"""Practical 20: a radial ball bearing under a radial load, and its life."""

from functools import partial

from reference.courses.yugra.notation import MINOR, given, practical, unchecked
from reference.courses.yugra.tables import Tables
from reference.model.course import Section
from reference.model.sets import OneOf, Range, one_of
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Phrase, Route, Step
from reference.words import Words

LEAST_LIFE = 10_000
SERIES = ("2", "3", "4", "1", "62", "63", "64", "60")
"""Light, medium, heavy and extra light, and the same as ISO numbers them."""
SMALL_BORES = {10: "00", 12: "01", 15: "02", 17: "03"}
BORE_STEP = 5

NUMBER = r"(?<![\d,.])(?P<value>\d{0,3}[1-6][0-2]\d|60[0-2]\d)(?![\d,.…]?\d|\w| ?(?:мм|к?н\b|ч\b|час|об|мин|млн|°))"
NAME = (
    Phrase(
        rf"(?<!расшифровать )(?<!расшифровка )подшипник\w*(?: [а-я-]+,?){{0,7}}"
        rf":? ?(?:№|nо?\.?|номер)? ?[:–—-]? ?{NUMBER}",
        str,
    ),
    Phrase(rf"(?:№|серии) ?{NUMBER}", str),
)


def with_bore(tables: Tables, bearing_d: float) -> OneOf:
    code = SMALL_BORES.get(round(bearing_d)) or f"{bearing_d / BORE_STEP:02g}"
    listed = (str(row["bearing"]) for row in tables.bearings.rows if str(row["bearing"]).endswith(code))
    return one_of([*listed, *(series + code for series in SERIES)])


def catalogued(tables: Tables, bearing_d: float) -> list[str]:
    """The weakest first."""
    names = [str(name) for name in with_bore(tables, bearing_d).options if tables.bearings.select(bearing=name)]
    return sorted(names, key=lambda name: tables.bearings.numbers("C", bearing=name))


def is_ball(name: object) -> bool:
    return str(name)[:-2] in SERIES


def uncatalogued(tables: Tables, bearing_d: float) -> bool:
    return not catalogued(tables, bearing_d)


# fmt: off
def rating(tables: Tables, column: str, symbol: str, title: Words, spellings: str, cue: str) -> Step:
    """With no catalogue, the note says what the bearing is rated for."""
    if not tables.bearings.rows:
        return given(
            f"bearing_{column}", symbol, "kN", title.ru, title.en, spellings=spellings, cues=(cue, "грузопод"),
            plausible=(1, 500), revised=True,
        )
    return Lookup(
        f"bearing_{column}", symbol, "kN", title, read=lambda bearing: tables.bearings.read(column, bearing=bearing),
        spellings=spellings, cues=(cue, "грузопод"), **MINOR,
    )


def fixed(name: str, value: float, ru: str, en: str, spellings: str) -> Choice:
    return Choice(
        f"bearing_{name}", name, "", Words(ru, en), among=lambda: OneOf((value,)), prefer=lambda: [value], source="20",
        spellings=spellings, implied=True, **MINOR,
    )


LIFE = "(bearing_C * 10**3 / bearing_P)"


def steps(tables: Tables) -> tuple[Step, ...]:
    return (
        given("bearing_d", "d", "mm", "Диаметр цапфы", "Journal diameter", spellings="d_п", cues=("диаметр|цапф",)),
        given("bearing_n", "n", "rpm", "Частота вращения", "Speed", spellings="п", cues=("частот",)),
        given(
            "bearing_Fr", "F_r", "N", "Радиальная нагрузка", "Radial load", spellings="F_t R R_r",
            cues=("радиальн\\w+ (?:нагрузк|сил)",),
        ),
        Choice(
            "bearing", "", "", Words("Подшипник", "Bearing"), source="20", phrases=NAME,
            among=partial(with_bore, tables), prefer=partial(catalogued, tables),
            listed=lambda name: is_ball(name) or bool(tables.bearings.select(bearing=name)),
            blind=partial(uncatalogued, tables),
        ),
        rating(tables, "C", "C", Words("Динамическая грузоподъёмность", "Dynamic load rating"), "C_r", "динамическ"),
        rating(tables, "C0", "C_0", Words("Статическая грузоподъёмность", "Static load rating"), "C_0r", "статическ"),
        fixed("X", 1.0, "Коэффициент радиальной нагрузки", "Radial load factor", "x"),
        fixed("V", 1.0, "Коэффициент вращения кольца", "Rotation factor", "K_к"),
        Choice(
            "bearing_K_safe", "K_б", "", Words("Коэффициент безопасности", "Service factor"), source="20.3",
            among=lambda: Range(
                *tables.service_factor.numbers("lowest", duty="light_shocks"),
                *tables.service_factor.numbers("highest", duty="moderate_shocks"),
            ),
            prefer=lambda: [1.4, 1.3], spellings="K_6 K_σ K_δ K_без", cues=("безопасност",), **MINOR,
        ),
        Choice(
            "bearing_K_T", "K_T", "", Words("Температурный коэффициент", "Temperature factor"), source="20.4",
            implied=True,
            among=lambda: one_of(row["K_T"] for row in tables.temperature_factor.rows), prefer=lambda: [1.0],
            cues=("температурн",), **MINOR,
        ),
        Formula(
            "bearing_P", "P", "N", Words("Эквивалентная нагрузка", "Equivalent load"), source="20",
            by="bearing_X * bearing_V * bearing_Fr * bearing_K_safe * bearing_K_T", spellings="P_э P_экв P_r R_E F_э",
            cues=("эквивалентн",),
        ),
        Formula(
            "bearing_L", "L", "million", Words("Ресурс в миллионах оборотов", "Life in millions of revolutions"),
            source="20",
            by=[f"{LIFE}**3", Route(f"{LIFE}**(10 / 3)", lambda bearing: not is_ball(bearing))], spellings="L_10",
            cues=("миллион|млн",), minor=True, empirical=True,
        ),
        Formula(
            "bearing_Lh", "L_h", "h", Words("Долговечность в часах", "Life in hours"), source="20", weight=2,
            by="bearing_L * 10**6 / (60 * bearing_n)", spellings="L_n L_10h L_ч L_н",
            cues=(r"^(?!.*(?:норм|требуем)).*долговечност",),
        ),
        Condition(
            "bearing_life", "", "", Words("Условие долговечности", "Life condition"), on="bearing_Lh",
            by=f"{LEAST_LIFE} <= bearing_Lh", source="20", weight=1, load_power=1 / 3,
        ),
    )


def notices(tables: Tables) -> tuple[Advice, ...]:
    return (
        unchecked(
            partial(uncatalogued, tables),
            "Занятие 20: каталог подшипников этого диаметра не введён, поэтому грузоподъёмность взята из работы "
            "без проверки.",
            "Practical 20: no catalogue of bearings of this bore has been entered, so the load rating is taken from "
            "the note unchecked.",
        ),
    )
# fmt: on


def section(tables: Tables) -> Section:
    return practical(
        20, "bearing", Words("Подбор подшипника качения", "Choosing a rolling bearing"),
        r"(?:под[бп]ор|выбор|подобрать|расчет) подшипник|подшипник\w* качения", steps(tables), notices(tables),
    )  # fmt: skip
