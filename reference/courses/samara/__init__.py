"""Allowable contact and bending stresses of an aircraft reducer's gears under a load spectrum.

The method and the tables are those of E. P. Zhilnikov and V. P. Tukmakov, «Определение допускаемых напряжений при
расчёте зубчатых передач» (Samara State Aerospace University, 2008). clarifications.md lists how its gaps are read.
"""

from reference.courses.samara import bending, contact, facts, given, notation
from reference.courses.samara.glossary import GLOSSARY
from reference.courses.samara.tables import Tables
from reference.model.course import Course, Example, Homework
from reference.model.tables import DataFiles
from reference.words import Words

EXAMPLES = (
    Example("1", "contact", (18.488, 7.3792, 23.367, 4.1728, 6.1493, 1247.1, 1371.4, 139.71, 55.884, 176.97, 31.601)),
    Example("2", "contact", (0.9635, 1.0815, 1.1134, 1243.71, 1280.38, 231, 0.6685, 0.722, 0.7362)),
)


def declare(data: DataFiles) -> Course:
    tables = Tables(data)
    return Course(
        id="samara",
        title=Words("Допускаемые напряжения зубчатых передач", "Allowable stresses of gears"),
        facts=facts.FACTS,
        sections=(given.SECTION, contact.section(tables), bending.section(tables)),
        homeworks=(
            Homework(1, Words("Допускаемые напряжения", "Allowable stresses"), ("given", "contact", "bending"), 100),
        ),
        variants=given.variants(data),
        tables=tables.all,
        glossary=GLOSSARY,
        examples=EXAMPLES,
        subjects=(notation.GEAR_SUBJECTS, notation.MESH_SUBJECTS, given.LOAD_SUBJECTS),
        foreign_heading=(
            r"(?:основных|геометрических) (?:параметр|размер)|габарит|проверочн|проверка|(?:расчет|проектирование) вал"
            r"|подшипник|шлиц|шпон|смазк|литератур|источник|содержание|оглавление"
        ),
        second_pass=r"пересчит|пересчет|заново|окончательно|замен|вместо|увелич|уменьш[иа]",
        own_data=True,
    )
