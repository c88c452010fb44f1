"""What the ten practicals declare alike: their headings, data, numbered segments and notices."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product
from typing import Any

from reference.elements.statics.sums import Sum, total
from reference.model.course import Section
from reference.model.drawings import Drawing, ExpectedFigure
from reference.model.rules import Rule, Values, with_inputs
from reference.model.steps import Advice, Given, Route, Step
from reference.words import Words

MINOR = dict[str, Any](minor=True, weight=0.5)
ORDINALS = ("перв", "втор", "трет", "четверт", "пят", "шест", "седьм", "восьм")
ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii")
SHAFT_NAMES = {"fast_shaft": r"быстроходн|\bвходн", "slow_shaft": r"тихоходн|выходн"}


def _numbered(name: str, noun: str, count: int) -> dict[str, str]:
    return {
        f"{name}{i}": rf"\b{noun}\w* (?:№ ?)?(?:{i}|{ROMAN[i - 1]})\b(?![,.]\d)"
        rf"|\b(?:{ORDINALS[i - 1]}\w+|{i}-?[а-я]{{0,3}}) {noun}"
        for i in range(1, count + 1)
    }


SUBJECTS = (
    {
        **_numbered("segment", "участ", len(ORDINALS)),
        "whole_bar": r"(?:полн|общ|суммарн)\w+ (?:удлинени|укорочени|перемещени|деформаци|изменени)"
        r"|всего (?:бруса|стержня)",
    },
    _numbered("axle", "вал", 5),
    {"solid": r"\bкруг|сплошн", "ring": r"кольц|\bпол(?:ый|ого|ое|ом)\b|трубчат"},
    {"pinion": r"шестер[не]|перв\w+ колес|ведущ\w+ колес", "wheel": r"(?:втор\w+ |ведом\w+ )?колес(?:[оаеу]|ом)\b"},
    {"small_pulley": r"(?:мал|меньш|ведущ)\w+ шкив", "large_pulley": r"(?:больш|ведом)\w+ шкив"},
    SHAFT_NAMES,
)


def spell(spellings: str, index: int | str) -> str:
    return spellings.replace("#", str(index))


def given(name: str, symbol: str, unit: str, ru: str, en: str, **more: Any) -> Given:
    """The practicals reuse each other's symbols, so a datum counts only within its own."""
    return Given(name, symbol, unit, Words(ru, en), anywhere=False, **{"weight": 1.0, **more})


def practical(
    number: int,
    name: str,
    title: Words,
    topic: str,
    steps: Iterable[Step],
    notices: Iterable[Advice] = (),
    drawings: Callable[[Values], tuple[Drawing, ...]] | None = None,
    figure: ExpectedFigure | None = None,
) -> Section:
    heading = rf"(?:заняти|работ|практик|\bпз|\bпр\b|\bлпз)\w*[ .]*(?:№|nо?|#)?[ .]*{number}\b|{topic}"
    titled = Words(f"Практическое занятие №{number}. {title.ru}", f"Practical {number}. {title.en}")
    return Section(
        name, titled, heading, tuple(steps), drawings=drawings, standalone=True, notices=tuple(notices), figure=figure
    )


def unchecked(when: Rule[bool] | bool, ru: str, en: str) -> Advice:
    return Advice((lambda: when) if isinstance(when, bool) else when, Words(ru, en))


def not_entered(fact: str, entered: Mapping[str, object]) -> Rule[bool]:
    return with_inputs(lambda scheme: scheme not in entered, fact)


def routes_by_case(cases: Iterable[tuple[tuple[str, ...], str]], *facts: str) -> list[Route]:
    """One route for each formula, open under those values of the facts that it is listed with."""
    keys = defaultdict(set)
    for key, text in cases:
        keys[text].add(key)
    return [Route(text, with_inputs(lambda *key, own=own: key in own, *facts)) for text, own in keys.items()]


def signed_sums(names: Sequence[str]) -> list[Sum]:
    """Each way to add up some of these loads, each in either direction, the shortest first."""
    choices = product(*((Sum(), Sum.of(name), -Sum.of(name)) for name in reversed(names)))
    return sorted((total(reversed(terms)) for terms in choices), key=lambda found: len(found.terms) or len(names) + 1)
