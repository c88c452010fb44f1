"""Normalises the nodes that a reader collects into the lines of a Document."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from submissions.document import Block, Fraction, Node, Nodes, Paragraph, Root, Subscript, Superscript, Text

LINE_BREAK = Text("\n")
"""Never reaches a Document: `split_lines` and `inline` remove it."""
GAP = Text("\t")
SPACE = Text(" ")

OVERBAR = "\u0304"

_MAX_BOLD_HEADING = 120
_MAX_STYLED_HEADING = 250
_RELATION = re.compile("[=≤≥≈]")

# Soft hyphens, zero-width marks and invisible operators: none of them is on the page.
_INVISIBLE = re.compile("[\u00ad\u200b-\u200f\u2060-\u2064\ufeff]")


def tidy(nodes: Iterable[Node]) -> Nodes:
    """Joins neighbouring texts and subscripts, drops empty ones, and puts a subscript before its superscript."""
    result: list[Node] = []
    for kind, group in groupby(_subscripts_first(_significant(nodes)), type):
        members = list(group)
        if kind is Text and len(members) > 1:
            result.append(Text("".join(node.text for node in members if isinstance(node, Text))))
        elif kind is Subscript and len(members) > 1:
            result.append(
                Subscript(tidy(part for node in members if isinstance(node, Subscript) for part in node.body))
            )
        else:
            result += members
    return tuple(result)


def _significant(nodes: Iterable[Node]) -> Iterator[Node]:
    for node in nodes:
        if isinstance(node, Text):
            text = _INVISIBLE.sub("", node.text)
            if text:
                yield node if text == node.text else Text(text)
        elif not isinstance(node, Subscript | Superscript) or node.body:
            yield node


def _subscripts_first(nodes: Iterable[Node]) -> Iterator[Node]:
    waiting: list[Node] = []
    for node in nodes:
        if isinstance(node, Superscript):
            waiting.append(node)
            continue
        if waiting and not isinstance(node, Subscript):
            yield from waiting
            waiting.clear()
        yield node
    yield from waiting


def trim(nodes: Iterable[Node]) -> Nodes:
    """Tidy nodes without white space at either end."""
    result = list(tidy(nodes))
    if result and isinstance(result[0], Text):
        result[0] = Text(result[0].text.lstrip())
    if result and isinstance(result[-1], Text):
        result[-1] = Text(result[-1].text.rstrip())
    return tuple(node for node in result if not isinstance(node, Text) or node.text)


def inline(nodes: Iterable[Node]) -> Nodes:
    """Trimmed nodes with line breaks made tabs, for the body of a script, fraction or root."""
    return trim(Text(node.text.replace("\n", "\t")) if isinstance(node, Text) else node for node in nodes)


def split_lines(nodes: Iterable[Node]) -> list[Nodes]:
    """The trimmed, non-empty lines between line breaks."""
    lines: list[list[Node]] = [[]]
    for node in nodes:
        if isinstance(node, Text) and "\n" in node.text:
            first, *others = node.text.split("\n")
            lines[-1].append(Text(first))
            lines += ([Text(other)] for other in others)
        else:
            lines[-1].append(node)
    return [line for line in map(trim, lines) if line]


def joined(parts: Iterable[Sequence[Node]], separator: Node) -> list[Node]:
    return [node for part in parts for node in (separator, *part)][1:]


def accented(nodes: Iterable[Node], mark: str) -> list[Node]:
    """Puts a combining mark after the leading letters, so that a bar over `F₁` and over `F` read alike."""
    body = list(trim(nodes))
    if body and isinstance(body[0], Text):
        body[0] = Text(body[0].text + mark)
    return body


def plain_text(nodes: Iterable[Node]) -> str:
    """All the characters, with the structure flattened."""
    return "".join(node.text if isinstance(node, Text) else plain_text(_children(node)) for node in nodes)


def _children(node: Node) -> Nodes:
    match node:
        case Subscript(body) | Superscript(body):
            return body
        case Fraction(numerator, denominator):
            return numerator + denominator
        case Root(radicand, degree):
            return degree + radicand
    return ()


def paragraphs_in(blocks: Iterable[Block]) -> Iterator[Paragraph]:
    """Every paragraph in reading order, those of table cells included."""
    for block in blocks:
        if isinstance(block, Paragraph):
            yield block
        else:
            yield from (paragraph for row in block.rows for cell in row for paragraph in cell)


def looks_like_heading(line: Nodes, *, styled: bool) -> bool:
    """Whether a bold line, or one in a heading style, is a title. Students also set results and prose that way."""
    text = plain_text(line)
    limit = _MAX_STYLED_HEADING if styled else _MAX_BOLD_HEADING
    return len(text) <= limit and not _RELATION.search(text) and any(character.isalpha() for character in text)
