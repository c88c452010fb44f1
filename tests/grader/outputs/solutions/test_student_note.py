"""Notes in a student's wording."""

import pytest

from grader.outputs.solutions.student_note import STYLES, student_docx
from reference.catalogue import load_course
from reference.solver import solve
from tests.command import answer


@pytest.mark.slow
def test_one_design_in_styles_that_round_differently_does_not_look_copied(tmp_path):
    course = load_course()
    solution = solve(course, course.variant(2, 4))
    for style in {style.figures: index for index, style in enumerate(STYLES)}.values():
        name = f"Студент {style + 1:02}"
        written = student_docx(solution, student=name, group="ХТ-24-01", style=style, drawings=False)
        (tmp_path / f"{name}.docx").write_bytes(written)
    assert answer("compare", tmp_path, "--out", tmp_path / "found", cwd=tmp_path)["pairs"] == []
