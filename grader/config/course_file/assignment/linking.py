"""Tying the formulas, bounds and conditions of a `[[step]]` to the steps before it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from grader.config.course_file.assignment import names as naming
from grader.config.course_file.assignment.names import Names
from grader.config.course_file.assignment.notation import NotationError, Resolver, condition_text, formula_text
from grader.config.course_file.assignment.steps import Draft, options_of, texts_of
from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import advice, quoted
from grader.config.course_file.shapes import NUMBER, number_within
from grader.config.course_file.tables.numbers import number_text
from reference.declared.outline import StepOutline
from reference.model.expression import Expression

BOUNDS = ("from", "to", "prefer")
_COMMA_WITHIN, _COMMA_BETWEEN = re.compile(r"\d,\d"), re.compile(r"\d, +\d")


@dataclass(frozen=True)
class Linker:
    names: Names
    earlier: dict[str, Draft]

    def step(self, draft: Draft, key: str, name: str) -> Draft:
        found = self.names.find(naming.typed(name)) if naming.is_name(naming.typed(name)) else None
        if found is None:
            known = [other.name for other in self.earlier.values() if other.name]
            raise draft.entries.refusal(
                key, "step.unknown_name", name=quoted(name), advice=advice(name, known, "steps")
            )
        if found not in self.earlier:
            raise draft.entries.refusal(key, "step.itself" if found == draft.id else "step.too_early", name=name)
        draft.reads.append(found)
        return self.earlier[found]

    def parsed(self, draft: Draft, key: str, text: str, parse: Callable[[str, Resolver], str] = formula_text) -> str:
        """`text` as an expression over step ids. Every unknown name is noted as a problem, not only the first."""
        unknown: list[str] = []

        def resolve(name: str) -> str | None:
            if name.startswith("π") and not self.names.find(name):
                return None
            with draft.entries.problems.noting():
                other = self.step(draft, key, name)
                if other.is_text:
                    raise draft.entries.refusal(key, "step.text_in_formula", name=name)
                return other.id
            unknown.append(name)
            return "unknown"

        try:
            parsed = parse(text, resolve)
        except NotationError as error:
            raise draft.entries.refusal(key, f"notation.{error.problem}", at=quoted(error.at)) from None
        draft.is_sound &= not unknown
        return parsed

    def link_formula(self, draft: Draft) -> None:
        formulas = []
        for written in texts_of(draft.entries, "formula"):
            name, sign, text = written.partition("=")
            if sign and naming.typed(name) != draft.name:
                raise draft.entries.refusal("formula", "step.other_name", name=draft.name)
            formulas.append(self.parsed(draft, "formula", text if sign else name))
        draft.outline["formulas"] = formulas
        draft.outline.setdefault("minor", not draft.reads)

    def link_condition(self, draft: Draft) -> None:
        texts = texts_of(draft.entries, "condition")
        draft.outline["formulas"] = [self.parsed(draft, "condition", text, condition_text) for text in texts]
        if not draft.is_sound:
            return
        read = [other for other in self.earlier.values() if other.id in Expression(draft.outline["formulas"][0]).names]
        if not read:
            raise draft.entries.refusal("condition", "step.constant_condition")
        # What is checked is the latest thing worked out, and never the allowable value in brackets.
        on = max(reversed(read), key=lambda other: ("[" not in other.name, other.kind in ("formula", "choice")))
        step = f"{on.id}_condition"
        while step in self.earlier or step in self.names.ids.values():
            step += "_"
        draft.outline["on"], draft.outline["id"] = on.id, step

    def link_choice(self, draft: Draft) -> None:
        entries, outline = draft.entries, draft.outline
        listed = [key for key in ("among", "table") if key in entries]
        if len(listed) > 1 or not (listed or "from" in entries):
            raise entries.refusal("choice", "step.no_set")
        if draft.is_text and (keys := [key for key in (*BOUNDS, "multiple", "unit") if key in entries]):
            raise entries.refusal(keys[0], "step.not_for_text")
        outline["bounds"] = {key: self.parsed(draft, key, _bound(entries, key)) for key in BOUNDS if key in entries}
        if "multiple" in entries:
            outline["multiple"] = entries.read("multiple", number_within(1e-6))
        if "among" in entries:
            _list_options(draft)
        rounded = self.earlier.get(outline["bounds"].get("prefer") or outline["bounds"].get("from", ""))
        if rounded and rounded.kind == "formula" and rounded.reads and self._can_round(outline, rounded.outline):
            # `d = … = 23,4 мм; принимаем d = 25 мм` gives both under one symbol.
            outline["rounds"] = rounded.id
            rounded.outline.setdefault("spellings", []).append(outline["symbol"])
            # The same words introduce both, so only the form of a line may tell them apart.
            words = "|".join([*outline["cues"], *rounded.outline["cues"]])
            outline["cues"] = rounded.outline["cues"] = [words] if words else []

    def _can_round(self, choice: StepOutline, formula: StepOutline) -> bool:
        is_taken = any(other.outline.get("rounds") == formula["id"] for other in self.earlier.values())
        return not is_taken and choice["unit"] == formula["unit"] and choice["symbol"][:1] == formula["symbol"][:1]


def _bound(entries: Entries, key: str) -> str:
    value = entries.values[key]
    return value if isinstance(value, str) else number_text(entries.read(key, NUMBER))


def _list_options(draft: Draft) -> None:
    entries, options = draft.entries, options_of(draft.entries)
    if options and draft.is_text and all(isinstance(option, str | int) and str(option).strip() for option in options):
        draft.outline["texts"] = [quoted(str(option)) for option in options]
        return
    numbers = [float(o) for o in options if isinstance(o, int | float) and not isinstance(o, bool) and abs(o) < 1e300]
    line = entries.source.lines[(entries.source.line_of((*entries.key, "among")) or 1) - 1].partition("#")[0]
    # To TOML `[1,5, 2]` is three numbers.
    has_decimal_comma = _COMMA_WITHIN.search(line) and _COMMA_BETWEEN.search(line)
    if not options or len(numbers) < len(options) or has_decimal_comma or any(a >= b for a, b in pairwise(numbers)):
        raise entries.refusal("among", "step.not_series")
    draft.outline["among"] = numbers
