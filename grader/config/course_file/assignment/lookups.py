"""The tables of a declared assignment. Their headings show how each is read: by equal keys, bands or a scale."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from grader.config.course_file.assignment.linking import Linker
from grader.config.course_file.assignment.steps import Draft
from grader.config.course_file.problems import Problems, quoted, refusal
from grader.config.course_file.shapes import LOOKUP_KEYS
from grader.config.course_file.tables.columns import Column, Content, text_key
from grader.config.course_file.tables.grid import Grid, Record
from grader.config.course_file.tables.numbers import DecimalMarks, number_in, number_text
from grader.config.course_file.tables.rows import in_rising_order, keep_distinct
from grader.wording.input_error import InputError
from reference.declared.outline import LOWER, UPPER, Scale, TableOutline

_LOWER_NAMES, _UPPER_NAMES = ("от", "свыше", "св.", "from", "over", "min"), ("до", "to", "max")
_NUMBER = r"[-−]?[\d ]*\d(?:[.,]\d+)?"
_BAND = re.compile(
    rf"(?:(?:от|св\.?|свыше|более|from|over|>|≥) ?(?=[-−\d]))?(?P<low>{_NUMBER})? ?"
    rf"(?:(?:до|to|up to|…|\.\.\.?|[-–—÷]|<|≤) ?(?P<high>{_NUMBER}))?(?: вкл\w*\.?)?",
    re.IGNORECASE,
)
_OPEN_ENDS = {text_key(end): end for end in ("inf", "-inf")}
_KEYWORDS = ("self", "column", "key", "position", "lower", "upper")
"""A table is asked with its columns as keyword arguments, beside these."""


@dataclass
class Use:
    """One step's use of a table."""

    draft: Draft
    column: Column
    keys: dict[str, tuple[Column, Draft]] = field(default_factory=dict)


def column_for(heading: str, draft: Draft) -> Column:
    """A column that holds values of this step."""
    is_own = heading == draft.name
    return Column(
        heading + "_" * (heading in _KEYWORDS),
        Content.TEXT if draft.is_text else Content.NUMBER,
        (heading, *filter(None, [draft.outline["symbol"]] * is_own)),
        tuple(draft.outline["title"]) if is_own else (),
        draft.outline["unit"],
        is_needed=False,
        is_filled=False,
    )


def use_of(draft: Draft, linker: Linker) -> Use:
    entries = draft.entries
    use = Use(draft, column_for(entries.text("column") or draft.name, draft))
    if draft.kind == "lookup":
        by = entries.read("by", LOOKUP_KEYS)
        listed = [by] if isinstance(by, str) else by
        pairs = by.items() if isinstance(by, dict) else [("", name) for name in listed]
        for heading, name in pairs:
            key = linker.step(draft, "by", name)
            column = column_for(quoted(heading) or key.name, key)
            use.keys[column.id] = column, key
    return use


def columns_of(uses: Sequence[Use]) -> list[Column]:
    """Every column that the table may have for these steps, with the edges of bands for each numeric key."""
    columns = {}
    for column, _ in (key for use in uses for key in use.keys.values()):
        if column.content is Content.TEXT:
            columns[column.id] = column
            continue
        columns[column.id] = replace(column, content=Content.ANY)
        for pattern, words in ((LOWER, _LOWER_NAMES), (UPPER, _UPPER_NAMES)):
            titles = tuple(f"{column.names[0]}{gap}{word}" for word in words for gap in (" ", "_", ", "))
            edge = pattern.format(column.id)
            columns[edge] = replace(
                column, id=edge, names=(f"{column.names[0]} {words[0]}",), titles=titles, known=_OPEN_ENDS
            )
    return list(({use.column.id: use.column for use in uses} | columns).values())


def settle_table(name: str, grid: Grid, uses: Sequence[Use], problems: Problems) -> TableOutline:
    """Completes the outline of each step that uses the table."""
    scale_columns = [column for column in grid.ids if number_in(column) is not None]
    numeric = {c.id: c for use in uses for c, _ in use.keys.values() if c.content is not Content.TEXT}
    for column in numeric.values():
        _settle_key(grid, column, problems)
    keys: list[str] = []
    across = ""
    for use in uses:
        was_sound, use.draft.is_sound = use.draft.is_sound, False
        with problems.noting():
            keys += _settle_use(name, grid, use, bool(scale_columns), problems)
            use.draft.is_sound = was_sound
        scale = use.draft.outline.get("scale")
        across = scale["column"] if scale and scale["kind"] == "across" else across
    if across:
        keys = [column for column in grid.ids if column not in scale_columns]
    texts = [column.id for column in grid.columns if column.content is Content.TEXT]
    return TableOutline(name=name, keys=list(dict.fromkeys(keys)), across=across, text_columns=texts)


