import unicodedata

import pytest

from grader.identity.roster import match_student
from grader.results import Identity

NAMES = {
    "first": "Первова Альфа Бетовна",
    "second": "Второв Гамма Дельтович",
    "other second": "Второв Омега Дельтович",
    "third": "Третий-Четвёртый Ю. Я.",
    "fifth": "Пятов Каппа",
    "his sister": "Пятова Каппа",
    "seventh": "С. Т. Седьмых",
    "01": "Студент 01",
    "02": "Студент 02",
    "11": "Студент 11",
}
ROSTER = tuple(Identity(name) for name in NAMES.values())


@pytest.mark.parametrize(
    ("text", "who"),
    [
        ("Первова Альфа Бетовна", "first"),
        ("Выполнила: студентка гр. МД-21-01 А.Б. Первова", "first"),
        ("Альфа Бетовна Первова", "first"),
        ("ПЕРВОВА А. Б.", "first"),
        ("первова_аб_дз1.docx", "first"),
        ("ПервоваАБ.pdf", "first"),
        ("РПЗ_Первова_МД-21-01_в5.docx", "first"),
        ("Первова в5", "first"),
        ("Первова ДЗ", "first"),
        ("Первова/РПЗ.docx", "first"),
        ("Первова Альфа_12345_assignsubmission_file_", "first"),
        ("Pervova_A_B.docx", "first"),
        ("alfa pervova", "first"),
        ("Пeрвoвa", "first"),
        ("работа Первовой Альфы Бетовны", "first"),
        ("Превова А.Б.", "first"),
        ("Второв Г.Д.", "second"),
        ("студента Второва Омеги Дельтовича", "other second"),
        ("Vtorov_OD", "other second"),
        ("третий-четвертый", "third"),
        (unicodedata.normalize("NFD", "Третий-Четвёртый Ю.Я."), "third"),
        ("Tretiy-Chetvyortyy Yu.Ya.", "third"),
        ("Tretii_Chetvertyi", "third"),
        ("Пятов", "fifth"),
        ("Pjatova K.", "his sister"),
        ("Пятовой К.", "his sister"),
        ("Sed'mykh S.T.", "seventh"),
        ("Студент 01", "01"),
        ("student_02.docx", "02"),
        ("Выполнил студент Студент11", "11"),
    ],
)
def test_the_student_is_found(text, who):
    assert match_student(ROSTER, text) == Identity(NAMES[who])


@pytest.mark.parametrize(
    "text",
    [
        "",
        "РПЗ.docx",
        "Альфа Бетовна",
        "Второв",
        "Второв Дельтович",
        "Первова В.Г.",
        "Первова А.Г.",
        "Б.А. Первова",
        "Первова_ВГ",
        "Первова Сигма",
        "Первова Альфа Сигмовна",
        "Первов",
        "Нервова",
        "работа Пятова",
        "Первова А.Б., Второв Г.Д.",
        "Студент",
        "Студент 03",
        "Студент 011",
        "Студент 1",
        "студент 11 группы",
    ],
)
def test_nobody_is_guessed(text):
    assert match_student(ROSTER, text) is None


def test_texts_narrow_each_other_and_must_agree():
    assert match_student(ROSTER, "Второв", "РПЗ.docx", "Vtorov_G") == Identity(NAMES["second"])
    assert match_student(ROSTER, "Первова А.Б.", "Первова_Нечто.docx") == Identity(NAMES["first"])
    assert match_student(ROSTER, "Первова А.Б.", "Второв Г.Д.docx") is None
    assert match_student(ROSTER, "Первова В.Г.", "Первова.docx") is None
    assert match_student(ROSTER) is None


def test_namesakes_are_told_apart_only_by_their_group():
    roster = (Identity("Первова А. Б.", "МД-21-01"), Identity("Первова А. Б.", "МД-21-02"))
    assert match_student(roster, "Первова Альфа") is None
    assert match_student(roster, "Первова Альфа", "MD_21_02") == roster[1]


def test_a_typo_between_two_surnames_is_nobodys():
    assert match_student((Identity("Шестов"), Identity("Шестев")), "Шестав") is None


def test_a_roster_may_put_the_surname_last():
    roster = (Identity("Alfa Pervova"), Identity("Гамма Дельтович Второй"))
    assert match_student(roster, "Первова А.") == roster[0]
    assert match_student(roster, "Второй Г.Д.") == roster[1]
