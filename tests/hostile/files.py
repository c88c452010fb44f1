"""Files that are past a limit, or absurd within the limits. Each is built only when it is asked for."""

import base64
import struct
import zlib
from collections.abc import Callable
from typing import NamedTuple

from submissions.document import Superscript, Text
from tests.hostile import pdfs
from tests.hostile.archives import MEGABYTE, archive, bzip2_bomb, repeated
from tests.submissions.docx.building import docx, embedded, equation, line, math, paragraph, parts, picture, structure
from tests.submissions.mtef.encoding import encode, equation_object

SUM = "F = 2 * 3 = 9 N"
"""Every file that is to be read holds this wrong sum."""
MAIN_PART = "word/document.xml"


class Refused(NamedTuple):
    build: Callable[[], bytes]
    reason: str
    detail: str = ""


def with_main_part(entry):
    return archive((parts(line(SUM)) | {MAIN_PART: entry}).items())


def with_entities(declarations):
    whole = parts(line("&x;"))
    return with_main_part(f"<!DOCTYPE d [{declarations}]>{whole[MAIN_PART]}")


def laughs():
    levels = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(9))
    return with_entities(f'<!ENTITY e0 "ha">{levels}<!ENTITY x "&e9;">')


def black_png(side):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    header, rows = struct.pack(">2I5B", side, side, 1, 0, 0, 0, 0), bytes((side // 8 + 1) * side)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", zlib.compress(rows, 1)) + chunk(b"IEND", b"")


def nested_omml(levels):
    content = "<m:f><m:num>" * levels + math("1") + f"</m:num><m:den>{math('2')}</m:den></m:f>" * levels
    return paragraph(f"<m:oMath>{content}{math('=5')}</m:oMath>")


def omml_tower(levels):
    return structure("sSup", e="9", sup=omml_tower(levels - 1)) if levels else "9"


def tower(levels):
    return (Text("9"), Superscript(tower(levels - 1))) if levels else (Text("9"),)


def with_object(nodes):
    return docx(line(SUM) + paragraph(embedded("a.bin")), media={"a.bin": equation_object(encode(nodes, 5))})


def pictured(count, side):
    return docx(line(SUM) + paragraph(picture("a.png", 50, 20)) * count, media={"a.png": black_png(side)})


def with_picture_data():
    data = base64.b64encode(bytes(5 * MEGABYTE)).decode()
    return f"{SUM}\n![](data:image/png;base64,{data})\n![][1]\n\n[1]: <data:image/png;base64,{data}>".encode()


LONG_LINE = ("too_large", "> 20000 characters in a line")
LINE_FILLERS = {"digits": "1", "brackets": "(", "equals signs": "=", "letters": "я", "spaces": " "}
TOWERS = ["9^9^9^9", "9**9**9**9", "9^(9^(9^9))", "1e99^1e99", "exp(9^99)", "(-8)^0,5", "0^-1", "1/0", "9" * 400]
_SMALL_PICTURE = pdfs.SUM + b"q 50 0 0 50 72 600 cm /X Do Q"

REFUSED = {
    "bomb.docx": Refused(lambda: with_main_part(repeated(3000)), "too_large", "> 64 MB unpacked"),
    "lying bomb.docx": Refused(lambda: with_main_part(repeated(3000).claiming(1000)), "corrupt", "ZIP"),
    "bzip2 bomb.docx": Refused(lambda: with_main_part(bzip2_bomb()), "compression"),
    "bomb.odt": Refused(
        lambda: archive([("mimetype", "application/vnd.oasis.opendocument.text"), ("a.png", repeated(3000))]),
        "too_large",
        "> 1024 MB unpacked",
    ),
    "many bombs.zip": Refused(
        lambda: archive((f"{n}.txt", repeated(100)) for n in range(11)), "too_large", "> 400 MB unpacked"
    ),
    "overlapping.zip": Refused(lambda: archive([("a.txt", repeated(100))] * 1000, overlapping=True), "corrupt", "ZIP"),
    "many entries.zip": Refused(lambda: archive([("a.txt", repeated(0))] * 70_000), "too_large", "> 20000 files"),
    "entities.docx": Refused(laughs, "corrupt", "XML"),
    "small entity.docx": Refused(lambda: with_entities('<!ENTITY x "ha">'), "corrupt", "XML DTD"),
    "many tags.docx": Refused(lambda: docx("<w:p/>" * 2_000_001), "too_large", "> 2000000 XML tags"),
    "many attributes.docx": Refused(
        lambda: docx(f"""<w:p {" ".join(f"a{n}=''" for n in range(100))}/>""" * 20_001),
        "too_large",
        "> 2000000 XML tags",
    ),
    "many paragraphs.docx": Refused(lambda: docx("<w:p/>" * 100_001), "too_large", "> 100000 paragraphs"),
    "much text.docx": Refused(lambda: docx(line("слово " * 3000) * 112), "too_large", "> 2000000 characters"),
    "many lines.txt": Refused(lambda: b"a\n" * 100_001, "too_large", "> 100000 lines"),
    "large.txt": Refused(lambda: b"a b\n" * (2 * MEGABYTE + 1), "too_large", "> 8 MB"),
    "deep XML.docx": Refused(lambda: docx("<w:sdt>" * 100_000 + "</w:sdt>" * 100_000), "too_large", "> 256 levels"),
    "deep OMML.docx": Refused(lambda: docx(nested_omml(41)), "too_large", "> 40 levels"),
    "deep LaTeX.md": Refused(lambda: b"$" + rb"\frac{" * 1000 + b"$", "too_large", "> 40 levels"),
    "many pages.pdf": Refused(lambda: pdfs.pdf(pages=501), "too_large", "> 500 pp."),
    "page within itself.pdf": Refused(lambda: pdfs.pdf(tree=b"<< /Type /Pages /Kids [2 0 R] /Count 1 >>"), "corrupt"),
    "long line.pdf": Refused(
        lambda: pdfs.pdf(b"BT /F 2 Tf 72 760 Td %s ET" % (b"(%s) Tj " % (b"12" * 5000) * 6)),
        "too_large",
        "> 50000 characters on a page",
    ),
    "long line.docx": Refused(lambda: docx(line(f"x = {'1' * MEGABYTE}")), *LONG_LINE),
    **{
        f"line of {name}.txt": Refused(lambda filler=filler: f"x{filler * MEGABYTE}x".encode(), *LONG_LINE)
        for name, filler in LINE_FILLERS.items()
    },
}

READ = {
    "towers.txt": lambda: "\n".join([SUM, *(f"x = {power} = 5\nm = {power} мм" for power in TOWERS)]).encode(),
    "towers.md": lambda: f"{SUM}\n\n$$x = 9^{{9^{{9^9}}}} = 5$$\n\ny = 9<sup>9^9^9</sup> = 5".encode(),
    "towers.docx": lambda: docx(line(SUM) + paragraph(equation("x=", omml_tower(4), "=5"))),
    "towers in MathType.docx": lambda: with_object((Text("x="), *tower(4), Text("=5"))),
    "towers.pdf": lambda: pdfs.pdf(pdfs.SUM + b"BT /F 12 Tf 72 700 Td (x = 9^9^9^9 = 5) Tj ET"),
    "deepest OMML.docx": lambda: docx(line(SUM) + nested_omml(39)),
    "deep MTEF.docx": lambda: with_object(tower(60)),
    "deep brackets.txt": lambda: f"{SUM}\nx = {'(' * 5000}1{')' * 5000} = 5".encode(),
    "picture bomb.docx": lambda: pictured(1, 20_000),
    "repeated picture.docx": lambda: pictured(300, 3900),
    "picture bomb.pdf": lambda: pdfs.pdf(_SMALL_PICTURE, pdfs.endless_stream(2000, pdfs.image(45_000))),
    "repeated picture.pdf": lambda: pdfs.pdf(_SMALL_PICTURE, pdfs.endless_stream(15, pdfs.image(3900)), pages=100),
    "vast page.pdf": lambda: pdfs.pdf(_SMALL_PICTURE, pdfs.endless_stream(1, pdfs.image(9)), box=b"0 0 999999999 9999"),
    "text at infinity.pdf": lambda: pdfs.pdf(pdfs.SUM + b"BT /F 12 Tf 1 0 0 1 72 %s.4 Tm (2*4) Tj ET" % (b"9" * 40)),
    "pictures in the text.md": with_picture_data,
    **{
        f"longest line of {name}.txt": lambda filler=filler: f"x{filler * 19_990}x\n{SUM}".encode()
        for name, filler in LINE_FILLERS.items()
    },
}

STOPPED = {
    "hanging.pdf": pdfs.hanging,
    "stretched text.pdf": lambda: pdfs.pdf(
        pdfs.SUM + b"BT /F 12 Tf 999999999 0 0 1 72 600 Tm (d = ) Tj ET", box=b"0 0 999999999 842"
    ),
    "stream bomb.pdf": lambda: pdfs.pdf(pdfs.endless_stream(3000, filler=b" ")),
    "forms within forms.pdf": lambda: pdfs.forms_within_forms(9),
}
"""No reader can tell these from the outside, so their processes are stopped."""
