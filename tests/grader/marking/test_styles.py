"""Notes in many students' styles, against their model-labelled values and faults."""

import json

import pytest

from grader.pipeline.note import check_file
from tests.written import NOTES, faults_of, steps_of

READ_OTHERWISE = {
    # The note computes the driven shaft's speed twice, and writes the radial force in the wrong unit.
    "b2": {"n_out", "F_r"},
    # Both the least diameter and the one taken stand in one sentence with no symbol, and both are admissible.
    "d6": {"d_in"},
}
HELD = {
    # The input shaft's reactions stand under a sentence that names the output shaft.
    "b5": {"R_Ay", "R_By"},
    # The faulty module is given only in words, so a person confirms it.
    "d5": {"m"},
    # So is the diameter that this step gets wrong.
    "e6": {"sigma_a"},
}


@pytest.mark.parametrize(
    "path", sorted(p for p in NOTES.iterdir() if p.suffix in (".md", ".txt")), ids=lambda p: p.stem
)
@pytest.mark.sweep
def test_note(path):
    label = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
    result = check_file(path)
    steps = steps_of(result)
    assert (result.identity.task, result.identity.variant) == (label["task"], label["variant"])
    assert result.identity.student.startswith("Студент ")
    held = HELD.get(path.stem, set())
    assert faults_of(result) == {name: fault for name, fault in label["faults"].items() if name not in held}
    values = {name: value for name, value in label["values"].items() if name not in READ_OTHERWISE.get(path.stem, ())}
    expected = {
        name: str(value) if name in ("motor", "bearing") else pytest.approx(value, rel=1e-3)
        for name, value in values.items()
    }
    assert {name: steps[name].found if name in steps else None for name in values} == expected
    assert {step.id for step in result.steps if step.verdict in ("missing", "unreadable")} == held
