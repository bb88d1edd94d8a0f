"""The verdict on one printed number."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias

from handbook.thesis.audit.reading import read_number

Status: TypeAlias = Literal["input", "measured", "agrees", "misread", "disagrees"]
STATUSES: tuple[Status, ...] = ("input", "measured", "agrees", "misread", "disagrees")


@dataclass(frozen=True, kw_only=True)
class Quantity:
    """A column of a table, or one number in the text, and how closely it must agree."""

    key: str
    heading: str = ""
    unit: str = ""
    format: str = "g"
    role: Literal["computed", "input", "measured", "label"] = "computed"
    relation: Literal["equals", "at most", "at least"] = "equals"
    tolerance: float = 0.0
    relative: float = 0.0
    because: str = ""

    def admits(self, text: str, computed: float) -> bool:
        """Whether a reading agrees. No tolerance is finer than the digits that are printed."""
        reading = read_number(text)
        allowed = self.tolerance + self.relative * abs(computed)
        excess = computed - reading.value
        if self.relation == "equals":
            return abs(excess) <= max(allowed, reading.resolution) * (1 + 1e-9)
        return (excess if self.relation == "at most" else -excess) <= allowed


@dataclass(frozen=True, kw_only=True)
class Erratum:
    """One cause, and the cells that it explains."""

    rows: list[str]
    columns: list[str]
    status: Literal["misread", "disagrees"]
    cause: str
    corrected: str = ""


@dataclass(frozen=True)
class Cell:
    """One printed number. `reading` is the source's text, and `computed` NaN if there is none."""

    table: str
    row: str
    quantity: Quantity
    reading: str
    erratum: Erratum | None
    computed: float = math.nan

    @property
    def corrected(self) -> str:
        return self.erratum.corrected if self.erratum else ""

    @property
    def as_read(self) -> float:
        """The number as it stands in the source, or NaN if it is not legible as one."""
        return read_number(self.reading).value

    @property
    def value(self) -> float:
        """The thesis's number, with a misreading put right."""
        return read_number(self.corrected or self.reading).value

    @property
    def is_recomputed(self) -> bool:
        return not math.isnan(self.computed)

    @property
    def status(self) -> Status:
        if self.erratum and not self.fault:
            return self.erratum.status
        if self.is_recomputed:
            return "agrees" if self.quantity.admits(self.reading, self.computed) else "disagrees"
        return "measured" if self.quantity.role == "measured" else "input"

    @property
    def differs(self) -> bool:
        return self.status in ("misread", "disagrees")

    @property
    def note(self) -> str:
        if self.fault or self.erratum is None:
            return self.fault
        correction = f"Read {self.corrected}. " if self.corrected else ""
        return correction + self.erratum.cause

    @property
    def fault(self) -> str:
        """What is wrong with the audit's own record of this cell, if anything."""
        if self.erratum and (self.erratum.status == "misread") != bool(self.corrected):
            return "A misreading, and nothing else, needs a correction."
        if self.is_recomputed:
            return self._comparison_fault()
        if self.quantity.role == "computed":
            return "Nothing recomputes this number."
        if self.erratum and self.value == self.as_read:
            return "Stale erratum: nothing differs."
        if self.quantity.role != "label" and math.isnan(self.value):
            return "The errata do not say how to read this."
        return ""

    def _comparison_fault(self) -> str:
        if self.quantity.admits(self.reading, self.computed):
            return "Stale erratum: the number agrees." if self.erratum else ""
        if self.erratum is None:
            return "The errata do not record this difference."
        if self.corrected and not self.quantity.admits(self.corrected, self.computed):
            return f"The correction {self.corrected} does not agree either."
        return ""
