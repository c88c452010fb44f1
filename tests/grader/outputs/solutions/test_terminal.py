from io import BytesIO, TextIOWrapper

import pytest
from rich.console import Console

from grader.outputs.solutions.terminal import show_solution
from reference.catalogue import load_course
from reference.solver import solve
from reference.words import Language


@pytest.mark.parametrize(
    ("encoding", "allowable"), [("utf-8", "[τ] = 15 МПа"), ("cp1251", "[tau] = 15 МПа"), ("cp866", "[tau] = 15 МПа")]
)
def test_the_solution_prints_in_any_code_page(encoding, allowable):
    course = load_course()
    stream = TextIOWrapper(BytesIO(), encoding)
    show_solution(Console(file=stream, width=120), solve(course, course.variant(1, 1)), Language.RU)
    printed = stream.buffer.getvalue().decode(encoding)
    assert "Задание 1. Вариант 1" in printed
    assert allowable in printed
    assert "?" not in printed
