"""Opens the parts of a Word file within the limits."""

import posixpath
import re
from dataclasses import dataclass
from urllib.parse import unquote

from lxml import etree

from submissions import limits
from submissions.archives import open_zip, parts_of, unpack
from submissions.docx.ooxml import Element
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit

_USUAL_MAIN_PART = "word/document.xml"
_DEEPEST_XML = 256
"""The parser's own limit."""
_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_TRANSITIONAL_NAMESPACE = rb"http://schemas.openxmlformats.org/\1/2006/"


@dataclass(frozen=True, slots=True)
class Relationship:
    kind: str
    part: str


def parse_xml(data: bytes) -> Element:
    """The root element, with strict namespaces renamed to the usual ones. Entities are refused."""
    limits.check_count(max(data.count(b"<"), data.count(b"=")), limits.MAX_XML_TAGS, Unit.TAGS)
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(_STRICT_NAMESPACE.sub(_TRANSITIONAL_NAMESPACE, data), parser)
    except etree.XMLSyntaxError as error:
        if "depth in document" in str(error):
            raise limits.past(_DEEPEST_XML, Unit.LEVELS) from error
        raise UnreadableFileError(Reason.CORRUPT, "XML") from error
    if root.getroottree().docinfo.internalDTD is not None:
        raise UnreadableFileError(Reason.CORRUPT, "XML DTD")
    return root


class Package:
    """The parts of a Word file, each unpacked on demand and counted against the file's limits."""

    def __init__(self, data: bytes) -> None:
        self._archive = open_zip(data)
        self._entries = parts_of(self._archive)
        self._xml_allowance = limits.MAX_XML_BYTES
        self._media_allowances = dict.fromkeys((False, True), limits.MAX_MEDIA_BYTES)
        self.pixels = limits.PixelBudget(limits.MAX_PICTURE_PIXELS)
        self.figure_pixels = limits.PixelBudget(limits.MAX_PICTURE_PIXELS)
        """Figures have allowances of their own, so that photographs cannot use up what formulas need."""
        roots = self._relationships_of("").values()
        self.main_part = next((link.part for link in roots if link.kind == "officeDocument"), _USUAL_MAIN_PART)
        self._links = self._relationships_of(self.main_part)

    def xml(self, part: str) -> Element | None:
        entry = self._entries.get(part.lower())
        if entry is None:
            return None
        self._xml_allowance -= entry.file_size
        limits.check_size(limits.MAX_XML_BYTES - self._xml_allowance, limits.MAX_XML_BYTES, Unit.UNPACKED)
        return parse_xml(unpack(self._archive, entry, limits.MAX_XML_BYTES))

    def xml_of_kind(self, kind: str) -> Element | None:
        return next((self.xml(link.part) for link in self._links.values() if link.kind == kind), None)

    def linked_part(self, identifier: str | None) -> str:
        link = self._links.get(identifier or "")
        return link.part if link else ""

    def media(self, identifier: str | None, limit: int, *, is_figure: bool = False) -> bytes | None:
        """A picture or object; None where it is absent, damaged or too large, since the text is readable without it."""
        entry = self._entries.get(self.linked_part(identifier).lower())
        if entry is None or entry.file_size > min(limit, self._media_allowances[is_figure]):
            return None
        self._media_allowances[is_figure] -= entry.file_size
        try:
            return unpack(self._archive, entry, limit)
        except UnreadableFileError:
            return None

    def _relationships_of(self, part: str) -> dict[str, Relationship]:
        folder, name = posixpath.split(part)
        root = self.xml(posixpath.join(folder, "_rels", name + ".rels"))
        return {
            link.get("Id", ""): Relationship(
                kind=link.get("Type", "").rpartition("/")[2],
                part=posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", "")))).lstrip("/"),
            )
            for link in (() if root is None else root)
            if link.get("TargetMode") != "External"
        }
