"""Follows Word fields, so that their results are read and their instructions are not."""

import re
from dataclasses import dataclass, field

from submissions.document import Node, Text
from submissions.docx.eq_field import read_eq_field
from submissions.docx.ooxml import Element, W
from submissions.symbol_font import from_code

_CONTENTS = re.compile(r"\s*TOC\b", re.IGNORECASE)
_EQUATION = re.compile(r"\s*EQ\b(.*)", re.IGNORECASE | re.DOTALL)
_SYMBOL = re.compile(r'\s*SYMBOL\s+(0x[0-9a-f]{1,4}|\d{1,5})(?:.*?\\f\s*(?:"([^"]*)"|(\S+)))?', re.IGNORECASE)


def is_contents(instruction: str) -> bool:
    return _CONTENTS.match(instruction) is not None


def nodes_of_field(instruction: str) -> list[Node]:
    """The nodes of a SYMBOL or EQ field, for which Word stores no result; empty for other fields."""
    if symbol := _SYMBOL.match(instruction):
        code = int(symbol[1], 16 if "x" in symbol[1].lower() else 10)
        return [Text(from_code(code, symbol[2] or symbol[3] or ""))]
    if equation := _EQUATION.match(instruction):
        return read_eq_field(equation[1])
    return []


@dataclass(slots=True)
class _OpenField:
    hidden_outside: bool
    instruction: list[str] = field(default_factory=list)
    hides: bool = True


class Fields:
    """The fields open at the point of reading. A field may span paragraphs and hold other fields."""

    def __init__(self, body: Element) -> None:
        self._open: list[_OpenField] = []
        # A field that never ends would hide the rest of the note.
        unended: list[Element] = []
        for mark in body.iter(W + "fldChar"):
            kind = mark.get(W + "fldCharType")
            if kind == "begin":
                unended.append(mark)
            elif kind == "end" and unended:
                unended.pop()
        self._unended = set(unended)

    @property
    def hiding(self) -> bool:
        return bool(self._open) and (self._open[-1].hides or self._open[-1].hidden_outside)

    def add_instruction(self, text: str) -> None:
        if self._open:
            self._open[-1].instruction.append(text)

    def pass_mark(self, mark: Element) -> list[Node]:
        """Advances past a `w:fldChar`, and returns the field's own nodes if this ends a SYMBOL or EQ field."""
        kind = mark.get(W + "fldCharType")
        if kind == "begin" and mark not in self._unended:
            self._open.append(_OpenField(self.hiding))
        elif kind == "separate" and self._open:
            instruction = "".join(self._open[-1].instruction)
            self._open[-1].hides = is_contents(instruction) or bool(nodes_of_field(instruction))
        elif kind == "end" and self._open:
            return nodes_of_field("".join(self._open.pop().instruction))
        return []
