"""Adds Word comments to a copy of a DOCX file.

The package is edited directly, and every other part is copied as it is: python-docx refuses strict and macro-enabled
files and those with a dangling link, all of which the reader takes.
"""

import posixpath
import zipfile
from collections.abc import Sequence
from io import BytesIO
from itertools import count
from urllib.parse import unquote

from lxml import etree

from grader.outputs.markup.comments import Comment
from grader.wording.text import split_subscripts
from submissions import limits
from submissions.archives import check_unpacked_size, open_zip, parts_of, unpack
from submissions.docx import body_paragraphs
from submissions.docx.ooxml import Element, integer
from submissions.docx.package import Package
from submissions.errors import Reason, UnreadableFileError

_CONTENT_TYPES = "[Content_Types].xml"
_COMMENTS_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml"
_LINKS_TYPE = "application/vnd.openxmlformats-package.relationships+xml"
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_COMMENTS_LINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments"
_STRICT_COMMENTS_LINK = "http://purl.oclc.org/ooxml/officeDocument/relationships/comments"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_SUFFIXES = {
    "document.macroEnabled.main+xml": ".docm",
    "template.macroEnabledTemplate.main+xml": ".dotm",
    "wordprocessingml.template.main+xml": ".dotx",
}
"""By the end of the main part's content type: Word refuses a file whose suffix disagrees with it."""


def commented_docx(data: bytes, comments: Sequence[Comment], author: str) -> tuple[bytes, str]:
    """The copy and its suffix."""
    package, main_part = _Copy(data), Package(data).main_part
    document = package.edit(main_part)
    namespace = etree.QName(document).namespace or ""
    writer = _CommentWriter(document, _comments_part(package, main_part, namespace), author)
    for comment in comments:
        writer.add(comment)
    types = [entry.get("ContentType", "") for entry in package.edit(_CONTENT_TYPES)]
    suffix = next((suffix for end, suffix in _SUFFIXES.items() for kind in types if kind.endswith(end)), ".docx")
    return package.saved(), suffix


class _Copy:
    def __init__(self, data: bytes) -> None:
        self._archive = open_zip(data)
        self._entries = parts_of(self._archive)
        check_unpacked_size(self._archive)
        self._edited: dict[str, tuple[str, Element]] = {}

    def edit(self, name: str, empty: str = "") -> Element:
        """The part's root, which is saved with whatever is done to it. `empty` stands in for an absent part."""
        key = name.lower()
        if key not in self._edited:
            entry = self._entries.get(key)
            data = unpack(self._archive, entry, limits.MAX_XML_BYTES) if entry else empty.encode()
            try:
                root = etree.fromstring(data, etree.XMLParser(resolve_entities=False, no_network=True))
            except etree.XMLSyntaxError as error:
                raise UnreadableFileError(Reason.CORRUPT, "XML") from error
            self._edited[key] = name, root
        return self._edited[key][1]

    def saved(self) -> bytes:
        output = BytesIO()
        with zipfile.ZipFile(output, "w") as archive:
            for key in dict.fromkeys((*self._entries, *self._edited)):
                if key in self._edited:
                    name, root = self._edited[key]
                    content = etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)
                else:
                    name = self._entries[key].filename.replace("\\", "/")
                    content = unpack(self._archive, self._entries[key], limits.MAX_FILE_BYTES)
                is_packed = key.endswith((".png", ".jpg", ".jpeg"))
                archive.writestr(
                    zipfile.ZipInfo(name), content, zipfile.ZIP_STORED if is_packed else zipfile.ZIP_DEFLATED
                )
        return output.getvalue()


