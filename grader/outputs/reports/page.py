"""One self-contained HTML page for a note."""

import ast
from base64 import b64encode
from collections.abc import Mapping
from functools import cache, partial
from itertools import groupby
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any

from grader.config.settings import Settings
from grader.outputs.html_templates import template_environment
from grader.outputs.reports.crops import crops_of
from grader.outputs.reports.diagrams import WIDTH, Plot, plots_of
from grader.outputs.reports.findings import Finding, findings_of, for_its_author, identity_parts, quote_of, where_of
from grader.outputs.reports.mathml import mathml
from grader.outputs.reports.standing import FULL_BAR, homework_outcome, scope_of
from grader.results import FileFailure, Illustration, NoteResult, Verdict
from grader.wording.messages import message
from grader.wording.text import Voice, printable, split_subscripts
from grader.wording.typeset import formula_nodes, substitution_nodes, symbol_nodes
from reference.catalogue import load_course
from reference.model.course import Course
from reference.model.expression import Expression
from reference.model.rules import Values
from reference.model.steps import Formula
from reference.words import Language
from submissions.document import Nodes, Text
from submissions.statements.linear import decode, encode_text

if TYPE_CHECKING:
    from jinja2 import Environment

_TEMPLATES = Path(__file__).parent / "templates"
_NO_ORIGINALS: Mapping[str, bytes] = MappingProxyType({})
_EQUALS = Text(" = ")


def render_report(
    result: NoteResult | FileFailure,
    settings: Settings,
    *,
    originals: Mapping[str, bytes] = _NO_ORIGINALS,
    hints: bool = False,
) -> str:
    """The report's HTML. Given `originals`, the note's files by `Place.part`, lines of a PDF are shown as pictures."""
    voice = Voice(settings.language, "report")
    context = {
        "result": result,
        "language": settings.language,
        "text": voice,
        "say": voice.say,
        "student": printable(result.identity.student or ""),
        "file": printable(result.file),
        "identity": identity_parts(result.identity, settings.language),
    }
    if isinstance(result, FileFailure):
        return _environment().get_template("failure.html").render(context)
    return _environment().get_template("note.html").render(context | _note_context(result, voice, originals, hints))


def _note_context(result: NoteResult, voice: Voice, originals: Mapping[str, bytes], hints: bool) -> dict[str, Any]:
    course = load_course(result.course)
    findings = findings_of(for_its_author(result), voice.language, hints=hints)
    faults, held = findings.having(Verdict.WRONG), findings.having(Verdict.UNREADABLE)
    pictured = [
        line for item in (*faults, *held, *findings.calculations) for line in (item.line, item.earlier_line) if line
    ]
    titles = {homework.number: homework.title for homework in course.homeworks}
    by_section = groupby(findings.steps, lambda step: course.section_of[step.step].title)
    return {
        "course": course,
        "hints": hints,
        "findings": findings,
        "faults": faults,
        "held": held,
        "missing": findings.having(Verdict.MISSING),
        "by_id": {step.step: step for step in findings.steps},
        "tally": [
            (verdict, message(f"results.verdict.{verdict}"), len(findings.having(verdict))) for verdict in Verdict
        ],
        "homeworks": [(work, titles[work.number], homework_outcome(work)) for work in result.score.homeworks],
        "scope": partial(scope_of, score=result.score, voice=voice),
        "illustrations": [] if hints else _illustrations(result, course, voice.language),
        "plot_width": WIDTH,
        "limit_at": 100 / FULL_BAR,
        "sections": [(title, list(steps)) for title, steps in by_section],
        "crops": crops_of(pictured, originals),
        "where": partial(where_of, voice=voice),
        "expectation": partial(_expectation, course=course, facts=result.facts, language=voice.language),
    }


def _illustrations(result: NoteResult, course: Course, language: Language) -> list[tuple[Illustration, list[Plot]]]:
    """The illustrations of the sections whose steps are shown, each with its plots."""
    shown = {course.section_of[mark.id].id for mark in result.steps}
    return [(item, list(plots_of(item.diagrams, language))) for item in result.illustrations if item.section in shown]


def _expectation(finding: Finding, course: Course, facts: Values, language: Language) -> list[Nodes]:
    """The course's formula in symbols, then with the student's numbers, and the value that was due."""
    if not finding.step:
        return []
    step = course.steps[finding.step]
    start = (*symbol_nodes(finding.symbol), _EQUALS) if finding.symbol else ()
    value = decode(encode_text(finding.expected))
    rows: list[Nodes] = []
    if working := finding.working:
        rows.append((*start, *formula_nodes(working.expression, course, facts, language)))
        names = Expression(working.expression).names
        if names and all(name in working.inputs for name in names):
            rows.append((*start, *substitution_nodes(working.expression, course, working.inputs, language)))
            if value and isinstance(step, Formula):
                return [rows[0], (*rows[1], Text(" → ") if step.rounding else _EQUALS, *value)]
    if value and working and isinstance(Expression(working.expression).tree, ast.Constant):
        rows = []
    return [*rows, (*start, *value)] if value else rows


def _data_address(image: bytes) -> str:
    kind = "png" if image.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{b64encode(image).decode()}"


@cache
def _environment() -> "Environment":
    from markupsafe import Markup

    def with_subscripts(text: str) -> Markup:
        lower = Markup("<sub>{}</sub>").format
        return Markup().join(lower(piece) if lowered else piece for piece, lowered in split_subscripts(text))

    environment = template_environment(_TEMPLATES)
    environment.filters.update(
        math=lambda nodes: Markup(mathml(nodes)), symbols=with_subscripts, address=_data_address, quote=quote_of
    )
    return environment
