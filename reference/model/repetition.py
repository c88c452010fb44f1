"""One block of steps, declared once and copied for each stage, gear or shaft."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reference.model.rules import Rule, both, reading, reads
from reference.model.steps import Advice, Choice, Condition, Formula, Lookup, Route, Routed, Step
from reference.words import Words

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_BLANK = re.compile(r"\{([^\W\d]\w*)\}")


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
    names: Mapping[str, str]
    fills: Mapping[str, str | Words]

    def name(self, name: str) -> str:
        return self.names.get(name, name)

    def rule(self, rule: Any) -> Any:
        return rule if isinstance(rule, bool) else reading(rule, *map(self.name, reads(rule)))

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

    def step(self, step: Step, when: bool | Rule[bool]) -> Step:
        changes: dict[str, Any] = {
            "id": self.name(step.id),
            "title": self.words(step.title),
            "cues": tuple(map(self.text, step.cues)),
            "phrases": tuple(replace(phrase, pattern=self.text(phrase.pattern)) for phrase in step.phrases),
            "advice": tuple(map(self.advice, step.advice)),
            "when": both(when, self.rule(step.when)),
            "minor": self.rule(step.minor),
            "shown": self.rule(step.shown),
        }
        worded = ("symbol", "spellings", "loose", "subject", "part")
        changes |= {field: self.text(getattr(step, field)) for field in worded}
        if isinstance(step, Routed):
            changes["by"] = tuple(map(self.route, step.routes))
        match step:
            case Formula(rounding=rounding) if rounding:
                changes["rounding"] = replace(rounding, to=self.rule(rounding.to), within=self.rule(rounding.within))
            case Condition():
                changes["on"] = self.name(step.on)
            case Lookup():
                changes["read"] = self.rule(step.read)
            case Choice():
                changes |= {"among": self.rule(step.among), "prefer": self.rule(step.prefer)}
        if isinstance(step, Formula):
            changes["bounds"] = self.name(step.bounds)
        if isinstance(step, Choice | Formula):
            changes["rounds"] = self.name(step.rounds)
        return replace(step, **changes)
