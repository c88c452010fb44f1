"""The namespaces and value types of Office Open XML."""

import re
from collections.abc import Container, Iterator

from lxml import etree

Element = etree._Element

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
W14 = "{http://schemas.microsoft.com/office/word/2010/wordml}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
R = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}"
A = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
WP = "{http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing}"
MC = "{http://schemas.openxmlformats.org/markup-compatibility/2006}"
VML = "{urn:schemas-microsoft-com:vml}"
OFFICE = "{urn:schemas-microsoft-com:office:office}"

REMOVED = frozenset({W + "del", W + "moveFrom"})
"""Tracked changes whose content is gone once they are accepted."""

_OFF = frozenset({"0", "false", "off"})
_POINTS_PER_UNIT = {"pt": 1.0, "in": 72.0, "cm": 72 / 2.54, "mm": 72 / 25.4, "pc": 12.0, "pi": 12.0, "px": 0.75}
_MEASURE = re.compile(r"\s*(-?\d{0,12}\.?\d{1,12})\s*([a-z]{2})?\s*")


def value(parent: Element | None, *path: str) -> str | None:
    """The `val` attribute of the descendant at this path of tags: None without the element, empty without `val`."""
    for tag in path:
        parent = child(parent, tag)
    return None if parent is None else parent.get(W + "val", parent.get(M + "val", ""))


def child(parent: Element | None, tag: str) -> Element | None:
    return None if parent is None else next(parent.iterchildren(tag), None)


def is_on(switch: str | None) -> bool:
    return switch is not None and switch not in _OFF


def integer(text: str | None, default: int = 0) -> int:
    return int(text) if text and re.fullmatch(r"-?\d{1,9}", text) else default


def points(measure: str | None, bare_unit: float) -> float:
    """A length such as `12pt`, or a bare number of units that are `bare_unit` points each; 0 if it is neither."""
    match = _MEASURE.fullmatch(measure or "")
    return float(match[1]) * _POINTS_PER_UNIT.get(match[2], bare_unit) if match else 0.0


def accepted(parent: Element, tags: Container[str]) -> Iterator[Element]:
    """The nearest descendants with these tags, through any wrapper, with tracked changes accepted."""
    for element in parent:
        tag = element.tag
        if tag in tags:
            yield element
        elif tag == MC + "AlternateContent":
            # The branches repeat one another, so only the first with anything in it is read.
            for branch in element:
                if found := list(accepted(branch, tags)):
                    yield from found
                    break
        elif tag not in REMOVED and not tag.endswith("Pr"):
            yield from accepted(element, tags)


def is_removed(properties: Element | None) -> bool:
    """Whether the properties of a row, paragraph mark or equation structure mark it as deleted."""
    return properties is not None and any(element.tag in REMOVED for element in properties.iterdescendants())
