"""Resolves the formatting of runs and paragraphs through their styles."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from submissions.docx.ooxml import W14, Element, W, child, integer, is_on, points, value

_HALF_POINT = 0.5
_BODY_TEXT_LEVEL = 9
_MAX_INHERITANCE = 32
_HEADING_NAME = re.compile(r"(heading|заголовок) ?\d", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class RunFormat:
    alignment: str = "baseline"
    rise: float = 0.0
    size: float = 0.0
    font: str = ""
    bold: bool = False
    hidden: bool = False
    stretch: float = 1.0
    """The width of the letters, as a share of their usual width."""
    colour: Element | None = None
    fill: Element | None = None
    """A text effect, which takes the place of the colour."""
    contour: Element | None = None
    shading: Element | None = None
    highlight: str = "none"
    outlined: bool = False
    shadowed: bool = False
    embossed: bool = False
    engraved: bool = False
    glowing: bool = False
    casts_shadow: bool = False

    @property
    def has_relief(self) -> bool:
        """Whether an effect shows the letters whatever their colour."""
        return any((self.outlined, self.shadowed, self.embossed, self.engraved, self.glowing, self.casts_shadow))


@dataclass(frozen=True, slots=True)
class ParagraphFormat:
    style: str
    heading: bool
    list_id: str | None
    list_level: int | None


def _run_settings(properties: Element | None) -> dict[str, Any]:
    """The fields of RunFormat that one `w:rPr` sets."""
    settings: dict[str, Any] = {}
    for element in () if properties is None else properties:
        field, read = _RUN_PROPERTIES.get(element.tag, ("", None))
        if read and (setting := read(element)) is not None:
            settings[field] = setting
    if "colour" in settings:
        # A colour of its own outranks the text effect of a style.
        settings.setdefault("fill", None)
    return settings


_RUN_PROPERTIES: dict[str, tuple[str, Callable[[Element], object]]] = {
    W + "vertAlign": ("alignment", value),
    W + "position": ("rise", lambda element: points(value(element), _HALF_POINT)),
    W + "sz": ("size", lambda element: points(value(element), _HALF_POINT)),
    W + "rFonts": ("font", lambda element: element.get(W + "ascii", element.get(W + "asciiTheme"))),
    W + "b": ("bold", lambda element: is_on(value(element))),
    W + "vanish": ("hidden", lambda element: is_on(value(element))),
    W + "w": ("stretch", lambda element: max(integer((value(element) or "").rstrip("%")), 0) / 100 or 1.0),
    W + "color": ("colour", lambda element: element),
    W14 + "textFill": ("fill", lambda element: element),
    W14 + "textOutline": ("contour", lambda element: element),
    W + "shd": ("shading", lambda element: element),
    W + "highlight": ("highlight", value),
    W + "outline": ("outlined", lambda element: is_on(value(element))),
    W + "shadow": ("shadowed", lambda element: is_on(value(element))),
    W + "emboss": ("embossed", lambda element: is_on(value(element))),
    W + "imprint": ("engraved", lambda element: is_on(value(element))),
    W14 + "glow": ("glowing", lambda element: integer(element.get(W14 + "rad")) > 0),
    W14 + "shadow": ("casts_shadow", lambda element: any(integer(element.get(W14 + n)) for n in ("dist", "blurRad"))),
}


class Styles:
    def __init__(self, root: Element | None) -> None:
        styles = [] if root is None else list(root.iterchildren(W + "style"))
        self._styles = {style.get(W + "styleId", ""): style for style in styles}
        self._default = next(
            (
                name
                for name, style in self._styles.items()
                if style.get(W + "type") == "paragraph" and is_on(style.get(W + "default"))
            ),
            "",
        )
        self._defaults = _run_settings(child(child(child(root, W + "docDefaults"), W + "rPrDefault"), W + "rPr"))
        self._inherited: dict[tuple[str, str], dict[str, Any]] = {}

    def run_format(self, properties: Element | None, paragraph_style: str) -> RunFormat:
        key = (paragraph_style, value(properties, W + "rStyle") or "")
        if key not in self._inherited:
            settings = dict(self._defaults)
            for name in key:
                for style in reversed(self._lineage(name)):
                    settings |= _run_settings(child(style, W + "rPr"))
            self._inherited[key] = settings
        return RunFormat(**(self._inherited[key] | _run_settings(properties)))

    def paragraph_format(self, properties: Element | None) -> ParagraphFormat:
        name = value(properties, W + "pStyle") or self._default
        lineage = self._lineage(name)
        layers = [properties, *(child(style, W + "pPr") for style in lineage)]

        def nearest(*path: str) -> str | None:
            return next((found for layer in layers if (found := value(layer, *path)) is not None), None)

        outline = nearest(W + "outlineLvl")
        if outline is None:
            heading = any(_HEADING_NAME.fullmatch(value(style, W + "name") or "") for style in lineage)
        else:
            heading = integer(outline, _BODY_TEXT_LEVEL) < _BODY_TEXT_LEVEL
        level = nearest(W + "numPr", W + "ilvl")
        return ParagraphFormat(name, heading, nearest(W + "numPr", W + "numId"), integer(level) if level else None)

    def paragraph_shading(self, properties: Element | None) -> Element | None:
        lineage = self._lineage(value(properties, W + "pStyle") or self._default)
        layers = [properties, *(child(style, W + "pPr") for style in lineage)]
        return next((found for layer in layers if (found := child(layer, W + "shd")) is not None), None)

    def shadings(self, name: str | None) -> list[Element]:
        """Every `w:shd` that a style or those it is based on may apply."""
        return [shading for style in self._lineage(name) for shading in style.iter(W + "shd")]

    def _lineage(self, name: str | None) -> list[Element]:
        """A style and those it is based on, nearest first."""
        lineage: list[Element] = []
        while name in self._styles and len(lineage) < _MAX_INHERITANCE:
            lineage.append(self._styles[name])
            name = value(lineage[-1], W + "basedOn")
        return lineage
