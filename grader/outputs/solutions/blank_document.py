"""The blank Word document that a worked solution is written on: A4, a few styles and page numbers."""

from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from io import BytesIO

import docx
from docx.document import Document
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt

from grader.outputs.solutions.omml import TEXT_FONT
from reference.words import Language

PAGE_MM = (210, 297)
LEFT_MARGIN_MM, RIGHT_MARGIN_MM, TOP_AND_BOTTOM_MM = 25, 15, 20
FOOTER_MM = 9
TEXT_POINTS = 12
_PROOFING = {Language.RU: "ru-RU", Language.EN: "en-GB"}
_UNUSED_PARTS = ("stylesWithEffects", "numbering", "customXml", "thumbnail")
_CURRENT_WORD = "15"


class Style(StrEnum):
    """The values are style ids."""

    TITLE = "Title"
    SUBTITLE = "Subtitle"
    FACTS = "Facts"
    AUTHOR = "Author"
    HEADING = "Heading1"
    BODY = "BodyText"
    LEAD = "Lead"
    EQUATION = "Equation"
    REMARK = "Remark"
    PICTURE = "Picture"
    CAPTION = "Caption"
    FOOTER = "Footer"


@dataclass(frozen=True)
class _StyleSpec:
    name: str
    align: Align = Align.CENTER
    points: int = TEXT_POINTS
    before: int = 0
    after: int = 6
    bold: bool = False
    italic: bool = False
    keep_with_next: bool = False
    builtin: bool = False


_STYLE_SPECS = {
    Style.TITLE: _StyleSpec("Title", points=20, before=190, after=18, bold=True, builtin=True),
    Style.SUBTITLE: _StyleSpec("Subtitle", points=16, after=30, builtin=True),
    Style.FACTS: _StyleSpec("Facts"),
    Style.AUTHOR: _StyleSpec("Author", Align.RIGHT, points=14),
    Style.HEADING: _StyleSpec("Heading 1", Align.LEFT, 14, 18, 10, bold=True, keep_with_next=True, builtin=True),
    Style.BODY: _StyleSpec("Body Text", Align.LEFT, builtin=True),
    Style.LEAD: _StyleSpec("Lead", Align.LEFT, after=3, keep_with_next=True),
    Style.EQUATION: _StyleSpec("Equation", after=8),
    Style.REMARK: _StyleSpec("Remark", Align.LEFT, points=11, italic=True),
    Style.PICTURE: _StyleSpec("Picture", points=11, before=6, after=3, keep_with_next=True),
    Style.CAPTION: _StyleSpec("Caption", after=12, builtin=True),
    Style.FOOTER: _StyleSpec("Footer", after=0, builtin=True),
}


def blank_document(language: Language) -> Document:
    return docx.Document(BytesIO(_blank(language)))


@cache
def _blank(language: Language) -> bytes:
    document = docx.Document()
    _strip_template(document)
    _add_styles(document, language)
    section = document.sections[0]
    section.page_width, section.page_height = map(Mm, PAGE_MM)
    section.left_margin, section.right_margin = Mm(LEFT_MARGIN_MM), Mm(RIGHT_MARGIN_MM)
    section.top_margin = section.bottom_margin = Mm(TOP_AND_BOTTOM_MM)
    section.footer_distance = Mm(FOOTER_MM)
    section.different_first_page_header_footer = True
    page_number = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>2</w:t></w:r></w:fldSimple>'
    section.footer.paragraphs[0]._p.append(parse_xml(page_number))
    saved = BytesIO()
    document.save(saved)
    return saved.getvalue()


def _strip_template(document: Document) -> None:
    """The library's template has 160 styles, which take most of the time to load and save, and its maker's marks."""
    for relationships in (document.part.rels, document.part.package.rels):
        for key in [key for key, link in relationships.items() if link.reltype.endswith(_UNUSED_PARTS)]:
            del relationships[key]
    settings, properties = document.settings.element, document.core_properties._element
    unused = document.styles.element.xpath("w:latentStyles | w:style[not(@w:default)]")
    for element in (*unused, *settings.xpath("w:rsids"), *properties):
        element.getparent().remove(element)
    for mode in settings.xpath("w:compat/w:compatSetting[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), _CURRENT_WORD)


def _add_styles(document: Document, language: Language) -> None:
    normal = document.styles["Normal"]
    normal.font.name, normal.font.size = TEXT_FONT, Pt(TEXT_POINTS)
    normal.element.rPr.append(parse_xml(f'<w:lang {nsdecls("w")} w:val="{_PROOFING[language]}"/>'))
    for style_id, spec in _STYLE_SPECS.items():
        style = document.styles.add_style(spec.name, WD_STYLE_TYPE.PARAGRAPH, spec.builtin)
        style.style_id, style.base_style, style.quick_style = style_id.value, normal, True
        style.font.size, style.font.bold, style.font.italic = Pt(spec.points), spec.bold, spec.italic
        layout = style.paragraph_format
        layout.alignment, layout.keep_with_next = spec.align, spec.keep_with_next
        layout.space_before, layout.space_after = Pt(spec.before), Pt(spec.after)
        if style_id is Style.HEADING:
            style.element.pPr.append(parse_xml(f'<w:outlineLvl {nsdecls("w")} w:val="0"/>'))
