"""Reads the Markdown and HTML marks within a line, and leaves typed formulas as they are."""

import html
import re
from collections.abc import Iterator

from submissions.document import Anchor, Node, Subscript, Superscript, Text
from submissions.node_stream import GAP, inline
from submissions.text.lines import PLACEHOLDER, Span

_EMPHASIS = re.compile(
    r"""
      (?P<strong>\*\*\*?) (?P<strong_text>[^\s*] (?:.{0,300}?[^\s\\])??) (?P=strong) (?!\d)
    | (?P<light>\*|_{1,3}) (?P<light_text>[^\s*_] (?:.{0,300}?[^\s*_\\])??) (?P=light) (?![\w(*\ufffc])
    """,
    re.VERBOSE,
)
_EMPHASIS_OPENER = re.compile(r"[*_]+")
_BEFORE_EMPHASIS = ' \t\u00a0([«"„—–>'
# Bold that runs over two lines leaves one mark on each.
_HALF_OF_BOLD = re.compile(r"^\*\*(?=[^\W\d])([^*]*)$|^([^*]*[^\s*])\*\*\s*$")

# An address must look like one: [σ](1+k) is a product.
_LINK = re.compile(r"\[([^\[\]]{1,300})\]\((?:https?://|mailto:|#|\.{1,2}/)[^()\s]*\)")
_PANDOC_SUBSCRIPT = re.compile(r"(?<=[^\s~])~([\w.,]{1,20})~(?!~)")
_PANDOC_SUPERSCRIPT = re.compile(r"(?<=[^\s^])\^([-−]?[\w.,]{1,20})\^(?![\w({-])")
_ATTRIBUTES = r"""(?:\s+[\w-]+=(?:"[^"<>]*"|'[^'<>]*'|[\w%#]+))*\s*/?"""
_LAYOUT_TAG = re.compile(
    rf"</?(?:b|i|u|em|strong|span|font|p|div|center|h[1-6]|table|thead|tbody|tr|td|th){_ATTRIBUTES}>|<!--[^<>]*-->",
    re.IGNORECASE,
)
_BREAK = re.compile(r"<br\s*/?>|[\v\f\x85\u2028\u2029]", re.IGNORECASE)
_SCRIPT = re.compile(r" ?<(sub|sup)>([^<]*)</\1>", re.IGNORECASE)
_ESCAPE = re.compile(r"\\([*_#\[\]<>.+~^`!-])|\\$|&#?\w{1,10};")


def without_emphasis(text: str) -> str:
    pieces: list[str] = []
    done = position = 0
    while opener := _EMPHASIS_OPENER.search(text, position):
        start, position = opener.span()
        match = _EMPHASIS.match(text, start) if start == done or text[start - 1] in _BEFORE_EMPHASIS else None
        if match and not _is_product(match):
            pieces += text[done:start], without_emphasis(match["strong_text"] or match["light_text"])
            done = position = match.end()
    return "".join(pieces) + text[done:]


def _is_product(match: re.Match[str]) -> bool:
    """True if the stars are unevenly spaced multiplication and not emphasis: `2 *3* 4`, `2 *T* 1000`."""
    if match["light"] != "*":
        return False
    before = match.string[max(match.start() - 3, 0) : match.start()].rstrip()[-1:]
    after = match.string[match.end() : match.end() + 3].lstrip()[:1]
    return (before.isdigit() or before == ")") and (after.isdigit() or after == "(")


def is_wholly_bold(text: str) -> bool:
    return re.fullmatch(r"(?:\*\*\*?[^*]+\*\*\*?\s*){1,4}", text.strip()) is not None


def read_markup(text: str, spans: Iterator[Span]) -> list[Node]:
    """The nodes of a line or a cell, not yet tidied. Takes one of `spans` for each placeholder."""
    text = _HALF_OF_BOLD.sub(r"\1\2", without_emphasis(text))
    text = _PANDOC_SUPERSCRIPT.sub(r"<sup>\1</sup>", _PANDOC_SUBSCRIPT.sub(r"<sub>\1</sub>", text))
    # What is dropped must not take a placeholder with it, or later spans would slip out of step.
    text = _LAYOUT_TAG.sub(lambda tag: PLACEHOLDER * tag[0].count(PLACEHOLDER), text)
    text = _LINK.sub(lambda link: link[0] if PLACEHOLDER in link[0][len(link[1]) + 1 :] else link[1], text)
    before, *rest = _SCRIPT.split(_BREAK.sub("\n", text))
    nodes = _filled(before, spans)
    for tag, body, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        script = Subscript if tag.lower() == "sub" else Superscript
        nodes.append(script(inline(node for node in _filled(body, spans) if not isinstance(node, Anchor))))
        nodes += _filled(after, spans)
    return nodes


def _filled(text: str, spans: Iterator[Span]) -> list[Node]:
    first, *others = text.split(PLACEHOLDER)
    nodes: list[Node] = [_unescaped(first)]
    touching_formula = False
    for other in others:
        span = next(spans)
        if touching_formula and span.is_formula:
            nodes.append(GAP)
        nodes += (*span.nodes, _unescaped(other))
        touching_formula = span.is_formula and not other
    return nodes


def _unescaped(text: str) -> Text:
    return Text(_ESCAPE.sub(lambda match: match[1] or html.unescape(match[0].removeprefix("\\")), text))
