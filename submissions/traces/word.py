"""The traces in a Word file."""

import re
from collections import defaultdict

from submissions.docx.markup import REMOVED, VML, A, Element, R, W, child, value
from submissions.docx.package import Package
from submissions.docx.styles import Styles
from submissions.limits import MAX_PICTURE_BYTES
from submissions.traces.letters import unseen_text, zero_width
from submissions.traces.model import NEARLY_WHITE, SMALLEST_LEGIBLE_POINTS, Traces, Trick, picture_digests

_AUTHOR_TAGS = ("{*}creator", "{*}lastModifiedBy")
_NO_SESSION = "00000000"


def word_traces(data: bytes) -> Traces:
    package = Package(data)
    root = package.xml(package.main_part)
    if root is None:
        return Traces()
    properties = package.xml("docProps/core.xml")
    authors = [] if properties is None else [(element.text or "").strip() for element in properties.iter(*_AUTHOR_TAGS)]
    sessions = {element.get(W + "rsidR", _NO_SESSION) for element in root.iter(W + "p", W + "r")}
    text = "".join((element.text or "") if element.tag == W + "t" else " " for element in root.iter(W + "p", W + "t"))
    return Traces(
        picture_digests(package.media(link, MAX_PICTURE_BYTES) or b"" for link in _picture_links(root)),
        frozenset(sessions - {_NO_SESSION}),
        frozenset(filter(None, authors)),
        (*unseen_text(_unseen(root, package.xml_of_kind("styles"))), *zero_width(text)),
    )


def _picture_links(root: Element) -> list[str]:
    """Without the previews of equation objects: the same formula gives the same preview to anyone."""
    drawn = (e for e in root.iter(A + "blip", VML + "imagedata") if next(e.iterancestors(W + "object"), None) is None)
    return list(dict.fromkeys(element.get(R + "embed") or element.get(R + "id") or "" for element in drawn))


def _unseen(root: Element, style_sheet: Element | None) -> dict[Trick, list[str]]:
    styles = Styles(style_sheet)
    declared = [] if style_sheet is None else style_sheet.iterchildren(W + "style")
    by_name = {style.get(W + "styleId"): style for style in declared}
    found = defaultdict(list)
    for run in root.iter(W + "r"):
        text = "".join(element.text or "" for element in run.iterchildren(W + "t"))
        paragraph = next(run.iterancestors(W + "p"), None)
        if not text.strip() or next(run.iterancestors(*REMOVED), None) is not None:
            continue
        properties, paragraph_style = child(run, W + "rPr"), value(paragraph, W + "pPr", W + "pStyle") or ""
        form = styles.run_format(properties, paragraph_style)
        layers = [run, by_name.get(value(properties, W + "rStyle")), by_name.get(paragraph_style)]
        colour = next(filter(None, (value(layer, W + "rPr", W + "color") for layer in layers)), "")
        if form.hidden or 0 < form.size <= SMALLEST_LEGIBLE_POINTS:
            found[Trick.HIDDEN_TEXT].append(text)
        elif _is_white(colour) and not _may_have_background(run, layers):
            found[Trick.WHITE_TEXT].append(text)
    return found


def _is_white(colour: str) -> bool:
    return bool(re.fullmatch("[0-9a-fA-F]{6}", colour)) and min(bytes.fromhex(colour)) >= NEARLY_WHITE


def _may_have_background(run: Element, layers: list[Element | None]) -> bool:
    """White letters in a table's heading, in a text box or on a coloured page are there to be read."""
    for holder in (*layers, *run.iterancestors()):
        if holder is not None and holder.tag == W + "txbxContent":
            return True
        if child(holder, W + "background") is not None or value(holder, W + "tblPr", W + "tblStyle"):
            return True
        if value(holder, W + "rPr", W + "highlight") not in (None, "none", "white"):
            return True
        for kind in ("rPr", "pPr", "tcPr", "tblPr"):
            shading = child(child(holder, W + kind), W + "shd")
            if shading is not None and (fill := shading.get(W + "fill", "auto")) != "auto" and not _is_white(fill):
                return True
    return False
