"""Cells in and out of spreadsheets."""

import csv
import io
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

from handbook.errors import InputError
from handbook.files.text import decode, read_bytes
from handbook.limits import MAX_FILE_BYTES, MAX_POINTS

Cell: TypeAlias = str | float

_MAX_COLUMNS = 256


@dataclass(frozen=True)
class Grid:
    """One way to read a file as rows: a workbook's sheet, or text split at one delimiter."""

    rows: Iterable[list[Cell]]
    delimiter: str = ""
    sheet: str = ""


def read_grids(path: Path) -> list[Grid]:
    """Every reading of the file, of which the caller picks the one that has its header."""
    data = read_bytes(path)
    if data.startswith(b"PK\x03\x04"):
        return _sheets(data, path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old or encrypted workbook. Save it as xlsx or CSV.")
    text = decode(data, path)
    return [Grid(_split(text, delimiter, path), delimiter) for delimiter in ",;\t|"]


def _split(text: str, delimiter: str, path: Path) -> Iterator[list[Cell]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            yield [cell.strip() for cell in row]
    except csv.Error as error:
        raise InputError(f"{path}, row {reader.line_num}: {error}.") from error


def _sheets(data: bytes, path: Path) -> list[Grid]:
    from openpyxl import load_workbook

    def rows_by_sheet(*, data_only: bool) -> dict[str, list[tuple[Any, ...]]]:
        book = load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            # Some programs write a wrong size into the sheet, which would hide rows.
            sheet.reset_dimensions()
        return {
            sheet.title: [
                row[:_MAX_COLUMNS] for row in sheet.iter_rows(max_row=MAX_POINTS, values_only=True)
            ]
            for sheet in book.worksheets
            if sheet.sheet_state == "visible"
        }

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings():
            if sum(member.file_size for member in archive.infolist()) > MAX_FILE_BYTES:
                raise ValueError(f"it unpacks to over {MAX_FILE_BYTES // 10**6} MB")
            # openpyxl warns of every style and extension that it skips.
            warnings.simplefilter("ignore")
            results, typed = rows_by_sheet(data_only=True), rows_by_sheet(data_only=False)
    except Exception as error:  # A damaged workbook can fail anywhere in zip, XML or openpyxl.
        raise InputError(f"Cannot read {path} as an xlsx workbook: {error}.") from error
    return [
        Grid([list(map(_cell, *pair)) for pair in zip(rows, typed[name], strict=True)], sheet=name)
        for name, rows in results.items()
    ]


def _cell(result: object, typed: object) -> Cell:
    # A formula that no program has calculated yet has only its text.
    value = typed if result is None else result
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def inert(value: object) -> object:
    """Text that a spreadsheet would run as a formula, with an apostrophe that keeps it text.

    >>> inert("=1+1"), inert("-0.5"), inert(-0.5)
    ("'=1+1", '-0.5', -0.5)
    """
    if not (isinstance(value, str) and value.lstrip().startswith(tuple("=+-@＝＋－＠"))):
        return value
    try:
        float(value)
    except ValueError:
        return f"'{value}"
    return value
