"""Formula trees as one string, so that words and mathematics share one set of offsets.

Private-use characters mark the structure: `SUB body END`, `SUP body END`, `FRAC above MID below END` and
`ROOT degree MID radicand END`.
"""

import re
import unicodedata
from collections.abc import Iterator

from submissions.document import Anchor, Fraction, Node, Nodes, Opaque, Root, Subscript, Superscript, Text

SUB, SUP, FRAC, ROOT, MID, END = "\ue000\ue001\ue002\ue003\ue004\ue005"
OPENERS = SUB + SUP + FRAC + ROOT
MARKS = OPENERS + MID + END
OPAQUE = "\ufffc"
UNDECODED = "\ufffd"
STAR_OPERATOR = "∗"
FLATTENED = "\u2060"
"""Opens an exponent that the note has on the baseline. It is invisible, and is removed from the note's own text."""

_SAME_MEANING = {
    "·": "∙⋅•\u05bc·‧⸱ꞏ˙",
    "−": "‐‑‒﹣－",
    "–": "—―",
    "'": "′’ʹ´`‘",
    '"': "″ʺ",
    "°": "º˚∘ᵒ",
    "/": "⁄∕",
    "≤": "⩽≦",
    "≥": "⩾≧",
    "≈": "≅≃",
    "=": "＝꞊",
    "Δ": "∆",
    "⌀": "Øø∅",
    "Σ": "∑",
    "…": "⋯",
    " ": "\u00a0\u2002\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\n\r",
    "\t": "\u2003\u2001",
    "": "\u00ad\u200b\u200c\u200d\u2060\u2061\u2063\ufeff",
    UNDECODED: MARKS + OPAQUE,
}
_CLEAN = str.maketrans(
    {variant: usual for usual, variants in _SAME_MEANING.items() for variant in variants} | {"\u2062": "·"}
)
_RAISED = re.compile("[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿ]+")
_BRACKETED = r"\([\d.,]+[·*×]10[-−]\d\)"
EITHER_WAY = re.compile(r"\([\d.,]+[·*×]10[-−][3-9]\)")
"""`(0,94·10-6)` is as often a key's height less its groove as `(48,8·10-3)` is a length in metres."""
_TEN_MINUS_DIGIT = re.compile(
    rf"(?<=[·*×]){_BRACKETED}|(?<![/√∛\w]){_BRACKETED}(?=[·*×])|(?<=[\d)][·*×]10)(?P<exponent>[-−][3-9])(?![\d,.]?\d)"
)
"""`a·10-n` with no spaces is usually a power pasted as plain text, unless it is a factor in brackets of its own.
This picks the first parse; `parses.py` offers the other."""
_LOWERED = re.compile("[₀-₉₊₋ₐ-ₜᵢ-ᵪ]+")
_STYLED_LETTER = re.compile("[\U0001d400-\U0001d7ffℎϵϕϑϱµ]")
_BRACED_SUBSCRIPT = re.compile(r"_\{([^{}]{1,20})\}|_\(([^()]{1,20})\)")
_NEIGHBOURS = re.compile(f"{SUB}([^{MARKS}]*){END}{SUB}|{SUP}([^{MARKS}]*){END}{SUP}")
_BLANK_SCRIPT = re.compile(f"[{SUB}{SUP}](\\s*){END}|{FRAC}\\s*{MID}\\s*{END}")
_SIGN_LEFT_INSIDE = re.compile(f"((?<!\\s)\\s*[=≈]\\s*)({END}+)")


