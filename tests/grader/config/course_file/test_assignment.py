import random

import pytest

from grader.config.course_file import load_uploaded
from grader.config.course_file.tables.export import tables_workbook
from grader.config.settings import Settings
from grader.copying.comparison import find_copying
from grader.copying.profile import profile_of
from grader.outputs.solutions.docx import solution_docx
from grader.pipeline.note import check_document
from grader.pipeline.records import decode, encode
from grader.results import Verdict
from reference.catalogue import load_course
from reference.solver import NoDesignError, solve
from reference.words import Language
from submissions.formats import read_document
from submissions.statements import read_statements
from tests.command import ROOT
from tests.generated import handed_in, marked, plant
from tests.grader.config.course_file.files import course_of, example, refusal_of, solved, uploads, verified

SHAFT, VARIANTS = example("shaft.toml"), example("variants.csv")
HEAD = 'course = "own"\n[tables]\nvariants = """\nвариант;x;сорт\n1;15;А\n2;50;б\n"""\n'
GIVENS = '[[step]]\ngiven = "x"\n[[step]]\ngiven = "сорт"\ntext = true\n[[step]]\nformula = "y = 2x"\n'


def line_of(text, piece):
    return next(number for number, line in enumerate(text.splitlines(), 1) if piece in line)


def small(step, table=""):
    return HEAD + (f't = """\n{table}\n"""\n' if table else "") + GIVENS + f"[[step]]\n{step}"


@pytest.mark.parametrize(
    ("table", "by", "values"),
    [
        ("сорт;k\nа;1,5\nБ;2,5", '"сорт"', [1.5, 2.5]),
        ("x;k\n20;2\n10;1\n40;6", '"x"', [1.5, 6]),
        ("x от;x до;k\n;20;1\n20;;2", '"x"', [1, 2]),
        ("x;k\nдо 20;1\nсв. 20 до 40;2\nсв. 40;3", '"x"', [1, 3]),
        ("x;k\n10…20;1\n20–60;2", '"x"', [1, 2]),
        ("сорт;10;20;60\nА;1;3;9\nБ;0;4;8", '["сорт", "x"]', [2, 7]),
        ("сорт;x;k\nА;10;1\nБ;40;4\nА;20;2\nБ;60;8", '["сорт", "x"]', [1.5, 6]),
        ("z;k\n30;3\n100;10", '{ z = "y" }', [3, 10]),
        ("key;k\n30;3\n100;10", '{ key = "y" }', [3, 10]),
        ("x;10;20;50\nk;1;2;5", '"x"', [1.5, 5]),
    ],
)
def test_a_table_s_headings_show_how_it_is_read(table, by, values):
    course = course_of(small(f'lookup = "k"\ntable = "t"\nby = {by}', table))
    assert [solved(course, number)["k"] for number in (1, 2)] == pytest.approx(values)


@pytest.mark.parametrize(
    ("keys", "value"),
    [
        ('among = [20, 32, 40]\nfrom = "y"', 32),
        ('among = [20, 32, 40]\nprefer = "y − 6"', 20),
        ('from = "1,1·y"\nmultiple = 5', 35),
        ("from = 0.2\nto = 0.5\nprefer = 0.315", 0.315),
        ('table = "t"\nfrom = "y"', 36),
        ('from = 1\nmultiple = 1\n[[step]]\ncondition = "c² ≥ y"', 6),
    ],
)
def test_the_solver_takes_the_preferred_or_the_least_choice_that_passes(keys, value):
    assert solved(course_of(small(f'choice = "c"\n{keys}', "c\n45\n28\n36" * ("table" in keys))))["c"] == value


def test_an_assignment_s_exported_tables_are_taken_back():
    step = '[[step]]\nlookup = "[k]"\ntable = "t"\nby = ["сорт", "x"]'
    course = course_of(small(step.removeprefix("[[step]]\n"), "сорт;x;[k]\nА;до 20;1\nБ;св. 20;2"))
    book = tables_workbook(course, Language.RU)
    assert course_of(f'course = "own"\ntables = "t.xlsx"\n{GIVENS}{step}', t_xlsx=book) is course


def test_a_choice_of_text_keys_a_table():
    steps = 'choice = "сталь"\ntext = true\ntable = "t"\n[[step]]\nlookup = "k"\ntable = "t"\nby = "сталь"\n'
    values = solved(course_of(small(steps + '[[step]]\ncondition = "k ≥ y"', "сталь;k\nСт3;20\n45;35\n40Х;50")))
    assert (values["сталь"], values["k"]) == ("45", 35)


