"""Resolves the colours of a Word file, named outright or through its theme. None is a colour that is not known."""

import re
from functools import cached_property

from submissions.docx.ooxml import W14, A, Element, W, child, integer
from submissions.docx.package import Package
from submissions.visibility import Colour

_ROLES = {"background1": "bg1", "background2": "bg2", "text1": "t1", "text2": "t2", "tx1": "t1", "tx2": "t2"}
_USUAL_MAPPING = {"bg1": "light1", "bg2": "light2", "t1": "dark1", "t2": "dark2"}
_SLOTS = {"light1": "lt1", "light2": "lt2", "dark1": "dk1", "dark2": "dk2", "hyperlink": "hlink"}
_WHOLE = 100_000
"""DrawingML counts in thousandths of a per cent."""


def from_hex(code: str | None) -> Colour | None:
    return tuple(bytes.fromhex(code)) if code and re.fullmatch("[0-9a-fA-F]{6}", code) else None


def _share(code: str | None) -> float:
    return int(code, 16) / 255 if code and re.fullmatch("[0-9a-fA-F]{2}", code) else 1.0


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _setting(element: Element) -> str | None:
    return element.get(W14 + "val", element.get("val"))


class Palette:
    """Resolves colour elements through the file's theme."""

    def __init__(self, package: Package) -> None:
        self._package = package

    def of_text(self, colour: Element) -> Colour | None:
        """The colour of a `w:color`; None for the automatic one, which Word picks so that it shows."""
        return self._resolved(colour, "val", "themeColor", "themeTint", "themeShade")

    def of_shading(self, shading: Element) -> Colour | None:
        pattern = shading.get(W + "val", "clear")
        if pattern == "solid":
            return self._resolved(shading, "color", "themeColor", "themeTint", "themeShade")
        fill = self._resolved(shading, "fill", "themeFill", "themeFillTint", "themeFillShade")
        return fill if pattern == "clear" else None

    def of_fill(self, holder: Element | None) -> tuple[Colour | None, float]:
        """The colour and the opacity of the DrawingML fill that this element holds."""
        if child(holder, "{*}noFill") is not None:
            return None, 0.0
        source = child(child(holder, "{*}solidFill"), "*")
        if source is None:
            return None, 1.0
        colour = self._themed(_setting(source) or "") if _name(source) == "schemeClr" else from_hex(_setting(source))
        changes = {_name(change): integer(_setting(change)) / _WHOLE for change in source}
        # For text, Word stores the transparency under the name of the opacity.
        opacity = 1 - changes.pop("alpha", 0) if source.tag.startswith(W14) else changes.pop("alpha", 1)
        scale, offset = changes.pop("lumMod", 1), changes.pop("lumOff", 0)
        if colour is None or changes:
            return None, opacity
        return tuple(min(round(part * scale + 255 * offset), 255) for part in colour), opacity

    def _resolved(self, element: Element, plain: str, theme: str, tint: str, shade: str) -> Colour | None:
        name = element.get(W + theme)
        themed = self._themed(name) if name else None
        if themed is None:
            return from_hex(element.get(W + plain))
        kept, darkened = _share(element.get(W + tint)), _share(element.get(W + shade))
        return tuple(round((part * kept + 255 * (1 - kept)) * darkened) for part in themed)

    def _themed(self, name: str) -> Colour | None:
        role = _ROLES.get(name, name)
        slot = self._mapping.get(role, role)
        return self._scheme.get(_SLOTS.get(slot, slot))

    @cached_property
    def _mapping(self) -> dict[str, str]:
        mapping = child(self._package.xml_of_kind("settings"), W + "clrSchemeMapping")
        return {role: slot if mapping is None else mapping.get(W + role, slot) for role, slot in _USUAL_MAPPING.items()}

    @cached_property
    def _scheme(self) -> dict[str, Colour | None]:
        scheme = child(child(self._package.xml_of_kind("theme"), A + "themeElements"), A + "clrScheme")
        slots = () if scheme is None else scheme
        return {_name(slot): from_hex(c.get("lastClr", c.get("val"))) for slot in slots for c in slot}
