"""Opens the parts of a Word file within the limits."""

import posixpath
import re
import zipfile
import zlib
from dataclasses import dataclass
from io import BytesIO
from urllib.parse import unquote

from lxml import etree

from submissions import limits
from submissions.docx.markup import Element
from submissions.errors import Reason, UnreadableFileError

_USUAL_MAIN_PART = "word/document.xml"
_ENCRYPTED_FLAG = 0x1
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError, OverflowError)
_STRICT_NAMESPACE = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_TRANSITIONAL_NAMESPACE = rb"http://schemas.openxmlformats.org/\1/2006/"


@dataclass(frozen=True, slots=True)
class Relationship:
    kind: str
    part: str


def open_zip(data: bytes) -> zipfile.ZipFile:
    # Counted before the directory is parsed, which costs memory for every entry.
    limits.check_count(data.count(b"PK\x01\x02"), limits.MAX_ZIP_ENTRIES, "entries")
    try:
        return zipfile.ZipFile(BytesIO(data))
    except _ZIP_ERRORS as error:
        raise UnreadableFileError(Reason.CORRUPT, "ZIP") from error


def unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo, limit: int) -> bytes:
    limits.check_size(entry.file_size, limit)
    if entry.flag_bits & _ENCRYPTED_FLAG:
        raise UnreadableFileError(Reason.ENCRYPTED)
    # Office writes no other method, and zipfile cannot bound what the others inflate to.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise UnreadableFileError(Reason.CORRUPT, "ZIP")
    try:
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except _ZIP_ERRORS as error:
        raise UnreadableFileError(Reason.CORRUPT, "ZIP") from error


def parse_xml(data: bytes) -> Element:
    """The root element, with strict namespaces renamed to the usual ones. Entities are refused."""
    limits.check_count(data.count(b"<"), limits.MAX_XML_TAGS, "XML tags")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root = etree.fromstring(_STRICT_NAMESPACE.sub(_TRANSITIONAL_NAMESPACE, data), parser)
    except etree.XMLSyntaxError as error:
        too_deep = "depth" in str(error).lower()
        raise UnreadableFileError(Reason.TOO_LARGE if too_deep else Reason.CORRUPT, "XML") from error
    if root.getroottree().docinfo.internalDTD is not None:
        raise UnreadableFileError(Reason.CORRUPT, "XML DTD")
    return root


class Package:
    """Unpacks a part only when it is asked for."""

    def __init__(self, data: bytes) -> None:
        self._archive = open_zip(data)
        self._entries = {entry.filename.replace("\\", "/").lower(): entry for entry in self._archive.infolist()}
        self._xml_allowance = limits.MAX_XML_BYTES
        self._media_allowance = limits.MAX_MEDIA_BYTES
        roots = self._relationships_of("").values()
        self.main_part = next((link.part for link in roots if link.kind == "officeDocument"), _USUAL_MAIN_PART)
        self._links = self._relationships_of(self.main_part)

    def xml(self, part: str) -> Element | None:
        entry = self._entries.get(part.lower())
        if entry is None:
            return None
        self._xml_allowance -= entry.file_size
        limits.check_size(limits.MAX_XML_BYTES - self._xml_allowance, limits.MAX_XML_BYTES)
        return parse_xml(unpack(self._archive, entry, limits.MAX_XML_BYTES))

    def xml_of_kind(self, kind: str) -> Element | None:
        return next((self.xml(link.part) for link in self._links.values() if link.kind == kind), None)

    def linked_part(self, identifier: str | None) -> str:
        link = self._links.get(identifier or "")
        return link.part if link else ""

    def media(self, identifier: str | None, limit: int) -> bytes | None:
        """A picture or object; None where it is absent, damaged or too large, since the text is readable without it."""
        entry = self._entries.get(self.linked_part(identifier).lower())
        if entry is None or entry.file_size > min(limit, self._media_allowance):
            return None
        self._media_allowance -= entry.file_size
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
