"""Results built by hand, in which every value that hints must withhold has the digits 777."""

from dataclasses import replace

from grader.results import (
    Audit,
    Doubt,
    DoubtKind,
    Equation,
    Fault,
    HomeworkScore,
    Identity,
    Line,
    NoteResult,
    Score,
    StepMark,
    Verdict,
    Working,
)
from grader.wording.messages import Amount, Message
from reference.words import same_in_both
from submissions.document import Place, Text

SECRET = "777"
NO_SUMS = Audit((), 0, ())


def said(text, **values):
    return Message(same_in_both(text), values)


def line(text, **place):
    return Line(text, (Text(text),), (Place(**(place or {"line": 1})),))


def note(student="Студент 01", file="01.docx", points=(18, 35, 27), mark=4, **changes):
    """`points` are by homework, with None for one that is not handed in."""
    homeworks = tuple(
        HomeworkScore(number, earned, out_of)
        for number, (earned, out_of) in enumerate(zip(points, (20, 40, 40), strict=True), 1)
        if earned is not None
    )
    percent = 100 * sum(item.points for item in homeworks) / (sum(item.out_of for item in homeworks) or 1)
    steps = (StepMark("P_out", Verdict.OK, found=4.0, line=line(f"P = 4 кВт ({student}, {file})")),)
    identity = Identity(student, "МА-21", 3, 5)
    return replace(NoteResult(file, "gubkin", identity, Score(homeworks, percent, mark, 0), steps, NO_SUMS), **changes)


def with_fault(at, **changes):
    fault = StepMark("F_t", Verdict.WRONG, Fault.ARITHMETIC, 1500.0, 1777.0, said("F_t is 1777"), line=at)
    return note(**{"steps": (fault,), **changes})


def eventful_note():
    """One of everything."""
    force = line("F_t = 2·88850/100 = 1500 Н", line=20)
    steps = (
        StepMark("treatment1", Verdict.OK, found="improved", line=line("улучшение", line=5)),
        StepMark("m", Verdict.OK, found=2.25, line=line("m = 2,25", line=9), remarks=(said("second row, 777"),)),
        StepMark(
            "d2",
            Verdict.WRONG,
            Fault.DRIFT,
            297.0,
            777.0,
            said("stale 777"),
            line=line("d2 = 2,25·132 = 297", line=14),
            earlier_line=line("z2 = 777", line=11),
        ),
        StepMark("V", Verdict.MISSING, expected=7.77),
        StepMark(
            "F_t",
            Verdict.WRONG,
            Fault.ARITHMETIC,
            1500.0,
            1777.0,
            said("K_HV aside, the sum gives {value}", value=Amount(1777.0, "N")),
            line=force,
            working=Working("2000 * T_wheel / d2", {"T_wheel": 88.85, "d2": 100.0}),
            binding=(said("by its symbol, near {value}", value=777.0),),
        ),
        StepMark("F_r", Verdict.CARRIED, found=546.0, expected=777.0, line=line("Fr = 546", line=21), cause="F_t"),
        StepMark("sigma_H", Verdict.UNREADABLE, expected=777.0, message=said("may be 777")),
    )
    sums = (
        Equation(force, 1500, 1777, False, Fault.ARITHMETIC, said("the same line again, 777")),
        Equation(line("x = 700 + 70 + 7 = 12", line=30), 12, 777, False),
        Equation(line("y = 2 + 2 = 4", line=31), 4, 4, True),
    )
    return note(
        steps=steps,
        audit=Audit(sums, 0, ()),
        doubts=(Doubt(DoubtKind.OTHER, said("a doubt about {value}", value=Amount(777.0, "mm"))),),
        remarks=(said("no page numbers, 777"),),
        unbound=(line("q = 42", line=40),),
    )
