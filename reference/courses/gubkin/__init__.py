"""The drive of an oil-and-gas machine: motor, single-stage reducer and open drive.

The method and the tables are those of L. N. Obishchenko and T. P. Korotaeva, «Расчет механических передач
привода нефтегазового оборудования» (Gubkin University, 2015). clarifications.md lists how its gaps are read.
"""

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
    wheel,
)
from reference.courses.gubkin.glossary import GLOSSARY
from reference.courses.gubkin.tables import Tables
from reference.model.course import Course, Example, Homework, Section
from reference.model.drawings import DrawnParameter, PartDrawing
from reference.model.tables import DataFiles
from reference.words import Words


def gears_section(tables: Tables) -> Section:
    return Section(
        "gears",
        Words("Расчёт зубчатой передачи", "The gear pair"),
        r"зубчат\w+ (?:передач|пар)|(?:закрыт|цилиндрическ|косозуб|прямозуб)\w+ передач"
        r"|расчет редуктора|передачи редуктора|зацеплени|выбор материал",
        (*materials.steps(tables), *geometry.steps(tables), *strength.steps(tables)),
    )


EXAMPLES = (
    Example("1.6", "kinematics", (4.04, 47.2, 20.13, 4.49, 5.03, 4.94, 3.88, 3.61, 730.7)),
    Example("2.12", "gears", (13.2, 235.5, 198, 127.5, 201.2, 204.2, 197.45, 1968, 728, 355.9, 513.6, 137.5, 119.4)),
    Example("3.2", "shafts", (54.46, 26.5, 209.1, 41)),
    Example("3.5", "shafts", (4080, 1490, 1025.7, 464.3, 98.47, 195.84, 219.2, 81.18, 16.6, 4.84)),
    Example("4.2", "bearings", (2.09, 2.29, 0.464, 0.773, 1.753, 0.098, 4.2, 18296)),
    Example("4.3", "bearings", (2.29, 0.167, 2.86, 11714)),
    Example("5.1", "key", (98, 22, 93.3)),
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


def declare(data: DataFiles) -> Course:
    tables = Tables(data)
    return Course(
        id="gubkin",
        title=Words("Расчёт механических передач привода", "Calculation of a mechanical drive"),
        facts=facts.FACTS,
        sections=(
            given.SECTION,
            kinematics.section(tables),
            gears_section(tables),
            shafts.section(tables),
            bearings.section(tables),
            key.section(tables),
            wheel.section(tables),
        ),
        homeworks=(
            Homework(1, Words("Кинематика", "Kinematics"), ("given", "kinematics"), 20),
            Homework(2, Words("Зубчатая передача", "Gear pair"), ("gears",), 40),
            Homework(3, Words("Валы и опоры", "Shafts and bearings"), ("shafts", "bearings", "key", "wheel"), 40),
        ),
        variants=given.variants(data),
        rerun_checks=(kinematics.MOTOR_STRENGTH,),
        tables=tables.all,
        glossary=GLOSSARY,
        examples=EXAMPLES,
        subjects=facts.SUBJECTS,
        foreign_heading=(
            r"(?:расчет|проектирование|геометрия|параметры)(?: \w+){0,2} (?:открыт|цепн|\w*ременн|коническ|корпус)"
            r"|^(?:открытая|цепная|\w*ременная|коническая)(?: \w+){0,2} передача|(?:выбор|подбор) муфт|смазк|смазыван"
            r"|литератур|источник|содержание|оглавление"
        ),
        second_pass=(
            r"не выполн|не удовлетвор|не проход|не подход|не обеспеч|недопустим|недостаточ"
            r"|меньше (?:требуем|заданн|срока)|превыша|перегружен|увелич|уменьш[иа]|пересчит|пересчет|повтор|заново"
            r"|окончательно|замен|вместо|втор\w+ (?:попытк|вариант)"
        ),
        part_drawing=WHEEL_DRAWING,
    )
