"""Writes a document out as lines of text that show its structure."""

from submissions.document import Fraction, Opaque, Root, Subscript, Superscript, Table, Text


def flat(nodes):
    return "".join(map(_flat_node, nodes))


def _flat_node(node):
    match node:
        case Text(text):
            return text
        case Subscript(body):
            return f"_{{{flat(body)}}}"
        case Superscript(body):
            return f"^{{{flat(body)}}}"
        case Fraction(numerator, denominator):
            return f"{{{flat(numerator)}}}/{{{flat(denominator)}}}"
        case Root(radicand, degree):
            return f"√[{flat(degree)}]{{{flat(radicand)}}}"
        case Opaque(kind):
            return f"<{kind}>"
    return ""


def flat_lines(document):
    """A line for each paragraph, with # before a heading, and one for each row of a table."""
    lines = []
    for block in document.blocks:
        if isinstance(block, Table):
            lines += (" | ".join(" ¶ ".join(flat(part.nodes) for part in cell) for cell in row) for row in block.rows)
        else:
            lines.append("# " * block.heading + flat(block.nodes))
    return lines
