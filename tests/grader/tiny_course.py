"""A course small enough to work by hand, and a right note for it that tests change a line at a time."""

from grader.binding.binder import bind
from grader.binding.facts import words_for
from grader.binding.survey import survey
from grader.config.settings import DEFAULTS
from grader.marking.walk import mark_steps
from reference.model.course import Course, Homework, Section
from reference.model.sets import OneOf, Range
from reference.model.steps import Choice, Condition, Formula, Given, Lookup, Precision
from reference.model.tables import Table
from reference.words import Words
from tests.written import note_of

TITLE = Words("Величина", "Quantity")
ROWS = ({"z1": 20.0, "K": 1.2}, {"z1": 25.0, "K": 1.3}, {"z1": 30.0, "K": 1.5})
FACTOR = Table("factor", "1", TITLE, keys=("z1",), rows=ROWS)
DIAMETER = {"precision": Precision.GEOMETRY, "loose": "d", "cues": ("диаметр",)}

DRIVE = (
    Given("P", "P", "kW", TITLE),
    Given("omega", "ω", "rad/s", TITLE),
    Choice("eta", "η", "", TITLE, among=lambda: Range(0.8, 0.9), prefer=lambda: [0.85], minor=True, cues=("кпд",)),
    Formula("P_motor", "P_дв", "kW", TITLE, by="P / eta"),
    Formula("T", "T", "N·m", TITLE, by="P * 10**3 / omega", cues=("момент",)),
)
GEARS = (
    Choice("m", "m", "mm", TITLE, among=lambda: OneOf((1, 2, 2.5)), prefer=lambda: [2], cues=("модул",)),
    Choice("z1", "z_1", "", TITLE, among=lambda: Range(20, 30, 1), prefer=lambda: [20]),
    Formula("z2", "z_2", "", TITLE, by="4 * z1", precision=Precision.COUNT),
    Formula("d1", "d_1", "mm", TITLE, by="m * z1", subject="pinion", **DIAMETER),
    Formula("d2", "d_2", "mm", TITLE, by="m * z2", subject="wheel", **DIAMETER),
    Formula("F", "F", "N", TITLE, by="2 * T * 10**3 / d2", spellings="F_t", cues=("окружн", "сил")),
    Lookup("K", "K", "", TITLE, read=lambda z1: FACTOR.read_down("K", "z1", z1)),
    Formula("sigma", "σ", "MPa", TITLE, by="K * F / (20 * m)"),
    Condition("strength", "", "", TITLE, by="sigma <= 100", on="sigma"),
)
SUPPORTS = (Formula("R", "R", "N", TITLE, by="F / 4", spellings="F"),)
COURSE = Course(
    "tiny",
    TITLE,
    facts=(),
    sections=(
        Section("drive", TITLE, "привод", DRIVE),
        Section("gears", TITLE, "передач", GEARS),
        Section("supports", TITLE, "опор", SUPPORTS),
    ),
    homeworks=(Homework(1, TITLE, ("drive", "gears", "supports"), 10),),
    variants=(),
    tables=(FACTOR,),
    glossary={},
    subjects=({"pinion": "шестерн", "wheel": "колес"},),
    foreign_heading="цепн",
    second_pass="пересчит",
)
DATA = {"P": 4.0, "omega": 16.0}

LINES = {
    "drive": "1. Расчёт привода",
    "P": "P = 4 кВт",
    "omega": "ω = 16 рад/с",
    "eta": "η = 0,8",
    "P_motor": "Pдв = 4/0,8 = 5 кВт",
    "T": "T = 4000/16 = 250 Н·м",
    "gears": "2. Расчёт передачи",
    "m": "m = 2 мм",
    "z1": "z1 = 25",
    "z2": "z2 = 4·25 = 100",
    "d1": "d1 = 2·25 = 50 мм",
    "d2": "d2 = 2·100 = 200 мм",
    "F": "F = 2·250000/200 = 2500 Н",
    "K": "K = 1,3",
    "sigma": "σ = 1,3·2500/(20·2) = 81,25 МПа",
    "supports": "3. Расчёт опор",
    "R": "R = 2500/4 = 625 Н",
}


def bound(changes, settings=DEFAULTS, corrections=None):
    """The binding of the right note with these lines in place of its own. An empty one is left out."""
    assert changes.keys() <= LINES.keys()
    note = note_of("\n".join(line for line in (LINES | changes).values() if line))
    surveyed = survey(note, COURSE, words_for(COURSE, settings, {}))
    return bind(surveyed, COURSE, settings, DATA, corrections or {})


def marked(changes, settings=DEFAULTS, corrections=None):
    return mark_steps(bound(changes, settings, corrections), COURSE, settings)[0]
