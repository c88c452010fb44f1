"""A shipped course with an instructor's tables and changed cells."""

from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import Problems, advice, placed, quoted, refusal
from grader.config.course_file.tables.changes import apply_change, changed_table
from grader.config.course_file.tables.columns import Column, Content
from grader.config.course_file.tables.grid import Grid, read_grid
from grader.config.course_file.tables.numbers import number_in
from grader.config.course_file.tables.rows import in_rising_order, keep_distinct, number_variants
from grader.config.course_file.tables.sheets import TableSources
from grader.config.course_file.tables.shipped import column_like, keys_of, present_grid, table_of
from grader.wording.messages import Joined
from reference.catalogue import data_files, load_course
from reference.declared.outline import TASK, VARIANT, VARIANTS
from reference.model.course import Course
from reference.model.edition import Edition
from reference.model.steps import Given
from reference.model.tables import DataError, Value

SUSPECT_FACTOR = 5


def replaced_course(file: Entries, table_sources: TableSources, name: str) -> tuple[Course, dict[str, Grid]]:
    """The course with every table that could be read, and those tables."""
    shipped, texts, problems = load_course(name), data_files(name), file.problems
    grids: dict[str, Grid] = {}
    unread: set[str] = set()

    def present(stem: str) -> Grid:
        return present_grid(shipped, stem, texts[stem], f"{name}/{stem}.csv")

    with problems.noting():
        for stem in table_sources.names(texts):
            unread.add(stem)
            with problems.noting():
                grids[stem] = _replacement(table_sources, shipped, stem, present(stem))
                unread.remove(stem)
    with problems.noting():
        for change in file.repeated("change"):
            with problems.noting():
                if (stem := changed_table(change, texts)) not in unread:
                    apply_change(change, grids.setdefault(stem, present(stem)))
    for stem, grid in grids.items():
        _tidy(grid, present(stem), shipped, stem, problems)
    # A workbook exported whole holds every table, and only those that were edited make the course another.
    own = {s: grid.as_csv() for s, grid in grids.items() if grid.records and _values(grid) != _values(present(s))}
    return _built(file, name, own, grids), grids


def _values(grid: Grid) -> list[dict[Value, Value]]:
    def value(text: str) -> Value:
        return text if (number := number_in(text)) is None else number

    return [{value(name): value(cell) for name, cell in record.cells.items() if cell} for record in grid.records]


def _replacement(table_sources: TableSources, course: Course, stem: str, present: Grid) -> Grid:
    table = table_of(course, stem)
    has_scale = bool(table and table.across)
    columns = [column for column in present.columns if not has_scale or number_in(column.id) is None]
    if stem == VARIANTS:
        data = [*(fact.id for fact in course.facts), *(s.id for s in course.steps.values() if isinstance(s, Given))]
        columns += [_further(course, name) for name in data if name not in present.ids]
    grid = read_grid(
        table_sources.pages(stem),
        columns,
        table_sources.file.problems,
        scale=has_scale,
        may_be_empty=not present.records,
    )
    if has_scale and all(column in columns for column in grid.columns):
        raise refusal(grid.place, "table.no_scale")
    keys = [key for key in keys_of(course, stem) if key in present.ids]
    if stem == VARIANTS and TASK not in grid.ids and not course.has_tasks:
        keys = [key for key in keys if key != TASK]
    if missing := [c for c in present.columns if c in columns and c.id not in (*grid.ids, *keys_of(course, stem))]:
        _keep_columns(grid, present, missing, keys, table_sources.file.problems)
    return grid


def _keep_columns(grid: Grid, present: Grid, missing: list[Column], keys: list[str], problems: Problems) -> None:
    """Columns that are left out keep their values, unless a heading that was not understood may mean one of them."""
    labels = Joined(tuple(column.label for column in missing))
    shipped = {tuple(record.cells[key] for key in keys): record.cells for record in present.records}
    earlier = [shipped.get(tuple(record.cells.get(key, "") for key in keys)) for record in grid.records]
    if grid.unread:
        raise refusal(grid.place, "table.no_column_but", columns=labels, unread=Joined(grid.unread, "; "))
    if not keys or len(shipped) < len(present.records):
        raise refusal(grid.place, "table.no_column", columns=labels)
    if None in earlier and (needed := tuple(column.label for column in missing if column.is_filled)):
        raise refusal(grid.place, "table.no_column", columns=Joined(needed))
    for record, cells in zip(grid.records, earlier, strict=True):
        record.cells.update({column.id: cells[column.id] if cells else "" for column in missing})
    grid.columns = sorted([*grid.columns, *missing], key=lambda c: (*present.ids, c.id).index(c.id))
    problems.remarks.append(placed(grid.place, "table.kept_columns", columns=labels))


