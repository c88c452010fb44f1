"""Formula trees as Word equations (Office Math Markup)."""

import re
from collections.abc import Iterator, Sequence
from xml.sax.saxutils import escape

from grader.wording.solution_blocks import Member
from submissions.document import Fraction, Node, Nodes, Root, Subscript, Superscript, Text

TEXT_FONT = "Times New Roman"
_BRACKETS = {"(": ")", "[": "]", "|": "|"}
_SCRIPT_TAGS = {Subscript: ("sSub", "sub"), Superscript: ("sSup", "sup")}
_TOKEN = re.compile(r"[a-z]{2,} ?|\d+(?:[.,]\d+)?°?|[^\W\d]+['*]*|; |\S")
_FUNCTION = re.compile(r"[a-z]{2,} ?")
_MATHEMATICAL = re.compile(r"[A-Za-zΑ-ω\d.,]+|[+−·/=≈≤]")
_SIGNS = {"·": "⋅"}
"""Word spaces the dot operator as a product, and the middle dot as punctuation."""


def equation(members: Sequence[Member], ending: str = "") -> str:
    """An `m:oMath` element. `ending` is upright text: a unit, or the sign repeated at a line break."""
    parts = []
    for index, member in enumerate(members):
        if member.sign:
            # LibreOffice takes a relation with nothing on one side for a syntax error, unless it is text.
            parts.append(_math_run(member.sign) if index else _text_run(f"{member.sign} "))
        parts.append(_row(member.nodes))
    return _tag("oMath", *parts, _text_run(ending) if ending else "")


def _tag(name: str, *content: str) -> str:
    return f"<m:{name}>{''.join(content)}</m:{name}>"


def _math_run(text: str) -> str:
    font = '<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>'
    return _tag("r", font, _tag("t", escape(_SIGNS.get(text, text))))


def _text_run(text: str) -> str:
    font = f'<w:rPr><w:rFonts w:ascii="{TEXT_FONT}" w:hAnsi="{TEXT_FONT}"/></w:rPr>'
    return _tag("r", "<m:rPr><m:nor/></m:rPr>", font, f'<m:t xml:space="preserve">{escape(text)}</m:t>')


def _tokens(nodes: Nodes) -> Iterator[str | Node]:
    for node in nodes:
        if isinstance(node, Text):
            yield from _TOKEN.findall(node.text)
        else:
            yield node


def _row(nodes: Nodes, in_script: bool = False) -> str:
    """The nodes as OMML. Brackets become delimiters that stretch, and a script takes the item before it as its base."""
    levels: list[tuple[str, list[str]]] = [("", [])]
    for token in _tokens(nodes):
        opener, items = levels[-1]
        if isinstance(token, Subscript | Superscript):
            items.append(_scripted(items.pop() if items else "", token))
        elif not isinstance(token, str):
            items.append(_structure(token))
        elif token == _BRACKETS.get(opener):
            levels.pop()
            ends = _tag("dPr", f'<m:begChr m:val="{opener}"/><m:endChr m:val="{token}"/>')
            levels[-1][1].append(_tag("d", ends, _tag("e", *items)))
        elif token in _BRACKETS:
            levels.append((token, []))
        else:
            is_function = not in_script and _FUNCTION.fullmatch(token)
            items.append(_math_run(token) if _MATHEMATICAL.fullmatch(token) and not is_function else _text_run(token))
    return "".join((_text_run(opener) if opener else "") + "".join(items) for opener, items in levels)


def _scripted(base: str, script: Subscript | Superscript) -> str:
    whole, part = _SCRIPT_TAGS[type(script)]
    body = _tag(part, _row(script.body, in_script=True))
    if isinstance(script, Superscript) and base.startswith("<m:sSub>"):
        return _tag("sSubSup", base.removeprefix("<m:sSub>").removesuffix("</m:sSub>"), body)
    return _tag(whole, _tag("e", base), body)


def _structure(node: Node) -> str:
    match node:
        case Fraction(numerator, denominator):
            return _tag("f", _tag("num", _row(numerator)), _tag("den", _row(denominator)))
        case Root(radicand, degree):
            hidden = "" if degree else _tag("radPr", '<m:degHide m:val="1"/>')
            return _tag("rad", hidden, _tag("deg", _row(degree)), _tag("e", _row(radicand)))
    return ""
