"""What a course may use beyond variants: repeated blocks, and data from the note."""

import pytest

from reference.model.course import Course, Fact, Homework, Option, Section, Variant
from reference.model.expression import Expression
from reference.model.repetition import repeated
from reference.model.steps import Condition, Formula, Given
from reference.solver import solve
from reference.words import Words

STAGE = (
    Given("u", "u_{k}", "", Words("Передаточное число {k}", "Ratio {k}")),
    Formula("n", "n_{k}", "rpm", Words("Частота {k}", "Speed {k}"), by="n_in / u"),
    Condition("slow", "", "", Words("Условие", "Condition"), on="n", by="n <= 1000"),
)
TITLE = Words("Редуктор", "Reducer")
STEPS = (
    Given("n0", "n_0", "rpm", TITLE, usual=1500.0),
    *repeated(STAGE, {"n_in": "n0"}, suffix="1", fills={"k": "1"}),
    *repeated(STAGE, {"n_in": "n1"}, suffix="2", fills={"k": "2"}, when=lambda stages: stages == "two"),
)
COURSE = Course(
    "reducer",
    TITLE,
    (Fact("stages", {"one": Option(), "two": Option()}, "two"),),
    (Section("all", TITLE, "редуктор", STEPS),),
    (Homework(1, TITLE, ("all",), 100),),
    (),
    (),
    {},
    (),
    "$^",
    "$^",
    own_data=True,
)


def solved(**data):
    return solve(COURSE, Variant(1, 1, data))


def test_a_repeated_block_reads_its_own_steps_and_the_stage_before():
    values = solved(u1=3.0, u2=4.0).values
    assert (values["n1"], values["n2"]) == (500, 125)
    assert (COURSE.steps["n2"].symbol, COURSE.steps["n2"].title.en, COURSE.steps["slow2"].on) == (
        "n_2",
        "Speed 2",
        "n2",
    )
    assert "n2" not in solved(u1=3.0, u2=4.0, stages="one").values


def test_steps_that_lack_a_datum_are_left_out_and_the_datum_is_named():
    solution = solved(u1=3.0)
    assert [step.id for step in solution.steps] == ["n0", "u1", "n1", "slow1"]
    assert [step.id for step in solution.lacking] == ["u2"]


@pytest.mark.parametrize(
    ("text", "value"),
    [("9**9**9**9", None), ("(-8)**(1/3)", None), ("1/0", None), ("atan(1) + lg(100)", 47), ("ln(exp(2))", 2)],
)
def test_a_formula_has_a_real_value_or_none(text, value):
    assert Expression(text).evaluate({}) == (value and pytest.approx(value))
