"""Rules: plain functions whose parameters are named after the facts and earlier steps that they read."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, TypeVar

from reference.model.tables import Value

Result = TypeVar("Result")
Rule = Callable[..., Result]
Values = Mapping[str, Value]


@dataclass(frozen=True)
class _Renamed:
    rule: Rule[Any]
    names: tuple[str, ...]

    def __call__(self, *arguments: Value) -> Any:
        return self.rule(*arguments)


def with_inputs(rule: Rule[Result], *names: str) -> Rule[Result]:
    """The rule with these steps or facts as its inputs, in place of those that its parameters name."""
    return _Renamed(rule, names)


@cache
def reads(rule: Rule[Any] | bool) -> tuple[str, ...]:
    """The ids of a rule's inputs. Leading arguments bound by `partial`, such as a course's tables, are not inputs."""
    if isinstance(rule, bool):
        return ()
    if isinstance(rule, partial):
        return reads(rule.func)[len(rule.args) :]
    return rule.names if isinstance(rule, _Renamed) else rule.__code__.co_varnames[: rule.__code__.co_argcount]


def code_of(rule: Rule[Any]) -> Hashable:
    """Equal for all copies of one rule, whichever steps they read and whatever is bound to them."""
    while isinstance(rule, _Renamed | partial):
        rule = rule.rule if isinstance(rule, _Renamed) else rule.func
    return getattr(rule, "__code__", rule)


def apply(rule: Rule[Result], values: Values) -> Result:
    return rule(*(values[name] for name in reads(rule)))


def holds(rule: Rule[bool] | bool, values: Values) -> bool:
    """The rule's answer, or False if one of its inputs has no value, as when the facts leave that step out."""
    if isinstance(rule, bool):
        return rule
    return all(name in values for name in reads(rule)) and apply(rule, values)


def both(first: Rule[bool] | bool, second: Rule[bool] | bool) -> Rule[bool] | bool:
    if isinstance(first, bool):
        return first and second
    if isinstance(second, bool):
        return second and first
    count = len(reads(first))
    return with_inputs(
        lambda *values: first(*values[:count]) and second(*values[count:]), *reads(first), *reads(second)
    )
