"""Cuts a text into source lines, with each formula and picture lifted out of the markup around it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from submissions.document import Node, Opaque, OpaqueKind, Text
from submissions.text.latex import read_latex

PLACEHOLDER = "\ufffc"

_ENVIRONMENTS = "equation|align|aligned|alignat|flalign|gather|gathered|multline|split|eqnarray|cases|displaymath"
# Every span is bounded and stops at the next opener, so that a mark left open costs little and hides nothing.
_SPAN = re.compile(
    rf"""
      ^[ ]*```math[ ]*(?P<fenced>\n[^`]{{1,8000}})```
    | (?<!`)`(?P<code>[^`\n]{{1,2000}})`(?!`)
    | \$\$(?P<display>(?:[^$\\]|\\.|\$(?!\$)){{1,8000}}?)\$\$
    | \$(?P<dollar>(?:[^$\\\n]|\\[^\n]){{1,8000}})\$
    | \\\((?P<round>(?:[^\\]|\\[^()]){{1,8000}})\\\)
    | \\\[(?P<square>(?:[^\\]|\\[^\[\]]){{1,8000}})\\\]
    | (?P<environment>\\begin\{{(?P<name>(?:{_ENVIRONMENTS})\*?)\}}
        (?:(?!\\begin\{{(?P=name)\}}).){{1,8000}}?\\end\{{(?P=name)\}})
    | (?P<picture>!\[[^\[\]\n]{{0,500}}\](?:\([^()\n]*\)|\[[^\[\]\n]*\]) | !\[\[[^\[\]\n]+\]\] | <img\s[^<>]*>)
    | (?P<object>{PLACEHOLDER})
    | \\(?P<escaped>[\\$|])
    """,
    re.VERBOSE | re.DOTALL | re.MULTILINE,
)
_ALTERNATIVE_TEXT = re.compile(r'^!\[([^\[\]]*)\]|\salt="([^"]{0,500})"')
_PICTURE_DATA = re.compile(rb"data:image/[\w.+-]{1,20};base64,[\w+/=]+")
_EMPTY_DEFINITION = re.compile(rb"^\[[^\[\]\n]{1,100}\]: ?<?data:>?", re.MULTILINE)
_FORMULA_KINDS = frozenset({"fenced", "display", "dollar", "round", "square", "environment"})
_MATHEMATICAL = re.compile(r"[\\_^={}<>+/*]")
_PROSE = re.compile(r"[^\W\d]\s|\s[^\W\d]")
_PROSE_PARAGRAPH = re.compile(r"\n[ \t]*\n(?:[^\\\n]{0,200}?[А-яЁё]{3} [А-яЁё]|\Z)")
_OPEN_END = re.compile(r"(?:[-+=*/(,{&]|\\\\|\\cdot|\\times|\\approx)\Z")
_STARTS_STATEMENT = re.compile(r"(?!\\(?:cdot|times|approx|quad|le|ge|[Rr]ight|to))[\w\\\[][^=]{0,40}=")


@dataclass(frozen=True, slots=True)
class Span:
    nodes: tuple[Node, ...]
    is_formula: bool = False


@dataclass(frozen=True, slots=True)
class Line:
    """A source line, or the several that one formula runs over. Each PLACEHOLDER in `text` is the next of `spans`."""

    number: int
    text: str
    spans: tuple[Span, ...] = ()


def without_picture_data(data: bytes) -> bytes:
    """The data without base64 pictures, which Google Docs and Markdown editors embed as lines of megabytes."""
    data, count = _PICTURE_DATA.subn(b"data:", data)
    return _EMPTY_DEFINITION.sub(b"", data) if count else data


def source_lines(text: str) -> Iterator[Line]:
    number = current = 1
    pieces: list[str] = []
    spans: list[Span] = []
    for source, match in _pieces(text):
        if match is not None:
            pieces.append(PLACEHOLDER)
            spans.append(_span(match, current))
            current += source.count("\n")
            continue
        first, *others = source.split("\n")
        pieces.append(first)
        for other in others:
            yield Line(number, "".join(pieces), tuple(spans))
            number = current = current + 1
            pieces, spans = [other], []
    yield Line(number, "".join(pieces), tuple(spans))


def _pieces(text: str) -> Iterator[tuple[str, re.Match[str] | None]]:
    done = position = 0
    while match := _SPAN.search(text, position):
        if not _is_genuine(match):
            position = match.start() + (2 if match.lastgroup == "display" else 1)
            continue
        yield text[done : match.start()], None
        yield match[0], match
        done = position = match.end()
    yield text[done:], None


def _is_genuine(match: re.Match[str]) -> bool:
    kind = match.lastgroup or ""
    source = match[kind]
    if kind == "dollar":
        # Between two prices stands prose.
        return bool(_MATHEMATICAL.search(source)) or not _PROSE.search(source.strip())
    if kind == "square" and not re.search(r"=|\\[A-Za-z]|\n", source):
        # Markdown writers escape the brackets of an allowable stress or a citation in just this way.
        before, after = match.string[match.start() - 1 : match.start()], match.string[match.end() : match.end() + 1]
        return before in "\n" and after in "\n" and bool(_MATHEMATICAL.search(source))
    # A formula that was never closed must not swallow the prose up to the next one.
    return kind not in ("display", "round", "square") or not _PROSE_PARAGRAPH.search(source)


def _span(match: re.Match[str], line: int) -> Span:
    kind = match.lastgroup or ""
    if kind in _FORMULA_KINDS:
        return Span(tuple(read_latex(_with_row_breaks(match[kind]), line)), is_formula=True)
    if kind in ("picture", "object"):
        label = _ALTERNATIVE_TEXT.search(match[kind])
        return Span((Opaque(OpaqueKind(kind), label=(label[1] or label[2] or "").strip() if label else ""),))
    return Span((Text(match[kind]),))


def _with_row_breaks(source: str) -> str:
    """Ends a row between two whole statements on neighbouring lines, which TeX would run together."""
    rows = [*source.split("\n"), ""]
    return "\n".join(
        row + r" \\"
        if "=" in row and not _OPEN_END.search(row.rstrip()) and _STARTS_STATEMENT.match(following.lstrip())
        else row
        for row, following in pairwise(rows)
    )
