"""A whole declared assignment: its steps, its tables and its variants."""

import re
from collections import defaultdict
from dataclasses import replace

from grader.config.course_file.assignment.linking import Linker
from grader.config.course_file.assignment.lookups import Use, column_for, columns_of, settle_table, use_of
from grader.config.course_file.assignment.names import Names
from grader.config.course_file.assignment.steps import Draft, draft_of
from grader.config.course_file.assignment.unit_checks import check_draft
from grader.config.course_file.assignment.wording import pattern_of, title_of
from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import advice
from grader.config.course_file.tables.changes import apply_change, changed_table
from grader.config.course_file.tables.columns import Column, Content, text_key
from grader.config.course_file.tables.grid import Grid, read_grid
from grader.config.course_file.tables.rows import number_variants
from grader.config.course_file.tables.sheets import TableSources
from grader.wording.input_error import InputError
from grader.wording.messages import Sayable
from reference.catalogue import course_names, load_course
from reference.declared.outline import TASK, VARIANT, VARIANTS, Outline, TableOutline
from reference.model.course import Course
from reference.model.edition import Edition

MOST_STEPS = 150
FEWEST_MAIN_STEPS = 2
"""With fewer, a worked note cannot be told from one that only quotes its data."""
_COURSE_NAME = re.compile(r"\w[\w-]{0,39}")
_TABLE_NAME = re.compile(r"\w[\w .,()№-]{0,30}")
"""It must do for the name of a sheet."""
MOST_TEXTS = 200


