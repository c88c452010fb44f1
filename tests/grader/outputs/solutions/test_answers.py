from io import BytesIO

import openpyxl

from grader.outputs.solutions.answers import answer_workbook
from reference.catalogue import load_course
from reference.solver import solve
from reference.words import Language

COURSE = load_course()


def test_a_row_a_variant_and_a_column_a_step():
    solutions = [solve(COURSE, COURSE.variant(task, 1)) for task in (1, 10, 11)]
    sheet = openpyxl.load_workbook(BytesIO(answer_workbook(solutions, Language.RU))).active
    columns = {column[1] or column[0]: column for column in sheet.iter_cols(values_only=True)}

    def column(step):
        return columns[COURSE.steps[step].title.ru]

    assert sheet.freeze_panes == "C5"
    assert columns["Задание"][4:] == (1, 10, 11)
    assert column("P_out")[0] == "Исходные данные"
    assert column("P_out")[2:] == ("P", "кВт", 3.8, 1.8, 0.9)
    assert column("n_out")[4:] == (191, 191, 286.5)
    assert column("T_wheel")[2] == "T2 / T3"
    assert column("u_open")[6] is None
    assert column("treatment1")[4] == "улучшение"
    assert isinstance(column("bearing")[4], str)
    assert [bool(remark) for remark in columns["Примечания"][4:]] == [bool(s.advice) for s in solutions]


def test_no_solutions_give_only_the_header():
    assert openpyxl.load_workbook(BytesIO(answer_workbook([], Language.EN))).active["A1"].value == "Task"
