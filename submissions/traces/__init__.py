"""What a file tells beyond its visible text: pictures, editing sessions, authors and signs of disguise."""

from submissions.document import Document, Format, Text, Trick
from submissions.errors import UnreadableFileError
from submissions.formats import detect_format
from submissions.node_stream import paragraphs_in
from submissions.traces.letters import mixed_alphabets, unseen_text, zero_width
from submissions.traces.model import Disguise, Traces

__all__ = ["Disguise", "Traces", "Trick", "file_traces", "text_traces"]


def file_traces(data: bytes) -> Traces:
    """The traces in a file's bytes. Empty for formats that keep none, and where its properties are damaged."""
    try:
        file_format = detect_format(data)
        if file_format is Format.DOCX:
            from submissions.traces.word import word_traces

            return word_traces(data)
        if file_format is Format.PDF:
            from submissions.traces.pdf import pdf_traces

            return pdf_traces(data)
        if file_format is Format.TEXT:
            from submissions.text.encodings import decode_text
            from submissions.text.lines import without_picture_data

            return Traces(disguises=tuple(zero_width(decode_text(without_picture_data(data)))))
    except UnreadableFileError:
        pass
    return Traces()


def text_traces(document: Document) -> Traces:
    """The disguises in a document: unseen text, and mixed alphabets outside subscripts, where mixing is normal."""
    nodes = (node for paragraph in paragraphs_in(document.blocks) for node in paragraph.nodes)
    text = " ".join(node.text for node in nodes if isinstance(node, Text))
    return Traces(disguises=(*unseen_text(document.unseen), *mixed_alphabets(text)))
