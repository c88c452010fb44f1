"""Writes nodes in a compact linear notation, so that tests can state what they expect as text."""

from submissions.document import Fraction, Opaque, Paragraph, Root, Subscript, Superscript, Text


def show(nodes):
    return "".join(map(_show_node, nodes))


def _show_node(node):
    match node:
        case Text(text):
            return text
        case Subscript(body):
            return f"_‹{show(body)}›"
        case Superscript(body):
            return f"^‹{show(body)}›"
        case Fraction(numerator, denominator):
            return f"‹{show(numerator)}∕{show(denominator)}›"
        case Root(radicand, degree):
            return f"√‹{show(degree)};{show(radicand)}›" if degree else f"√‹{show(radicand)}›"
        case Opaque(kind):
            return f"‹{kind}›"
    return ""


def lines(document):
    """A string for each paragraph, and a list of rows for each table."""
    return [
        show(block.nodes)
        if isinstance(block, Paragraph)
        else [["¶".join(show(paragraph.nodes) for paragraph in cell) for cell in row] for row in block.rows]
        for block in document.blocks
    ]
