"""Tells a file's format from its content and hands it to the right reader."""

import errno
import re
from dataclasses import replace
from io import BytesIO

from submissions import limits
from submissions.archives import check_student_archive, check_unpacked_size, open_zip, parts_of, unpack
from submissions.document import Anchor, Document, Format, Opaque, OpaqueKind, Text
from submissions.errors import Reason, UnreadableFileError
from submissions.limits import Unit
from submissions.node_stream import paragraphs_in, plain_text
from submissions.sources import Source

_HEAD_BYTES = 4096
_PDF_HEADER = re.compile(rb"%PDF-\d")
_PDF_HEADER_WINDOW = 1024
_OLE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")

_IMAGES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "GIF": rb"GIF8[79]a",
    "TIFF": rb"II\*\x00|MM\x00\*",
    "BMP": rb"BM.{4}\x00{4}",
    "WEBP": rb"RIFF.{4}WEBP",
    "HEIC": rb".{4}ftyp(?:hei[cx]|mif1|avif)",
    "DJVU": rb"AT&TFORM",
}
_FOREIGN_FILES = {
    "RAR": rb"Rar!\x1a",
    "7Z": rb"7z\xbc\xaf",
    "GZIP": rb"\x1f\x8b\x08",
    "BZIP2": rb"BZh\d1AY",
    "XZ": rb"\xfd7zXZ",
    "TAR": rb".{257}ustar[\x00 ]",
    "EXE": rb"MZ.{0,62}\x00|\x7fELF",
    "DWG": rb"AC10\d\d\x00",
    "LNK": rb"L\x00\x00\x00\x01\x14\x02\x00",
    "PostScript": rb"%!PS",
}
_FOREIGN_TEXTS = {
    "HTML": r"(?:<\?xml[^>]*>\s*)?(?:<!--[^>]*>\s*)*<(?:!doctype\s+html|html|head|body|meta)\b",
    "MHTML": r"mime-version:|from: <saved by",
    "XML": r"<\?xml",
    "IPYNB": r'\{\s*"cells"\s*:',
}
_ZIP_FOLDERS = {
    "xl/": "XLSX",
    "ppt/": "PPTX",
    "visio/": "VSDX",
    "mathcad/": "MCDX",
    "index/document.iwa": "Pages",
    "fixeddoc": "XPS",
}
_OPEN_DOCUMENT = "application/vnd.oasis.opendocument."
_ZIP_MIME_TYPES = {
    _OPEN_DOCUMENT + "spreadsheet": "ODS",
    _OPEN_DOCUMENT + "presentation": "ODP",
    _OPEN_DOCUMENT + "graphics": "ODG",
    "application/epub+zip": "EPUB",
}
_OLE_STREAMS = {"Workbook": "XLS", "Book": "XLS", "PowerPoint Document": "PPT", "VisioDocument": "VSD"}

# In the header of a DOC file's main stream: [MS-DOC] FibBase.fEncrypted.
_DOC_FLAGS_BYTE = 11
_DOC_ENCRYPTED = 0x01

_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f\x7f\ufffd]")
_MAX_CONTROL_SHARE = 0.03


def read_source(source: Source) -> Document:
    return read_document(source.read())


def read_document(data: bytes) -> Document:
    """Reads a note of any supported format. Raises UnreadableFileError, and nothing else, for bytes it cannot read.

    A disk too full for a conversion is no fault of the note, and stays an OSError.
    """
    file_format = detect_format(data)
    try:
        document = _read(data, file_format)
    except (UnreadableFileError, ImportError):
        raise
    except (MemoryError, RecursionError) as error:
        raise UnreadableFileError(Reason.TOO_LARGE, file_format.upper()) from error
    except Exception as error:
        if isinstance(error, OSError) and error.errno == errno.ENOSPC:
            raise
        # The readers name the damage that they know of, so this is the reader's failure and not the student's.
        raise UnreadableFileError(Reason.CRASHED, f"{file_format.upper()}: {type(error).__name__}") from error
    _check_content(document)
    _check_length(document)
    return document


def detect_format(data: bytes) -> Format:
    """The format by content, whatever the file's name. Raises UnreadableFileError if no reader takes it."""
    limits.check_size(len(data), limits.MAX_FILE_BYTES)
    if not data:
        raise UnreadableFileError(Reason.EMPTY)
    head = data[:_HEAD_BYTES]
    if re.match(rb"PK(?:\x03\x04|\x05\x06|\x07\x08)", head):
        return _zip_format(data)
    if head.startswith(_OLE_SIGNATURE):
        return _ole_format(data)
    if re.match(rb"(?:\xef\xbb\xbf)?\s*\{\\rtf", head):
        return Format.RTF
    for reason, signatures in ((Reason.SCANNED, _IMAGES), (Reason.UNSUPPORTED, _FOREIGN_FILES)):
        for name, signature in signatures.items():
            if re.match(signature, head, re.DOTALL):
                raise UnreadableFileError(reason, name)
    if _PDF_HEADER.search(head, 0, _PDF_HEADER_WINDOW):
        return Format.PDF
    _check_text(head)
    return Format.TEXT


