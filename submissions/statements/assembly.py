"""Telling the parts of a chain apart: symbols, formula, substitution, result and accepted value."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

from submissions.statements.chains import Member
from submissions.statements.letters import symbol_key
from submissions.statements.model import Comparison, Passage, Quantity, Statement
from submissions.statements.parses import flattened_power_values
from submissions.statements.terms import Call, Name, Number, Power, Product, Term, is_numeric, literal, walk
from submissions.statements.units import UNITS

INEQUALITIES = "<>≤≥"
RAISED_INDICES = "hHнН"
"""`n_a^h` is a speed relative to the carrier, not a power."""


def quantity(member: Member) -> Quantity | None:
    """The member as one number with its unit; None if it is a calculation, a formula or unparsed."""
    number = (literal(member.term) or _flattened_result(member)) if member.term else None
    if number is None:
        return None
    return Quantity(number.value, number.last_digit, member.unit or (UNITS["deg"] if number.degrees else None))


def _flattened_result(member: Member) -> Number | None:
    """The value of a final `3,01·108`, which was `3,01·10⁸` before it was pasted as plain text; otherwise None."""
    match member.term:
        case Product(((False, Number() as mantissa), (False, Number() as tens))) if member.ends_chain:
            scale = next(iter(flattened_power_values(tens)), None)
            return Number(mantissa.value * scale, mantissa.last_digit * scale, mantissa.text) if scale else None
    return None


def _may_be_difference(member: Member, rest: Sequence[Member]) -> bool:
    """True for the `2·10-6` of `k = 2·10-6 = 14`: one number as a power, but a calculation under its other parse."""
    if member.term is None or member.unit or not rest or rest[0].relation != "=":
        return False
    return any(isinstance(part, Power) and part.flattened for part in walk(member.term))


def head_key(term: Term | None) -> str | None:
    """The key of a term that can name a quantity: a symbol, `cos β`, or a quotient of two symbols."""
    match term:
        case Name(key):
            return key
        case Power(Name(_, text), Name(_, mark) | Call("group", (Name(_, mark),))) if mark[0] in RAISED_INDICES:
            return symbol_key(text + mark[1:] + mark[0])
        case Product(((False, Name(_, text)), (False, Call("group", (Name(_, mark),))))) if mark in RAISED_INDICES:
            return symbol_key(text + mark)
        case Power(Name(key), Number(0) | Call("group", (Number(0),))):
            return key
        case Call("group" | "abs", (inner,)):
            return head_key(inner)
        case Call("cos" | "sin" | "tan" as function, (Name(_, text) | Call("group", (Name(_, text),)),)):
            return symbol_key(function + text)
        case Call("quotient", (Name(above), Name(below))) | Product(((False, Name(above)), (True, Name(below)))):
            return f"{above}/{below}"
    return None


def assemble(passage: Passage, chain: Sequence[Member]) -> tuple[list[Statement], list[Comparison]]:
    """The statements of one chain, and a comparison for each inequality in it that has a number on both sides."""
    ends = [following.relation in INEQUALITIES for following in chain[1:]] + [True]
    groups = list(_groups([replace(member, ends_chain=end) for member, end in zip(chain, ends, strict=True)]))
    statements = [_statement(passage, group) for group in groups]
    comparisons = []
    for index, (left, right) in enumerate(itertools.pairwise(list(statements))):
        relation = groups[index + 1][0].relation
        if relation not in INEQUALITIES or not left.final or not right.final:
            continue
        if left.result and not left.result.unit and not left.accepted:
            # `σ = 79,7 < [σ] = 160 МПа`: the unit stands once, at the end.
            statements[index] = replace(statements[index], result=replace(left.result, unit=right.final.unit))
        whole = Statement(passage, left.start, right.end)
        comparisons.append(Comparison(whole, left.final, relation, right.final))
    return [
        s for s in statements if s.symbols or s.substitutions or s.formulas or s.garbled or len(groups) == 1
    ], comparisons


def _groups(chain: Sequence[Member]) -> Iterator[list[Member]]:
    """The chain split into statements: one starts after an inequality, and at a symbol that follows a result."""
    group: list[Member] = []
    for index, member in enumerate(chain):
        if group and member.relation in INEQUALITIES:
            starts_anew = not _defines_by_inequality(group, chain[index:])
        else:
            symbolic = member.term is not None and not is_numeric(member.term)
            starts_anew = bool(group) and symbolic and (quantity(group[-1]) is not None or member.relation == "→")
            starts_anew = starts_anew and (member.relation == "→" or len(group) > 1 or not quantity(group[0]))
        if starts_anew:
            yield group
            group = []
        group.append(member)
    if group:
        yield group


def _defines_by_inequality(group: Sequence[Member], rest: Sequence[Member]) -> bool:
    """True if the `≥` computes the symbol, as in `d ≥ ∛(…) = 26,3`, and does not check it, as in `S ≥ [S] = 1,5`."""
    computes = (
        len(rest) > 1 and rest[1].relation in "=≈" and not isinstance(rest[0].term, Name) and not quantity(rest[0])
    )
    return len(group) == 1 and isinstance(group[0].term, Name) and rest[0].relation == "≥" and computes


def _statement(passage: Passage, group: Sequence[Member]) -> Statement:
    symbols, formulas = [], []
    substitutions: list[Term] = []
    stated: list[Member] = []
    for index, member in enumerate(group):
        key = head_key(member.term)
        if key and (index == 0 or isinstance(member.term, Name)):
            symbols.append(key)
            formulas += [member.term] if member.term and "/" in key else []
        elif quantity(member) and (substitutions or not _may_be_difference(member, group[index + 1 :])):
            stated.append(member)
        elif member.term is not None and is_numeric(member.term):
            substitutions.append(member.term)
            # `2·10³ = 2000/…`: only what follows the last calculation is its result.
            stated.clear()
        elif member.term is not None:
            formulas.append(member.term)
    result, accepted = (quantity(stated[0]), quantity(stated[-1])) if stated else (None, None)
    if result and accepted and not result.unit and stated[-1].relation != "=":
        result = replace(result, unit=accepted.unit)
    if result and accepted and not accepted.unit:
        accepted = replace(accepted, unit=result.unit)
    return Statement(
        passage,
        group[0].start,
        group[-1].end,
        tuple(symbols),
        tuple(formulas),
        tuple(substitutions),
        result,
        accepted if len(stated) > 1 else None,
        rounded=bool(stated) and stated[0].relation in ("≈", "→"),
        garbled=any(member.term is None for member in group),
        garbled_last=bool(stated) and group[group.index(stated[0]) - 1].term is None,
        open_unit=group[-1].unit,
    )
