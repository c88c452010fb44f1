"""Parsing the longest expression that starts at a token. Nothing that a student wrote is ever executed."""

from collections.abc import Sequence
from dataclasses import dataclass

from submissions.statements.letters import symbol_key
from submissions.statements.linear import END, FLATTENED, FRAC, MID, ROOT, SUP
from submissions.statements.terms import Call, Name, Number, Power, Product, Span, Sum, Term, literal
from submissions.statements.tokens import Kind, Token
from submissions.statements.units import Unit

DEEPEST_NESTING = 24
ROOT_SIGNS = {"√": 2, "∛": 3, "∜": 4}
_NOTHING = Token(Kind.STOP, "", 0, 0)


@dataclass(frozen=True, slots=True)
class Parsed:
    term: Term
    unit: Unit | None
    end: int
    """The index of the first token that is not part of it."""


def parse(tokens: Sequence[Token], start: int, stop: int, *, spaced_products: bool = True) -> Parsed | None:
    """The longest expression from `start`, or None. With `spaced_products` a space multiplies: `2 a cos β`."""
    parser = _Parser(tokens, start, stop, spaced_products)
    term = parser.span()
    if term is None:
        return None
    last = tokens[parser.position - 1]
    return Parsed(term, last.unit, parser.position)


class _Parser:
    """Recursive descent. A rule that finds nothing returns None, and its caller steps back."""

    def __init__(self, tokens: Sequence[Token], start: int, stop: int, spaced_products: bool) -> None:
        self.tokens, self.position, self.stop = tokens, start, stop
        self.spaced_products = spaced_products
        self.depth = 0

    def peek(self, ahead: int = 0) -> Token:
        index = self.position + ahead
        return self.tokens[index] if index < self.stop else _NOTHING

    def take(self, *signs: str) -> str:
        token = self.peek()
        if token.kind in (Kind.SIGN, Kind.STOP) and token.text in signs:
            self.position += 1
            return token.text
        return ""

    def span(self) -> Term | None:
        low = self.sum()
        mark = self.position
        if low is not None and self.take("…"):
            if (high := self.sum()) is not None:
                return Span(low, high)
            self.position = mark
        return low

    def sum(self) -> Term | None:
        parts: list[tuple[int, Term]] = []
        while True:
            mark = self.position
            sign = self.take("+", "−")
            term = self.product() if sign or not parts else None
            if term is None or (parts and self.starts_explanation(mark)):
                self.position = mark
                break
            parts.append((-1 if sign == "−" else 1, term))
        if not parts:
            return None
        return parts[0][1] if len(parts) == 1 and parts[0][0] == 1 else Sum(tuple(parts))

    def starts_explanation(self, dash: int) -> bool:
        """True if the dash is punctuation and not a minus, as in `= 0,99 – 2 пары` and `= 20 – 1-й ряд`."""
        token, following = self.tokens[dash], self.peek()
        is_prose = following.kind is Kind.WORD or (following.text == "−" and self.peek(1).kind is Kind.WORD)
        return self.depth == 0 and token.text == "−" and bool(token.gap) and self.position == dash + 2 and is_prose

    def product(self) -> Term | None:
        first = self.power()
        if first is None:
            return None
        factors = [(False, first)]
        while True:
            mark = self.position
            sign = self.take("·", "/") or self.colon()
            if not sign and not self.implies_product():
                break
            negative = sign and self.take("−")
            factor = self.power()
            if factor is None or (not sign and self.tokens[mark].gap and literal(factor)):
                self.position = mark
                break
            factors.append((sign in ("/", ":"), Sum(((-1, factor),)) if negative else factor))
        return first if len(factors) == 1 else Product(tuple(factors))

    def colon(self) -> str:
        """Takes a colon that divides: one spaced alike on both sides, before a number or a bracket. Else empty."""
        following = self.peek(1)
        even = self.peek().gap == following.gap and (following.kind is Kind.NUMBER or following.text == "(")
        return self.take(":") if even else ""

    def implies_product(self) -> bool:
        token, previous = self.peek(), self.tokens[self.position - 1]
        if "\t" in token.gap or len(token.gap) > 2 or previous.kind is Kind.UNIT:
            return False
        if token.gap and not self.spaced_products and self.depth == 0:
            return False
        if token.kind is Kind.NUMBER:
            return token.text == "π" or (not token.gap and previous.kind is not Kind.NUMBER) or previous.text == "π"
        return token.kind in (Kind.NAME, Kind.FUNCTION) or token.text in ("(", FRAC, ROOT, *ROOT_SIGNS)

    def power(self) -> Term | None:
        if self.depth > DEEPEST_NESTING:
            return None
        start = self.position
        self.depth += 1
        base = self.atom()
        if base is not None and (digit := self.flattened_exponent(start)):
            base = Power(base, digit, flattened=True)
        flattened = self.peek(1).text == FLATTENED
        while base is not None and (exponent := self.exponent()) is not None:
            base, flattened = Power(base, exponent, flattened), False
        self.depth -= 1
        if base is None:
            self.position = start
        elif self.peek().kind is Kind.UNIT:
            self.position += 1
        return base

    def flattened_exponent(self, start: int) -> Term | None:
        """Takes a 2 or 3 that touches a closing bracket, as pasting leaves the exponent of `(a/b)³`."""
        token = self.peek()
        if self.tokens[start].text != "(" or token.gap or token.text not in ("2", "3"):
            return None
        self.position += 1
        return token.number

    def exponent(self) -> Term | None:
        mark = self.position
        found = None
        if self.peek().text == SUP and not self.is_root_degree():
            self.position += 1
            self.take(FLATTENED)
            found = self.closed_by(END)
        elif self.take("^"):
            negative = self.take("−")
            found = self.power()
            found = Sum(((-1, found),)) if negative and found else found
        if found is None:
            self.position = mark
        return found

    def is_root_degree(self) -> bool:
        """True at a raised number before a typed root sign: `³√`."""
        return [self.peek(ahead).text for ahead in (0, 2, 3)] == [SUP, END, "√"] and not self.peek(3).gap

    def closed_by(self, closer: str) -> Term | None:
        inner = self.span()
        return inner if inner is not None and self.take(closer) else None

    def atom(self) -> Term | None:
        token = self.peek()
        if self.is_root_degree():
            degree = self.peek(1).number
            self.position += 4
            return self.call("root", self.power(), degree)
        self.position += 1
        if token.kind is Kind.NUMBER:
            return token.number
        if token.kind is Kind.NAME:
            return Name(symbol_key(token.text), token.text)
        if token.text in ROOT_SIGNS:
            return self.call("root", self.argument(), _whole(ROOT_SIGNS[token.text]))
        if token.kind is Kind.FUNCTION:
            return self.function(token.text)
        if token.kind is not Kind.SIGN:
            return None
        if token.text == "(":
            return self.call("group", self.closed_by(")"))
        if token.text == "|":
            return self.call("abs", self.closed_by("|"))
        if token.text == FRAC:
            above = self.closed_by(MID)
            return self.call("quotient", above, above and self.closed_by(END))
        if token.text == ROOT:
            degree_term = _whole(2) if self.take(MID) else self.closed_by(MID)
            return self.call("root", degree_term and self.closed_by(END), degree_term)
        return None

    def argument(self) -> Term | None:
        """The argument of a function or a typed root sign: the next bracket, or the next number with its power."""
        if self.peek().text != "(":
            return self.power()
        return self.atom()

    def function(self, name: str) -> Term | None:
        if name in ("min", "max"):
            arguments = [self.span()] if self.take("(") else [None]
            while arguments[-1] is not None and self.take(";", ","):
                arguments.append(self.span())
            return self.call(name, *arguments) if self.take(")") else None
        exponent = self.exponent()
        called = self.call(name, self.argument())
        return Power(called, exponent) if called and exponent else called

    @staticmethod
    def call(function: str, *arguments: Term | None) -> Term | None:
        present = tuple(argument for argument in arguments if argument is not None)
        return Call(function, present) if len(present) == len(arguments) else None


def _whole(value: int) -> Number:
    return Number(float(value), 0.0, str(value))
