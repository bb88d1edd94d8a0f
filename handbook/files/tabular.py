"""The one reader of band lists and measurement readings: CSV, TSV or xlsx."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Any, TypeVar

from handbook.errors import InputError
from handbook.files.numbers import decimal_marks, read_number
from handbook.files.spreadsheet import Cell, Grid, read_grids
from handbook.limits import MAX_ROWS

Record = TypeVar("Record")

_ROWS_ABOVE_HEADER = 100
_SUMS = {"total", "sum", "grandtotal", "合計"}


@dataclass(frozen=True)
class Field:
    """A column to read. A key such as ``f_low_ghz`` ends in the unit that its values are given in.

    `aliases` are other headers, without a unit. `units` maps lower-case unit names to factors;
    the header or the cell must name one, unless ``""`` is among them.
    """

    key: str
    aliases: tuple[str, ...] = ()
    units: Mapping[str, float] | None = None
    text: bool = False
    required: bool = True


class CellError(InputError):
    """A fault that belongs to one column of a row."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(message)
        self.key = key


@dataclass(frozen=True)
class _Column:
    field: Field
    index: int
    header: str
    factor: float | None


@dataclass(frozen=True)
class _Header:
    grid: Grid
    row_number: int
    cells: list[Cell]
    columns: list[_Column]
    rows_below: Iterator[list[Cell]]


def read_records(
    path: Path,
    fields: Sequence[Field],
    build: Callable[[dict[str, Any]], Record],
    max_rows: int = MAX_ROWS,
) -> list[Record]:
    """One record a row, built from its values by key. An absent optional value is None.

    `build` refuses a row with InputError or CellError. All bad rows are reported at once.
    """
    header = _find_header(path, fields)
    numbered = enumerate(header.rows_below, header.row_number + 1)
    data_rows = ((number, row) for number, row in numbered if _holds_data(row, header))
    rows = list(islice(data_rows, max_rows + 1))
    if rows and (with_units := _with_units_row(header, rows[0][1])):
        header, rows = with_units, rows[1:]
    if not rows:
        raise InputError(f"{path} has a header in row {header.row_number} but no rows below it.")
    if len(rows) > max_rows:
        raise InputError(f"{path} is over the limit of {max_rows} rows.")
    numeric = [column for column in header.columns if not column.field.text]
    cells = (_cell(row, column) for _, row in rows for column in numeric)
    marks = decimal_marks(cell for cell in cells if isinstance(cell, str))
    if not marks and header.grid.delimiter == ";":
        # Semicolons go with decimal commas, unless the file has only points.
        has_comma = any("," in str(_cell(row, column)) for _, row in rows for column in numeric)
        marks = {","} if has_comma else set()

    records, faults = [], []
    headers: dict[str | None, str] = {column.field.key: column.header for column in header.columns}
    for number, row in rows:
        values, errors = _read_row(row, header, marks)
        if not errors:
            try:
                records.append(build({field.key: values.get(field.key) for field in fields}))
            except InputError as error:
                errors.append(error)
        for fault in errors:
            key = fault.key if isinstance(fault, CellError) else None
            column = f", column {headers.get(key, key)!r}" if key else ""
            stop = "" if str(fault).endswith((".", "?")) else "."
            faults.append(f"{path}, row {number}{column}: {fault}{stop}")
    if faults:
        raise InputError("\n".join(faults))
    return records


def _cell(row: list[Cell], column: _Column) -> Cell:
    return row[column.index] if column.index < len(row) else ""


def _holds_data(row: list[Cell], header: _Header) -> bool:
    filled = [cell for cell in row if cell != ""]
    is_comment = len(filled) == 1 and str(filled[0]).startswith("#")
    has_value = any(_cell(row, column) != "" for column in header.columns)
    return has_value and not is_comment and row != header.cells


def _with_units_row(header: _Header, row: list[Cell]) -> _Header | None:
    """The header with the units that this row gives, if it gives units and nothing else."""
    columns = []
    for column in header.columns:
        word = _words(str(_cell(row, column)))
        factor = (column.field.units or {}).get(word) if word else column.factor
        if word and factor is None:
            return None
        columns.append(replace(column, factor=factor))
    return replace(header, columns=columns)


