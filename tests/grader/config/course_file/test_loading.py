import pytest

from grader.config.course_file import load_settings
from grader.config.settings import Costs, Margins, Scoring, Settings, Tolerances
from grader.wording.input_error import InputError
from grader.wording.messages import say
from reference.catalogue import load_course
from reference.words import Language

EVERYTHING = """\
version = 2  # Настройки группы
course = "gubkin"
language = "en"
required_homeworks = [2, 1]
carried_credit = 0.5
plausible_factor = 5
require_figures = true

[margins]
overload = 20

[costs]
slip = 10
formula = 3

[tolerances]
result = 2
geometry = 0.5
condition = 0

[scale]
5 = 90
3 = 55.5

[points]
1 = 10

[weights]
sigma_H = 3

[spellings]
T_wheel = ["М_вых", "T_{out}"]
F_t = "P_окр"
"""
EXPECTED = Settings(
    language=Language.EN,
    tolerances=Tolerances(0.02, 0.005, 0),
    carried_credit=0.5,
    plausible_factor=5,
    require_figures=True,
    margins=Margins(overload=0.2),
    costs=Costs(slip=0.1, formula=3),
    scale={5: 90, 4: 70, 3: 55.5},
    points={1: 10},
    required_homeworks=(1, 2),
    weights={"sigma_H": 3},
    spellings={"T_wheel": ("М_вых", "T_out"), "F_t": ("P_окр",)},
)


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        path = tmp_path / "course.toml"
        path.write_bytes(text.encode(encoding))
        return load_settings(path)

    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_every_setting_is_read_as_notepad_saves_it(load, encoding):
    assert load(EVERYTHING.replace("\n", "\r\n"), encoding) == EXPECTED


@pytest.mark.parametrize(
    ("plain", "typed"),
    [("0.5", "0,5"), ('"en"', "«en»"), ('"en"', "“EN”"), ('"en"', "‘en’"), (" = ", "\u00a0=\u00a0")],
)
def test_what_a_russian_keyboard_or_word_types_is_understood(load, plain, typed):
    assert load(EVERYTHING.replace(plain, typed)) == EXPECTED


def test_a_file_with_only_its_version_gives_the_defaults(load):
    assert load("version = 2") == Settings()


@pytest.mark.parametrize("text", ["", "version = 1"])
def test_a_file_of_the_first_version_keeps_points_by_steps(load, text):
    assert load(text) == Settings(scoring=Scoring.BY_STEPS)


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("version = 3\nnovelty = 1", 1, "newer grader"),
        ("version = 1\n[costs]\nslip = 5", 2, "version = 2"),
        ("version = true", 1, "version = 2"),
        ("langauge = 'en'", 1, "Did you mean “language”?"),
        ("language = 'de'", 1, "Allowed: ru, en"),
        ("language = en", 1, "needs quotes"),
        ("language = 1", 1, "word in quotes"),
        ("course = 'gubkn'", 1, "Did you mean “gubkin”?"),
        ("[weights]\nm = 1\nsigma_h = 2", 3, "Did you mean “sigma_H”?"),
        ("[weights]\nm = -1", 2, "at least 0"),
        ("[weights]\nm = −1", 2, "at least 0"),
        ("[weights]\nm = nan", 2, "finite"),
        ("[weights]\nm = " + "9" * 400, 2, "finite"),
        ("[weights]\nm = true", 2, "must be a number"),
        ("[weights]\nm = 1\nm = 2", 3, "already set"),
        ("[weights]\nа = 1", 2, "Cyrillic"),
        ("[weights]\nlanguage = 'en'", 2, "top of the file"),
        ("weights = {m = 'x'}", 1, "weights.m must be a number"),
        ("weights = 3", 1, "is a table"),
        ("[points]\n4 = 10", 2, "Allowed: 1, 2, 3"),
        ("[points]\n1 = 0\n2 = 0\n3 = 0", 1, "0 points"),
        ("required_homeworks = [1, 7]", 1, "no homework “7”"),
        ("required_homeworks = 1,2", 1, "[1, 2]"),
        ("carried_credit = 50", 1, "from 0 to 1"),
        ("plausible_factor = 0.5", 1, "at least 1"),
        ("[tolerances]\nresult = 1%", 2, "remove the % sign"),
        ("[tolerances]\nresult = '1'", 2, "no quotes"),
        ("[tolerances]\nresults = 1", 2, "Did you mean “result”?"),
        ("[scale]\n4 = 90", 2, "mark 4 (90%) is not below that of mark 5 (85%)"),
        ("[scale]\n5 = 120", 2, "from 0 to 100"),
        ("[scale]\n2 = 0", 2, "Allowed: 5, 4, 3"),
        ("[spellings]\nm = [1]", 2, "list of symbols"),
        ("version = 1\nrequired_homeworks = [1,\n\n", 2, "brackets are closed"),
    ],
)
def test_a_mistake_is_named_with_its_file_line_and_fix(load, text, line, said):
    with pytest.raises(InputError) as raised:
        load(text)
    assert f"course.toml, line {line} (" in str(raised.value)
    assert said in str(raised.value)
    assert f"course.toml, строка {line} (" in say(raised.value.message, Language.RU)


def test_a_homework_with_points_needs_a_weighted_step(load):
    course = load_course()
    zeros = "\n".join(f"{step} = 0" for step, homework in course.homework_of.items() if homework.number == 2)
    with pytest.raises(InputError, match="homework 2 has weight 0"):
        load(f"[weights]\n{zeros}")
    assert load(f"[points]\n2 = 0\n[weights]\n{zeros}").points == {2: 0}


def test_what_is_no_course_file_is_refused(load, tmp_path):
    with pytest.raises(InputError, match="not found"):
        load_settings(tmp_path / "absent.toml")
    with pytest.raises(InputError, match="could not be opened"):
        load_settings(tmp_path)
    with pytest.raises(InputError, match="not a course file"):
        load("PK\x03\x04\x14\x00\x06")
