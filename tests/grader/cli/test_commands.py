import json
import string
import tomllib

import openpyxl
import pytest

from grader.wording.messages import LOCALE
from tests.command import answer, grader
from tests.written import NOTES

NOTE = NOTES / "a2.txt"


def test_solve_prints_the_promised_json():
    solution = answer("solve", "--task", 1, "--variant", 1)
    assert (solution["course"], solution["task"], solution["variant"]) == ("gubkin", 1, 1)
    assert solution["values"]["n_out"] == pytest.approx(190.99, abs=0.01)
    assert (solution["values"]["motor"], solution["values"]["n_motor"]) == ("112M4", 1445)
    assert isinstance(solution["remarks"], list)


@pytest.mark.slow
def test_a_written_solution_with_its_drawings_checks_as_100(tmp_path):
    done = grader("solve", "--task", 9, "--variant", 2, "--with", "spur", "--out", "s.docx", cwd=tmp_path)
    assert done.returncode == 0 and "Задание 9. Вариант 2" in done.stdout
    result = answer("check", tmp_path / "s.docx")
    assert (result["score"], result["unreadable"]) == (100, 0)
    assert (result["standing"], [reason["kind"] for reason in result["reasons"]]) == ("undecided", ["solver_output"])


@pytest.mark.slow
def test_solve_all_writes_the_answer_workbook(tmp_path):
    assert grader("solve", "--all", cwd=tmp_path).returncode == 0
    tasks = [row[0] for row in openpyxl.load_workbook(tmp_path / "answers.xlsx").active.iter_rows(values_only=True)]
    assert [task for task in tasks if isinstance(task, int)] == [task for task in range(1, 21) for _ in range(8)]


def test_check_prints_the_promised_json():
    result = answer("check", NOTE)
    promised = {"file", "student", "group", "course", "task", "variant", "score", "needs_review", "steps"}
    assert promised | {"equations", "objects_decoded", "unreadable"} <= set(result)
    (wrong,) = [step for step in result["steps"] if step["verdict"] == "wrong"]
    assert [wrong[name] for name in ("id", "fault", "found", "expected", "quote")] == [
        "K_d_tau",
        "lookup",
        0.85,
        0.73,
        "Kd = 0,85",
    ]
    assert wrong["where"].startswith("строка ") and "Таблица 3.2" in wrong["message"]


@pytest.mark.parametrize("form", [(), ("--json",)])
@pytest.mark.slow
def test_hints_give_no_expected_value(form, tmp_path):
    done = grader("check", NOTE, "--hints", "--report", tmp_path / "r.html", *form)
    shown = done.stdout + (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "Масштабный коэффициент при кручении" in done.stdout
    assert "0,73" not in shown and "0.73" not in shown


@pytest.mark.slow
def test_a_console_that_is_not_utf8():
    assert answer("check", NOTE, PYTHONIOENCODING="cp866")["student"] == "Студент 02"
    assert "Ошибки (1)" in grader("check", NOTE, PYTHONIOENCODING="cp866").stdout


@pytest.mark.slow
def test_a_course_file_beside_the_notes_is_used(tmp_path):
    assert grader("init", cwd=tmp_path).returncode == 0
    assert grader("init", cwd=tmp_path).returncode == 2
    assert answer("check", NOTE, cwd=tmp_path)["score"] < 100
    (tmp_path / "grader.toml").write_text("[weights]\nK_d_tau = 0\n", encoding="utf-8")
    assert answer("check", NOTE, cwd=tmp_path)["score"] == 100


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (("check", "absent.docx"), 1, "not found"),
        (("check", "empty.docx"), 1, "empty"),
        (("audit", "empty.docx"), 1, "empty"),
        (("grade", "absent"), 1, "not found"),
        (("check", NOTE, "--task", 21), 2, "from 1 to 20"),
        (("check", NOTE, "--course", "other"), 2, "gubkin"),
        (("check", NOTE, "--report", NOTE), 2, "will not be overwritten"),
        (("solve", "--task", 1), 2, "--variant"),
        (("solve", "--all", "--with", "worm"), 2, "reversing"),
    ],
    ids=lambda value: value if isinstance(value, str) else None,
)
@pytest.mark.sweep
def test_a_problem_is_named_and_sets_the_status(arguments, status, words, tmp_path):
    (tmp_path / "empty.docx").touch()
    done = grader(*arguments, "--lang", "en", cwd=tmp_path)
    assert (done.returncode, words in done.stderr, "Traceback" in done.stderr) == (status, True, False)


def test_an_unreadable_file_still_gives_json(tmp_path):
    (tmp_path / "empty.pdf").touch()
    assert json.loads(grader("check", tmp_path / "empty.pdf", "--json").stdout)["error"] == "Файл пуст."


def test_help_imports_nothing_heavy():
    imported = grader("--help", PYTHONPROFILEIMPORTTIME="1").stderr
    assert "grader.cli" in imported
    assert not [name for name in ("sympy", "docx", "pypdfium2", "openpyxl", "matplotlib") if name in imported]


def placeholders(entry, path=()):
    if isinstance(entry, dict):
        return {
            key: names for name, inner in entry.items() for key, names in placeholders(inner, (*path, name)).items()
        }
    return {
        path: {field for _, field, _, _ in string.Formatter().parse(entry) if field} if isinstance(entry, str) else None
    }


@pytest.mark.parametrize("name", sorted(path.name for path in (LOCALE / "ru").iterdir()))
def test_both_languages_have_every_message_with_the_same_blanks(name):
    ru, en = (tomllib.loads((LOCALE / language / name).read_text(encoding="utf-8")) for language in ("ru", "en"))
    assert placeholders(ru) == placeholders(en)