def _read_row(
    row: list[Cell], header: _Header, marks: set[str]
) -> tuple[dict[str, Any], list[InputError]]:
    values: dict[str, Any] = {}
    errors: list[InputError] = []
    overflow = [cell for cell in row[len(header.cells) :] if cell != ""]
    if header.grid.delimiter == "," and overflow and _has_split_number(row):
        return values, [InputError("more cells than headers: are there unquoted decimal commas?")]
    if _words(str(next(cell for cell in row if cell != ""))) in _SUMS:
        return values, [InputError("this looks like a row of sums: delete it, or rename it")]
    for column in header.columns:
        try:
            values[column.field.key] = _read_cell(_cell(row, column), column, marks)
        except InputError as error:
            errors.append(CellError(column.field.key, str(error)))
    return values, errors


def _has_split_number(row: list[Cell]) -> bool:
    return re.search(r"(^|,)[+-]?\d+,\d+(,|$)", ",".join(map(str, row))) is not None


def _read_cell(cell: Cell, column: _Column, marks: set[str]) -> Cell | None:
    field = column.field
    if cell == "":
        if field.required:
            raise InputError("the cell is empty")
        return None
    if field.text:
        return " ".join(cell.split()) if isinstance(cell, str) else f"{cell:.15g}"
    value, factor = (
        read_number(cell, field.units or {}, marks) if isinstance(cell, str) else (cell, None)
    )
    factor = factor or column.factor
    if factor is None:
        raise InputError(
            f"{value:g} has no unit: name one of {', '.join(field.units or ())} in the header"
        )
    return float(f"{value * factor:.12g}")


def _words(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())


def _spellings(field: Field) -> dict[str, float | None]:
    """Each header that names the field, without punctuation, and the factor that it implies."""
    units = field.units or {"": 1.0}
    stem, _, suffix = field.key.rpartition("_")
    names = [_words(name) for name in (stem if suffix in units else field.key, *field.aliases)]
    spellings: dict[str, float | None] = {name: units.get("") for name in names}
    for name in names:
        for unit, factor in units.items():
            if word := _words(unit):
                spellings |= {name + word: factor, f"{name}in{word}": factor}
    return spellings


def _find_header(path: Path, fields: Sequence[Field]) -> _Header:
    known = {word: (f, factor) for f in fields for word, factor in _spellings(f).items()}

    def missing(header: _Header) -> list[str]:
        found = {column.field.key for column in header.columns}
        return [field.key for field in fields if field.required and field.key not in found]

    candidates = []
    for grid in read_grids(path):
        rows = iter(grid.rows)
        for number, row in enumerate(islice(rows, _ROWS_ABOVE_HEADER), 1):
            columns = [
                _Column(match[0], index, str(cell), match[1])
                for index, cell in enumerate(row)
                if (match := known.get(_words(str(cell))))
            ]
            if columns:
                candidates.append(_Header(grid, number, row, columns, rows))
                if not missing(candidates[-1]):
                    break
    expected = ", ".join(field.key for field in fields if field.required) or fields[0].key
    if not candidates:
        raise InputError(
            f"{path} has no header row with a known column. It needs the columns {expected}."
        )
    header = min(candidates, key=lambda found: (len(missing(found)), -len(found.columns)))
    place = f"{path}, row {header.row_number}"
    if absent := missing(header):
        raise InputError(f"{place}: no column {', '.join(absent)}. The header needs {expected}.")
    sheets = [found.grid.sheet for found in candidates if found.grid.sheet and not missing(found)]
    if len(sheets) > 1:
        raise InputError(f"{path}: the sheets {sheets} all have such a table. Keep one.")
    for field in fields:
        twins = [column.header for column in header.columns if column.field is field]
        if len(twins) > 1:
            raise InputError(f"{place}: the columns {twins} all give {field.key}. Keep one.")
    return header
