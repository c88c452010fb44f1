import pytest

from grader.identity.naming import from_path, from_title
from grader.results import Identity
from grader.wording.messages import say
from reference.words import Language
from tests.written import NOTES, checked, edited

WHOLE = (NOTES / "a2.txt").read_text(encoding="utf-8")
NOTE = WHOLE[: WHOLE.index("2. РАСЧЕТ ПЕРЕДАЧИ")]
UNTITLED = NOTE[NOTE.index("Дано:") :]


def reasons(result):
    return " ".join(say(reason, Language.EN) for reason in result.review)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (
            ["Задание № 16, вариант № 6", "Выполнил студент группы ХТ-24-01", "Студент 08"],
            ("Студент 08", "ХТ-24-01", 16, 6),
        ),
        (
            ["Домашнее задание №2", "Вариант 16-5", "Выполнила: Первова А. Б., гр. МА-22-06"],
            ("Первова А. Б.", "МА-22-06", 16, 5),
        ),
        (["Проверил: доцент Второв В.Г.", "Выполнил:", "А.Б. Первов", "7 вариант"], ("А.Б. Первов", None, None, 7)),
        (["Выполнил: Первов Антон Москва 2024"], ("Первов Антон", None, None, None)),
        (["Выполнил: Первов Антон Самара 2024"], ("Первов Антон", None, None, None)),
        (["Выполнила: А.Б. Самара"], ("А.Б. Самара", None, None, None)),
        (["Задание 3, четвёртый вариант"], (None, None, 3, 4)),
        (["Практическая работа 12", "В-6"], (None, None, None, 6)),
        (["Выбран второй вариант конструкции"], (None, None, None, None)),
        (["Работу выполнил ______", "Работу проверил Второв В.Г."], (None, None, None, None)),
    ],
)
def test_title_page(lines, expected):
    assert from_title(lines) == Identity(*expected)


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        ("ХТ-24-01/Первов_А.Б._зад3_вар5.docx", ("Первов А.Б.", "ХТ-24-01", 3, 5)),
        ("Студент 07/task 12 variant 4.pdf", ("Студент 07", None, 12, 4)),
        ("РПЗ.docx", (None, None, None, None)),
        ("Расчет привода v2.docx", (None, None, None, None)),
        ("ДЗ 2.docx", (None, None, None, None)),
    ],
)
def test_file_name(file, expected):
    assert from_path(file) == Identity(*expected)


def test_the_variant_is_found_from_the_data_and_the_scheme():
    result = checked(UNTITLED)
    assert (result.identity.task, result.identity.variant, result.needs_review) == (10, 8, False)


def test_data_that_fit_two_variants_are_said_to():
    # P = 3.6, ω = 15 is both 1/7 and 9/8 until the life or the scheme is known.
    result = checked("Дано: P = 3,6 кВт, ω = 15 рад/с.\nn_м = 30·15/3,14 = 143,3 об/мин")
    assert result.identity.task is None
    assert "task 1, variant 7; task 9, variant 8" in reasons(result)


def test_sources_that_disagree_are_named_and_the_higher_one_counts():
    result = checked(NOTE, file="задание 10 вариант 3.txt")
    assert result.identity.variant == 8
    assert "title page: task 10, variant 8; file name: task 10, variant 3" in reasons(result)


def test_the_roster_outranks_the_title_page_and_the_options_outrank_both():
    roster = [Identity("Студент 02", "ХВ-22-04", 10, 3), Identity("Студент 03", "ХВ-22-04", 1, 1)]
    assert checked(NOTE, roster=roster).identity.variant == 3
    assert checked(NOTE, roster=roster, told=Identity(task=10, variant=8)).identity.variant == 8


def test_a_title_page_with_another_student_s_name_goes_to_review():
    assert "Студент 05" in reasons(checked(NOTE, file="Студент 05.txt"))
    assert not checked(NOTE, file="Студент_02_ДЗ1.txt").needs_review


def test_a_variant_that_does_not_exist_falls_back_on_the_data():
    result = checked(edited(NOTE, "Вариант 8", "Вариант 80"))
    assert result.identity.variant == 8 and "no such variant" in reasons(result)
