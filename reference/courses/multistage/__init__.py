"""A course project: a drive with a reducer of one to three stages, on the data that its note brings.

The solver follows the method of a real project, which is close to Sheinblit's textbook. The marker also admits the
routes and symbols of Chernavsky's and of Dunaev and Lelikov's. clarifications.md says where the line between them runs.
"""

from reference.courses.multistage import (
    allowables,
    bearings,
    couplings,
    facts,
    fatigue,
    geometry,
    given,
    key,
    loads,
    motor,
    ratios,
    shafts,
    strength,
    subjects,
)
from reference.courses.multistage.drive import STAGES, Stage
from reference.courses.multistage.glossary import GLOSSARY
from reference.courses.multistage.scheme import BELT
from reference.courses.multistage.tables import Tables
from reference.model.course import Course, Homework, Section
from reference.model.drawings import DRIVE_SCHEME, Drawing, DriveScheme
from reference.model.rules import Values
from reference.model.steps import Step
from reference.model.tables import DataFiles
from reference.words import Words

DRAWN_AS = {"belt": "v_belt", "gear": "spur"}


def drive_scheme(values: Values) -> tuple[Drawing, ...]:
    elements = ("motor", *(str(values[fact]) for fact in ("first_drive", "stages", "last_drive")), "machine")
    return (DriveScheme(DRIVE_SCHEME.caption, tuple(DRAWN_AS.get(e, e) for e in elements)),)


def stage_steps(tables: Tables, stage: Stage, sizes: tuple[Step, ...]) -> tuple[Step, ...]:
    """Notes often choose one pair of steels for the whole reducer, and those are then read as the first stage's."""
    materials = allowables.block(tables, stage)
    return stage.copy((*materials, *sizes, *strength.block(tables, stage)), materials if stage.number == 1 else ())


def kinematics_section(tables: Tables) -> Section:
    return Section(
        "kinematics",
        Words("Исходные данные, двигатель и кинематика", "Data, motor and kinematics"),
        r"кинематическ(?!\w+ вязк)|(?:выбор|подбор|мощност)\w* (?:электро)?двигател|энергетическ"
        r"|силов\w+ (?:расчет|параметр)"
        r"|нагрузок по|(?:мощност|момент|скорост|частот)\w+(?: вращения)? на (?:каждом )?вал|разбивк"
        r"|^(?:техническое )?задание|технические характеристики|^(?:крутящие |вращающие )?моменты$",
        (*given.STEPS, *motor.steps(tables), *ratios.steps(tables), *loads.STEPS),
        drawings=drive_scheme,
        figure=DRIVE_SCHEME,
    )


def gears_section(tables: Tables) -> Section:
    sizes = geometry.steps(tables)
    return Section(
        "gears",
        Words("Расчёт зубчатых передач", "The gear stages"),
        r"зубчат\w+ (?:передач|пар|колес)|(?:закрыт|цилиндрическ|косозуб|прямозуб|шевронн)\w+ (?:передач|ступен)"
        r"|^(?!.*вал).*расчет\w*(?: \w+){0,2} (?:редуктора|ступени)|выбор материал(?!\w* (?:для )?вал)",
        (*allowables.FOR_ALL_STAGES, *(step for stage in STAGES for step in stage_steps(tables, stage, sizes))),
    )


def shafts_section(tables: Tables) -> Section:
    return Section(
        "shafts",
        Words("Расчёт валов", "Shafts"),
        r"^(?!.*(?:шпон|муфт|кинематическ|(?:расчет|выбор|подбор|проверка|долговечност\w+) подшипник))"
        r"(?:.*(?:расчет|проект|провер|диаметр|конструиров|прочност|схем)\w*(?: \S+){0,4} вал(?:ов|а)\b"
        r"|(?:.* )?(?<!на )валы\b|.*эпюр)"
        r"|(?:запас\w*|усталостн\w+) прочност\w+ вал|опасн\w+ сечени|сопротивлени\w+ усталости",
        (*shafts.steps(tables), *fatigue.steps(tables)),
        drawings=fatigue.diagrams,
        figure=fatigue.FIGURE,
    )


def declare(data: DataFiles) -> Course:
    tables = Tables(data)
    return Course(
        id="multistage",
        title=Words(
            "Привод с цилиндрическим редуктором: курсовой проект", "A drive with a gear reducer: course project"
        ),
        facts=facts.FACTS,
        sections=(
            kinematics_section(tables),
            gears_section(tables),
            shafts_section(tables),
            key.section(tables),
            couplings.section(tables),
            bearings.section(tables),
        ),
        homeworks=(
            Homework(1, Words("Кинематика", "Kinematics"), ("kinematics",), 20),
            Homework(2, Words("Зубчатые передачи", "Gear stages"), ("gears",), 40),
            Homework(3, Words("Валы и муфты", "Shafts and couplings"), ("shafts", "couplings"), 20),
            Homework(4, Words("Шпонка", "Key"), ("key",), 8),
            Homework(5, Words("Подшипники", "Bearings"), ("bearings",), 12),
        ),
        variants=given.variants(data),
        tables=tables.all,
        glossary=GLOSSARY,
        subjects=subjects.SUBJECTS,
        foreign_heading=(
            r"^(?!.*(?:кинематическ|редуктором)).*"
            r"(?:расчет|проектирование|конструирование|геометри\w+|параметр\w*)(?: [\w-]+){0,3}"
            rf" (?:открыт|цепн|[\w-]*{BELT}|коническ\w+ (?!\w*подшип)|червя|планетарн|волнов|приводного вала)"
            r"|^(?:открытая|цепная|[\w-]*ременная|коническая|червячная)(?: \w+){0,2} передача"
            r"|корпус|конструктивн\w+ размер"
            r"|натяг|\bэвм\b|смазк|смазыван|посад(?:ок|ки)|сборк|тепловой|литератур|источник|содержание|оглавление"
        ),
        second_pass=(
            r"не выполн|не удовлетвор|не проход|не подход|не пригод|не обеспеч|недопустим|недостаточ"
            r"|меньше (?:требуем|заданн|срока)|превыша|перегружен|увелич|уменьш[иа]|пересчит|пересчет|повтор|заново"
            r"|окончательно|замен|вместо|втор\w+ (?:попытк|вариант)|время простоя"
        ),
        own_data=True,
        open_ended=True,
    )
