"""A result cut down to what a whole group can be held in memory and scored by."""

from dataclasses import replace

from grader.results import NO_AUDIT, Checked, FileFailure, Line, StepMark, Verdict


def outline_of(result: Checked, *, quoting: bool = False) -> Checked:
    """All that points and standing depend on, without the student's lines, pictures and recomputed calculations.

    With `quoting` it also keeps what a gradebook shows: the remarks, each step's quote, and the wrong steps whole.
    """
    if isinstance(result, FileFailure):
        return result
    return replace(
        result,
        steps=tuple(_outlined(mark, quoting) for mark in result.steps),
        extra_faults=tuple(replace(fault, line=None) for fault in result.extra_faults),
        audit=NO_AUDIT,
        remarks=result.remarks if quoting else (),
        unbound=(),
        illustrations=(),
    )


def _outlined(mark: StepMark, quoting: bool) -> StepMark:
    if quoting and mark.verdict is Verdict.WRONG:
        return mark
    return StepMark(
        mark.id,
        mark.verdict,
        mark.fault,
        mark.found,
        line=Line(mark.line.quote, (), ()) if quoting and mark.line else None,
        cause=mark.cause,
        unearned=mark.unearned,
        consequence=mark.consequence,
    )
