"""A repeated block's copy names only its own steps, wherever a step can name another."""

from dataclasses import fields, is_dataclass

import pytest

from reference.model import steps
from reference.model.repetition import repeated
from reference.model.rules import apply, reads
from reference.model.steps import Advice, Choice, Condition, Formula, Given, Lookup, Rounding, Route, Step
from reference.words import Words

TITLE = Words("Шаг", "Step")


def rule(inner):
    return inner


OF_ANY_STEP = {"minor": rule, "when": rule, "shown": rule, "blind": rule}
OF_ANY_STEP["advice"] = (Advice(rule, Words("{inner}", "{inner}")),)
ROUTES = [Route("2 * inner", rule)]
NAMING_FIELDS = {
    Given: {},
    Formula: {"by": ROUTES, "rounding": Rounding(rule, rule), "bounds": "inner", "rounds": "inner"},
    Condition: {"by": ROUTES, "on": "inner"},
    Lookup: {"read": rule},
    Choice: {"among": rule, "prefer": rule, "rounds": "inner"},
}
"""Each field that can name a step, with a value that names `inner`."""
NAMING_FIELDS_OF_PARTS = {Advice: {"when", "text"}, Route: {"text", "when"}, Rounding: {"to", "within"}}
OTHER_FIELDS = {
    Step: "symbol unit title source spellings loose cues subject part phrases anywhere weight plausible empirical",
    Given: "usual tolerance revised",
    Formula: "precision signless leeway",
    Condition: "stake load_power",
    Lookup: "reread sizes_a_part",
    Choice: "as_computed implied listed",
    Route: "if_written",
    Rounding: "revisable",
    steps.Phrase: "pattern parse certain",
}
"""Those that name no step. `listed` and `parse` are functions of a value, not rules."""


def names_in(value):
    if callable(value):
        return set(reads(value))
    if isinstance(value, str):
        return {value.removeprefix("2 * ").strip("{}")}
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value)]
    return set().union(*map(names_in, value)) if isinstance(value, list | tuple) else set()


@pytest.mark.parametrize("kind", NAMING_FIELDS)
def test_every_field_that_names_a_step_names_its_copy(kind):
    naming = {"id": "inner"} | OF_ANY_STEP | NAMING_FIELDS[kind]
    (copy,) = repeated([kind(symbol="", unit="", title=TITLE, **naming)], suffix="2")
    assert {field: names_in(getattr(copy, field)) for field in naming} == {field: {"inner2"} for field in naming}
    assert apply(copy.blind, {"inner": 1.0, "inner2": 2.0}) == 2


def test_every_field_of_a_step_is_known_to_name_steps_or_not():
    """A new field fails here. If it holds a rule or an id, list it as naming, and rename it in `repetition.py`."""
    records = {kind for kind in vars(steps).values() if is_dataclass(kind) and kind.__module__ == steps.__name__}
    # The first two are never declared themselves, and an impossibility is no part of a step.
    for kind in records - {Step, steps.Routed, steps.Impossibility}:
        naming = {"id", *OF_ANY_STEP, *NAMING_FIELDS[kind]} if issubclass(kind, Step) else set()
        naming |= NAMING_FIELDS_OF_PARTS.get(kind, set())
        others = {name for base in kind.__mro__ for name in OTHER_FIELDS.get(base, "").split()}
        assert {field.name for field in fields(kind)} == naming | others, kind