def _further(course: Course, name: str) -> Column:
    """An optional column for a datum that the shipped variants lack. Only its id may head it, not its symbol."""
    like = column_like(course, VARIANTS, name, [])
    content = Content.NUMBER if like.unit else Content.ANY
    return Column(name, content, unit=like.unit, is_needed=False, is_filled=False, known=like.known)


def _tidy(grid: Grid, present: Grid, course: Course, stem: str, problems: Problems) -> None:
    """Check the values, and give the rows the order and distinct keys of the shipped table: rules rely on them."""
    _keep_known_options(grid, present, course, problems)
    _remark_unusual(grid, present, problems)
    is_numbered = stem == VARIANTS and VARIANT in present.ids
    keys = [key for key in keys_of(course, stem) if key in present.ids]
    distinct = {tuple(record.cells[key] for key in keys) for record in present.records}
    if not keys or not distinct or len(distinct) < len(present.records):
        return
    if is_numbered:
        number_variants(grid, problems, with_tasks=TASK in keys)
        return
    keep_distinct(grid, keys, problems)
    scales = [column.id for column in present.columns if column.id in keys and column.content is Content.NUMBER]
    others = [key for key in keys if key not in scales]
    if in_rising_order(present.records, others, scales) == present.records:
        grid.records = in_rising_order(grid.records, others, scales)


def _keep_known_options(grid: Grid, present: Grid, course: Course, problems: Problems) -> None:
    for column in grid.columns:
        usual = {record.cells.get(column.id, "") for record in present.records} - {""}
        options = next((list(fact.options) for fact in course.facts if fact.id == column.id), None)
        is_fact = options is not None and usual <= set(options)
        if not is_fact and not (usual and usual <= course.glossary.keys()):
            continue
        known = options if options and is_fact else sorted(usual)
        for record in list(grid.records):
            value = record.cells.get(column.id, "")
            if not value or value in known or (not is_fact and value in course.glossary):
                continue
            told = {"column": column.label, "value": quoted(value), "advice": advice(value, known, "")}
            if is_fact:
                problems.add(refusal(record.place, "table.unknown_option", **told))
                grid.records.remove(record)
            else:
                problems.remarks.append(placed(record.place, "table.unknown_option", **told))


def _remark_unusual(grid: Grid, present: Grid, problems: Problems) -> None:
    """Remark on numbers far outside the shipped ones: a slipped decimal mark would fault every student."""
    for column in (column for column in present.columns if column.content is Content.NUMBER):
        usual = [float(cell) for record in present.records if (cell := record.cells[column.id])]
        if min(usual) <= 0 or column.id in (TASK, VARIANT):
            continue
        for record in grid.records:
            cell = record.cells.get(column.id, "")
            if cell and not min(usual) / SUSPECT_FACTOR < float(cell) < max(usual) * SUSPECT_FACTOR:
                told = {"value": float(cell), "low": min(usual), "high": max(usual)}
                problems.remarks.append(placed(record.place, "table.unusual", column=column.label, **told))


def _built(file: Entries, name: str, tables: dict[str, str], grids: dict[str, Grid]) -> Course:
    if not tables:
        return load_course(name)
    try:
        return load_course(Edition.of(name, tables))
    except DataError as error:
        grid = grids.get(error.table)
        is_in_a_row = grid and error.row and error.row <= len(grid.records)
        place = grid.records[(error.row or 1) - 1].place if grid and is_in_a_row else grid.place if grid else None
        raise refusal(place or file.place("tables"), "table.refused", why=error.words) from None
    # A course looks rows up as it is declared, and one that is gone can break it in any way.
    except (LookupError, ValueError, TypeError, ArithmeticError, StopIteration):
        raise refusal(file.place("tables"), "table.unusable", tables=", ".join(tables)) from None
