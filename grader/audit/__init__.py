"""Recomputing what a note writes, with no course."""

from grader.audit.sums import recompute
from grader.results import Audit, Equation, line_of
from submissions.document import Document
from submissions.statements.model import Note


def audit(document: Document, note: Note, tolerance: float) -> Audit:
    equations = [Equation(line_of(s), s.result.value, r.value, r.holds) for s in note.statements if s.result and (r := recompute(s, tolerance))]
    return Audit(tuple(equations), document.objects_decoded, ())
