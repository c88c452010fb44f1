"""The couplings on the reducer's input and output shafts."""

from collections.abc import Iterator

from reference.courses.multistage.declaring import MINOR, spell, taken
from reference.courses.multistage.drive import INPUT, MACHINE, MOTOR, OUTPUT, Shaft
from reference.courses.multistage.facts import coupled, direct
from reference.courses.multistage.tables import Tables
from reference.model.course import Section
from reference.model.rules import Rule, with_inputs
from reference.model.sets import Range
from reference.model.steps import Choice, Condition, Formula, Leeway, Phrase, Step
from reference.words import Words

RATED_TORQUE = (
    Phrase(r"муфт\w+ с (?:номинальным |крутящим |вращающим )*моментом (?P<value>\d{2,6}) ?н[·*. ]?м\b"),
    Phrase(r"муфта(?: [а-я-]+){0,4} (?:[12]-)?(?P<value>\d{2,6})-\d{2,3}-"),
)


# fmt: off
def coupling(tables: Tables, shaft: Shaft, neighbour: Shaft, when: Rule[bool]) -> Iterator[Step]:
    factor, torque, design, rated = (f"{name}_{shaft.id}" for name in ("K_coupling", "T", "T_design", "T_rated"))
    part = f"{shaft.subject} {neighbour.subject}"
    yield taken(
        factor, "K_р", "", shaft.title("Коэффициент режима муфты", "Service factor for the coupling"), (1, 4), 1.25,
        spellings="K K_н", part=part, when=when,
    )
    yield Formula(
        design, "T_р", "N·m", shaft.title("Расчётный момент муфты", "Design torque for the coupling"),
        by=[f"{factor} * {torque}", f"{factor} * T_{neighbour.id}"], spellings=spell("T M", "р расч"),
        leeway=Leeway.ANY, part=part, when=when, **MINOR,
    )
    yield Choice(
        rated, "[T]", "N·m", shaft.title("Номинальный момент муфты", "Rated torque of the coupling"),
        among=with_inputs(lambda carried: Range(0.9 * carried), torque),
        prefer=with_inputs(lambda least: tables.from_series("coupling_torque", least, 1), design),
        spellings="[M] T_табл", phrases=RATED_TORQUE, part=part, when=when, **MINOR,
    )
    yield Condition(
        f"coupling_strength_{shaft.id}", "", "", shaft.title("Условие прочности муфты", "Strength of the coupling"),
        on=rated, by=f"{design} <= {rated}", when=when,
    )
# fmt: on


def section(tables: Tables) -> Section:
    return Section(
        "couplings",
        Words("Выбор муфт", "Couplings"),
        r"(?:выб[ое]р|подб[ои]р|расчет|проверк)\w*(?: \w+){0,3} муфт",
        (*coupling(tables, INPUT, MOTOR, coupled), *coupling(tables, OUTPUT, MACHINE, direct)),
    )
