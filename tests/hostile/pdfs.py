"""PDF files written object by object, so that they can be absurd."""

import zlib

from tests.hostile.archives import repeated

SUM = b"BT /F 12 Tf 72 760 Td (F = 2 * 3 = 9 N) Tj ET\n"
FIRST_EXTRA = 5
"""The number of the first of the extra objects."""


def stream(data, entries=b"", packed=None):
    packed = packed or zlib.compress(data, 1)
    return b"<< %s /Filter /FlateDecode /Length %d >>\nstream\n%s\nendstream" % (entries, len(packed), packed)


def endless_stream(megabytes, entries=b"", filler=b"\0"):
    return stream(b"", entries, packed=b"\x78\x9c" + repeated(megabytes, filler).packed)


def image(side):
    return b"/Subtype /Image /Width %d /Height %d /ColorSpace /DeviceGray /BitsPerComponent 8" % (side, side)


def pdf(content=SUM, *extra, pages=1, box=b"0 0 595 842", tree=None):
    """Every page shows `content`, which may draw the first extra object as `/X`."""
    first_page = FIRST_EXTRA + len(extra)
    kids = b" ".join(b"%d 0 R" % (first_page + index) for index in range(pages))
    resources = b"/Font << /F 3 0 R >>" + (b" /XObject << /X %d 0 R >>" % FIRST_EXTRA if extra else b"")
    objects = [
        b"<< /Type /Catalog /Pages 2 0 R >>",
        tree or b"<< /Type /Pages /Kids [%s] /Count %d >>" % (kids, pages),
        b"<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>",
        content if content.startswith(b"<<") else stream(content),
        *extra,
        *[b"<< /Type /Page /Parent 2 0 R /MediaBox [%s] /Contents 4 0 R /Resources << %s >> >>" % (box, resources)]
        * pages,
    ]
    data, table = bytearray(b"%PDF-1.7\n"), bytearray(b"0000000000 65535 f \n")
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(data)
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    size = len(objects) + 1
    ending = b"trailer\n<< /Size %d /Root 1 0 R >>\nstartxref\n%d\n%%%%EOF\n" % (size, len(data))
    return bytes(data + b"xref\n0 %d\n" % size + table + ending)


def forms_within_forms(levels, innermost=b"0 0 1 1 re f"):
    """Each draws the next ten times."""
    form = b"/Subtype /Form /BBox [0 0 595 842] /Resources << /XObject << /X %d 0 R >> >>"
    outer = [stream(b"/X Do\n" * 10, form % (FIRST_EXTRA + level + 1)) for level in range(levels)]
    return pdf(SUM + b"/X Do", *outer, stream(innermost, b"/Subtype /Form /BBox [0 0 595 842]"))


def hanging():
    """Parsing it takes hours and next to no memory: a form of ten megabytes of spaces, drawn 100,000 times."""
    return pdf(SUM + b"/X Do\n" * 100_000, endless_stream(10, b"/Subtype /Form /BBox [0 0 9 9]", b" "))
