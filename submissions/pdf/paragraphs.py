"""Joins printed lines into paragraphs."""

from collections.abc import Iterable

from submissions.document import Anchor, Node, Paragraph, Subscript, Superscript, Text
from submissions.pdf.printed_lines import PrintedLine
from submissions.pdf.scripts import merged
from submissions.pdf.wrapping import Column, continues, seam


def paragraphs_of(lines: Iterable[tuple[PrintedLine, Column]]) -> list[Paragraph]:
    groups: list[tuple[PrintedLine, list[Node]]] = []
    previous: PrintedLine | None = None
    for line, column in lines:
        if previous is not None and continues(previous, line, column):
            _append(groups[-1][1], line, *seam(previous, line, column))
        else:
            groups.append((line, [Anchor(line.place), *line.nodes]))
        previous = line
    return [Paragraph(merged(nodes), first.place, first.heading) for first, nodes in groups]


def _append(nodes: list[Node], line: PrintedLine, drop_last: bool, joint: str) -> None:
    last, (first, *rest) = nodes[-1], line.nodes
    if isinstance(last, Text) and drop_last:
        nodes[-1] = Text(last.text[:-1])
    if not isinstance(first, Subscript | Superscript):
        nodes += Text(joint), Anchor(line.place), first, *rest
    elif isinstance(last, Subscript | Superscript) and type(last) is type(first):
        nodes[-1:] = type(last)(merged(last.body + first.body)), Anchor(line.place), *rest
    else:
        # A script that was pushed to the next line stays next to its base.
        nodes += first, Anchor(line.place), *rest