def _compatible(match: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", match[0])


def _with_exponent_raised(match: re.Match[str]) -> str:
    return f"{SUP}{FLATTENED}{match[0]}{END}" if match["exponent"] else match[0]


def encode_text(text: str) -> str:
    """Plain text as linear text: one spelling for each sign, and typed scripts such as `²` and `_{H}` marked up."""
    text = _STYLED_LETTER.sub(_compatible, unicodedata.normalize("NFC", text)).translate(_CLEAN)
    text = _TEN_MINUS_DIGIT.sub(_with_exponent_raised, text)
    text = _RAISED.sub(lambda match: SUP + _compatible(match) + END, text)
    text = _LOWERED.sub(lambda match: SUB + _compatible(match) + END, text)
    return _BRACED_SUBSCRIPT.sub(lambda match: SUB + (match[1] or match[2]) + END, text)


def _encode(nodes: Nodes) -> Iterator[str]:
    for node in nodes:
        match node:
            case Text(text):
                yield encode_text(text)
            case Subscript(body):
                yield from (SUB, *_encode(body), END)
            case Superscript(body):
                yield from (SUP, *_encode(body), END)
            case Fraction(numerator, denominator):
                yield from (FRAC, *_encode(numerator), MID, *_encode(denominator), END)
            case Root(radicand, degree):
                yield from (ROOT, *_encode(degree), MID, *_encode(radicand), END)
            case Opaque():
                yield OPAQUE
            case Anchor():
                pass


def encode(nodes: Nodes) -> str:
    """Nodes as linear text, with scripts that were typed in pieces joined and a `=` left under a root moved out."""
    text = _BLANK_SCRIPT.sub(r"\1", "".join(_encode(nodes)))
    joined = 1
    while joined:
        text, joined = _NEIGHBOURS.subn(lambda match: match[0][:-2], text)
    return _SIGN_LEFT_INSIDE.sub(r"\2\1", text)


def decode(text: str) -> Nodes:
    """The trees of a piece of linear text. Structure cut off at either end is closed or dropped."""
    text = text.replace(FLATTENED, "")
    stack: list[tuple[str, list[list[Node]]]] = [("", [[]])]
    for piece in re.split(f"([{MARKS}])", text + END * sum(map(text.count, OPENERS))):
        opener, parts = stack[-1]
        if piece in ("", MID, END) and not (piece and opener):
            continue
        if piece in OPENERS:
            stack.append((piece, [[]]))
        elif piece == MID:
            parts.append([])
        elif piece == END:
            stack.pop()
            stack[-1][1][-1].append(_node(opener, tuple(parts[0]), tuple(parts[-1])))
        else:
            parts[-1].append(Text(piece))
    return tuple(stack[0][1][0])


def _node(opener: str, first: Nodes, last: Nodes) -> Node:
    if opener == FRAC:
        return Fraction(first, last)
    if opener == ROOT:
        return Root(last, first)
    return Subscript(first) if opener == SUB else Superscript(first)


def plain(text: str) -> str:
    """Linear text as one would type it: `σ_H = (2·T)/d^3`."""
    return " ".join("".join(_typed(decode(text))).replace(OPAQUE, "[…]").split())


def _typed(nodes: Nodes) -> Iterator[str]:
    for index, node in enumerate(nodes):
        following = nodes[index + 1 : index + 2]
        runs_on = bool(following) and not (isinstance(following[0], Text) and not following[0].text[0].isalnum())
        match node:
            case Text(text):
                yield text
            case Subscript(body):
                yield "_" + "".join(_typed(body)).strip() + " " * (runs_on and isinstance(following[0], Text))
            case Superscript(body):
                yield "^" + _grouped(body) + " " * runs_on
            case Fraction(numerator, denominator):
                quotient = f"{_grouped(numerator)}/{_grouped(denominator)}"
                yield f"({quotient})" if runs_on else quotient
            case Root(radicand, degree):
                order = "".join(_typed(degree)).strip()
                sign = {"": "√", "2": "√", "3": "∛", "4": "∜"}.get(order, f"√[{order}]")
                yield f"{sign}({''.join(_typed(radicand)).strip()})"


def _grouped(nodes: Nodes) -> str:
    text = "".join(_typed(nodes)).strip()
    return text if re.fullmatch(r"[−-]?[\w.,°'*]+", text) else f"({text})"
