"""Checking a declared step's formulas against its unit: one that is out by 1000 would fault every right note."""

import re
from collections.abc import Mapping

from grader.config.course_file.assignment.names import Names
from grader.config.course_file.assignment.steps import Draft
from grader.config.course_file.clashes import clash_wording
from grader.config.course_file.problems import refusal
from reference.solver.verifying.dimensions import UnitError, check_units

_ID = re.compile(r"(?<![\w.])[^\W\d]\w*")


def check_draft(draft: Draft, earlier: Mapping[str, Draft], names: Names) -> None:
    if draft.outline["empirical"]:
        return
    units = {step: _unit(other) for step, other in earlier.items()}
    formulas = [(draft.kind, text) for text in draft.outline.get("formulas", ())]
    for key, text in (*formulas, *draft.outline.get("bounds", {}).items()):
        try:
            check_units(text, units, draft.outline["unit"])
        except UnitError as error:
            told = clash_wording(error, draft.outline["unit"], lambda part: _ID.sub(lambda m: names.name(m[0]), part))
            draft.entries.problems.add(refusal(draft.entries.place(key), "units.clash", clash=told))


def _unit(draft: Draft) -> str | None:
    """A step with no unit that is declared empirical may be in one that no note is read for."""
    outline = draft.outline
    return outline["unit"] if outline["unit"] or (draft.is_sound and not outline["empirical"]) else None