class Declaration:
    """Builds a course from the `[[step]]` tables. It goes on past a broken step, so that all problems are noted."""

    def __init__(self, file: Entries, table_sources: TableSources) -> None:
        self.file, self.table_sources, self.problems = file, table_sources, file.problems
        self.names = Names()
        self.drafts: dict[str, Draft] = {}
        self.grids: dict[str, Grid] = {}
        self.spelled: dict[str, str] = {}
        """The first spelling of each text value."""
        self.offered: list[str] = []
        self.changes: dict[str, list[Entries]] = defaultdict(list)

    @property
    def step_places(self) -> dict[str, Sayable]:
        return {step: draft.entries.place(draft.kind) for step, draft in self.drafts.items()}

    def course(self) -> Course | None:
        """The course of the steps that have no problem and use none that has. None without such steps or variants."""
        name, title = "", ["", ""]
        with self.problems.noting():
            name = self._name()
        with self.problems.noting():
            title = title_of(self.file, (name, name))
        with self.problems.noting():
            self.offered = self.table_sources.names()
            self._sort_changes()
        uses = self._link(self._drafts())
        with self.problems.noting():
            self._read_variants()
        tables = [table for name, users in uses.items() if (table := self._read_table(name, users))]
        named = {text_key(str(draft.entries.values.get("table"))) for draft in self.drafts.values()}
        for unused in (name for name in self.offered if name != VARIANTS and text_key(name) not in named):
            self.table_sources.remark_unused(unused)
        sound = self._sound_drafts()
        if VARIANTS not in self.grids or not sound:
            return None
        outline = Outline(title=title, steps=[draft.outline for draft in sound], tables=tables)
        return load_course(Edition.of(name, {stem: grid.as_csv() for stem, grid in self.grids.items()}, outline))

    def _name(self) -> str:
        name = self.file.text("course").lower()
        if name in course_names():
            raise self.file.refusal("course", "step.shipped_name", name=name)
        if not _COURSE_NAME.fullmatch(name):
            raise self.file.refusal("course", "step.course_name")
        return name

    def _sort_changes(self) -> None:
        for change in self.file.repeated("change"):
            with self.problems.noting():
                self.changes[changed_table(change, self.offered)].append(change)

    def _drafts(self) -> list[Draft]:
        drafts = []
        with self.problems.noting():
            steps = list(self.file.repeated("step"))
            if not 0 < len(steps) <= MOST_STEPS:
                raise self.file.refusal("step", "step.count", most=MOST_STEPS)
            for entries in steps:
                with self.problems.noting():
                    drafts.append(draft_of(entries, self.names))
        return drafts

    def _link(self, drafts: list[Draft]) -> dict[str, list[Use]]:
        linker, uses = Linker(self.names, self.drafts), defaultdict(list)
        links = {"formula": linker.link_formula, "condition": linker.link_condition, "choice": linker.link_choice}
        for draft in drafts:
            try:
                if draft.kind in links:
                    links[draft.kind](draft)
                if draft.kind == "lookup" or (draft.kind == "choice" and "table" in draft.entries):
                    use = use_of(draft, linker)
                    uses[self._table_name(draft)].append(use)
            except InputError as error:
                self.problems.add(error)
                draft.is_sound = False
            if draft.is_sound:
                check_draft(draft, self.drafts, self.names)
            if draft.id:
                self.drafts[draft.id] = draft
        return uses

    def _table_name(self, draft: Draft) -> str:
        written = draft.entries.text("table")
        tables = [name for name in self.offered if name != VARIANTS]
        name = next(
            (name for name in (written, *tables) if name in tables and text_key(name) == text_key(written)), None
        )
        if name is None:
            raise draft.entries.refusal(
                "table", "step.no_table", name=written, advice=advice(written, tables, "tables")
            )
        if not _TABLE_NAME.fullmatch(name):
            raise draft.entries.refusal("table", "step.table_name", name=name)
        return name

    def _grid(self, name: str, columns: list[Column], *, scale: bool = False) -> Grid:
        grid = read_grid(self.table_sources.pages(name), columns, self.problems, scale=scale)
        for change in self.changes[name]:
            with self.problems.noting():
                apply_change(change, grid)
        for column in (column for column in grid.columns if column.content is Content.TEXT):
            for cells in (record.cells for record in grid.records):
                cells[column.id] = self._spelling(cells[column.id])
        return grid

    def _spelling(self, text: str) -> str:
        return self.spelled.setdefault(text_key(text), text)

    def _read_variants(self) -> None:
        if VARIANTS not in self.offered:
            raise self.file.refusal("tables", "step.no_variants")
        givens = [draft for draft in self.drafts.values() if draft.kind == "given"]
        columns = [Column(TASK, is_needed=False), Column(VARIANT)]
        for draft in givens:
            column = replace(column_for(draft.name, draft), id=draft.id, is_needed=True, is_filled=True)
            # A step whose own lines are at fault says nothing sure of its column.
            columns.append(column if draft.is_sound else replace(column, unit=None, content=Content.ANY))
        grid = self._grid(VARIANTS, columns)
        number_variants(grid, self.problems)
        self.grids[VARIANTS] = grid
        for draft in (draft for draft in givens if draft.is_text):
            draft.outline["texts"] = [record.cells[draft.id] for record in grid.records]

    def _read_table(self, name: str, uses: list[Use]) -> TableOutline | None:
        with self.problems.noting():
            grid = self._grid(name, columns_of(uses), scale=True)
            table = settle_table(name, grid, uses, self.problems)
            self.grids[name] = grid
            return table
        for use in uses:
            use.draft.is_sound = False
        return None

    def _sound_drafts(self) -> list[Draft]:
        sound: dict[str, Draft] = {}
        for draft in self.drafts.values():
            if draft.is_sound and all(name in sound for name in draft.reads):
                sound[draft.id] = draft
            if draft.is_text:
                texts = list(dict.fromkeys(map(self._spelling, draft.outline.get("texts", ()))))
                if len(texts) > MOST_TEXTS:
                    self.problems.add(draft.entries.refusal(draft.kind, "table.too_much"))
                patterns = [pattern_of(text, draft.name, "".join(draft.outline["title"][:1])) for text in texts]
                draft.outline["texts"], draft.outline["patterns"] = texts, patterns
        main = [d for d in sound.values() if d.kind not in ("given", "condition") and not d.outline.get("minor")]
        if len(main) < FEWEST_MAIN_STEPS and not self.problems.errors:
            self.problems.add(self.file.refusal("step", "step.too_few", least=FEWEST_MAIN_STEPS))
        return list(sound.values())
