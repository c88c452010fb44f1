"""Ten practicals in technical mechanics, from a bar in tension to a rolling bearing.

The method and the tables are those of G. Z. Kulmasova, «ОП.05 Техническая механика. Методические указания к
выполнению практических занятий», part 2 (Yugra State University, 2023). clarifications.md lists how its gaps are read.
"""

from reference.courses.yugra import bearing, belt, bending, drive, gears, reducer, shear, tension, torsion
from reference.courses.yugra.glossary import GLOSSARY
from reference.courses.yugra.notation import SUBJECTS
from reference.courses.yugra.schemes import read_schemes
from reference.courses.yugra.tables import Tables
from reference.courses.yugra.variants import read_variants
from reference.model.course import Course, Example, Homework
from reference.model.tables import DataFiles
from reference.words import Words

FIRST_PRACTICAL = 11
POINTS = 10

EXAMPLES = (
    Example("11", "tension", (230, 410, 1916, 3416, 85.8, 88.2)),
    Example("12", "shear", (120000, 120, 36, 18)),
    Example("13", "torsion", (0.95, 0.65, 3.7, 4.8, 2.28, 3.18, 10.75, 7.25)),
    Example("14", "bending", (375000, 375, 3750, 155.4)),
    Example("15", "drive", (144, 13.58, 12.4, 118, 344, 1330)),
    Example("16", "belt", (1045.6, 267.4, 5.98, 1515, 14.915, 167.6, 10.677)),
    Example("17", "spur", (330, 107.5, 540, 550, 527.5, 108)),
    Example("19", "reducer", (95505, 63.7, 1125, 4192, 893.8)),
    Example("20", "bearing", (2500, 3500, 760, 12700)),
)


def declare(data: DataFiles) -> Course:
    tables, schemes = Tables(data), read_schemes(data)
    variants = read_variants(tables, data)
    drive.refuse_undetermined(schemes.drives, variants)
    sections = (
        tension.section(schemes.bars),
        shear.SECTION,
        torsion.section(schemes.shafts),
        bending.section(schemes.beams),
        drive.section(tables, schemes.drives),
        belt.section(tables),
        gears.spur_section(tables),
        gears.HELICAL,
        reducer.section(tables),
        bearing.section(tables),
    )
    return Course(
        id="yugra",
        title=Words("Техническая механика: практические занятия", "Technical mechanics: practicals"),
        facts=(
            *tension.facts(schemes.bars, variants),
            *shear.FACTS,
            *torsion.facts(schemes.shafts, variants),
            *bending.facts(schemes.beams, variants),
            *drive.facts(schemes.drives, variants),
            *gears.FACTS,
        ),
        sections=sections,
        homeworks=tuple(
            Homework(
                number,
                Words(*(text.partition(". ")[2] for text in (section.title.ru, section.title.en))),
                (section.id,),
                POINTS,
            )
            for number, section in enumerate(sections, FIRST_PRACTICAL)
        ),
        variants=variants,
        tables=tables.all,
        glossary=GLOSSARY,
        examples=EXAMPLES,
        subjects=SUBJECTS,
        # Notes copy the manual's opening, with its list of sources, ahead of their own work.
        # Only the questions follow it.
        foreign_heading=r"^(?:ответы на )?контрольные вопросы",
        copied_example=(r"\W*пример[.:]", r"\W*(?:расчетно-графическая работа|ход работы)"),
        second_pass=(
            r"меньше (?:минимальн|норм|требуем|10 ?000)|\bмал(?:о|а|овато?)\b"
            r"|недостаточ|не подход|не проход|недогрузк|увелич\w+ (?:длин|l)"
            r"|(?:средней|тяжелой) серии|пересчит|пересчет|повтор\w+ расчет|заново"
        ),
    )
