"""Rendering the pages, and putting them in their own folder, apart from what students get."""

import re
from functools import cache
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING

from grader.copying.pages.drawing import draw_cluster
from grader.copying.pages.side_by_side import side_by_side
from grader.copying.telling import FOLDER, Teller
from grader.messages import number_text
from grader.storage import write_atomically

if TYPE_CHECKING:
    from jinja2 import Environment

OVERVIEW = f"{FOLDER}/index.html"
KEY = "copying-key.txt"
"""Outside the folder, so that the folder can be handed on as it is."""
MOST_MATCHES = 12
_PAIR_PAGE = re.compile(r"pair-\d+\.html")
_TEMPLATES = (Path(__file__).parent / "templates", Path(__file__).parents[2] / "reports" / "templates")


def write_pages(out: Path, teller: Teller) -> None:
    pages = [out / teller.page(number) for number in range(1, len(teller.findings.pairs) + 1)]
    for number, page in enumerate(pages, 1):
        write_atomically(page, render_pair(teller, number).encode())
    write_atomically(out / OVERVIEW, render_overview(teller).encode())
    # The page of a pair that has since been cleared must not outlive it.
    for page in set((out / FOLDER).iterdir()) - set(pages):
        if _PAIR_PAGE.fullmatch(page.name):
            page.unlink()
    if teller.hides_names:
        notes = teller.findings.notes
        lines = (f"{teller.name(n)}\t{notes[n].identity.student or ''}\t{notes[n].file}\n" for n in teller.numbers)
        write_atomically(out / KEY, "".join(lines).encode("utf-8-sig", "replace"))
    else:
        (out / KEY).unlink(missing_ok=True)


def render_overview(teller: Teller) -> str:
    findings = teller.findings
    numbered: list[list[int]] = [[] for _ in findings.clusters]
    for number, pair in enumerate(findings.pairs, 1):
        numbered[teller.cluster_of[pair.a] - 1].append(number)
    clusters = [
        (draw_cluster(members, [findings.pairs[number - 1] for number in numbers]), numbers)
        for members, numbers in zip(findings.clusters, numbered, strict=True)
    ]
    archived = sum(note.archived for note in findings.notes)
    return _render("overview.html", teller, clusters=clusters, archived=archived)


def render_pair(teller: Teller, number: int) -> str:
    pair = teller.findings.pairs[number - 1]
    rows = side_by_side(pair, teller.passages(pair.a), teller.passages(pair.b))
    return _render("pair.html", teller, pair=pair, number=number, rows=rows, most=MOST_MATCHES)


def _render(template: str, teller: Teller, **context: object) -> str:
    def tenths(weight: float) -> str:
        return number_text(round(weight, 1) + 0.0, teller.language)

    def link(number: int) -> str:
        return PurePosixPath(teller.page(number)).name

    shared = {"teller": teller, "findings": teller.findings, "text": teller.voice, "tenths": tenths, "link": link}
    return _environment().get_template(template).render(shared | context)


@cache
def _environment() -> "Environment":
    from jinja2 import Environment, FileSystemLoader, StrictUndefined

    return Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
