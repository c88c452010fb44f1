"""One row of the page for a step, or for a family of steps that repeat one another."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import takewhile

from grader.outputs.reference_page.markdown import code, text
from grader.wording.messages import Joined, Sayable, message, say
from grader.wording.typeset import formula_nodes, symbol_of
from grader.wording.variant_names import variant_name
from reference.model.sets import Admissible, OneOf
from reference.model.steps import Choice, Condition, Formula, Given, Lookup, Route, Routed, Step
from reference.model.tables import Value
from reference.model.units import UNIT_NAMES
from reference.solver.describing.families import anonymous
from reference.solver.describing.probing import Probe
from reference.words import Language
from submissions.statements.linear import encode, plain

COLUMNS = ("id", "step", "unit", "rule", "source", "weight")
MOST_OPTIONS = 20
MOST_NAMES = 6
MOST_ALIKE = 3


def _shaped(routes: Sequence[Route]) -> list[tuple[Route, str]]:
    return [(route, anonymous(route.text)) for route in routes]


def _shared_start(names: Sequence[str]) -> str:
    columns = takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False))
    return "".join(letters[0] for letters in columns)


class StepRows:
    def __init__(self, probe: Probe, language: Language) -> None:
        self.probe, self.course, self.language = probe, probe.course, language

    def say(self, key: str, **values: Sayable) -> str:
        """An entry of the page's catalogue. The values must be Markdown already."""
        return say(message(f"courses.page.{key}", **values), self.language)

    def row(self, family: Sequence[Step]) -> list[str]:
        step, others = family[0], family[1:]
        title = " ".join(filter(None, (text(step.title[self.language]), code(self.symbol(step.id)))))
        rules = [*self.rules(step), *([self.likewise(others)] if others else self.presence(step))]
        weight = say(step.weight, self.language)
        unit, source = UNIT_NAMES[step.unit][self.language], text(step.source)
        return [code(step.id), title, unit, "<br>".join(rules), source, f"({weight})" if step.minor is True else weight]

    def symbol(self, step: str) -> str:
        return symbol_of(self.course, step, {})

    def names(self, names: Sequence[str]) -> str:
        listed = list(dict.fromkeys(names))
        return ", ".join(map(code, listed[:MOST_NAMES])) + ", …" * (len(listed) > MOST_NAMES)

    def value(self, value: Value) -> str:
        return text(say(self.course.glossary.get(value, value) if isinstance(value, str) else value, self.language))

    def options(self, fact: str, options: Sequence[str]) -> str:
        others = [o for known in self.course.facts if known.id == fact for o in known.options if o not in options]
        is_by_exception = len(others) < len(options) - 1
        listed = others if is_by_exception else options
        if all(option in self.course.glossary for option in listed):
            worded = " / ".join(map(self.value, listed))
            return self.say("except", options=worded) if is_by_exception else worded
        return code(f"{fact} {'≠' if is_by_exception else '='} {' / '.join(listed)}")

    def presence(self, step: Step) -> Iterator[str]:
        case = self.probe.case(step.when)
        if case.depends_on:
            yield self.say("only_by", names=self.names(case.depends_on))
        elif case.options:
            yield self.say("only", options="; ".join(self.options(*entry) for entry in case.options.items()))

    def likewise(self, others: Sequence[Step]) -> str:
        """A sentence naming the steps that repeat this one; many ids are given as one pattern."""
        ids = [step.id for step in others]
        start = _shared_start(ids)
        end = _shared_start([name.removeprefix(start)[::-1] for name in ids])[::-1]
        parts = [name.removeprefix(start).removesuffix(end) for name in ids]
        if len(ids) <= MOST_NAMES or not all(parts):
            return self.say("likewise", steps=", ".join(map(code, ids)))
        return self.say("likewise_many", pattern=code(f"{start}*{end}"), parts=text(", ".join(parts)))

    def rules(self, step: Step) -> Iterator[str]:
        match step:
            case Given(usual=usual):
                yield self.say("given") if usual is None else self.say("given_usual", value=self.value(usual))
            case Routed(routes=()):
                yield self.say("from_data")
            case Routed():
                yield from self.routes(step)
            case Lookup():
                numbers = [text(f"{t.number} ({t.title[self.language]})") for t in self.probe.tables(step)]
                where = self.say("table", tables="; ".join(numbers)) if numbers else self.say("lookup")
                yield self.say("read_by", where=where, names=self.names(step.inputs)) if step.inputs else where
            case Choice():
                yield from self.choice(step)

    def routes(self, step: Routed) -> Iterator[str]:
        lead = self.say("condition") + " " if isinstance(step, Condition) else ""
        shapes = Counter(anonymous(formula) for formula in {route.text for route in step.routes})
        # A formula that is repeated for every shaft or load step is shown once.
        kept = {shape if shapes[shape] > MOST_ALIKE else route: route for route, shape in _shaped(step.routes)[::-1]}
        cases = {route: self.probe.case(route.when) for route in step.routes if route in kept.values()}
        lines: dict[str, list[str]] = {}
        for route, case in cases.items():
            if shapes[anonymous(route.text)] > MOST_ALIKE:
                lines[self.say("and_alike", formula=self.formula(route))] = []
                continue
            telling = (
                self.options(fact, options)
                for fact, options in case.options.items()
                if len(cases) == 1 or any(other.options.get(fact) != options for other in cases.values())
            )
            lines.setdefault(self.formula(route), []).append("; ".join(telling))
        for formula, told in lines.items():
            options = self.say("or").join(dict.fromkeys(told)) if all(told) else ""
            yield lead + formula + (f" ({options})" if options else "")
        if names := [name for case in cases.values() for name in case.depends_on]:
            yield self.say("for_by", names=self.names(names))
        if isinstance(step, Formula) and step.rounding:
            yield self.say("rounded")

    def formula(self, route: Route) -> str:
        has_symbols = all(self.symbol(name) for name in route.expression.names)
        nodes = formula_nodes(route.text, self.course, {}, self.language) if has_symbols else None
        return code(plain(encode(nodes)) if nodes else route.text)

    def choice(self, step: Choice) -> Iterator[str]:
        admissible, solution = self.probe.example(step) or (None, None)
        if admissible and not solution:
            yield self.say("choice", options=self.admissible(admissible))
            return
        yield self.say("choice_by", names=self.names(step.inputs))
        if admissible and solution:
            variant = solution.variant
            named = variant_name(variant.task if self.course.has_tasks else None, variant.number)
            yield self.say("example", variant=named, options=self.admissible(admissible))

    def admissible(self, admissible: Admissible) -> str:
        if isinstance(admissible, OneOf):
            options = [self.value(option) for option in admissible.options]
            shown = options if len(options) <= MOST_OPTIONS else [*options[:3], "…", options[-1]]
            return say(Joined(tuple(shown), "; "), self.language)
        if admissible.low == admissible.high:
            return self.value(admissible.low)
        key = "at_least" if admissible.high == math.inf else "at_most" if admissible.low == -math.inf else "between"
        bounds = self.say(key, low=admissible.low, high=admissible.high)
        return self.say("multiple", bounds=bounds, step=admissible.step) if admissible.step else bounds
