"""The manuals' worked examples are found when handed in, and not when quoted or merely followed."""

import re

import pytest

from grader.config.settings import Settings
from grader.outputs.solutions.student_note import student_docx
from grader.pipeline.note import check_document
from grader.standing.manual_examples import examples_handed_in
from reference.catalogue import course_names, load_course
from reference.model.course import Variant
from reference.solver import solve
from submissions.formats import read_document
from submissions.statements import read_statements
from tests.written import NOTES

GUBKIN = {"1.6": (1, "2"), "2.12": (2, "3"), "3.2": (3, "3.3"), "3.5": (3, "4")}
GUBKIN |= {"4.2": (3, "4.3"), "4.3": (3, "5"), "5.1": (3, "6")}
"""Each example's homework, and the heading that follows it."""


def handed_in(written, course="gubkin"):
    document = read_document(written if isinstance(written, bytes) else written.encode())
    note = read_statements(document)
    result = check_document(document, "note", Settings(course=course), note=note)
    return examples_handed_in(note, result.steps, load_course(course))


def manual(shared, name):
    return (shared / f"manuals/{name}.txt").read_text(encoding="utf-8")


def gubkin_example(shared, number):
    text = manual(shared, "gubkin-drive")
    first, last = (re.search(rf"^#+ {re.escape(n)}\.? ", text, re.M).start() for n in (number, GUBKIN[number][1]))
    return text[first:last]


def yugra_example(shared, number):
    text = manual(shared, "yugra-practicals")
    start = re.search(rf"^#+ \W*ПРАКТИЧЕСКОЕ ЗАНЯТИЕ №{number}", text, re.M).start()
    example = re.search(r"\*\*Пример[.:](.*?)(?=[#* ]*Расчетно-графическая работа)", text[start:], re.S)[1]
    return f"Практическое занятие №{number}\n\n{example}"


def reworded(text):
    """Every line that has no formula or heading is replaced."""
    return re.sub(r"(?m)^[^$#\n]+$", "Считаем дальше.", text)


@pytest.mark.parametrize("number", GUBKIN)
@pytest.mark.slow
def test_gubkin(shared, number):
    text = gubkin_example(shared, number)
    assert handed_in(text) == handed_in(reworded(text)) == [(GUBKIN[number][0], number)]


@pytest.mark.parametrize("number", ["1", "2"])
def test_samara(shared, number):
    text = re.search(rf"(?s)Пример расчёта {number}\.(.*?)#+ (?:Пример|СПИСОК)", manual(shared, "samara-stresses"))[1]
    assert handed_in(text, "samara") == handed_in(reworded(text), "samara") == [(1, number)]


@pytest.mark.parametrize("number", [11, 12, 13, 14, 15, 16, 17, 19, 20])
def test_yugra(shared, number):
    assert handed_in(yugra_example(shared, number), "yugra") == [(number, str(number))]


def test_the_labelled_note(shared):
    found = handed_in((shared / "notes/standing/manual-example.docx").read_bytes())
    assert {homework for homework, _ in found} == {1, 2, 3}


@pytest.mark.parametrize("number", GUBKIN)
@pytest.mark.parametrize("name", ["a1.md", "b4.txt"])
@pytest.mark.slow
def test_an_example_quoted_ahead_of_ones_own_work(shared, number, name):
    assert handed_in(f"{gubkin_example(shared, number)}\n\n{(NOTES / name).read_text(encoding='utf-8')}") == []


def test_the_examples_motor_ratio_and_steels_for_other_data():
    course = load_course()
    variant = Variant(1, 1, {**course.variant(1, 1).data, "motor": "112MB6", "u_red": 4.0, "P_out": 3.5})
    assert handed_in(student_docx(solve(course, variant), student="Студент 01", group="1", drawings=False)) == []


@pytest.mark.parametrize("name", course_names())
def test_every_example_is_of_a_section_that_some_homework_has(name):
    course = load_course(name)
    sections = {section for homework in course.homeworks for section in homework.sections}
    assert {example.section for example in course.examples} <= sections
