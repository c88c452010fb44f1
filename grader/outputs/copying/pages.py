"""Rendering the pages, and putting them in their own folder, apart from what students get."""

import re
from functools import cache
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

from grader.outputs.atomic_files import write_atomically
from grader.outputs.copying.cluster_layout import cluster_layout
from grader.outputs.copying.explanations import FOLDER, Explainer
from grader.outputs.copying.side_by_side import side_by_side
from grader.outputs.html_templates import template_environment
from grader.wording.messages import number_text

if TYPE_CHECKING:
    from jinja2 import Environment

OVERVIEW = f"{FOLDER}/index.html"
KEY = "copying-key.txt"
"""Outside the folder, so that the folder can be handed on as it is."""
MOST_MATCHES = 12
_PAIR_PAGE = re.compile(r"pair-\d+\.html")
_TEMPLATES = (Path(__file__).parent / "templates", Path(__file__).parents[1] / "reports" / "templates")


def write_pages(out: Path, explainer: Explainer) -> None:
    pages = [out / explainer.page(number) for number in range(1, len(explainer.findings.pairs) + 1)]
    for number, page in enumerate(pages, 1):
        write_atomically(page, render_pair(explainer, number).encode())
    write_atomically(out / OVERVIEW, render_overview(explainer).encode())
    # The page of a pair that has since been cleared must not outlive it.
    for page in set((out / FOLDER).iterdir()) - set(pages):
        if _PAIR_PAGE.fullmatch(page.name):
            page.unlink()
    if explainer.hides_names:
        notes = explainer.findings.notes
        lines = (
            f"{explainer.name(n)}\t{notes[n].identity.student or ''}\t{notes[n].file}\n" for n in explainer.numbers
        )
        write_atomically(out / KEY, "".join(lines).encode("utf-8-sig", "replace"))
    else:
        (out / KEY).unlink(missing_ok=True)


def render_overview(explainer: Explainer) -> str:
    findings = explainer.findings
    numbered: list[list[int]] = [[] for _ in findings.clusters]
    for number, pair in enumerate(findings.pairs, 1):
        numbered[explainer.cluster_of[pair.a] - 1].append(number)
    clusters = [
        (cluster_layout(members, [findings.pairs[number - 1] for number in numbers]), numbers)
        for members, numbers in zip(findings.clusters, numbered, strict=True)
    ]
    archived = sum(note.archived for note in findings.notes)
    return _render("overview.html", explainer, clusters=clusters, archived=archived)


def render_pair(explainer: Explainer, number: int) -> str:
    pair = explainer.findings.pairs[number - 1]
    rows = side_by_side(pair, explainer.passages(pair.a), explainer.passages(pair.b))
    return _render("pair.html", explainer, pair=pair, number=number, rows=rows, most=MOST_MATCHES)


def _render(template: str, explainer: Explainer, **context: object) -> str:
    def tenths(weight: float) -> str:
        return number_text(round(weight, 1) + 0.0, explainer.language)

    def link(number: int) -> str:
        return PurePosixPath(explainer.page(number)).name

    shared = {
        "explainer": explainer,
        "findings": explainer.findings,
        "text": explainer.voice,
        "tenths": tenths,
        "link": link,
    }
    return _environment().get_template(template).render(shared | context)


@cache
def _environment() -> "Environment":

    return template_environment(*_TEMPLATES)
