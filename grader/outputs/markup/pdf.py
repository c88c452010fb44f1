"""Adds highlights and notes to a copy of a PDF. Each brings its own drawing, so that every viewer shows it."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from io import BytesIO

from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    NumberObject,
    PdfObject,
    TextStringObject,
)

from grader.outputs.markup.comments import Comment
from grader.results import Verdict
from submissions.pdf.geometry import Box, turned

# It would print what it mends in a damaged file, with the file's own bytes, on the user's terminal.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)

Colour = tuple[float, float, float]

_COLOURS: dict[Verdict, Colour] = {
    Verdict.OK: (0.72, 0.9, 0.76),
    Verdict.CARRIED: (1.0, 0.93, 0.6),
    Verdict.WRONG: (1.0, 0.74, 0.71),
    Verdict.UNREADABLE: (0.74, 0.86, 1.0),
}
_PRINTED = 4
"""The annotation flag without which it is left off paper."""

# In points.
_PADDING = 1.5
_ICON = 18.0
_ICON_GAP = 2.0
_ICON_INSET = 12.0

# A speech bubble with three lines of writing, in a square of the icon's size.
_BUBBLE = (
    "0.25 G 0.7 w 1 j 1 17 m 17 17 l 17 5 l 9 5 l 4.5 1 l 4.5 5 l 1 5 l b 4 14 m 14 14 l 4 11 m 14 11 l 4 8 m 11 8 l S"
)


def annotated_pdf(data: bytes, comments: Sequence[Comment], author: str) -> bytes:
    writer = PdfWriter(clone_from=PdfReader(BytesIO(data)))
    icons: dict[int, list[Box]] = defaultdict(list)
    for comment in comments:
        boxes: dict[int, list[Box]] = defaultdict(list)
        for place in comment.places:
            if place.page and place.box and place.page <= len(writer.pages):
                boxes[place.page - 1].append(_padded(place.box))
        index = min(boxes, default=0)
        sentences = (comment.quote, *comment.sentences) if comment.quote and not boxes else comment.sentences
        shared: dict[str, PdfObject] = {
            "T": TextStringObject(author),
            "Contents": TextStringObject("\n".join((comment.heading, *sentences))),
            "C": _numbers(_COLOURS[comment.tone]),
            "F": NumberObject(_PRINTED),
        }
        colour = _COLOURS[comment.tone]
        highlights = [
            writer.add_annotation(page, _highlight(writer, boxes[page], colour, shared)) for page in sorted(boxes)
        ]
        crop = writer.pages[index].cropbox
        page_box = _enclosing([(crop.left, crop.bottom, crop.right, crop.top)])
        icon = _icon_box(page_box, boxes[index][0] if boxes else None, writer.pages[index].rotation, icons[index])
        icons[index].append(icon)
        note = _note(writer, icon, colour, shared)
        if highlights and highlights[0].indirect_reference:
            # As a group the two are one entry in a viewer's list of comments.
            note.update(_dictionary(IRT=highlights[0].indirect_reference, RT=NameObject("/Group")))
        writer.add_annotation(index, note)
    output = BytesIO()
    writer.write(output)
    return output.getvalue()


def _highlight(
    writer: PdfWriter, boxes: Sequence[Box], colour: Colour, shared: dict[str, PdfObject]
) -> DictionaryObject:
    area = _enclosing(boxes)
    shapes = " ".join(f"{x:.2f} {y:.2f} {right - x:.2f} {top - y:.2f} re" for x, y, right, top in boxes)
    corners = (number for x, y, right, top in boxes for number in (x, top, right, top, x, y, right, y))
    return _dictionary(
        Type=NameObject("/Annot"),
        Subtype=NameObject("/Highlight"),
        Rect=_numbers(area),
        QuadPoints=_numbers(corners),
        AP=_appearance(writer, area, colour, f"/Marker gs {shapes} f"),
        **shared,
    )


def _note(writer: PdfWriter, box: Box, colour: Colour, shared: dict[str, PdfObject]) -> DictionaryObject:
    return _dictionary(
        Type=NameObject("/Annot"),
        Subtype=NameObject("/Text"),
        Name=NameObject("/Comment"),
        Rect=_numbers(box),
        AP=_appearance(writer, (0, 0, _ICON, _ICON), colour, _BUBBLE),
        **shared,
    )


def _appearance(writer: PdfWriter, box: Box, colour: Colour, drawing: str) -> DictionaryObject:
    form = DecodedStreamObject()
    form.set_data(f"{' '.join(map(str, colour))} rg {drawing}".encode())
    marker = _dictionary(Marker=_dictionary(BM=NameObject("/Multiply")))
    form.update(
        _dictionary(
            Type=NameObject("/XObject"),
            Subtype=NameObject("/Form"),
            BBox=_numbers(box),
            Resources=_dictionary(ExtGState=marker),
        )
    )
    # A stream has to be an indirect object, and pypdf has no public way to make one.
    return _dictionary(N=writer._add_object(form))


def _icon_box(page: Box, line: Box | None, rotation: int, taken: Sequence[Box]) -> Box:
    """The box of a comment's icon: in the left margin beside the line or at the top, and lower if that is taken."""
    turns = rotation // 90
    upright = turned(page, turns)
    left, top = upright[0] + _ICON_INSET, turned(line, turns)[3] if line else upright[3] - _ICON_INSET
    for other in sorted((turned(box, turns) for box in taken), key=lambda box: -box[3]):
        if abs(other[3] - top) < _ICON:
            top = other[1] - _ICON_GAP
    top = max(top, upright[1] + _ICON)
    return turned((left, top - _ICON, left + _ICON, top), -turns)


def _padded(box: Box) -> Box:
    return box[0] - _PADDING, box[1] - _PADDING, box[2] + _PADDING, box[3] + _PADDING


def _enclosing(boxes: Sequence[Box]) -> Box:
    across, up = ([float(box[side]) for box in boxes for side in sides] for sides in ((0, 2), (1, 3)))
    return min(across), min(up), max(across), max(up)


def _numbers(values: Iterable[float]) -> ArrayObject:
    return ArrayObject(FloatObject(value) for value in values)


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})