def test_weights_and_spellings_name_steps_as_the_file_does():
    text = SHAFT + '[weights]\n"[τ]" = 3\nd_р = 2\n[spellings]\nT = ["M_к"]\n[points]\n1 = 15'
    settings = load_uploaded(uploads(text, variants_csv=VARIANTS))
    assert (settings.weights, settings.spellings, settings.points) == (
        {"τ_allowed": 3, "d_р": 2},
        {"T": ("M_к",)},
        {1: 15},
    )


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("ω = π·n/30", "ω = π·m/30", "there is no step “m”"),
        ("ω = π·n/30", "ω = T/30", "T is declared further down"),
        ("ω = π·n/30", "ω = ω/30", "cannot be worked out from itself"),
        ("ω = π·n/30", "ω = π·сталь", "сталь is text"),
        ("ω = π·n/30", "ω = π·(n/30", "lacks a closing"),
        ("ω = π·n/30", "ω = π·n", "call for a factor"),
        ("T = P·10³/ω", "T = P/ω", "a factor of about 1000"),
        ("∛(T·10³/", "∛(T/", "a factor of about 10 "),
        ("(0,2·d³)", "(0,2·d²)", "is force·length⁻¹, but the step's unit (MPa) is force·length⁻²"),
        ("τ ≤ [τ]", "τ ≤ [τ] + d", "[τ] is force·length⁻², and d is length"),
        ('from = "d_р"', 'from = "T"', "is force·length, but the step's unit (mm) is length"),
        ('unit = "рад/с"', 'unit = "фут"', "the unit “фут” is not known"),
        ('unit = "рад/с"', 'unti = "рад/с"', "Did you mean “unit”?"),
        ('table = "стали"', 'table = "сталь"', "Did you mean “стали”?"),
        ('by = "d"', 'by = "D"', "there is no step “D”"),
        ("[18, 20,", "[18,5, 20,", "a list of rising numbers"),
        ('lookup = "b"', 'lookup = "d"', "there is already a step d"),
        ('lookup = "b"', 'lookup = "b b"', "cannot be a name"),
        ('lookup = "b"', 'lookup = "tg"', "already has a meaning"),
        ('course = "shaft"', 'course = "gubkin"', "steps cannot be added"),
        ("45;    25", "45;    двадцать", "is not a number"),
        ("45;    25", "СТ 5;  25", "an earlier row has the same сталь"),
        ("[τ], МПа", "[τ], ГПа", "is in “ГПа”, but its step is in “MPa”"),
        ("св. 30 до 38", "св. 38 до 30", "ends below its start"),
    ],
)
def test_one_mistake_is_one_problem_at_its_own_line(old, new, said):
    text = SHAFT.replace(old, new)
    (problem,) = refusal_of(text, variants_csv=VARIANTS).splitlines()
    assert problem.startswith(f"course.toml, line {line_of(SHAFT, old)} (")
    assert said in problem


def test_verifying_reports_problems_of_every_kind_at_once():
    text = SHAFT.replace('by = "d"', 'by = "dd"').replace("(0,2·d³)", "(0,2·d³) + 0·d")
    errors, _ = verified(text, variants_csv=VARIANTS.replace("7,5", "семь").replace("11;", "110;").replace("Ст5", "20"))
    places = [f"course.toml, line {line_of(text, piece)} (" for piece in ("0·d", '"dd"')]
    places += [f"variants.csv, line {line}: " for line in (3, 4, 5)]
    assert [error[: len(place)] for error, place in zip(errors, places, strict=True)] == places
    assert f"line {line_of(text, 'lookup =')}" in errors[3] and "the table has no value" in errors[3]
    assert f"line {line_of(text, 'choice =')}" in errors[4] and "d_р = 89.81 mm" in errors[4]


def test_verifying_remarks_on_what_stops_nothing():
    variants = VARIANTS.replace("3;3;720;Ст5", "3;0,5;720;Ст5") + "5;5,5;480;45\n"
    errors, remarks = verified(SHAFT.replace("[18,", "[14, 18,"), variants_csv=variants)
    assert not errors
    assert remarks == [
        "variants.csv, line 4: variant 3: d = 14 mm lies outside the table “шпонки”, so its nearest row is read.",
        "variants.csv, line 6: variant 5 has the same data as variant 1.",
    ]


