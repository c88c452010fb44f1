"""Finding chains `a = b = c` in a line: where each begins and ends amid the prose."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from submissions.statements.linear import END, OPENERS
from submissions.statements.parser import Parsed, parse
from submissions.statements.terms import Name, Term, is_numeric, literal
from submissions.statements.tokens import Kind, Token
from submissions.statements.units import Unit

LONGEST_MEMBER = 400
LONGEST_HEAD = 120
"""In tokens. They bound the work on a line that is not a formula at all."""
_CONTINUES = ("·", "/", "+", "^", ")", END, *OPENERS)


@dataclass(frozen=True, slots=True)
class Member:
    """What stands between two relation signs."""

    term: Term | None
    """None where it could not be parsed."""
    unit: Unit | None
    start: int
    end: int
    relation: str = ""
    """The sign before it."""
    ends_chain: bool = False
    """No equals sign follows, so it is a result and not a calculation."""


def find_chains(tokens: Sequence[Token]) -> Iterator[list[Member]]:
    signs = [index for index, token in enumerate(tokens) if token.kind is Kind.RELATION]
    if not signs:
        return
    chain = _head(tokens, 0, signs[0])
    for sign, stop in zip(signs, [*signs[1:], len(tokens)], strict=True):
        start, relation = sign + 1, tokens[sign].text
        parsed = _leading(tokens, start, stop)
        end = parsed.end if parsed else start
        inner = stop < len(tokens)
        head = _head(tokens, end, stop) if inner and end < stop else []
        if start == stop:
            continue
        if end == stop or (parsed and _ends_cleanly(tokens, parsed, stop, head)):
            assert parsed
            chain.append(Member(parsed.term, parsed.unit, tokens[start].start, tokens[end - 1].end, relation))
            goes_on = end == stop
        else:
            broken_at = next((i for i in range(start, stop) if _is_prose(tokens[i])), stop)
            if broken_at > start:
                chain.append(Member(None, None, tokens[start].start, tokens[broken_at - 1].end, relation))
            goes_on = broken_at == stop
        if not goes_on:
            yield chain
            chain = head
    if chain:
        yield chain


def _is_prose(token: Token) -> bool:
    return token.kind is Kind.WORD or (token.kind is Kind.STOP and token.text in ",;.:¦")


def _leading(tokens: Sequence[Token], start: int, stop: int) -> Parsed | None:
    """The expression after a relation sign, leaving a following statement's symbol to that statement."""
    limit = min(stop, start + LONGEST_MEMBER)
    last = tokens[stop - 1]
    if stop - start > 1 and stop + 1 < len(tokens) and last.kind is Kind.NAME and tokens[stop].text == "=":
        shorter = parse(tokens, start, min(limit, stop - 1))
        number = literal(shorter.term) if shorter and shorter.end == stop - 1 else None
        # `1,6 d = 1,6·40` is one chain, and `u = 4 i = 5` or `z1=32z2=128` are two.
        repeated = (
            tokens[stop + 1].text == tokens[start].text and stop + 2 < len(tokens) and tokens[stop + 2].text == "·"
        )
        is_apart = len(last.gap) > 1 or tokens[start - 1].text in "≈→"
        if number and (is_apart or (not repeated and (last.gap or number.value >= 10))):
            return shorter
    return parse(tokens, start, limit)


def _ends_cleanly(tokens: Sequence[Token], parsed: Parsed, stop: int, head: Sequence[Member]) -> bool:
    """Whether what follows the expression is something else, rather than its own unparsed remainder."""
    following = tokens[parsed.end]
    if parsed.unit or "\t" in following.gap:
        return True
    if following.kind is Kind.OPAQUE or following.text in _CONTINUES:
        return following.text == ")" and literal(parsed.term) is not None and _closes_an_aside(tokens, parsed.end)
    if following.kind is Kind.NUMBER and not head and stop < len(tokens):
        return any(_is_prose(token) for token in tokens[parsed.end : stop])
    opening = tokens[parsed.end + (following.text == "(" and parsed.end + 1 < stop)]
    starts_next = bool(head) and isinstance(head[0].term, Name) and head[0].start == opening.start
    return stop == len(tokens) or starts_next or any(_is_prose(token) for token in tokens[parsed.end : stop])


def _closes_an_aside(tokens: Sequence[Token], closer: int) -> bool:
    """True if the bracket closes one that opened in the sentence, before the expression: `(при V = 2,4)`."""
    depth = 0
    for token in reversed(tokens[max(0, closer - LONGEST_HEAD) : closer]):
        depth += (token.text == ")") - (token.text == "(")
        if depth < 0:
            return True
    return False


def _head(tokens: Sequence[Token], start: int, stop: int) -> list[Member]:
    """The longest expression that ends at the relation sign at `stop`, in a list that is empty if there is none."""
    first = stop
    while first > max(start, stop - LONGEST_HEAD) and tokens[first - 1].kind not in (Kind.WORD, Kind.OPAQUE):
        first -= 1
    for index in range(first, stop):
        parsed = parse(tokens, index, stop, spaced_products=False)
        if parsed is None or parsed.end < stop:
            spaced = parse(tokens, index, stop)
            parsed = spaced if spaced and spaced.end == stop and is_numeric(spaced.term) else None
        if parsed and not _starts_with_dash(tokens, index, stop, parsed):
            cut_short = index > start and tokens[index - 1].text in ("·", "/", "+", "^", ")", END)
            term = None if cut_short and not (isinstance(parsed.term, Name) and tokens[index].gap) else parsed.term
            return [Member(term, parsed.unit, tokens[index].start, tokens[stop - 1].end)]
    return []


def _starts_with_dash(tokens: Sequence[Token], index: int, stop: int, parsed: Parsed) -> bool:
    """True if the parsed minus is really a dash, as in `колесо – d = …` and `табл. 2.4 – K = …`."""
    if tokens[index].text == "−":
        return not is_numeric(parsed.term) or bool(tokens[index + 1].gap)
    return (
        stop - index == 3
        and tokens[index].kind is Kind.NUMBER
        and tokens[index + 1].text == "−"
        and not is_numeric(parsed.term)
    )
