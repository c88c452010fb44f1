"""Reads the content of one paragraph: runs, equations and drawings."""

import re
from dataclasses import dataclass, field

from submissions.document import Node, Nodes, Subscript, Superscript, Text, Trick
from submissions.docx.drawings import read_drawing
from submissions.docx.equations import EquationReader
from submissions.docx.fields import Fields, is_contents, nodes_of_field
from submissions.docx.ooxml import Element, M, W, accepted, child, is_on, value
from submissions.docx.package import Package
from submissions.docx.shape_figures import ShapeGroup
from submissions.docx.styles import RunFormat, Styles
from submissions.docx.unseen_text import RunVisibility
from submissions.node_stream import GAP, LINE_BREAK, SPACE, inline, joined, plain_text, tidy
from submissions.symbol_font import from_code, in_font

PARAGRAPH_CONTENT = frozenset({W + "r", M + "r", M + "oMath", M + "oMathPara", W + "fldSimple"})

_TEXTS = frozenset({W + "t", M + "t"})
_DRAWINGS = frozenset({W + "drawing", W + "pict", W + "object"})
_MARKS = {
    W + "tab": GAP,
    W + "ptab": GAP,
    W + "br": LINE_BREAK,
    W + "cr": LINE_BREAK,
}
_RUN_CONTENT = _TEXTS | _DRAWINGS | _MARKS.keys() | {W + "noBreakHyphen", W + "sym", W + "fldChar", W + "instrText"}

Script = type[Subscript] | type[Superscript]
_SCRIPTS: dict[str, Script] = {"subscript": Subscript, "superscript": Superscript}
_MIN_SCRIPT_SHIFT = 1.5
_SCRIPT_LIKE = re.compile(r"\s?[^\s=]{1,12}\s?")


@dataclass(slots=True)
class FileContext:
    """What all the paragraphs of a file share."""

    package: Package
    styles: Styles
    fields: Fields
    visibility: RunVisibility
    objects_decoded: int = 0


@dataclass(slots=True)
class Content:
    nodes: list[Node] = field(default_factory=list)
    floating: list[Nodes] = field(default_factory=list)
    """Pictures and equations that are anchored here but stand elsewhere on the page."""
    text_boxes: list[Element] = field(default_factory=list)
    shape_groups: list[ShapeGroup] = field(default_factory=list)
    wholly_bold: bool = True
    unseen: dict[Trick, list[str]] = field(default_factory=dict)


