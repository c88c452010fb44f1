"""One block of steps, declared once and copied for each stage, gear or shaft."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reference.model.rules import Rule, both, reads, with_inputs
from reference.model.steps import Advice, Rounding, Route, Routed, Step
from reference.words import Words

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_BLANK = re.compile(r"\{([^\W\d]\w*)\}")
_ID_FIELDS = ("id", "on", "bounds", "rounds")
_RULE_FIELDS = ("when", "minor", "shown", "blind", "read", "among", "prefer")
_TEXT_FIELDS = ("symbol", "spellings", "loose", "subject", "part")


def repeated(
    steps: Sequence[Step],
    names: Mapping[str, str] | None = None,
    *,
    suffix: str = "",
    fills: Mapping[str, str | Words] | None = None,
    when: bool | Rule[bool] = True,
) -> tuple[Step, ...]:
    """The steps under other ids: each gains `suffix`, unless `names` gives it another.

    `names` also redirects what the block reads from outside, such as a stage's torque. `fills` are put for `{name}`
    in symbols, spellings, cues, phrases, subjects, titles and advice; other blanks are left to the course's facts.
    """
    copy = _Copy({step.id: step.id + suffix for step in steps} | dict(names or {}), fills or {})
    return tuple(copy.step(step, when) for step in steps)


@dataclass(frozen=True)
class _Copy:
    """Each method returns its argument with the step ids renamed and the blanks filled."""

    names: Mapping[str, str]
    fills: Mapping[str, str | Words]

    def name(self, name: str) -> str:
        return self.names.get(name, name)

    def rule(self, rule: Any) -> Any:
        return rule if isinstance(rule, bool) else with_inputs(rule, *map(self.name, reads(rule)))

    def text(self, text: str, language: str = "ru") -> str:
        def filled(blank: re.Match[str]) -> str:
            fill = self.fills.get(blank[1], blank[0])
            return str(getattr(fill, language)) if isinstance(fill, Words) else fill

        return _BLANK.sub(filled, text)

    def words(self, words: Words) -> Words:
        return Words(self.text(words.ru), self.text(words.en, "en"))

    def advice(self, advice: Advice) -> Advice:
        told = self.words(advice.text)
        renamed = (_BLANK.sub(lambda blank: f"{{{self.name(blank[1])}}}", text) for text in (told.ru, told.en))
        return Advice(self.rule(advice.when), Words(*renamed))

    def route(self, route: Route) -> Route:
        text = _NAME.sub(lambda name: self.name(name[0]), route.text)
        return replace(route, text=text, when=self.rule(route.when))

    def rounding(self, rounding: Rounding | None) -> Rounding | None:
        return rounding and replace(rounding, to=self.rule(rounding.to), within=self.rule(rounding.within))

    def step(self, step: Step, when: bool | Rule[bool]) -> Step:
        copiers: dict[str, Callable[[Any], Any]] = {
            **dict.fromkeys(_ID_FIELDS, self.name),
            **dict.fromkeys(_RULE_FIELDS, self.rule),
            **dict.fromkeys(_TEXT_FIELDS, self.text),
            "title": self.words,
            "cues": lambda cues: tuple(map(self.text, cues)),
            "phrases": lambda phrases: tuple(replace(phrase, pattern=self.text(phrase.pattern)) for phrase in phrases),
            "advice": lambda advice: tuple(map(self.advice, advice)),
            "rounding": self.rounding,
        }
        changes = {name: copy(getattr(step, name)) for name, copy in copiers.items() if hasattr(step, name)}
        if isinstance(step, Routed):
            changes["by"] = tuple(map(self.route, step.routes))
        changes["when"] = both(when, changes["when"])
        return replace(step, **changes)
