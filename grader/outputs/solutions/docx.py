"""A worked solution as a Word document with real equations."""

import re
from collections.abc import Iterable, Iterator
from io import BytesIO
from xml.sax.saxutils import escape

from docx.document import Document
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from grader.outputs.solutions.blank_document import Style, blank_document
from grader.outputs.solutions.blocks import worked_solution
from grader.outputs.solutions.omml import equation
from grader.wording.solution_blocks import Block, Chain, Figure, Heading, Member, Remark, StepLine, TitlePage
from grader.wording.typeset import symbol_nodes
from reference.model.drawings import DriveScheme, MemberDiagrams, ShaftDiagrams
from reference.solver import Solution
from reference.words import Language
from submissions.document import Fraction, Nodes, Root, Subscript, Superscript, Text

LINE_WIDTH = 72
"""Characters of an equation that fit between the margins."""
SCRIPT_SCALE = 0.7
ROOT_SIGN_WIDTH = 2
_AUTHOR_GAP = '<w:spacing w:before="1800"/>'
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


def solution_docx(
    solution: Solution,
    language: Language,
    *,
    student: str | None = None,
    group: str | None = None,
    drawings: bool = True,
) -> bytes:
    return blocks_docx(worked_solution(solution, language, student=student, group=group), language, drawings=drawings)


def blocks_docx(blocks: Iterable[Block], language: Language, *, drawings: bool = True) -> bytes:
    document = blank_document(language)
    after_title_page = False
    for block in blocks:
        match block:
            case TitlePage():
                document.core_properties.title = f"{block.course}. {block.assignment}"
                _append(document, *_title_page(block))
            case Heading(text):
                _append(document, _paragraph(Style.HEADING, _prose(text), "<w:pageBreakBefore/>" * after_title_page))
            case StepLine():
                _append(document, *_step(block))
            case Remark(text):
                _append(document, _paragraph(Style.REMARK, _prose(text)))
            case Figure() if drawings:
                _add_figure(document, block, language)
        after_title_page = isinstance(block, TitlePage)
    saved = BytesIO()
    document.save(saved)
    return saved.getvalue()


def _append(document: Document, *paragraphs: str) -> None:
    section_properties = document.element.body[-1]
    for paragraph in list(parse_xml(f"<w:body {nsdecls('w', 'm')}>{''.join(paragraphs)}</w:body>")):
        section_properties.addprevious(paragraph)


def _paragraph(style: Style, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def _run(text: str, lowered: bool = False) -> str:
    properties = '<w:rPr><w:vertAlign w:val="subscript"/></w:rPr>' if lowered else ""
    return f'<w:r>{properties}<w:t xml:space="preserve">{escape(_NOT_IN_XML.sub(" ", text))}</w:t></w:r>'


def _prose(text: str) -> str:
    def runs(nodes: Nodes, lowered: bool) -> Iterator[str]:
        for node in nodes:
            if isinstance(node, Text):
                yield _run(node.text, lowered)
            elif isinstance(node, Subscript):
                yield from runs(node.body, True)
            elif isinstance(node, Superscript):
                yield from runs((Text("^"), *node.body), lowered)

    return "".join(runs(symbol_nodes(text), False))


def _title_page(page: TitlePage) -> Iterator[str]:
    yield _paragraph(Style.TITLE, _run(page.course))
    yield _paragraph(Style.SUBTITLE, _run(page.assignment))
    yield from (_paragraph(Style.FACTS, _prose(fact)) for fact in page.facts)
    for index, line in enumerate(page.author):
        yield _paragraph(Style.AUTHOR, _run(line), "" if index else _AUTHOR_GAP)


def _step(line: StepLine) -> Iterator[str]:
    inline = _run("; ").join(equation(chain.members, chain.unit) for chain in line.chains) + _prose(line.tail)
    if not line.displayed:
        yield _paragraph(Style.BODY, _prose(line.lead + " " * bool(line.chains)) + inline)
        return
    yield _paragraph(Style.LEAD, _prose(line.lead))
    if len(line.chains) > 1:
        yield _paragraph(Style.EQUATION, inline)
        return
    (chain,) = line.chains
    rows = _rows(chain)
    for row, following in zip(rows, [*rows[1:], None], strict=True):
        ending = f" {following[0].sign}" if following else chain.unit + line.tail
        displayed = f"<m:oMathPara>{equation(row, ending)}</m:oMathPara>"
        yield _paragraph(Style.EQUATION, displayed, "<w:keepNext/>" if following else "")


def _rows(chain: Chain) -> list[tuple[Member, ...]]:
    """The chain in one row, or if too long in two, broken after its formula: LibreOffice wraps no equation."""
    width = sum(_width(member.nodes) + len(" = ") for member in chain.members) + len(chain.unit)
    in_symbols, in_numbers = chain.members[:2], chain.members[2:]
    return [in_symbols, in_numbers] if in_numbers and width > LINE_WIDTH else [chain.members]


def _width(nodes: Nodes) -> float:
    width = 0.0
    for node in nodes:
        match node:
            case Text(text):
                width += len(text)
            case Subscript(body) | Superscript(body):
                width += SCRIPT_SCALE * _width(body)
            case Fraction(numerator, denominator):
                width += max(_width(numerator), _width(denominator))
            case Root(radicand):
                width += ROOT_SIGN_WIDTH + _width(radicand)
    return width


def _add_figure(document: Document, figure: Figure, language: Language) -> None:
    # Matplotlib takes longer to import than the rest of the note takes to write.
    from grader.outputs.solutions.drive_scheme import drive_scheme_png
    from grader.outputs.solutions.member_diagrams import member_diagrams_png
    from grader.outputs.solutions.shaft_diagrams import shaft_diagrams_png

    match figure.drawing:
        case DriveScheme() as scheme:
            png = drive_scheme_png(scheme)
        case ShaftDiagrams() as shaft:
            png = shaft_diagrams_png(shaft, language)
        case MemberDiagrams() as member:
            png = member_diagrams_png(member, language)
    _append(document, _paragraph(Style.PICTURE, ""))
    picture = document.paragraphs[-1].add_run().add_picture(BytesIO(png))
    picture._inline.docPr.set("descr", figure.caption)
    key = [_paragraph(Style.PICTURE, _prose(figure.key))] if figure.key else []
    _append(document, *key, _paragraph(Style.CAPTION, _prose(figure.caption)))
