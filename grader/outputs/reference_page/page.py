"""Assembles the reference page: homeworks, steps, tables, variants and the course's notes on its manual."""

import csv
import io
import re
from collections.abc import Iterator

from grader.outputs.reference_page.markdown import code, table, text
from grader.outputs.reference_page.steps import COLUMNS, StepRows
from grader.wording.messages import say, wording
from reference.catalogue import course_folder, data_files
from reference.declared.outline import TASK, VARIANT, VARIANTS
from reference.model.course import Course
from reference.model.units import UNIT_NAMES
from reference.solver.describing.families import families
from reference.solver.describing.probing import Probe
from reference.words import Language

CLARIFICATIONS = "clarifications.md"
WIDEST_TABLE = 12
"""Columns. A wider table is printed in parts."""
_PLAIN_NUMBER = re.compile(r"-?\d+\.\d+")


def reference_page(course: Course, language: Language) -> str:
    page = _Page(course, language)
    return "\n\n".join((*page.opening(), *page.steps(), *page.data(), *page.clarifications())) + "\n"


class _Page:
    def __init__(self, course: Course, language: Language) -> None:
        self.course, self.language = course, language
        self.rows = StepRows(Probe(course), language)
        self.say = self.rows.say

    def opening(self) -> Iterator[str]:
        course = self.course
        yield f"# {code(course.name)}: {text(course.title[self.language])}"
        data = self.say("own_data") if course.own_data else self.say("variant_count", count=len(course.variants))
        yield f"{self.say('generated', steps=len(course.steps))} {data}"
        titles = {section.id: section.title[self.language] for section in course.sections}
        yield table(
            [self.say(key) for key in ("homework", "sections", "points")],
            (
                [
                    text(f"{work.number}. {work.title[self.language]}"),
                    text("; ".join(titles[section] for section in work.sections)),
                    say(work.points, self.language),
                ]
                for work in course.homeworks
            ),
        )

    def steps(self) -> Iterator[str]:
        yield f"## {self.say('steps')}"
        yield self.say("about_steps")
        heads = families(self.course.steps.values())
        for section in self.course.sections:
            yield f"### {text(section.title[self.language])}"
            own = [heads[step.id] for step in section.steps if step.id in heads]
            named_here = {step.id for family in own for step in family}
            if any(step.id not in named_here for step in section.steps):
                yield self.say("repeats")
            if own:
                yield table([self.say(f"column.{key}") for key in COLUMNS], map(self.rows.row, own))

    def data(self) -> Iterator[str]:
        files = data_files(self.course.id)
        variants = files.pop(VARIANTS, None)
        if files:
            yield f"## {self.say('tables')}"
            yield self.say("about_tables")
        for known in self.course.tables:
            if (stem := known.name) in files:
                yield f"### {text(f'{known.number} {known.title[self.language]}')} ({code(stem)})"
                yield from self.grid(files.pop(stem), known.keys, known.across)
        for stem, rows in files.items():
            yield f"### {code(stem)}"
            yield from self.grid(rows, (), "")
        if variants:
            yield f"## {self.say('examples' if self.course.own_data else 'variants')} ({code(VARIANTS)})"
            yield from self.grid(variants, (TASK, VARIANT), "", () if self.course.has_tasks else (TASK,))

    def grid(self, data: str, keys: tuple[str, ...], across: str, hidden: tuple[str, ...] = ()) -> Iterator[str]:
        reader = csv.DictReader(io.StringIO(data))
        rows, names = list(reader), [name for name in reader.fieldnames or () if name not in hidden]
        leading, others = [name for name in names if name in keys], [name for name in names if name not in keys]
        width = max(WIDEST_TABLE - len(leading), 1)
        for start in range(0, max(len(others), 1), width):
            part = others[start : start + width]
            headings = [*map(self.heading, leading), *(self.heading(name, across) for name in part)]
            filled = (row for row in rows if not part or any(row[name] for name in part))
            yield table(headings, ([self.cell(row[name] or "") for name in (*leading, *part)] for row in filled))

    def heading(self, name: str, across: str = "") -> str:
        if across:
            return f"{code(across)} = {self.cell(name)}"
        if name in (TASK, VARIANT):
            return wording(f"courses.{name}", self.language)
        step = self.course.steps.get(name)
        return f"{code(name)}, {UNIT_NAMES[step.unit][self.language]}" if step and step.unit else code(name)

    def cell(self, cell: str) -> str:
        if words := self.course.glossary.get(cell):
            return text(words[self.language])
        if self.language is Language.RU:
            cell = _PLAIN_NUMBER.sub(lambda number: number[0].replace(".", ","), cell)
        return text(cell.replace("inf", "∞") if cell.lstrip("-") == "inf" else cell)

    def clarifications(self) -> Iterator[str]:
        folder = course_folder(self.course.id)
        if folder and (folder / CLARIFICATIONS).is_file():
            yield f"## {self.say('readings')}"
            written = re.sub(r"\A# .*", "", (folder / CLARIFICATIONS).read_text(encoding="utf-8")).strip()
            yield re.sub("^(?=##+ )", "#", written, flags=re.MULTILINE)
