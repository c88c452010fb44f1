"""Ten practicals in technical mechanics, from a bar in tension to a rolling bearing.

The method and the tables are those of G. Z. Kulmasova, «ОП.05 Техническая механика. Методические указания к
выполнению практических занятий», part 2 (Yugra State University, 2023). readings.md lists how its gaps are read.
"""

from reference.course import Course, Homework
from reference.courses.yugra import bearing, belt, bending, drive, gears, reducer, shear, tables, tension, torsion
from reference.courses.yugra.glossary import GLOSSARY
from reference.courses.yugra.notation import SUBJECTS
from reference.courses.yugra.variants import VARIANTS
from reference.words import Words

FIRST_PRACTICAL = 11
POINTS = 10
SECTIONS = (
    tension.SECTION,
    shear.SECTION,
    torsion.SECTION,
    bending.SECTION,
    drive.SECTION,
    belt.SECTION,
    gears.SPUR,
    gears.HELICAL,
    reducer.SECTION,
    bearing.SECTION,
)

COURSE = Course(
    id="yugra",
    title=Words("Техническая механика: практические занятия", "Technical mechanics: practicals"),
    facts=(*tension.FACTS, *shear.FACTS, *torsion.FACTS, *bending.FACTS, *drive.FACTS, *gears.FACTS),
    sections=SECTIONS,
    homeworks=tuple(
        Homework(
            number,
            Words(*(text.partition(". ")[2] for text in (section.title.ru, section.title.en))),
            (section.id,),
            POINTS,
        )
        for number, section in enumerate(SECTIONS, FIRST_PRACTICAL)
    ),
    variants=VARIANTS,
    tables=tables.ALL,
    glossary=GLOSSARY,
    subjects=SUBJECTS,
    # Notes copy the manual's opening, with its list of sources, ahead of their own work. Only the questions follow it.
    foreign_heading=r"^(?:ответы на )?контрольные вопросы",
    copied_example=(r"\W*пример[.:]", r"\W*(?:расчетно-графическая работа|ход работы)"),
    second_pass=(
        r"меньше (?:минимальн|норм|требуем|10 ?000)|\bмал(?:о|а|овато?)\b"
        r"|недостаточ|не подход|не проход|недогрузк|увелич\w+ (?:длин|l)"
        r"|(?:средней|тяжелой) серии|пересчит|пересчет|повтор\w+ расчет|заново"
    ),
)
