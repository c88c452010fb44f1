"""Tells whether a person would see a run of a Word file, from its format and from what lies behind it."""

from bisect import bisect_left
from functools import cached_property

from submissions.document import Trick
from submissions.docx.colours import Palette, from_hex
from submissions.docx.ooxml import VML, WP, A, Element, W, child, is_on, value
from submissions.docx.styles import RunFormat, Styles
from submissions.visibility import WHITE, Colour, blends, is_illegible

_HIGHLIGHTS = {
    **{"white": "FFFFFF", "black": "000000", "yellow": "FFFF00", "green": "00FF00", "cyan": "00FFFF"},
    **{"magenta": "FF00FF", "blue": "0000FF", "red": "FF0000", "lightGray": "C0C0C0", "darkGray": "808080"},
}
_BACKDROP_REACH = 40
"""In paragraphs: about a page."""


def _paints(shading: Element | None) -> bool:
    if shading is None or shading.get(W + "val") == "nil":
        return False
    is_clear = shading.get(W + "val", "clear") == "clear"
    return not is_clear or shading.get(W + "fill", "auto") != "auto" or shading.get(W + "themeFill") is not None


class RunVisibility:
    def __init__(self, body: Element, styles: Styles, palette: Palette) -> None:
        self._body = body
        self._styles = styles
        self._palette = palette

    def trick(self, run: Element, form: RunFormat) -> Trick | None:
        """What keeps the run's characters from being seen; None if nothing does, or if it cannot be told."""
        if form.hidden or (form.size > 0 and is_illegible(form.size * form.stretch**0.5)):
            return Trick.HIDDEN_TEXT
        if form.colour is None and form.fill is None:
            return None
        ink, opacity = self._ink(form)
        if (ink is None and opacity == 1) or form.has_relief:
            return None
        ground = self._ground(run, form)
        inks = [(ink, opacity), *([] if form.contour is None else [self._palette.of_fill(form.contour)])]
        return Trick.WHITE_TEXT if all(blends(colour, ground, share) for colour, share in inks) else None

    def _ink(self, form: RunFormat) -> tuple[Colour | None, float]:
        if form.fill is not None and len(form.fill):
            return self._palette.of_fill(form.fill)
        return (None if form.colour is None else self._palette.of_text(form.colour)), 1.0

    def _ground(self, run: Element, form: RunFormat) -> Colour | None:
        """The colour of the nearest thing behind the run."""
        if form.highlight != "none":
            return from_hex(_HIGHLIGHTS.get(form.highlight))
        if form.shading is not None and _paints(form.shading):
            return self._palette.of_shading(form.shading)
        for holder in run.iterancestors(W + "p", W + "tc", W + "tr", W + "tbl", W + "txbxContent"):
            if holder.tag == W + "txbxContent":
                return self._box_ground(holder)
            properties = child(holder, W + "tblPrEx" if holder.tag == W + "tr" else holder.tag + "Pr")
            shading = (
                self._styles.paragraph_shading(properties) if holder.tag == W + "p" else child(properties, W + "shd")
            )
            if shading is not None and _paints(shading):
                return self._palette.of_shading(shading)
            # Which cells a table's style shades is not worked out.
            if any(map(_paints, self._styles.shadings(value(properties, W + "tblStyle")))):
                return None
        return WHITE if self._is_on_bare_paper(run) else None

    def _box_ground(self, content: Element) -> Colour | None:
        """The fill colour of the text box; None unless it is opaque, since anything may lie behind it."""
        shape = next(content.iterancestors("{*}wsp"), None)
        colour, opacity = self._palette.of_fill(child(shape, "{*}spPr"))
        return colour if opacity == 1 else None

    def _is_on_bare_paper(self, run: Element) -> bool:
        page = child(self._body.getparent(), W + "background")
        if page is not None and (len(page) or not blends(from_hex(page.get(W + "color")) or WHITE, WHITE)):
            return False
        if not self._backdrops:
            return True
        position = self._position(run)
        nearest = bisect_left(self._backdrops, position - _BACKDROP_REACH)
        return nearest == len(self._backdrops) or self._backdrops[nearest] > position + _BACKDROP_REACH

    @cached_property
    def _backdrops(self) -> list[int]:
        """Where pictures and filled shapes are set behind the text."""
        shapes = self._body.iter(WP + "anchor", VML + "shape", VML + "rect", VML + "roundrect", VML + "group")
        return sorted(self._position(shape) for shape in shapes if self._is_backdrop(shape))

    def _is_backdrop(self, shape: Element) -> bool:
        if not (is_on(shape.get("behindDoc")) or "z-index:-" in shape.get("style", "")):
            return False
        if next(shape.iter(A + "blip", VML + "imagedata"), None) is not None:
            return True
        colours = (part.get("fillcolor") for part in shape.iter(VML + "*") if part.get("filled") not in ("f", "false"))
        if any(colour and not colour.startswith("white") for colour in colours):
            return True
        fills = (self._palette.of_fill(form) for form in shape.iter("{*}spPr") if not _is_line(form))
        return not all(blends(colour, WHITE, opacity) for colour, opacity in fills)

    def _position(self, element: Element) -> int:
        return self._positions.get(next(element.iterancestors(W + "p"), element), 0)

    @cached_property
    def _positions(self) -> dict[Element, int]:
        return {paragraph: position for position, paragraph in enumerate(self._body.iter(W + "p"))}


def _is_line(form: Element) -> bool:
    geometry = child(form, A + "prstGeom")
    return geometry is not None and geometry.get("prst", "").startswith(("line", "straightConnector"))
