"""The variants: one number for the whole course, with the data of every practical."""

from collections.abc import Iterator, Mapping, Sequence

from reference.courses.yugra.schemes import SIZES
from reference.courses.yugra.sheets import scheme_number
from reference.courses.yugra.tables import Tables
from reference.model.course import Fact, Option, Variant
from reference.model.tables import DataError, DataFiles, Row, Value, read_rows
from reference.words import Words

PRACTICALS = ("bar", "rivet", "shaft", "beam", "drive", "belt", "spur", "helical", "reducer", "bearing")
"""Each is the prefix of its columns and of its steps' ids."""
NO_SCHEME = "none"
_SCHEMES = ("bar_scheme", "shaft_scheme", "beam_scheme", "drive_scheme")
_TEXT = (*_SCHEMES, "reducer_type", "reducer_duty", "reducer_climate")
_MEASURED = {"spur_da1": "d_a", "spur_df1": "d_f", "spur_z1": "z"}


def _checked(rows: Sequence[Row]) -> Iterator[Row]:
    for index, row in enumerate(rows, 1):
        for column, cell in {"variant": "", **row}.items() if row else ():
            if column not in _TEXT and (isinstance(cell, str) or not cell > 0):
                words = Words(
                    f"в столбце «{column}» нужно положительное число", f"column “{column}” needs a positive number"
                )
                raise DataError(words, table="variants", row=index)
        if row:
            yield row


def _of_practical(practical: str, number: int, rows: Sequence[Row]) -> Row:
    """Past the end of a practical's table the count starts again: with ten rows, variant 11 takes the first."""
    own = {row["variant"]: {k: v for k, v in row.items() if k.startswith(f"{practical}_")} for row in rows}
    filled = [data for _, data in sorted(own.items()) if data]
    return own[number] or (filled[(number - 1) % len(filled)] if filled else {})


def _data(tables: Tables, number: int, rows: Sequence[Row]) -> dict[str, Value]:
    data = {name: value for practical in PRACTICALS for name, value in _of_practical(practical, number, rows).items()}
    data |= {name: scheme_number(str(data.get(name, NO_SCHEME))) for name in _SCHEMES}
    data["drive_sizes"] = "+".join(pair[0] for pair in SIZES if all(f"drive_{size}" in data for size in pair)) or "none"
    for row in tables.wheels.select(variant=number)[:1]:
        data |= {name: tables.wheels.rows[row][column] for name, column in _MEASURED.items()}
    data["spur_wheel"] = "entered" if _MEASURED.keys() <= data.keys() else "unknown"
    return data


def read_variants(tables: Tables, data: DataFiles) -> tuple[Variant, ...]:
    rows = list(_checked(read_rows(data["variants"], _TEXT)))
    return tuple(Variant(1, int(row["variant"]), _data(tables, int(row["variant"]), rows)) for row in rows)


def scheme_fact(
    variants: Sequence[Variant],
    name: str,
    entered: Mapping[str, object],
    fills: Mapping[str, Mapping[str, str]] | None = None,
) -> Fact:
    """Only the variant says which scheme a note has. `fills` are by scheme, and those of NO_SCHEME serve the rest."""
    numbers = dict.fromkeys((NO_SCHEME, *(str(variant.data[name]) for variant in variants), *entered))
    options = {number: Option(fills=fills.get(number, fills[NO_SCHEME]) if fills else {}) for number in numbers}
    return Fact(name, options, NO_SCHEME, spoken=True)
