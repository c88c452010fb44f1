"""Our own worked solutions are found, disguised or not, and honest notes with the same numbers are not."""

import random
import re
from io import StringIO
from pathlib import Path

import pytest
from rich.console import Console

from grader.config.course_file import load_settings
from grader.config.settings import Settings
from grader.outputs.solutions.blocks import worked_solution
from grader.outputs.solutions.docx import solution_docx
from grader.outputs.solutions.student_note import STYLES, student_docx
from grader.outputs.solutions.terminal import chain_text, show_solution
from grader.pipeline.note import check_document
from grader.standing.solver_output import homeworks_from_solver
from grader.wording.solution_blocks import Heading, StepLine
from reference.catalogue import course_names, load_course
from reference.model.course import Variant
from reference.solver import solve
from reference.words import Language
from submissions.formats import read_document
from submissions.statements import read_statements
from tests.written import NOTES, edited

COURSE = load_course("gubkin")
VARIANT = COURSE.variant(2, 4)
OWN_COURSE = Path(__file__).parents[3] / "examples/own_course"
ALL = {1, 2, 3}


def checked(written, course=COURSE):
    document = read_document(written if isinstance(written, bytes) else written.encode())
    note = read_statements(document)
    result = check_document(document, "note", Settings(course=course.id), note=note)
    variant = course.variant(result.identity.task, result.identity.variant)
    data = {**result.facts, **(variant.data if variant else {})}
    return result, homeworks_from_solver(note, result.steps, course, data)


def ours(written, course=COURSE):
    return checked(written, course)[1]


def typed(solution, homeworks=None, lead=lambda line: line.lead, tail=lambda line: line.tail):
    title, *blocks = worked_solution(solution, Language.RU)
    lines, heading = [title.assignment, *title.facts], []
    for block in blocks:
        if isinstance(block, Heading):
            heading = [block.text]
        elif isinstance(block, StepLine) and solution.course.homework_of[block.step].number in (homeworks or ALL):
            chains = "; ".join(map(chain_text, block.chains))
            lines += [*heading, f"{lead(block) if chains else block.lead} {chains}{tail(block)}"]
            heading = []
    return "\n".join(lines) + "\n"


def reworded(solution):
    return typed(solution, lead=lambda _: "Имеем", tail=lambda _: ".")


def to_three_figures(text):
    def rounded(number):
        return str(float(format(float(number[0].replace(",", ".")), ".3g"))).removesuffix(".0").replace(".", ",")

    return re.sub(r"\d+,\d+", rounded, text)


@pytest.fixture(scope="module")
def default():
    return solve(COURSE, VARIANT)


@pytest.mark.parametrize("name", course_names())
@pytest.mark.sweep
def test_the_document_of_every_course(name):
    course = load_course(name)
    result, found = checked(solution_docx(solve(course, course.variants[2]), Language.RU, drawings=False), course)
    assert found == {homework.number for homework in result.score.homeworks} != set()


@pytest.mark.parametrize("language", Language)
@pytest.mark.slow
def test_the_terminal_text(default, language):
    stream = StringIO()
    show_solution(Console(file=stream, width=80), default, language)
    assert ours(stream.getvalue()) == ALL


@pytest.mark.parametrize(
    ("facts", "given"),
    [({"teeth": "spur", "rotation": "reversing"}, {}), ({"bearing_kind": "angular"}, {"u_red": 4.0, "HB1": 280.0})],
)
def test_options_and_given_values(facts, given):
    assert ours(typed(solve(COURSE, Variant(2, 4, {**VARIANT.data, **given}), facts))) == ALL


@pytest.mark.slow
def test_reworded_with_lines_deleted_and_numbers_rounded(default):
    lines = reworded(default).splitlines()
    assert ours("\n".join(lines)) == ALL
    assert ours(to_three_figures("\n".join(line for index, line in enumerate(lines, 1) if index % 7))) == ALL


@pytest.mark.slow
def test_slips_that_are_followed_through_or_only_typed(default):
    slips = {"T_wheel": lambda value: value * 1.1, "F_r": lambda value: value * 0.8}
    assert ours(reworded(solve(COURSE, VARIANT, slips=slips))) == ALL
    assert ours(edited(reworded(default), "= 374,2 Н", "= 347,2 Н", "= 150,3 рад", "= 105,3 рад")) == ALL


@pytest.mark.parametrize("pasted", sorted(ALL))
@pytest.mark.slow
def test_one_pasted_homework_in_a_note_of_ones_own(default, pasted):
    own = solve(COURSE, VARIANT, chance=random.Random(1))
    parts = [typed(default, {n}) if n == pasted else in_own_notation(own, {n}) for n in sorted(ALL)]
    assert ours("".join(parts)) == {pasted}


def in_own_notation(solution, homeworks=None):
    """With our titles, order and figures, but no general formulas, no named tables, and conditions only in numbers."""
    text = typed(solution, homeworks, tail=lambda _: ".")
    return re.sub(r"(?m)(?<=:) [^;\n]*≤[^;\n]*;", "", re.sub(r"(?m) = [^=\n]*(?=( = [^=\n]*){2}$)", "", text))


def test_default_choices_with_our_titles_and_figures_are_not_enough(default):
    assert ours(in_own_notation(default)) == set()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.slow
def test_another_design_in_our_layout_is_the_students_own(seed):
    assert ours(typed(solve(COURSE, VARIANT, chance=random.Random(seed)))) == set()


@pytest.mark.parametrize("name", course_names())
@pytest.mark.parametrize("style", range(len(STYLES)))
@pytest.mark.sweep
def test_a_students_wording_of_the_default_design_is_flawless_and_not_ours(name, style):
    course = load_course(name)
    solution = solve(course, course.variants[2])
    result, found = checked(
        student_docx(solution, student="Студент 01", group="1", style=style, drawings=False), course
    )
    assert (result.score.percent, result.review, found) == (100, (), set())
    assert all(equation.holds for equation in result.audit.equations)


def test_a_declared_course_where_everyone_has_the_same_titles_and_numbers():
    course = load_course(load_settings(OWN_COURSE / "shaft.toml").course)
    solution = solve(course, course.variants[0])
    assert ours(solution_docx(solution, Language.RU), course) == {1}
    titled = typed(solution, lead=lambda line: f"{course.steps[line.step].title.ru}:", tail=lambda _: ".")
    assert ours(titled, course) == set()
    assert ours((OWN_COURSE / "note.txt").read_bytes(), course) == set()


def test_data_that_have_no_solution(default):
    assert ours(edited(typed(default), "P = 2,6 кВт", "P = 0 кВт", "ω = 12 рад", "ω = 0 рад")) == set()


@pytest.mark.parametrize("name", ["a1.md", "b4.txt", "c2.txt", "d1.md"])
@pytest.mark.slow
def test_written_notes(name):
    assert ours((NOTES / name).read_bytes()) == set()


def test_the_labelled_note(shared):
    assert ours((shared / "notes/standing/our-own-solution.docx").read_bytes()) == ALL
