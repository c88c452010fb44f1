"""Finds the page size of a Word file and whether its pages are numbered."""

import re
from collections import Counter

from submissions.docx.ooxml import Element, R, W, child, points
from submissions.docx.package import Package

_POINTS_PER_TWIP = 1 / 20
_MILLIMETRES_PER_POINT = 25.4 / 72
_PAGE_FIELD = re.compile(r"\s*PAGE\b", re.IGNORECASE)


def page_size(body: Element) -> tuple[float, float] | None:
    """The size, in millimetres, of the pages that hold most paragraphs."""
    weights: Counter[tuple[float, float]] = Counter()
    paragraphs = 0
    for element in body.iter(W + "p", W + "sectPr"):
        parent = element.getparent()
        if element.tag == W + "p":
            paragraphs += 1
        elif parent is not None and parent.tag != W + "sectPrChange":
            size = child(element, W + "pgSz")
            if size is not None and min(sides := (_side(size, "w"), _side(size, "h"))) > 0:
                weights[sides] += paragraphs
            paragraphs = 0
    return weights.most_common(1)[0][0] if weights else None


def _side(size: Element, name: str) -> float:
    return round(points(size.get(W + name), _POINTS_PER_TWIP) * _MILLIMETRES_PER_POINT, 1)


def pages_numbered(body: Element, package: Package) -> bool:
    """Whether a header, a footer or a frame drawn in the body prints the page number."""
    references = body.iter(W + "headerReference", W + "footerReference")
    parts = sorted({package.linked_part(reference.get(R + "id")) for reference in references})
    return any(_prints_page(package.xml(part)) for part in parts) or _prints_page(body)


def _prints_page(root: Element | None) -> bool:
    return root is not None and any(
        element.tag == W + "pgNum" or _PAGE_FIELD.match(element.get(W + "instr") or element.text or "")
        for element in root.iter(W + "instrText", W + "fldSimple", W + "pgNum")
    )
