import math
import random

import pytest

from grader.outputs.solutions.blocks import worked_solution
from grader.outputs.solutions.terminal import chain_text
from grader.wording.messages import catalogue
from grader.wording.precision import written_values
from grader.wording.solution_blocks import Figure, Heading, Remark, StepLine
from reference.catalogue import load_course
from reference.model.course import Course, Homework, Section, Variant
from reference.model.rules import holds
from reference.model.sets import Range
from reference.model.steps import Advice, Choice, Condition, Formula, Given, Rounding
from reference.solver import Solution, solve
from reference.words import Language, same_in_both

COURSE = load_course()
STEPS = (
    Given("force", "F", "N", same_in_both("Сила")),
    Choice(
        "side", "a", "mm", same_in_both("Сторона"), among=lambda: Range(1), prefer=lambda: [3.0],
        advice=(Advice(lambda side: side < 5, same_in_both("Сторона {side} мм мала.")),),
    ),
    Formula("area", "A", "", same_in_both("Площадь"), by="side**2", shown=False),
    Formula("stress", "σ", "MPa", same_in_both("Напряжение"), by="force / area", source="(7)"),
    Formula("same", "σ_1", "MPa", same_in_both("Оно же"), by="stress"),
    Formula(
        "count", "z", "", same_in_both("Число"), by="force / 8",
        rounding=Rounding(lambda unrounded: math.ceil(unrounded), lambda: Range(0)),
    ),
    Condition("strong", "", "", same_in_both("Прочность"), on="stress", by="stress <= 2 * 10"),
)  # fmt: skip
ROD = Course(
    "rod",
    same_in_both("Стержень"),
    (),
    (Section("all", same_in_both("Расчёт"), "", STEPS),),
    (Homework(1, same_in_both("Всё"), ("all",), 10),),
    (Variant(1, 2, {"force": 100.0}),),
    (),
    {},
    (),
    "",
    "",
)


def lines(solution, language=Language.RU):
    return {
        line.step: " ".join(filter(None, (line.lead, "; ".join(map(chain_text, line.chains))))) + line.tail
        for line in worked_solution(solution, language)
        if isinstance(line, StepLine)
    }


def test_any_course_is_written_from_its_declaration():
    solution = solve(ROD, ROD.variants[0])
    assert lines(solution) == {
        "force": "Сила: F = 100 Н.",
        "side": "Сторона: принимаем a = 3 мм.",
        "stress": "Напряжение по формуле (7): σ = F/(a^2) = 100/(3^2) = 11,11 МПа.",
        "same": "Оно же: σ_1 = σ = 11,11 МПа.",
        "count": "Число: z = F/8 = 100/8 = 12,5 ≈ 13.",
        "strong": "Прочность: σ ≤ 2·10; 11,11 ≤ 20 МПа – условие выполняется.",
    }
    assert Remark("Примечание. Сторона 3 мм мала.") in worked_solution(solution, Language.RU)


def test_a_slip_stands_as_the_result_of_its_calculation():
    written = lines(solve(ROD, ROD.variants[0], slips={"count": lambda _: 21.0, "same": lambda _: 15.0}))
    assert written["count"] == "Число: z = F/8 = 100/8 = 21."
    assert written["same"] == "Оно же: σ_1 = σ = 15 МПа."


def test_a_failed_condition_is_not_called_met():
    solution = solve(ROD, ROD.variants[0])
    overloaded = Solution(ROD, solution.variant, {**solution.values, "stress": 30.0})
    assert lines(overloaded, Language.EN)["strong"].endswith("30 ≤ 20 MPa – the condition is not met.")


def test_the_first_variant_of_the_main_course():
    solution = solve(COURSE, COURSE.variant(1, 1))
    title, *blocks = worked_solution(solution, Language.RU, student="Студент 01", group="МД-21-01")
    assert title.assignment == "Задание 1. Вариант 1"
    assert title.author == ("Выполнил(а): Студент 01", "Группа: МД-21-01")
    assert "цепная передача" in title.facts[0]
    assert "нереверсивный" in title.facts[1]
    assert [block.text[:2] for block in blocks if isinstance(block, Heading)][1:] == [f"{n}." for n in range(1, 7)]
    assert [block.caption[:11] for block in blocks if isinstance(block, Figure)] == ["Рисунок 1 –", "Рисунок 2 –"]
    written = lines(solution)
    assert written["n_out"].endswith("= (30·20)/π = 191 об/мин.")
    assert "112M4" in written["motor"]
    assert "= 5,5 кВт (табл. 1.2" in written["P_motor"]


def test_an_open_spur_pair_is_not_taken_for_the_reducers_teeth():
    make_up, facts = worked_solution(solve(COURSE, COURSE.variant(5, 1)), Language.RU)[0].facts
    assert "открытая" in make_up
    assert "косозубая" in facts.lower()
    assert "прямозубая" not in facts.lower()


@pytest.mark.parametrize("task", range(1, 21))
def test_every_shown_step_is_written_and_its_calculation_holds(task):
    chance = random.Random(task)
    facts = {"teeth": chance.choice(["spur", "helical"]), "bearing_kind": chance.choice(["radial", "angular"])}
    solution = solve(COURSE, COURSE.variant(task, 1), facts, chance=chance)
    shown = [step for step in solution.steps if holds(step.shown, solution.values)]
    assert list(lines(solution, Language.EN)) == [step.id for step in shown]
    written = written_values(solution)
    for step in shown:
        if isinstance(step, Formula) and not step.rounding:
            redone = step.first_route(solution.values).expression.evaluate(written)
            assert redone == pytest.approx(written[step.id], rel=0.002, abs=1e-3), step.id


@pytest.mark.parametrize("name", ["worked", "course_file", "roster"])
def test_both_languages_have_the_same_entries(name):
    def keys(table):
        return {key: keys(entry) if isinstance(entry, dict) else None for key, entry in table.items()}

    assert keys(catalogue(Language.RU, name)) == keys(catalogue(Language.EN, name))
