from dataclasses import replace

import pytest

from grader.config.course_file.verifying import verify_shipped
from grader.wording.messages import say
from reference.catalogue import course_names, load_course
from reference.model.course import Section, Variant
from reference.model.sets import Range
from reference.model.steps import Advice, Choice, Condition, Formula, Given
from reference.solver.verifying.designs import DeadEnd, designs
from reference.solver.verifying.references import broken_references, unit_clashes
from reference.words import Language, same_in_both

TITLE = same_in_both("step")


def course(*steps, data=()):
    variants = tuple(Variant(1, number, {"x": x}) for number, x in enumerate(data, 1))
    sections = (Section("given", TITLE, "", (Given("x", "x", "mm", TITLE), *steps)),)
    return replace(load_course(), facts=(), sections=sections, variants=variants)


@pytest.mark.parametrize("name", course_names())
def test_every_shipped_course_is_sound(name):
    verified = verify_shipped(name)
    assert [say(error, Language.EN) for error in verified.errors] == []
    assert verified.solved == len(load_course(name).variants)


def test_broken_references_in_a_declaration_are_all_found():
    broken = course(
        Formula("a", "a", "mm", TITLE, by="b + q"),
        Formula("b", "b", "furlong", TITLE, by="x", advice=(Advice(lambda r: True, same_in_both("{s}")),)),
        Condition("c", "", "", TITLE, by="x <= 1", on="t"),
        Given("x", "x", "mm", TITLE),
    )
    assert [(found.step, found.kind, found.name) for found in broken_references(broken)] == [
        ("a", "later", "b"),
        ("a", "unknown", "q"),
        ("b", "unknown", "r"),
        ("b", "unknown", "s"),
        ("b", "unit", "furlong"),
        ("c", "unknown", "t"),
        ("x", "twice", "x"),
    ]


def test_units_are_checked_unless_a_step_is_empirical():
    steps = (Formula("a", "a", "N", TITLE, by="3 * x"), Formula("b", "b", "N", TITLE, by="3 * x", empirical=True))
    assert [step.id for step, _ in unit_clashes(course(*steps))] == ["a"]


def test_each_variant_with_no_design_is_traced_to_its_own_step():
    steps = (
        Formula("a", "a", "", TITLE, by="sqrt(x)"),
        Choice("b", "b", "", TITLE, among=lambda: Range(1, 3), prefer=lambda: [1, 2, 3]),
        Condition("c", "", "", TITLE, by="a <= b", on="b"),
        Formula("d", "d", "", TITLE, by="1 / x"),
    )
    outcomes = designs(course(*steps, data=[4.0, 16.0, 25.0, -1.0, 0.0]))
    assert [o.step.id if isinstance(o, DeadEnd) else o.values["b"] for o in outcomes] == [2, "c", "c", "a", "d"]
