"""Units as students write them."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from submissions.statements.letters import CYRILLIC_TWINS, LATIN_TWINS
from submissions.statements.linear import END, FRAC, MID, SUB, SUP


@dataclass(frozen=True, slots=True)
class Unit:
    code: str
    dimension: str
    factor: float = 1.0
    """Its size in the dimension's base unit."""


# In a spelling `·` is any sign of multiplication or none, `/` a slash or a fraction, `^` a typed or raised power.
_SPELLINGS: dict[Unit, str] = {
    Unit("kW", "power", 1e3): "кВт kW киловатт киловатта",
    Unit("W", "power"): "Вт",
    Unit("rpm", "rotation"): "об/мин об./мин об/м мин^-1 1/мин rpm min^-1 оборотов·в·минуту оборота·в·минуту",
    Unit("rad/s", "angular speed"): "рад/с рад/сек рад·с^-1 с^-1 сек^-1 1/с rad/s",
    Unit("1/s", "angular speed"): "Гц",
    Unit("h", "time"): "ч час часа часов",
    Unit("thousand h", "time", 1e3): "тыс.·ч тыс.·часов",
    Unit("year", "calendar"): "лет года год",
    Unit("mm", "length", 1e-3): "мм mm миллиметров миллиметра",
    Unit("m", "length"): "м",
    Unit("cm", "length", 1e-2): "см",
    Unit("mm²", "area", 1e-6): "мм^2",
    Unit("cm²", "area", 1e-4): "см^2",
    Unit("m²", "area"): "м^2",
    Unit("mm³", "volume", 1e-9): "мм^3 mm^3",
    Unit("cm³", "volume", 1e-6): "см^3",
    Unit("m³", "volume"): "м^3",
    Unit("mm⁴", "second moment", 1e-12): "мм^4",
    Unit("cm⁴", "second moment", 1e-8): "см^4",
    Unit("m/s", "speed"): "м/с м/сек m/s м·с^-1",
    Unit("mm/s", "speed", 1e-3): "мм/с",
    Unit("m/s²", "acceleration"): "м/с^2 м·с^-2",
    Unit("1/s²", "angular acceleration"): "рад/с^2 с^-2 1/с^2",
    Unit("N", "force"): "Н N ньютонов ньютона",
    Unit("kN", "force", 1e3): "кН kN",
    Unit("N/m", "line load"): "Н/м",
    Unit("N/mm", "line load", 1e3): "Н/мм N/mm",
    Unit("kN/m", "line load", 1e3): "кН/м kN/m",
    Unit("N·m", "moment"): "Н·м Н·m N·m",
    Unit("N·mm", "moment", 1e-3): "Н·мм Н·mm N·mm",
    Unit("kN·m", "moment", 1e3): "кН·м kN·m",
    Unit("kN·mm", "moment"): "кН·мм",
    Unit("MPa", "stress", 1e6): "МПа MPa МПa Н/мм^2 N/mm^2",
    Unit("GPa", "stress", 1e9): "ГПа",
    Unit("kPa", "stress", 1e3): "кПа",
    Unit("Pa", "stress"): "Па Н/м^2",
    Unit("kg", "mass"): "кг",
    Unit("kg·m²", "inertia"): "кг·м^2",
    Unit("J", "work"): "Дж",
    Unit("deg", "angle"): "град градуса градусов",
    Unit("rad", "angle", 180 / math.pi): "рад",
    Unit("%", "share"): "%",
    Unit("HB", "hardness"): "НВ",
    Unit("HRC", "Rockwell hardness"): "HRC HRCэ НRС НRСэ",
    Unit("HV", "Vickers hardness"): "HV НV",
    Unit("million", "count", 1e6): "млн млн.·об млн·об млн.·циклов млн·циклов",
}
UNITS = {unit.code: unit for unit in _SPELLINGS}
_TWINS = dict(zip(CYRILLIC_TWINS, LATIN_TWINS, strict=True))


def _letter(char: str) -> str:
    """A Cyrillic letter in either case, or its Latin twin. A Latin letter only as written."""
    if char.isascii():
        return re.escape(char)
    cases = char.lower() + char.upper()
    return f"[{cases}{''.join(_TWINS.get(case, '') for case in cases)}]"


def _pattern(spelling: str) -> str:
    if "/" in spelling:
        above, below = map(_pattern, spelling.split("/"))
        return rf"(?:{above} ?/ ?{below}|{FRAC} ?{above} ?{MID} ?{below} ?{END})"
    if "·" in spelling:
        return r" ?[·*∗×.]? ?".join(map(_pattern, spelling.split("·")))
    base, _, power = spelling.partition("^")
    letters = "м" if base == "м" and not power else "".join(map(_letter, base))
    power = power.replace("-", "[-−–] ?")
    return letters + (rf"(?: ?{SUP} ?{power} ?{END}|\^?[({{]?{power}[)}}]?)" if power else "")


_ORDERED = sorted(
    ((spelling, unit) for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()),
    key=lambda entry: -len(entry[0]),
)


@lru_cache(maxsize=256)
def _units_from(first: str) -> tuple[re.Pattern[str], list[Unit]] | None:
    """A pattern for the spellings that start with this character, and its groups' units. Compiled on demand."""
    fitting = [
        (spelling, unit)
        for spelling, unit in _ORDERED
        if (first == FRAC and "/" in spelling) or re.fullmatch(_letter(spelling[0]), first)
    ]
    either = "|".join(f"({_pattern(spelling)})" for spelling, _ in fitting)
    return (re.compile(rf"(?:{either})(?![\w{SUB}])"), [unit for _, unit in fitting]) if fitting else None


OTHER = Unit("other", "other")
"""A compound unit that is not in the table, such as `мм/(м·с⁻¹)`."""
_PART = rf"(?:мм|см|м|[сc]|сек|мин|ч|рад|град|об|кг|[НH])(?:{SUP}[^{END}]{{1,3}}{END}|\^-?\d)?(?![\w{SUB}])"
_PARTS = rf"{_PART}(?: ?[·*∗] ?{_PART})*"
_COMPOUND_TAIL = re.compile(rf" ?/ ?(?:\({_PARTS}\)|{_PARTS})|[·*∗]{_PARTS}")
_STACKED = re.compile(rf"{FRAC} ?{_PARTS} ?{MID} ?{_PARTS} ?{END}")


def match_unit(text: str, start: int = 0) -> tuple[Unit, int] | None:
    """The unit that begins at this offset, and where it ends."""
    spelled = _units_from(text[start : start + 1])
    match = spelled[0].match(text, start) if spelled else None
    if not spelled or not match or not match.lastindex:
        stacked = _STACKED.match(text, start)
        return (OTHER, stacked.end()) if stacked else None
    compound = _COMPOUND_TAIL.match(text, match.end())
    return (OTHER, compound.end()) if compound else (spelled[1][match.lastindex - 1], match.end())
