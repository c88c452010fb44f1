"""Cutting a line of mixed prose and mathematics into tokens."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

from submissions.statements.letters import CYRILLIC_TWINS, LATIN_TWINS
from submissions.statements.linear import (
    END,
    FLATTENED,
    FRAC,
    MARKS,
    MID,
    OPAQUE,
    ROOT,
    STAR_OPERATOR,
    SUB,
    SUP,
    UNDECODED,
)
from submissions.statements.terms import PI, Number
from submissions.statements.units import Unit, match_unit


class Kind(Enum):
    NUMBER = auto()
    NAME = auto()
    WORD = auto()
    FUNCTION = auto()
    UNIT = auto()
    RELATION = auto()
    SIGN = auto()
    """An operator, a bracket or a mark of structure."""
    STOP = auto()
    """Punctuation, or anything else that ends an expression."""
    OPAQUE = auto()


@dataclass(frozen=True, slots=True)
class Token:
    kind: Kind
    text: str
    """Signs, relations and functions in their one usual spelling; the rest as written."""
    start: int
    end: int
    gap: str = ""
    """The white space before it."""
    number: Number | None = None
    unit: Unit | None = None


FUNCTIONS = {
    **{
        name: name
        for name in ("sin", "cos", "tan", "cot", "asin", "acos", "atan", "min", "max", "abs", "ln", "lg", "exp")
    },
    **{"tg": "tan", "ctg": "cot", "arcsin": "asin", "arccos": "acos", "arctg": "atan", "arctan": "atan"},
    **{"sqrt": "√", "cbrt": "∛", "корень": "√"},
}
_SIGNS = {
    **dict.fromkeys("·*×" + STAR_OPERATOR, "·"),
    **dict.fromkeys("-−–", "−"),
    **dict.fromkeys("([{", "("),
    **dict.fromkeys(")]}", ")"),
    **dict.fromkeys(("…", "...", "..", "÷"), "…"),
    **{"**": "^", "±": "+", "··": "·"},
    **{sign: sign for sign in "+/^√∛∜|" + SUP + FLATTENED + FRAC + ROOT + MID + END},
}
_RELATIONS = {
    **{sign: sign for sign in "=≈<>≤≥→"},
    **{"<=": "≤", ">=": "≥", "=>": "→", "->": "→", "⇒": "→", "⟹": "→", "~": "≈", "≪": "<", "≫": ">", ">>": ">"},
}
LONGEST_WORDLIKE_SYMBOL = 8
LEAST_HARDNESS = 100
"""`HB` is a unit only after a number this large: `220 HB`, but not `2HB + 70`."""


def _either(options: dict[str, str]) -> str:
    return "|".join(map(re.escape, sorted(options, key=len, reverse=True)))


_LETTER = r"[^\W\d_]"
_SCRIPT = f"[ ]?{SUB}[^{MARKS}]{{0,24}}{END}"
_MARK = rf"(?:'|{SUP}[ ]?['*·∗][ ]?{END}|\*(?=[ ]?=|[а-я]{{3}}|{SUB}|_))"
_DOTTED = rf"(?:\.{_LETTER}{{1,3}}(?=(?:\.|\s)*[=·*/)]))*(?:\.(?=[ ]?=))?"
_OVER = "(?:\u0304|\u0305|(?<=[στ])°(?=\\w))?"
"""The bar of a mean, and the raised zero of a base stress limit such as `σ°_Hlim`."""
_NEXT_INDEX = r"(?:(?<=[nk])(?<=\w\w)(?<![^\W\d_]{3})\+1(?![\d,.]?\d)(?:ср)?)?"
"""`W_n+1` is one symbol."""
_STEM = rf"{_LETTER}{_OVER}(?:\w|{_MARK}(?=\w))*{_NEXT_INDEX}"
_LIMIT = r"(?:(?:[ ]lim|(?<=lim))(?:[ ]?b(?![a-z]{2}))?\w?\b)?"
"""`σH lim b` is one symbol."""
_NAME = rf"{_STEM}{_DOTTED}(?:{_SCRIPT}|{_MARK})*(?:(?<={END})\d\b(?![.,]\d))?{_LIMIT}"
_LINKS = "|".join(f"{link}[-–]{link + 1}" for link in range(1, 8))
_KINDS = "общ|рем|цеп|зуб|цил|кон|черв|ред"
_SPACED_NAME = (
    rf"(?:[uUiη]_?[ ]?(?:{_LINKS})|(?i:К\.[ ]?П\.[ ]?Д\.?|КПД)[ ]?(?:{_LINKS}|(?:{_KINDS})\.?)?"
    rf"|[α-ωA-ZРМТ][ ][а-я]{{2,5}}\.?)(?=[ ]?=)"
)
"""`u1-2 =` is the ratio between two links, and `ω дв =` has its subscript typed after a space."""
_DEGREE = rf"(?:[ ]?°|[ ]?{SUP}[ ]?[0oо°][ ]?{END}|\^[oо°])"
_DECIMAL = r"\d+(?:[.,]\d+)?"
_EXPONENT = r"(?:[eEеЕ][-+−]?\d{1,2}(?!\w))"
"""A Russian spreadsheet prints the Е in Cyrillic."""
_TOKEN = re.compile(
    rf"""(?P<gap>\s*)(?:
    (?P<angle>(?P<whole>{_DECIMAL}){_DEGREE}(?![СC]\b)
        (?:[ ]?(?P<minutes>{_DECIMAL})[ ]?{SUP}?'(?!'){END}?(?:[ ]?(?P<seconds>{_DECIMAL})[ ]?{SUP}?(?:"|''){END}?)?)?)
    |(?P<number>(?:[1-9]\d{{0,2}}(?:[ ]\d{{3}})+(?!\d)|0,[ ](?=\d\d)\d+|\d+)(?:[.,]\d+)?{_EXPONENT}?)
    |(?P<allowable>\[[ ]?{_NAME}(?:[ ]?\w{{1,3}})?[ ]?\](?:{_SCRIPT}|_?\w{{1,4}}\b(?![.,]\d))*)
    |(?P<function>(?![A-Z][A-Za-z][ ]?=)(?:(?i:{_either(FUNCTIONS)})|[сc][оo]s)(?![a-zа-я]{{2}}(?<!be)(?<!al)|[_{SUB}]))
    |(?P<pi>(?:π|pi\b|пи\b))
    |(?P<name>{_SPACED_NAME}|[στ][-−–]1(?![\d,.]\d)|(?:sigma|tau)_?-1|{_NAME})
    |(?P<relation>=[ ]?=|{_either(_RELATIONS)})
    |(?P<sign>{_either(_SIGNS)})
    |(?P<opaque>[{OPAQUE}{UNDECODED}])
    |(?P<stop>{_SCRIPT}|.)
    )""",
    re.VERBOSE | re.DOTALL,
)
_WORDLIKE = re.compile(f"(?=.*[а-яёА-ЯЁ])[а-яёА-ЯЁ{LATIN_TWINS}]+")
_CROSS = re.compile(rf"(\s*)[xх](?=\s*[\d(\[√∛{FRAC}{ROOT}]|\s+[^\s=<>≤≥–-])")
_GAP = re.compile(r"[ \t]*(?:(?P<bracket>[(\[]) ?)?")
_ASSIGNED = re.compile(f"{_NAME}[ ]?=")
_NUMBERED_MOMENT = re.compile("[MМ][23][ ]?=")
"""`M2 =` after a number starts the next statement, and is not square metres."""
_CLOSERS = (")", END)
_TYPED_IN_RUSSIAN = re.compile("[випт]|т(?:ср|кр|[ск])")
"""Before an equals sign these stand for β or b, u, n and τ."""
SHORT_SYMBOL = 3
_PLAIN_NUMBER = str.maketrans(",−е", ".-e", " ")


def _read_number(text: str) -> Number:
    mantissa, _, exponent = text.lower().translate(_PLAIN_NUMBER).partition("e")
    decimals = len(mantissa.partition(".")[2])
    return Number(float(f"{mantissa[:40]}e{exponent or 0}"), 10.0 ** (int(exponent or 0) - min(decimals, 20)), text)


def _read_angle(match: re.Match[str]) -> Number:
    shares = {"whole": 1, "minutes": 60, "seconds": 3600}
    parts = [(_read_number(match[name]), share) for name, share in shares.items() if match[name]]
    value = sum(number.value / share for number, share in parts)
    return Number(value, parts[-1][0].last_digit / parts[-1][1], match["angle"], degrees=True)


def _unit_after(text: str, previous: Token) -> Token | None:
    gap = _GAP.match(text, previous.end)
    found = match_unit(text, gap.end()) if gap else None
    if not gap or not found:
        return None
    unit, end = found
    if gap["bracket"]:
        if text[end : end + 1] not in (")", "]"):
            return None
        end += 1
    if _NUMBERED_MOMENT.match(text, gap.end()):
        return None
    if unit.code == "HB" and not (previous.number and previous.number.value >= LEAST_HARDNESS):
        return None
    return Token(Kind.UNIT, text[gap.end() : end], gap.end(), end, unit=unit)


def _next_token(text: str, position: int, previous: Token | None) -> Token | None:
    if (
        previous
        and (previous.kind is Kind.NUMBER or previous.text in _CLOSERS)
        and (unit := _unit_after(text, previous))
    ):
        return unit
    if previous and _ends_operand(previous) and (cross := _CROSS.match(text, position)):
        return Token(Kind.SIGN, "·", cross.end() - 1, cross.end(), cross[1])
    match = _TOKEN.match(text, position)
    if not match or not match.lastgroup or match[match.lastgroup].isspace():
        return None
    written = match[match.lastgroup]
    kind, usual, number = Kind.STOP, written, None
    match match.lastgroup:
        case "angle":
            kind, number = Kind.NUMBER, _read_angle(match)
        case "number":
            kind, number = Kind.NUMBER, _read_number(written)
        case "pi":
            kind, number = Kind.NUMBER, PI
        case "name" | "allowable":
            kind = Kind.WORD if _WORDLIKE.fullmatch(written) else Kind.NAME
        case "function":
            kind, usual = Kind.FUNCTION, FUNCTIONS.get(written.lower(), "cos")
        case "relation":
            kind, usual = Kind.RELATION, _RELATIONS.get(written, "=")
        case "sign":
            kind, usual = Kind.SIGN, _SIGNS[written]
        case "opaque":
            kind = Kind.OPAQUE
    return Token(kind, usual, match.end("gap"), match.end(), match["gap"], number)


def _ends_operand(token: Token) -> bool:
    return token.kind in (Kind.NUMBER, Kind.NAME) or token.text in _CLOSERS or _could_be_symbol(token)


def _could_be_symbol(token: Token) -> bool:
    """True for a short word that starts as a symbol does, with a capital or a Latin look-alike: `Ртр`, `Кб`."""
    first = token.text[0]
    starts_right = first in LATIN_TWINS or (first in CYRILLIC_TWINS + "б" and (first.isupper() or len(token.text) <= 3))
    return token.kind is Kind.WORD and starts_right and len(token.text) <= LONGEST_WORDLIKE_SYMBOL


def _is_among_mathematics(before: Token | None, after: Token | None) -> bool:
    joining = ("·", "/", "+", "^", SUP, MID)
    if after and (after.kind is Kind.RELATION or after.text in (*joining, END)):
        return True
    if before and after and after.text == ")" and not after.gap and before.kind in (Kind.NUMBER, Kind.SIGN):
        return before.text != "("
    return before is not None and before.text in (*joining, FRAC)


def _follows_a_condition(tokens: list[Token]) -> bool:
    """True if the tokens end in `при z = 2`, so that a following `M = …` is a new statement and not a factor."""
    if len(tokens) < 4 or tokens[-1].kind not in (Kind.NUMBER, Kind.UNIT):
        return False
    start = -5 if tokens[-1].kind is Kind.UNIT else -4
    return len(tokens) >= -start and tokens[start].text.lower() == "при" and tokens[start + 2].text == "="


def _symbols_by_place(tokens: list[Token]) -> Iterator[int]:
    """Indices of the words that an equals sign shows to be symbols: `тср =`, and `Кб` in `P = V Fr Кб Кт = …`."""
    signs = [index for index, token in enumerate(tokens) if token.text == "="]
    yield from (sign - 1 for sign in signs if sign and _TYPED_IN_RUSSIAN.fullmatch(tokens[sign - 1].text))
    for first, second in itertools.pairwise(signs):
        between = tokens[first + 1 : second]
        words = [token for token in between if token.kind not in (Kind.NAME, Kind.SIGN)]
        if all(_could_be_symbol(word) and len(word.text) <= SHORT_SYMBOL for word in words):
            yield from (index for index in range(first + 1, second) if tokens[index].kind is Kind.WORD)


def tokenize(text: str) -> list[Token]:
    tokens: list[Token] = []
    while token := _next_token(text, tokens[-1].end if tokens else 0, tokens[-1] if tokens else None):
        if token.gap and _follows_a_condition(tokens) and _ASSIGNED.match(text, token.start):
            tokens.append(Token(Kind.STOP, ",", token.start, token.start))
        tokens.append(token)
    for index in list(_symbols_by_place(tokens)):
        if tokens[index].kind is Kind.WORD:
            tokens[index] = replace(tokens[index], kind=Kind.NAME)
    padded: list[Token | None] = [None, *tokens, None]
    return [
        replace(token, kind=Kind.NAME) if _could_be_symbol(token) and _is_among_mathematics(before, after) else token
        for before, token, after in zip(padded, tokens, padded[2:], strict=False)
    ]
