"""A farm table as arrays, with a record of every default that is applied."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._text import some
from ..models._arrays import Array
from .table import PilingRow


class Columns:
    """One array for each column, NaN or None where a cell is empty."""

    def __init__(self, rows: Sequence[PilingRow]) -> None:
        self.rows = rows
        self.names = np.array([row.name for row in rows], dtype=object)
        self.defaults: dict[tuple[str, str], list[str]] = {}
        self.warnings: list[str] = []

    def numbers(self, *names: str) -> Array:
        """One column as a vector, or several as a matrix."""
        found = np.array([[getattr(row, name) for row in self.rows] for name in names], dtype=float)
        return found[0] if len(names) == 1 else found.T

    def any_of(self, *names: str) -> Array:
        """Whether each row has a number in any of these columns."""
        return np.asarray(~np.isnan(self.numbers(*names)).all(axis=1))

    def texts(self, name: str) -> Array:
        """A column of text."""
        return np.array([getattr(row, name) for row in self.rows], dtype=object)

    def note_default(self, name: str, value: str, where: Array) -> None:
        """Record that some rows got a default."""
        if where.any():
            self.defaults[name, value] = list(self.names[where])

    def filled(self, name: str, default: Any, needed: Array, shown: str = "") -> Array:
        """A column with a default in its empty cells, recorded for the rows that need it."""
        textual = isinstance(default, str)
        values = self.texts(name) if textual else self.numbers(name)
        empty = np.equal(values, np.array(None)) if textual else np.isnan(values)
        self.note_default(name, shown or (default if textual else f"{default:g}"), empty & needed)
        return np.where(empty, default, values)

    def warn(self, text: str, where: Array) -> None:
        """Add one warning that names the rows it is about."""
        if where.any():
            self.warnings.append(f"{text} Concerns: {some(list(self.names[where]), 5)}.")

    def inputs(self) -> list[dict[str, Any]]:
        """The cells that the user filled in."""
        return [{"name": row.name, **row.filled()} for row in self.rows]
