"""The drive of an oil-and-gas machine: motor, single-stage reducer and open drive.

The method and the tables are those of L. N. Obishchenko and T. P. Korotaeva, «Расчет механических передач
привода нефтегазового оборудования» (Gubkin University, 2015). readings.md lists how its gaps are read.
"""

from reference.course import Course, Homework, Section
from reference.courses.gubkin import (
    bearings,
    facts,
    geometry,
    given,
    key,
    kinematics,
    materials,
    shafts,
    strength,
    tables,
    wheel,
)
from reference.courses.gubkin.glossary import GLOSSARY
from reference.drawings import DrawnParameter, PartDrawing
from reference.words import Words

GEARS = Section(
    "gears",
    Words("Расчёт зубчатой передачи", "The gear pair"),
    r"зубчат\w+ (?:передач|пар)|(?:закрыт|цилиндрическ|косозуб|прямозуб)\w+ передач"
    r"|расчет редуктора|передачи редуктора|зацеплени|выбор материал",
    (*materials.STEPS, *geometry.STEPS, *strength.STEPS),
)

WHEEL_DRAWING = PartDrawing(
    Words("Чертёж зубчатого колеса", "The wheel's drawing"),
    (
        DrawnParameter("m", r"^(?!.*(?:окружн|торц)).*модуль", exact=True),
        DrawnParameter("z2", r"^(?!.*(?:сопряж|шестерн)).*(?:число|количество)\s*зуб", exact=True),
        DrawnParameter("beta", r"угол\s*наклона"),
        DrawnParameter("grade", r"степень\s*точн", exact=True),
        DrawnParameter("d2", r"делит\w*\.?\s*диам|диаметр\s*делит"),
    ),
    other_parts=r"шестерн|\bвал\b|коническ|червя|звездочк|сборочн",
)

COURSE = Course(
    id="gubkin",
    title=Words("Расчёт механических передач привода", "Calculation of a mechanical drive"),
    facts=facts.FACTS,
    sections=(given.SECTION, kinematics.SECTION, GEARS, shafts.SECTION, bearings.SECTION, key.SECTION, wheel.SECTION),
    homeworks=(
        Homework(1, Words("Кинематика", "Kinematics"), ("given", "kinematics"), 20),
        Homework(2, Words("Зубчатая передача", "Gear pair"), ("gears",), 40),
        Homework(3, Words("Валы и опоры", "Shafts and bearings"), ("shafts", "bearings", "key", "wheel"), 40),
    ),
    variants=given.VARIANTS,
    tables=tables.ALL,
    glossary=GLOSSARY,
    subjects=facts.SUBJECTS,
    foreign_heading=(
        r"(?:расчет|проектирование|геометрия|параметры)(?: \w+){0,2} (?:открыт|цепн|\w*ременн|коническ|корпус)"
        r"|^(?:открытая|цепная|\w*ременная|коническая)(?: \w+){0,2} передача|(?:выбор|подбор) муфт|смазк|смазыван"
        r"|литератур|источник|содержание|оглавление"
    ),
    second_pass=(
        r"не выполн|не удовлетвор|не проход|не подход|не обеспеч|недопустим|недостаточ|меньше (?:требуем|заданн|срока)"
        r"|превыша|перегружен|увелич|уменьш[иа]|пересчит|пересчет|повтор|заново"
        r"|окончательно|замен|вместо|втор\w+ (?:попытк|вариант)"
    ),
    part_drawing=WHEEL_DRAWING,
)
