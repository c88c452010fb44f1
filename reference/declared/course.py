"""Turning an outline and its tables into a course of one section and one homework."""

from collections.abc import Callable, Mapping
from typing import Any

from reference.declared.outline import LOWER, TASK, UPPER, VARIANT, VARIANTS, Outline, StepOutline
from reference.declared.rules import choice_rules, lookup_rule
from reference.model.course import Course, Homework, Section, Variant
from reference.model.edition import Edition
from reference.model.steps import Choice, Condition, Formula, Given, Lookup, Phrase, Route, Stake, Step
from reference.model.tables import DataFiles, Table, read_rows
from reference.words import Words, same_in_both

POINTS = 100
SECTION = "work"
FOREIGN_HEADING = r"^(?:список )?(?:\w+ )?(?:литератур|источник)|^содержание$|^оглавление"
SECOND_PASS = (
    r"не выполн|не удовлетвор|не проход|не подход|не обеспеч|недопустим|недостаточ|превыша|перегружен"
    r"|увелич|уменьш[иа]|пересчит|пересчет|повтор|заново|окончательно|замен|вместо"
)


def declared_course(edition: Edition, outline: Outline, data: DataFiles) -> Course:
    """`data` holds the variants and each table of the outline."""
    rows = read_rows(data[VARIANTS], [step["id"] for step in outline["steps"] if "texts" in step])
    tables = {
        table["name"]: Table(
            table["name"],
            str(number),
            same_in_both(table["name"]),
            tuple(table["keys"]),
            table["across"],
            tuple(table["text_columns"]),
            rows=read_rows(data[table["name"]], table["text_columns"]),
        )
        for number, table in enumerate(outline["tables"], 1)
    }
    title = Words(*outline["title"])
    units = {step["id"]: step["unit"] for step in outline["steps"]}
    steps = tuple(_step(step, tables, units) for step in outline["steps"])
    return Course(
        id=edition,
        title=title,
        facts=(),
        sections=(Section(SECTION, Words("Расчёт", "Calculation"), "расчет|решение", steps),),
        homeworks=(Homework(1, title, (SECTION,), POINTS),),
        variants=tuple(
            Variant(int(row[TASK]), int(row[VARIANT]), {k: v for k, v in row.items() if k not in (TASK, VARIANT)})
            for row in rows
        ),
        tables=tuple(tables.values()),
        glossary={f"column.{key}": _key_wording(key) for table in tables.values() for key in _scales(table)},
        subjects=(),
        foreign_heading=FOREIGN_HEADING,
        second_pass=SECOND_PASS,
    )


def _scales(table: Table) -> list[str]:
    return [key for key in (*table.keys, table.across) if key and key not in table.text_columns]


def _key_wording(column: str) -> Words:
    has_sign = column.endswith((LOWER.format(""), UPPER.format("")))
    return same_in_both(column.replace("{", "{{").replace("}", "}}") + (" " if has_sign else " = ") + "{value}")


def _step(step: StepOutline, tables: Mapping[str, Table], units: Mapping[str, str]) -> Step:
    # Words alone may be a passing mention, so they can bear a text value out and never fault it.
    phrases = tuple(
        Phrase(pattern, _always(text), certain=False)
        for text, pattern in zip(step.get("texts", ()), step.get("patterns", ()), strict=True)
    )
    shared: dict[str, Any] = {
        "id": step["id"],
        "symbol": step["symbol"],
        "unit": step["unit"],
        "title": Words(*step["title"]),
        "source": step["source"],
        "cues": tuple(step["cues"]),
        "spellings": " ".join(step.get("spellings", ())),
        "phrases": phrases,
        "empirical": step["empirical"],
    }
    if "minor" in step:
        shared["minor"] = step["minor"]
    match step["kind"]:
        case "given":
            return Given(**shared)
        case "formula":
            return Formula(**shared, by=step["formulas"])
        case "condition":
            return Condition(**shared, by=step["formulas"], on=step["on"], **_meaning(step, units[step["on"]]))
        case "lookup":
            return Lookup(**shared, read=lookup_rule(step, tables[step["table"]]))
    among, prefer = choice_rules(step)
    return Choice(**shared, among=among, prefer=prefer, rounds=step.get("rounds", ""))


def _meaning(condition: StepOutline, unit: str) -> dict[str, Any]:
    """A range is a matter of fit and a single limit one of strength. A life falls as the cube of the load."""
    if any(len(Route(text).sides) > 2 for text in condition["formulas"]):
        return {"stake": Stake.FIT}
    return {"load_power": 1 / 3 if unit == "h" else 1.0}


def _always(text: str) -> Callable[[str], str]:
    return lambda _: text
