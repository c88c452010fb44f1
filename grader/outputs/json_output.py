"""The JSON of every command. Its names are a promise: add to them, never rename."""

import json
import math
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

from grader.outputs.reports.hints import as_hints
from grader.results import (
    Audit,
    DesignCheck,
    Equation,
    FileFailure,
    Ground,
    HomeworkScore,
    Line,
    Margin,
    NoteResult,
    Standing,
    StepMark,
    Verdict,
)
from grader.wording.course_terms import advice_text, lacking_text
from grader.wording.messages import Sayable, message, say
from reference.catalogue import load_course
from reference.model.steps import Condition
from reference.solver import Solution
from reference.words import Language

if TYPE_CHECKING:
    from grader.copying.findings import Evidence
    from grader.outputs.copying.explanations import Explainer

RESULTS_VERSION = 1
FIGURES = 10

Json = dict[str, Any]


def dumps(value: object, *, ascii_only: bool = False) -> str:
    return json.dumps(value, ensure_ascii=ascii_only, indent=1, allow_nan=False) + "\n"


def _value(value: float | str | None) -> float | str | None:
    """The value for JSON: rounded to `FIGURES`, an integer if it is whole, and None if it is not finite."""
    if value is None or isinstance(value, str):
        return value
    if not math.isfinite(value):
        return None
    rounded = float(f"{value:.{FIGURES}g}")
    return int(rounded) if rounded.is_integer() and abs(rounded) < 10**15 else rounded


def _said(what: Sayable | None, language: Language) -> str | None:
    return None if what is None else say(what, language)


def _line(line: Line | None, language: Language) -> Json:
    return {"quote": line and line.quote, "where": line and say(line.where, language)}


def solution_json(solution: Solution, language: Language) -> Json:
    values = solution.values
    remarks = [advice_text(advice, solution, language) for advice in solution.advice]
    return {
        "course": solution.course.name,
        "task": solution.variant.task if solution.course.has_tasks else None,
        "variant": solution.variant.number,
        "facts": {
            fact.id: values[fact.id] for fact in solution.course.facts if values[fact.id] in solution.course.glossary
        },
        "values": {step.id: _value(values[step.id]) for step in solution.steps if not isinstance(step, Condition)},
        "remarks": [*remarks, lacking_text(solution.lacking, language)] if solution.lacking else remarks,
    }


def _equation(equation: Equation, language: Language, hints: bool) -> Json:
    return {
        "text": equation.line.quote,
        "stated": _value(equation.stated),
        "computed": None if hints else _value(equation.computed),
        "verdict": Verdict.OK if equation.holds else Verdict.WRONG,
        "fault": equation.fault,
        "message": None if hints else _said(equation.message, language),
        "where": say(equation.line.where, language),
    }


def audit_json(audit: Audit, language: Language, *, hints: bool = False) -> Json:
    return {
        "equations": [_equation(equation, language, hints) for equation in audit.equations],
        "stale": [_equation(equation, language, hints) for equation in audit.stale],
        "objects_decoded": audit.objects_decoded,
        "unreadable": len(audit.unreadable),
        "unreadable_lines": [_line(line, language) for line in audit.unreadable],
    }


def _step(mark: StepMark, result: NoteResult, language: Language) -> Json:
    step = load_course(result.course).steps[mark.id]
    brief = message(f"results.hint.{mark.fault}" if mark.fault else f"results.verdict.{mark.verdict}")
    return {
        "id": mark.id,
        "title": step.title[language],
        "verdict": mark.verdict,
        "fault": mark.fault,
        "found": _value(mark.found),
        "expected": _value(mark.expected),
        "rerun": _value(mark.rerun),
        "unit": step.unit,
        "message": say(mark.message or brief, language),
        **_line(mark.line, language),
        "cause": mark.cause,
        "earlier": _line(mark.earlier_line, language) if mark.earlier_line else None,
        "remarks": [say(remark, language) for remark in mark.remarks],
        "cost": _value(result.score.costs.get(mark.id, 0)),
    }


def homework_json(homework: HomeworkScore) -> Json:
    named = {name: getattr(homework, name) for name in ("number", "points", "out_of", "standing", "mark")}
    return named | {"points_at_least": homework.at_least} if homework.standing is Standing.UNDECIDED else named


def reason_json(ground: Ground, language: Language) -> Json:
    return {
        "kind": ground.kind,
        "text": say(ground.message, language),
        "steps": list(ground.steps),
        "standing": ground.standing,
        "homeworks": list(ground.homeworks),
    }


def _check(check: DesignCheck) -> Json:
    def margin(own: Margin | None) -> Json | None:
        if own is None:
            return None
        return {"value": _value(own.value), "limit": _value(own.limit), "load": round(own.load, 3)}

    return {"id": check.id, "claimed": margin(check.claimed), "real": margin(check.real)}


def note_json(result: NoteResult | FileFailure, language: Language, *, hints: bool = False) -> Json:
    if isinstance(result, FileFailure):
        return {
            "file": result.file,
            "error": say(result.message, language),
            "reason": result.reason,
            **asdict(result.identity),
        }
    result = as_hints(result) if hints else result
    score = result.score
    return {
        "file": result.file,
        "parts": list(result.parts),
        "course": str(result.course),
        **asdict(result.identity),
        "standing": score.standing,
        "reasons": [reason_json(ground, language) for ground in score.grounds],
        "scoring": score.scoring,
        "score": _value(score.percent),
        "score_at_least": _value(score.percent_at_least),
        "mark": score.mark,
        "homeworks": list(map(homework_json, score.homeworks)),
        "override": result.override and asdict(result.override),
        "coverage": asdict(result.coverage),
        "checks": list(map(_check, result.checks)),
        "needs_review": result.needs_review,
        "review": [say(reason, language) for reason in result.review],
        "remarks": [say(remark, language) for remark in result.remarks],
        "steps": [_step(mark, result, language) for mark in result.steps],
        **audit_json(result.audit, language, hints=hints),
    }


def _evidence(evidence: "Evidence", explainer: "Explainer") -> Json:
    return {
        "kind": evidence.kind,
        "weight": round(evidence.weight, 2),
        "text": explainer.say(evidence.summary),
        "others": evidence.others if evidence.matches else None,
        "matches": [{"text": explainer.say(match.what), "others": match.others} for match in evidence.matches],
    }


def copying_json(explainer: "Explainer", *, has_pages: bool, real_files: bool = False) -> Json:
    """The JSON of `compare`. `real_files` keeps file names even when names are hidden, as results.json needs."""
    findings = explainer.findings

    def file(note: int) -> str:
        return findings.notes[note].file if real_files or not explainer.hides_names else explainer.name(note)

    return {
        "pairs": [
            {
                "a": file(pair.a),
                "b": file(pair.b),
                "level": pair.level,
                "weight": round(pair.weight, 2),
                "needed": round(pair.needed, 2),
                "source": None if pair.source is None else file(pair.source),
                "caveat": pair.caveat and explainer.say(pair.caveat),
                "archived": findings.notes[pair.b].archived,
                "page": explainer.page(number) if has_pages else None,
                "evidence": [_evidence(evidence, explainer) for evidence in pair.evidence],
            }
            for number, pair in enumerate(findings.pairs, 1)
        ],
        "clusters": [list(map(file, cluster)) for cluster in findings.clusters],
        "excused": [{"a": file(a), "b": file(b), "why": why} for a, b, why in findings.excused],
        "disguises": [
            {"file": file(note), "kind": disguise.trick, "count": disguise.count, "text": explainer.disguise(disguise)}
            for note, disguise in explainer.disguises
        ],
    }