def test_an_empirical_formula_is_taken_as_it_stands():
    text = SHAFT.replace("∛(T·10³/(0,2·[τ]))", "130·∛(P/n)")
    assert "add empirical = true" in refusal_of(text, variants_csv=VARIANTS)
    course = course_of(
        text.replace('"Расчётный диаметр"', '"Расчётный диаметр"\nempirical = true'), variants_csv=VARIANTS
    )
    assert solved(course)["d_р"] == pytest.approx(130 * (5.5 / 480) ** (1 / 3))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (HEAD + GIVENS, "at least 2 formulas"),
        ('course = "own"\n' + GIVENS, "has no variants"),
        (HEAD.replace('course = "own"', "") + GIVENS, "needs a short name"),
        (HEAD + '[step]\ngiven = "x"', "double brackets"),
        (small('formula = "2x"'), "starts with the name of its result"),
        (small('title = "?"'), "exactly one of"),
        (small('choice = "c"'), "a choice needs one of"),
        (small('lookup = "k"\ntable = "t"', "x;k\n1;1"), "names the steps that pick its row"),
        (small('lookup = "k"\ntable = "t"\nby = "y"', "x;k\n1;1"), "lacks the columns: y"),
        (small('given = "z"'), "lacks the columns: z"),
    ],
)
def test_an_incomplete_assignment_is_explained(text, said):
    assert said in refusal_of(text)


def design(seed, slips=None):
    course, chance = course_of(SHAFT, variants_csv=VARIANTS), random.Random(seed)
    try:
        return solve(course, chance.choice(course.variants), chance=chance, slips=slips)
    except NoDesignError:
        return None


@pytest.mark.parametrize("seed", range(8))
def test_any_admissible_design_written_out_scores_in_full(seed):
    result = handed_in(design(seed), style=seed)
    assert (result.score.percent, result.score.standing, result.review) == (100, "accepted", ())


@pytest.mark.parametrize("seed", range(8))
def test_one_planted_fault_is_the_only_wrong_step(seed):
    planted = plant(design, seed)
    wrong = [(mark.id, mark.fault) for mark in marked(planted.solution).steps if mark.verdict is Verdict.WRONG]
    assert wrong == [(planted.step, planted.fault)]


@pytest.mark.parametrize(
    ("old", "new", "wrong"),
    [
        ("b = 8", "b = 10", []),
        ("b = 8", "b = 12", [("b", "lookup")]),
        ("Для стали 45", "Сталь 40Х дороже. Для стали 45", []),
        ("Проверка: τ = 109600/(0,2·30³) = 20,3", "Проверка: τ = 109600/(0,2·30³) = 23,0", [("τ", "arithmetic")]),
        ("∛(T/(0,2·[τ])) = ∛(109600/(0,2·25)) = 27,99", "∛(T/[τ]) = ∛(109600/25) = 16,4", [("d_р", "formula")]),
        ("30", "29", [("d", "choice")]),
    ],
)
def test_a_note_in_a_student_s_words_is_marked_step_by_step(old, new, wrong):
    note = example("note.txt").replace("/30", "/3O").replace(old, new).replace("/3O", "/30")
    note = note.replace("29³) = 20,3", "29³) = 22,5")
    settings = Settings(course=course_of(SHAFT, variants_csv=VARIANTS).id)
    result = check_document(read_document(note.encode()), "note.txt", settings)
    assert [(mark.id, mark.fault) for mark in result.steps if mark.verdict is Verdict.WRONG] == wrong
    assert not result.needs_review


def test_a_shared_slip_is_noticed_and_a_shared_variant_is_not():
    course = course_of(SHAFT, variants_csv=VARIANTS)
    profiles = []
    for number in range(1, 13):
        slips = {"T": lambda torque: round(0.87 * torque, 1)} if number > 10 else None
        solution = solve(course, course.variants[number % 4 if number <= 10 else 0], slips=slips)
        written = read_document(solution_docx(solution, Language.RU, student=f"Студент {number:02}", drawings=False))
        note, file = read_statements(written), f"{number:02}.docx"
        result = check_document(written, file, Settings(course=course.id), note=note)
        profiles.append(profile_of(file, written, note, result=result))
    found = find_copying(profiles)
    assert [(found.notes[pair.a].file, found.notes[pair.b].file) for pair in found.pairs] == [("11.docx", "12.docx")]


def test_a_definition_stored_by_the_first_release_still_builds():
    stored = (ROOT / "tests" / "grader/config/course_file" / "edition-1.json").read_text(encoding="utf-8")
    record = {"$": "edition", "v": ["shaft", stored.strip()]}
    edition = decode(record)
    assert encode(edition) == record
    values = solved(load_course(edition))
    assert (values["T"], values["d"], values["b"]) == (pytest.approx(109.42, abs=0.01), 28, 8)
