"""Copying under the courses that have few free choices, or whose data come from the note."""

import random
from contextlib import suppress
from dataclasses import replace

import pytest

from grader.config.settings import Settings
from grader.copying.profile import profile_of
from grader.outputs.solutions.docx import solution_docx
from grader.pipeline.note import check_document
from reference.catalogue import load_course
from reference.model.measurements import Measured
from reference.solver import NoDesignError, solve
from reference.words import Language
from submissions.formats import read_document
from submissions.statements import read_statements
from tests.grader.copying.notes import handed_in_by, levels


def written(number, solution):
    file = f"n{number}.txt"
    document = read_document(solution_docx(solution, Language.RU, student=f"Студент {number:02}", drawings=False))
    note = read_statements(document)
    result = check_document(document, file, Settings(course=solution.course.id), note=note)
    return profile_of(file, document, note, (), result)


def random_designs(course, variant):
    for seed in range(40):
        with suppress(NoDesignError):
            yield solve(course, variant, chance=random.Random(seed))


@pytest.mark.parametrize("name", ["samara", "yugra", "yurga", "multistage"])
@pytest.mark.slow
def test_the_same_free_choices_are_reported_and_the_same_defaults_are_not_likely(name):
    course = load_course(name)
    usual, designs = written(1, solve(course, course.variants[1])), random_designs(course, course.variants[2])
    chosen, *others = (written(number, next(designs)) for number in (3, 5, 6, 7))
    found = levels([usual, handed_in_by(usual, 2), chosen, handed_in_by(chosen, 4), *others])
    assert found.pop(("n3.txt", "n4.txt")) and "likely" not in found.values()


@pytest.mark.slow
def test_the_same_readings_are_evidence_and_the_same_part_measured_again_is_none():
    course = load_course("yurga")
    measured = course.variants[0]
    again = {
        name: Measured(v.measurements[1:] + v.measurements[:1])
        for name, v in measured.data.items()
        if type(v) is Measured
    }
    first = written(1, solve(course, measured))
    second = written(2, solve(course, replace(measured, data={**measured.data, **again})))
    assert "likely" not in levels([first, second]).values()
    assert levels([first, second, handed_in_by(first, 3)])[("n1.txt", "n3.txt")] == "likely"
