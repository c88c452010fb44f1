"""The reducer lab: a team measures a real reducer and works out its gears, its load capacity and their errors.

The method is that of A. V. Murin, A. V. Koperchuk and N. A. Logvinova, «Редуктор цилиндрический зубчатый» (Yurga
Institute of Technology, 2006). clarifications.md lists how its gaps are read and its formulas restored.
"""

from functools import partial

from reference.courses.yurga import capacity, facts, intervals, measured, mesh, shifts
from reference.courses.yurga.glossary import GLOSSARY
from reference.courses.yurga.impossible import impossibilities
from reference.courses.yurga.parts import STAGES
from reference.courses.yurga.tables import Tables
from reference.model.course import Course, Homework, Section, Variant
from reference.model.measurements import measurement
from reference.model.tables import DataFiles, Row, Value, read_rows
from reference.words import Words

LARGEST_TEAM = 5


def _example(row: Row) -> Variant:
    """A cell with several numbers holds repeated measurements of one size."""
    data: dict[str, Value] = {name: measurement(str(cell)) or cell for name, cell in row.items() if name != "variant"}
    return Variant(1, int(row["variant"]), data)


def gears_section(tables: Tables) -> Section:
    parts = (measured.of_stage, partial(mesh.sizes, tables), mesh.meshing, partial(shifts.of_stage, tables))
    return Section(
        "gears",
        Words("Основные параметры передач", "Main parameters of the gear pairs"),
        r"параметр\w+ (?:\w+ ){0,2}(?:передач|зацеплен|редуктор|ступен)|геометри|результат\w+ (?:измерен|замер)"
        r"|измеряем|вычисляем|^измерени[яе]$|^замеры",
        (
            *(step for stage in STAGES for part in parts for step in part(stage)),
            measured.OVERALL,
            mesh.RATIO,
        ),
    )


def declare(data: DataFiles) -> Course:
    tables = Tables(data)
    of_capacity = capacity.section(tables)
    return Course(
        id="yurga",
        title=Words(
            "Лабораторная работа «Редуктор цилиндрический зубчатый»", "Laboratory work: a parallel-shaft reducer"
        ),
        facts=facts.FACTS,
        sections=(gears_section(tables), of_capacity, intervals.section(of_capacity)),
        homeworks=(
            Homework(1, Words("Отчёт по лабораторной работе", "Lab report"), ("gears", "capacity", "intervals"), 100),
        ),
        variants=tuple(map(_example, read_rows(data["variants"]))),
        tables=tables.all,
        glossary=GLOSSARY,
        subjects=facts.SUBJECTS,
        foreign_heading=r"габаритн|присоединительн|установочн|эскиз|ответы на|контрольные вопросы|литератур|оглавление",
        second_pass=r"повторн\w+ (?:измер|замер)|перемер|пересчит|пересчет|заново|уточн[ия]|вместо",
        own_data=True,
        has_report_form=True,
        team_size=LARGEST_TEAM,
        impossibilities=impossibilities(tables),
    )
