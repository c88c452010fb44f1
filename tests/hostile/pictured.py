"""A note with fifty megabytes of photographs and drawings in it, which is ordinary."""

import io
import random
from html import escape

from PIL import Image
from pypdf import PdfWriter

from tests.hostile.archives import MEGABYTE
from tests.submissions.docx.building import docx, line, paragraph, picture
from tests.written import NOTES

SIZE = 50 * MEGABYTE


def _lines():
    return [escape(text, quote=False) for text in (NOTES / "a2.txt").read_text(encoding="utf-8").splitlines()]


def photographs(image_format):
    """Noise, which does not compress."""
    chance, total = random.Random(1), 0
    while total < SIZE:
        output = io.BytesIO()
        Image.frombytes("RGB", (2000, 1500), chance.randbytes(9_000_000)).save(output, image_format, quality=95)
        total += output.tell()
        yield output.getvalue()


def pictured_docx():
    media = {f"{number}.jpg": data for number, data in enumerate(photographs("JPEG"))}
    figures = (paragraph(picture(name, 450, 340)) + line(f"Рисунок {n}") for n, name in enumerate(media, 1))
    return docx("".join((*map(line, _lines()), *figures)), media=media)


def pictured_pdf(note):
    writer = PdfWriter(clone_from=io.BytesIO(note))
    for page in photographs("PDF"):
        writer.append(io.BytesIO(page))
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()