class ParagraphReader:
    def __init__(self, source: FileContext, style: str) -> None:
        self._source = source
        self._style = style
        self._content = Content()
        self._equations = EquationReader(self._equation_run, self._is_unseen)
        self._unseen_runs: set[Element] = set()
        self._open_unseen: list[str] | None = None
        self._after_equation = False
        self._baseline: RunFormat | None = None
        self._script: Script | None = None
        self._scripted: list[Node] = []

    def read(self, paragraph: Element) -> Content:
        self._add_children(paragraph)
        self._close_script()
        return self._content

    def _add_children(self, parent: Element) -> None:
        for element in accepted(parent, PARAGRAPH_CONTENT):
            if element.tag == M + "oMath":
                self._add_equation(self._equations.read(element))
            elif element.tag == M + "oMathPara":
                lines = map(self._equations.read, accepted(element, {M + "oMath"}))
                self._add_equation(joined(lines, LINE_BREAK))
            elif element.tag == W + "fldSimple":
                self._add_simple_field(element)
            else:
                self._add_run(element)

    def _add_simple_field(self, element: Element) -> None:
        instruction = element.get(W + "instr", "")
        if drawn := nodes_of_field(instruction):
            run = child(element, W + "r")
            form = self._source.styles.run_format(child(run, W + "rPr"), self._style)
            self._add(self._visible(drawn, element, form), RunFormat())
        elif not is_contents(instruction):
            self._add_children(element)

    def _add_equation(self, nodes: list[Node]) -> None:
        equation = tidy(nodes)
        if equation and not self._source.fields.hiding:
            self._close_script()
            self._content.nodes += (GAP, *equation) if self._after_equation else equation
            self._after_equation = True

    def _add_run(self, run: Element) -> None:
        form = self._source.styles.run_format(child(run, W + "rPr"), self._style)
        for element in accepted(run, _RUN_CONTENT):
            nodes, is_equation = self._read_item(element, run, form)
            if is_equation:
                self._add_equation(nodes)
            elif element.tag in _DRAWINGS or element.tag in (W + "br", W + "cr", W + "tab"):
                self._add(nodes, RunFormat(bold=form.bold))
                if nodes:
                    self._baseline = None
            else:
                self._add(nodes, form)

    def _equation_run(self, run: Element) -> list[Node]:
        form = self._source.styles.run_format(child(run, W + "rPr"), self._style)
        nodes = [node for element in accepted(run, _RUN_CONTENT) for node in self._read_item(element, run, form)[0]]
        script = _SCRIPTS.get(form.alignment)
        # Word lowers and raises only the "normal text" of an equation.
        if script and (run.tag == W + "r" or is_on(value(run, M + "rPr", M + "nor"))):
            return [script(inline(nodes))]
        return nodes

    def _read_item(self, element: Element, run: Element, form: RunFormat) -> tuple[list[Node], bool]:
        """The nodes of one child of a run, and whether they are an equation."""
        fields, tag = self._source.fields, element.tag
        if tag == W + "fldChar":
            return self._visible(fields.pass_mark(element), run, form), False
        if tag == W + "noBreakHyphen":
            return self._visible([Text("-")], run, form), False
        if tag in _MARKS:
            return ([] if form.hidden or fields.hiding else [_MARKS[tag]]), False
        if tag in _DRAWINGS:
            return ([], False) if form.hidden or fields.hiding else self._read_drawing(element)
        if tag == W + "sym":
            code = element.get(W + "char", "")
            text = from_code(int(code, 16), element.get(W + "font", "")) if re.fullmatch("[0-9A-Fa-f]+", code) else ""
        else:
            text = in_font((element.text or "").replace("\n", " "), form.font)
        if tag == W + "instrText" or (tag == W + "sym" and fields.hiding):
            fields.add_instruction(text)
            return [], False
        return self._visible([Text(text)], run, form), False

    def _visible(self, nodes: list[Node], run: Element, form: RunFormat) -> list[Node]:
        """The nodes if they are visible. Otherwise a space or nothing, and their text is recorded as unseen."""
        if not nodes or self._source.fields.hiding:
            return []
        trick = self._source.visibility.trick(run, form)
        if trick is None:
            if self._open_unseen is not None:
                self._open_unseen.append(" ")
                self._open_unseen = None
            return nodes
        text = plain_text(nodes)
        self._open_unseen = self._content.unseen.setdefault(trick, [])
        self._open_unseen.append(text)
        self._unseen_runs.add(run)
        if not text.strip():
            return [] if form.hidden else nodes
        return [SPACE] if trick is Trick.WHITE_TEXT else []

    def _is_unseen(self, structure: Element) -> bool:
        if not self._unseen_runs:
            return False
        runs = [run for run in accepted(structure, {M + "r", W + "r"}) if "".join(map(str, run.itertext())).strip()]
        return bool(runs) and self._unseen_runs.issuperset(runs)

    def _read_drawing(self, element: Element) -> tuple[list[Node], bool]:
        drawing = read_drawing(element, self._source.package)
        self._source.objects_decoded += drawing.is_equation
        self._content.text_boxes += drawing.text_boxes
        self._content.shape_groups += filter(None, [drawing.shape_group])
        if drawing.floating:
            self._content.floating.append(drawing.nodes)
            return [], False
        return list(drawing.nodes), drawing.is_equation

    def _add(self, loose: list[Node], form: RunFormat) -> None:
        nodes = tidy(loose)
        if not nodes:
            return
        text = plain_text(nodes)
        script = _SCRIPTS.get(form.alignment) or self._shifted_script(text, form)
        if script is not self._script:
            self._close_script()
            self._script = script
        (self._scripted if script else self._content.nodes).extend(nodes)
        self._after_equation = False
        if script is None and text.strip():
            self._baseline = form
        if not form.bold and any(character.isalpha() for character in text):
            self._content.wholly_bold = False

    def _shifted_script(self, text: str, form: RunFormat) -> Script | None:
        """The kind of script that `w:position` makes of this run; None where it only aligns a phrase with a picture."""
        if not form.rise or self._baseline is None or not _SCRIPT_LIKE.fullmatch(text):
            return None
        shift = form.rise - self._baseline.rise
        last = (self._scripted or self._content.nodes)[-1]
        attached = isinstance(last, Text) and not (last.text[-1].isspace() or text[0].isspace())
        if abs(shift) < _MIN_SCRIPT_SHIFT or not (attached or form.size < self._baseline.size):
            return None
        return Superscript if shift > 0 else Subscript

    def _close_script(self) -> None:
        if self._script is not None:
            text, body = plain_text(self._scripted), inline(self._scripted)
            # A lowered space still parts the script from what follows.
            self._content.nodes += tidy([self._script(body), Text(text[len(text.rstrip()) :])])
        self._script, self._scripted = None, []
