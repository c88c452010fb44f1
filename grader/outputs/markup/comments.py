"""What the comments in a marked-up copy say, and which lines they belong to."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from grader.outputs.reports.findings import (
    Finding,
    calculation_findings,
    findings_of,
    for_its_author,
    quote_of,
    where_of,
)
from grader.outputs.reports.standing import scope_of
from grader.results import Audit, GroundKind, Line, NoteResult, Standing, Verdict
from grader.wording.text import Voice
from reference.words import Language
from submissions.document import Place

_MOST_NAMES = 25
_LISTED = (GroundKind.FAULTS, GroundKind.MISSING)


@dataclass(frozen=True)
class Comment:
    heading: str
    sentences: tuple[str, ...]
    tone: Verdict = Verdict.OK
    """WRONG for a fault, UNREADABLE for what is held, CARRIED for a remark."""
    places: tuple[Place, ...] = ()
    """The summary has none: it stands at the top."""
    quote: str = ""
    """The line in words, for a comment that cannot be put on the line itself."""


def note_comments(result: NoteResult, language: Language, part: str, *, hints: bool) -> list[Comment]:
    """The summary, then a comment for each finding that has a line in this file of the note."""
    findings = findings_of(for_its_author(result), language, hints=hints)
    report, own = Voice(language, "report"), Voice(language, "markup")
    faults, held = findings.having(Verdict.WRONG), findings.having(Verdict.UNREADABLE)
    summary = [report("comment", text=findings.comment)] if findings.comment else []
    # Faults and missing steps are listed in full below.
    reasons = [each for each in findings.reasons if each.kind not in _LISTED or each.standing is not Standing.ACCEPTED]
    summary += [" ".join(filter(None, (scope_of(each, result.score, report), each.text))) for each in reasons]
    if findings.further_doubts:
        summary += [report("review.heading") + ".", *findings.further_doubts]
    for key, steps in (("faults", faults), ("held", held), ("missing", findings.having(Verdict.MISSING))):
        if steps:
            summary.append(own(f"summary.{key}", count=len(steps), names=_names(steps)))
    on_lines: list[Comment] = []
    for tone, key, items in (
        (Verdict.WRONG, "fault", faults),
        (Verdict.UNREADABLE, "held", held),
        (Verdict.CARRIED, "remark", findings.remarked),
        (Verdict.WRONG, "sum", findings.calculations),
    ):
        for item in items:
            heading = own(f"heading.{key}", name=item.name, kind=item.kind)
            sentences = item.remarks if key == "remark" else _sentences(item, report)
            if item.line and item.line.places:
                on_lines += _on_line(heading, sentences, tone, item.line, part, own)
            elif sentences:
                summary.append(" ".join((f"{heading}.", *sentences)))
    if findings.calculations:
        summary.append(own("summary.sums", count=len(findings.calculations)))
    return [
        Comment(findings.headline, tuple(filter(None, (*summary, findings.coverage, *findings.remarks)))),
        *on_lines,
    ]


def audit_comments(audit: Audit, language: Language, part: str) -> list[Comment]:
    report, own, terminal = (Voice(language, catalogue) for catalogue in ("report", "markup", "terminal"))
    count, right = len(audit.equations), sum(equation.holds for equation in audit.equations)
    summary = [terminal("audit.summary", count=count, right=right, wrong=count - right)]
    if audit.stale:
        summary.append(terminal("audit.stale", count=len(audit.stale)))
    if audit.unreadable:
        summary.append(own("summary.unread", count=len(audit.unreadable)))
    comments = [Comment(own("heading.audit"), tuple(summary))]
    for item in calculation_findings(audit, language):
        if item.line:
            comments += _on_line(item.title, _sentences(item, report), Verdict.WRONG, item.line, part, own)
    for line in audit.unreadable:
        comments += _on_line(own("heading.unread"), (), Verdict.UNREADABLE, line, part, own)
    return comments


def _on_line(
    heading: str, sentences: tuple[str, ...], tone: Verdict, line: Line, part: str, own: Voice
) -> list[Comment]:
    places = tuple(place for place in line.places if place.part == part)
    return [Comment(heading, sentences, tone, places, own("quote", quote=quote_of(line)))] if places else []


def _sentences(item: Finding, report: Voice) -> tuple[str, ...]:
    sentences = [item.why]
    if item.expected and item.expected not in item.why:
        sentences.append(f"{item.expected_label}: {item.expected}.")
    if earlier := item.earlier_line:
        sentences.append(f"{item.earlier_label} ({where_of(earlier, report)}): {quote_of(earlier)}")
    sentences += item.remarks
    for key, unearned in (("card.follows", False), ("card.unearned", True)):
        if steps := [step for step in item.follows if step.unearned is unearned]:
            sentences.append(f"{report(key, count=len(steps))} {_listed(step.short_name for step in steps)}")
    return tuple(filter(None, sentences))


def _names(steps: Sequence[Finding]) -> str:
    return _listed((step.name for step in steps), "; ")


def _listed(names: Iterable[str], separator: str = ", ") -> str:
    every = list(names)
    return separator.join(every[:_MOST_NAMES]) + ("…" if len(every) > _MOST_NAMES else ".")
