"""Signed sums of products, kept term by term as a person would write them."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from reference.model.rules import Values

Factor = str | float
"""The name of a value, or a number."""


@dataclass(frozen=True)
class Term:
    sign: int
    factors: tuple[Factor, ...]

    @property
    def text(self) -> str:
        return " * ".join(factor if isinstance(factor, str) else f"{factor:.10g}" for factor in self.factors)


@dataclass(frozen=True)
class Sum:
    terms: tuple[Term, ...] = ()

    @classmethod
    def of(cls, *factors: Factor) -> Sum:
        return cls((Term(1, factors),))

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __add__(self, other: Sum) -> Sum:
        return Sum(self.terms + other.terms)

    def __neg__(self) -> Sum:
        return Sum(tuple(Term(-term.sign, term.factors) for term in self.terms))

    def __sub__(self, other: Sum) -> Sum:
        return self + -other

    def times(self, number: float) -> Sum:
        """Each term with one more factor, such as its arm. A zero leaves no term."""
        size = round(abs(number), 9)
        scaled = Sum(tuple(Term(term.sign, (*term.factors, size)) for term in self.terms if size))
        return -scaled if number < 0 else scaled

    @property
    def cancelled(self) -> Sum:
        """Without the pairs of terms that differ only in sign."""
        kept: list[Term] = []
        for term in self.terms:
            opposite = Term(-term.sign, term.factors)
            if opposite in kept:
                kept.remove(opposite)
            else:
                kept.append(term)
        return Sum(tuple(kept))

    @property
    def text(self) -> str:
        """As a course's formula."""
        written = "".join(f" {'+' if term.sign > 0 else '-'} {term.text}" for term in self.terms)
        return written.removeprefix(" + ").strip() or "0"

    def value(self, values: Values) -> float:
        return math.fsum(
            term.sign
            * math.prod(float(values[factor]) if isinstance(factor, str) else factor for factor in term.factors)
            for term in self.terms
        )


def total(sums: Iterable[Sum]) -> Sum:
    return sum(sums, Sum())