def _settle_key(grid: Grid, column: Column, problems: Problems) -> None:
    """Leaves a key as one column of numbers, or as the two edges of its bands, with no open end."""
    edges = [pattern.format(column.id) for pattern in (LOWER, UPPER)]
    if column.id in grid.ids and not any(edge in grid.ids for edge in edges):
        if all(number_in(record.cells[column.id] or "0") is not None for record in grid.records):
            return
        for record in list(grid.records):
            try:
                record.cells.update(zip(edges, _band(record.cells.pop(column.id), column, record), strict=True))
            except InputError as error:
                problems.add(error)
                grid.records.remove(record)
        grid.columns = [*(other for other in grid.columns if other.id != column.id), *map(Column, edges)]
    if all(edge in grid.ids for edge in edges):
        for record in grid.records:
            for edge, end in zip(edges, (-math.inf, math.inf), strict=True):
                record.cells[edge] = record.cells[edge] or number_text(end)
            if float(record.cells[edges[0]]) > float(record.cells[edges[1]]):
                problems.add(refusal(record.place, "table.band_order", column=column.label))


def _band(text: str, column: Column, record: Record) -> tuple[str, str]:
    """The edges of a band such as `10…12`, `св. 10 до 12`, `до 10` or `св. 50`. An open end is empty."""
    band = _BAND.fullmatch(text)
    if number_in(text) is not None:
        return text, text
    if not band or not (band["low"] or band["high"]):
        return (replace(column, is_filled=True).value(text, record.place, DecimalMarks()),) * 2
    low, high = (column.value((band[end] or "").strip(), record.place, DecimalMarks()) for end in ("low", "high"))
    return low, high


def _settle_use(name: str, grid: Grid, use: Use, has_scale: bool, problems: Problems) -> list[str]:
    """Records in the step's outline how it looks the table up. Returns the columns that identify a row."""
    outline = use.draft.outline
    outline["table"], outline["column"] = name, use.column.id
    matched, scales = {}, []
    for key, (column, step) in use.keys.items():
        if all(pattern.format(key) in grid.ids for pattern in (LOWER, UPPER)):
            scales.append(Scale(kind="band", column=key, step=step.id))
        elif key in grid.ids:
            matched[key] = step.id
        elif has_scale and not step.is_text and use.column.id not in grid.ids:
            scales.append(Scale(kind="across", column=key, step=step.id))
        else:
            raise refusal(grid.place, "table.no_column", columns=column.label)
    if len(scales) > 1:
        raise use.draft.entries.refusal("by", "step.two_scales")
    if use.column.id not in grid.ids and not (scales and scales[0]["kind"] == "across"):
        raise refusal(grid.place, "table.no_column", columns=use.column.label)
    if use.draft.kind == "choice":
        _list_column(grid, use)
        return []
    numeric = [key for key in matched if not use.keys[key][1].is_text]
    if not scales and numeric:
        scales.append(Scale(kind="down", column=numeric[-1], step=matched.pop(numeric[-1])))
    outline["keys"], along = matched, []
    for scale in scales:
        outline["scale"], key = scale, scale["column"]
        along = {"down": [key], "band": [LOWER.format(key), UPPER.format(key)], "across": []}[scale["kind"]]
    _keep_keyed(grid, [*matched, *along], problems)
    grid.records = in_rising_order(grid.records, list(matched), along)
    return [*matched, *along]


def _keep_keyed(grid: Grid, keys: Sequence[str], problems: Problems) -> None:
    for record in list(grid.records):
        if empty := [key for key in keys if not record.cells[key]]:
            problems.add(refusal(record.place, "table.empty_cell", column=empty[0]))
            grid.records.remove(record)
    keep_distinct(grid, keys, problems)


def _list_column(grid: Grid, use: Use) -> None:
    cells = list(dict.fromkeys(filter(None, (record.cells[use.column.id] for record in grid.records))))
    if not cells:
        raise refusal(grid.place, "table.no_rows")
    if use.draft.is_text:
        use.draft.outline["texts"] = cells
    else:
        use.draft.outline["among"] = sorted(map(float, cells))