def _read(data: bytes, file_format: Format) -> Document:
    if file_format is Format.PDF:
        from submissions.pdf import read_pdf

        return read_pdf(data)
    if file_format is Format.TEXT:
        from submissions.text import read_text

        return read_text(data)
    from submissions.docx import read_docx

    if file_format is Format.DOCX:
        return read_docx(data)
    from submissions.office import convert_to_docx

    return replace(read_docx(convert_to_docx(data, file_format)), format=file_format)


def _check_content(document: Document) -> None:
    if document.unseen:
        return
    unread = set()
    for paragraph in paragraphs_in(document.blocks):
        for node in paragraph.nodes:
            if isinstance(node, Opaque):
                unread.add(node.kind)
            elif not isinstance(node, Anchor) and (not isinstance(node, Text) or node.text.strip()):
                return
    if unread == {OpaqueKind.OBJECT}:
        raise UnreadableFileError(Reason.UNSUPPORTED, "OLE")
    raise UnreadableFileError(Reason.SCANNED if unread else Reason.EMPTY)


def _check_length(document: Document) -> None:
    lengths = [len(plain_text(paragraph.nodes)) for paragraph in paragraphs_in(document.blocks)]
    # A PDF has no paragraphs of its own, and its pages are limited instead.
    if document.format is not Format.PDF:
        limits.check_count(max(lengths, default=0), limits.MAX_LINE_CHARACTERS, Unit.LINE_LENGTH)
    lengths += (len(item.text) for item in document.unseen)
    limits.check_count(sum(lengths), limits.MAX_CHARACTERS, Unit.CHARACTERS)


def _check_text(head: bytes) -> None:
    from submissions.text.encodings import decode_text

    if not head.strip(b"\0"):
        # What a failed download or a failing flash drive leaves.
        raise UnreadableFileError(Reason.CORRUPT)
    # The last character may have been cut in two.
    text = decode_text(head).removesuffix("\ufffd").lstrip()
    if len(_CONTROL_CHARACTER.findall(text)) > _MAX_CONTROL_SHARE * len(text):
        raise UnreadableFileError(Reason.UNSUPPORTED, "BIN")
    for name, opening in _FOREIGN_TEXTS.items():
        if re.match(opening, text, re.IGNORECASE):
            raise UnreadableFileError(Reason.UNSUPPORTED, name)


def _zip_format(data: bytes) -> Format:
    archive = open_zip(data)
    entries = parts_of(archive)

    def content(name: str) -> bytes:
        return unpack(archive, entries[name], limits.MAX_XML_BYTES) if name in entries else b""

    mime_type = content("mimetype").decode("ascii", "replace").strip()
    if mime_type.startswith(_OPEN_DOCUMENT + "text"):
        if b"encryption-data" in content("meta-inf/manifest.xml"):
            raise UnreadableFileError(Reason.ENCRYPTED)
        # LibreOffice would unpack all of it.
        xml_size = sum(entry.file_size for name, entry in entries.items() if name.endswith(".xml"))
        limits.check_size(xml_size, limits.MAX_XML_BYTES, Unit.UNPACKED)
        check_unpacked_size(archive)
        return Format.ODT
    foreign = next((kind for start, kind in _ZIP_FOLDERS.items() for name in entries if name.startswith(start)), None)
    if "word/document.xml" in entries or (not foreign and b".main+xml" in content("[content_types].xml")):
        return Format.DOCX
    # A student's archive comes here unopened if it was past a limit, and that is what the student should be told.
    check_student_archive(archive)
    raise UnreadableFileError(Reason.UNSUPPORTED, _ZIP_MIME_TYPES.get(mime_type) or foreign or "ZIP")


def _ole_format(data: bytes) -> Format:
    import olefile

    try:
        with olefile.OleFileIO(BytesIO(data)) as container:
            streams = {path[0] for path in container.listdir()}
            header = container.openstream("WordDocument").read(_HEAD_BYTES) if "WordDocument" in streams else None
            encrypted = "EncryptedPackage" in streams or (header and header[_DOC_FLAGS_BYTE] & _DOC_ENCRYPTED)
    except Exception as error:  # olefile raises errors of many kinds on a damaged container.
        raise UnreadableFileError(Reason.CORRUPT, "OLE") from error
    if encrypted:
        raise UnreadableFileError(Reason.ENCRYPTED)
    if header:
        return Format.DOC
    if not streams:
        raise UnreadableFileError(Reason.CORRUPT, "OLE")
    raise UnreadableFileError(Reason.UNSUPPORTED, next((_OLE_STREAMS[s] for s in _OLE_STREAMS if s in streams), "OLE"))