def _comments_part(package: _Copy, main_part: str, namespace: str) -> Element:
    """The root of the existing comments, or of a new part that is linked and declared."""
    folder, name = posixpath.split(main_part)
    links_part = posixpath.join(folder, "_rels", f"{name}.rels")
    links = package.edit(links_part, f'<Relationships xmlns="{_PACKAGE}/relationships"/>')
    target = next((link.get("Target") for link in links if link.get("Type", "").endswith("/comments")), None)
    if target is None:
        target, used = "comments.xml", {link.get("Id") for link in links}
        etree.SubElement(
            links,
            f"{{{_PACKAGE}/relationships}}Relationship",
            Id=next(f"rId{number}" for number in count(1) if f"rId{number}" not in used),
            Type=_STRICT_COMMENTS_LINK if "purl.oclc.org" in namespace else _COMMENTS_LINK,
            Target=target,
        )
    part = posixpath.normpath(posixpath.join("/", folder, unquote(target)))
    types = package.edit(_CONTENT_TYPES)
    declared = {(entry.get("PartName") or entry.get("Extension", "")).lower() for entry in types}
    if part.lower() not in declared:
        etree.SubElement(types, f"{{{_PACKAGE}/content-types}}Override", PartName=part, ContentType=_COMMENTS_TYPE)
    if "rels" not in declared:
        etree.SubElement(types, f"{{{_PACKAGE}/content-types}}Default", Extension="rels", ContentType=_LINKS_TYPE)
    return package.edit(part.lstrip("/"), f'<w:comments xmlns:w="{namespace}"/>')


class _CommentWriter:
    def __init__(self, document: Element, comments: Element, author: str) -> None:
        self._comments, self._author = comments, author
        self._prefix = f"{{{etree.QName(document).namespace}}}"
        self._paragraphs = body_paragraphs(document)
        # Bookmarks and tracked changes draw on the same numbers as comments.
        used = (integer(item.get(self._prefix + "id")) for root in (document, comments) for item in root.iter("{*}*"))
        self._numbers = count(max(used, default=0) + 1)

    def add(self, comment: Comment) -> None:
        numbers = sorted(place.paragraph for place in comment.places if place.paragraph)
        own = [self._paragraphs[number - 1] for number in numbers if number <= len(self._paragraphs)]
        hosts = [self._host(paragraph) for paragraph in own] or self._paragraphs[:1]
        if not hosts:
            return
        first = hosts[0]
        # A range from one table cell to another would take in everything between them.
        last = hosts[-1] if hosts[-1].getparent() is first.getparent() else first
        identifier = str(next(self._numbers))
        properties = first.find(self._prefix + "pPr")
        start = self._add(first, "commentRangeStart", id=identifier)
        first.insert(0 if properties is None else first.index(properties) + 1, start)
        self._add(last, "commentRangeEnd", id=identifier)
        self._add(self._add(last, "r"), "commentReference", id=identifier)
        is_displaced = comment.quote and hosts != own
        self._write(
            identifier, comment.heading, (comment.quote, *comment.sentences) if is_displaced else comment.sentences
        )

    def _host(self, paragraph: Element) -> Element:
        """The paragraph itself, or for one in a text box, where Word allows no comments, the one that holds the box."""
        return [paragraph, *paragraph.iterancestors(self._prefix + "p")][-1]

    def _write(self, identifier: str, heading: str, sentences: Sequence[str]) -> None:
        initials = "".join(word[0] for word in self._author.upper().split())
        comment = self._add(self._comments, "comment", id=identifier, author=self._author, initials=initials)
        for index, text in enumerate((heading, *sentences)):
            paragraph = self._add(comment, "p")
            properties = self._add(paragraph, "pPr")
            # Otherwise the comment takes the note's own indented, justified 14 pt.
            self._add(properties, "spacing", after="40", line="240", lineRule="auto")
            self._add(properties, "ind", firstLine="0")
            self._add(properties, "jc", val="start" if "purl.oclc.org" in self._prefix else "left")
            if index == 0:
                self._add(self._add(paragraph, "r"), "annotationRef")
            for piece, lowered in split_subscripts(text):
                self._add_run(paragraph, piece, bold=index == 0, lowered=lowered)

    def _add_run(self, paragraph: Element, text: str, *, bold: bool, lowered: bool) -> None:
        run = self._add(paragraph, "r")
        properties = self._add(run, "rPr")
        if bold:
            self._add(properties, "b")
        self._add(properties, "sz", val="20")
        if lowered:
            self._add(properties, "vertAlign", val="subscript")
        content = self._add(run, "t")
        content.text = text
        content.set(_XML_SPACE, "preserve")

    def _add(self, parent: Element, tag: str, **attributes: str) -> Element:
        named = {self._prefix + name: value for name, value in attributes.items()}
        return etree.SubElement(parent, self._prefix + tag, named)
