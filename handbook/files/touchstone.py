"""Touchstone files, read by scikit-rf."""

import io
import re
import warnings
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from handbook.arrays import ComplexArray, FloatArray
from handbook.errors import InputError
from handbook.files.text import read_text
from handbook.limits import MAX_POINTS

_NUMBERS_PER_NOISE_ROW = 5


@dataclass(frozen=True, eq=False)
class Network:
    """S-parameters `s[frequency, to port, from port]`, on the file's own reference."""

    frequency_ghz: FloatArray
    s: ComplexArray


def read_touchstone(path: Path, one_port_too: bool = False) -> Network:
    """A two-port in any frequency unit and in MA, DB or RI form."""
    from skrf.io.touchstone import Touchstone

    text = read_text(path)
    ports = 1 if one_port_too and path.suffix.lower() == ".s1p" else 2
    if re.fullmatch(rf"\.s(?!{ports}p)\d+p", path.suffix.lower()):
        raise InputError(f"{path} is not a two-port: give an .s2p file.")
    # Some comments read as commands to scikit-rf, and none is needed.
    lines = [" ".join(line.partition("!")[0].split()) for line in text.split("\n")]
    lines = [re.sub(r"(?<=\d),(?=\d)", ".", line) for line in lines]
    if not any(line.startswith("[") for line in lines):
        _check_rows(path, lines, ports)
    file = io.StringIO("\n".join(map(_options_in_order, filter(None, lines))) + "\n")
    file.name = f"network.s{ports}p"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            frequency_hz, s = Touchstone(file).get_sparameter_arrays()
    except Exception as error:  # scikit-rf raises whatever its parsing happens to meet.
        raise InputError(f"Cannot read {path} as a Touchstone file: {error}.") from error
    if s.shape[1:] != (ports, ports) or not 1 <= len(s) <= MAX_POINTS:
        raise InputError(f"{path} must hold a {ports}-port at 1 to {MAX_POINTS} frequencies.")
    if not (np.isfinite(s).all() and np.isfinite(frequency_hz).all() and frequency_hz.min() >= 0):
        raise InputError(f"{path} holds a value that is not finite, or a negative frequency.")
    return Network(frequency_hz / 1e9, s)


def _options_in_order(line: str) -> str:
    """The format allows options in any order, and any left out; scikit-rf does not."""
    if not line.startswith("#"):
        return line
    options = line[1:].upper()
    patterns = {r"[KMG]?HZ": "GHZ", "[SYZGH]": "S", "MA|DB|RI": "MA", r"R \S+": "R 50"}
    found = []
    for pattern, default in patterns.items():
        match = re.search(rf"\b(?:{pattern})(?!\S)", options)
        found.append(match[0] if match else default)
        options = options.replace(match[0], "", 1) if match else options
    # Anything left over is for scikit-rf to refuse.
    return line if options.strip() else "# " + " ".join(found)


def _check_rows(path: Path, lines: list[str], ports: int) -> None:
    """Name every bad row, where scikit-rf would fail without a place or drop the rest as noise."""
    per_row = 1 + 2 * ports**2
    faults, last_frequency, pending = [], -np.inf, 0
    for number, line in enumerate(lines, 1):
        if not line or line.startswith("#"):
            continue
        try:
            values = [float(word) for word in line.split()]
        except ValueError:
            faults.append(f"{path}, row {number}: {line[:40]!r} is not a row of numbers.")
            continue
        if pending and len(values) <= pending:
            pending -= len(values)
            continue
        if pending or len(values) > per_row:
            place = number - bool(pending)
            faults.append(f"{path}, row {place}: each frequency needs {per_row} numbers.")
        elif values[0] < last_frequency or (values[0] == last_frequency and len(values) < per_row):
            if len(values) == _NUMBERS_PER_NOISE_ROW:
                break
            faults.append(f"{path}, row {number}: the frequencies must rise.")
        last_frequency, pending = values[0], max(0, per_row - len(values))
    if pending:
        faults.append(f"{path}: the last frequency has fewer than {per_row} numbers.")
    if faults:
        raise InputError("\n".join(faults[:50]))
