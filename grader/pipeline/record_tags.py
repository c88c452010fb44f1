"""Every class that may be stored, under the tag that names it in stored data.

A tag is permanent, whatever the class is called and wherever it lives. To store a new class, add a line.
"""

from collections.abc import Mapping
from typing import Any

from grader import results
from grader.config import settings
from grader.copying import calculations, decisions, profile, text_spans
from grader.wording import messages
from reference import words
from reference.model import drawings
from submissions import document, errors
from submissions.traces import model as traces

CLASS_BY_TAG: Mapping[str, type[Any]] = {
    "Verdict": results.Verdict,
    "Fault": results.Fault,
    "Basis": results.Basis,
    "Consequence": results.Consequence,
    "Standing": results.Standing,
    "GroundKind": results.GroundKind,
    "DoubtKind": results.DoubtKind,
    "Doubt": results.Doubt,
    "Ground": results.Ground,
    "Line": results.Line,
    "Working": results.Working,
    "StepMark": results.StepMark,
    "Margin": results.Margin,
    "DesignCheck": results.DesignCheck,
    "ExtraFault": results.ExtraFault,
    "Coverage": results.Coverage,
    "Equation": results.Equation,
    "Audit": results.Audit,
    "HomeworkScore": results.HomeworkScore,
    "Score": results.Score,
    "Identity": results.Identity,
    "Illustration": results.Illustration,
    "Override": results.Override,
    "NoteResult": results.NoteResult,
    "FileFailure": results.FileFailure,
    "Amount": messages.Amount,
    "Joined": messages.Joined,
    "Message": messages.Message,
    "Tolerances": settings.Tolerances,
    "Scoring": settings.Scoring,
    "Costs": settings.Costs,
    "Margins": settings.Margins,
    "Settings": settings.Settings,
    "Profile": profile.Profile,
    "Decision": decisions.Decision,
    "Decisions": decisions.Decisions,
    "Slip": calculations.WrongValue,
    "Stray": calculations.UnexplainedNumber,
    "Sums": calculations.CalculationProfile,
    "Spot": text_spans.TextSpan,
    "Diagram": drawings.Diagram,
    "Language": words.Language,
    "Words": words.Words,
    "Place": document.Place,
    "Text": document.Text,
    "Subscript": document.Subscript,
    "Superscript": document.Superscript,
    "Fraction": document.Fraction,
    "Root": document.Root,
    "OpaqueKind": document.OpaqueKind,
    "Opaque": document.Opaque,
    "Anchor": document.Anchor,
    "Trick": document.Trick,
    "Reason": errors.Reason,
    "Disguise": traces.Disguise,
    "Traces": traces.Traces,
}

STORED_FIELD_NAMES: Mapping[type, Mapping[str, str]] = {
    results.NoteResult: {"doubts": "review"},
    profile.Profile: {"calculations": "sums"},
    decisions.Decision: {"span": "spot"},
    calculations.WrongValue: {"span": "spot"},
    calculations.UnexplainedNumber: {"span": "spot"},
    calculations.CalculationProfile: {
        "result_spans": "result_spots",
        "correct": "sound",
        "correct_spans": "sound_spots",
        "wrong_values": "slips",
        "unexplained": "strays",
    },
}
"""For each field that has been renamed, the name under which it is stored."""
