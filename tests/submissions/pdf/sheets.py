"""Builds small PDFs in which a test says where every glyph and rule stands.

Text is set in Courier, whose glyphs are all 0.6 of the font size wide. Its codes are mapped to any characters that
the test uses, so no font has to be installed.
"""

import io

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject, NumberObject

from submissions.pdf import read_pdf
from tests.submissions.pdf.flat_text import flat_lines

A4 = (595, 842)
WIDTH = 0.6
_TURNS = {0: "", 90: "0 1 -1 0 842 0 cm", 180: "-1 0 0 -1 595 842 cm", 270: "0 -1 1 0 0 595 cm"}


class Sheet:
    """One page. `turn` draws the content turned and sets the page's rotation so that it shows upright."""

    def __init__(self, turn=0):
        self.turn = turn
        self.operations = [_TURNS[turn]]
        self.codes = {}

    def text(self, x, y, text, size=12, font="Courier", height=1, mode=0):
        """Returns where the text ends."""
        codes = bytes(self._code(character) for character in text).hex()
        self.operations.append(f"BT /{font} {size} Tf {mode} Tr 1 0 0 {height} {x} {y} Tm <{codes}> Tj ET")
        return x + WIDTH * size * len(text)

    def _code(self, character):
        if character.isascii():
            return ord(character)
        return self.codes.setdefault(character, 0xA1 + len(self.codes))

    def stroke(self, *points):
        (x, y), *rest = points
        self.operations.append(f"0.5 w {x} {y} m " + " ".join(f"{x} {y} l" for x, y in rest) + " S")

    def rule(self, left, right, y):
        self.operations.append(f"{left} {y - 0.25} {right - left} 0.5 re f")

    def grid(self, columns, rows):
        for x in columns:
            self.stroke((x, rows[0]), (x, rows[-1]))
        for y in rows:
            self.stroke((columns[0], y), (columns[-1], y))

    def fraction(self, x, y, numerator, denominator, size=12):
        """A fraction on the baseline `y`. Returns where it ends."""
        width = WIDTH * size * max(len(numerator), len(denominator))
        for part, shift in ((numerator, 0.55 * size), (denominator, -0.8 * size)):
            self.text(x + (width - WIDTH * size * len(part)) / 2, y + 3.2 + shift - 0.2 * size, part, size)
        self.rule(x, x + width, y + 3.2)
        return x + width

    def image(self, left, bottom, width, height):
        self.operations.append(
            f"q {width} 0 0 {height} {left} {bottom} cm BI /W 2 /H 2 /BPC 8 /CS /G /F /AHx ID 20c0c020> EI Q"
        )

    def outlines(self, x, y, count):
        for left in range(x, x + 8 * count, 8):
            self.operations.append(f"{left} {y} m {left + 2} {y + 12} {left + 5} {y + 12} {left + 7} {y} c f")


def _dictionary(**entries):
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _stream(writer, text):
    stream = DecodedStreamObject()
    stream.set_data(text.encode("ascii"))
    return writer._add_object(stream)


def _fonts(writer, sheet):
    pairs = {chr(code): code for code in range(0x20, 0x7F)} | sheet.codes
    entries = "".join(
        f"1 beginbfchar <{code:02x}> <{character.encode('utf-16-be').hex()}> endbfchar\n"
        for character, code in pairs.items()
    )
    unicode = _stream(writer, f"begincmap 1 begincodespacerange <00> <ff> endcodespacerange\n{entries}endcmap")
    font = {"Type": NameObject("/Font"), "Subtype": NameObject("/Type1")}
    mapped = {"Encoding": NameObject("/WinAnsiEncoding"), "ToUnicode": unicode}
    return _dictionary(
        Courier=_dictionary(BaseFont=NameObject("/Courier"), **font, **mapped),
        Bold=_dictionary(BaseFont=NameObject("/Courier-Bold"), **font, **mapped),
        Symbol=_dictionary(BaseFont=NameObject("/Symbol"), **font),
    )


def pdf_of(*sheets, password=None):
    writer = PdfWriter()
    for sheet in sheets:
        page = writer.add_blank_page(*(A4[::-1] if sheet.turn % 180 else A4))
        page[NameObject("/Resources")] = _dictionary(Font=_fonts(writer, sheet))
        page[NameObject("/Contents")] = _stream(writer, "\n".join(sheet.operations))
        page[NameObject("/Rotate")] = NumberObject(sheet.turn)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="RC4-128")
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


def read(*sheets):
    return flat_lines(read_pdf(pdf_of(*sheets)))


def sheet_of(*lines, left=72, top=760, pitch=14):
    sheet = Sheet()
    for index, line in enumerate(lines):
        sheet.text(left, top - pitch * index, line)
    return sheet
