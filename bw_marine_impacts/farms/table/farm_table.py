"""A farm table as it was given, with one array for each column."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ...diagnostics import Diagnostic, Kind
from ...errors import Mistake, TableError
from ...models._arrays import Array
from .columns import array_types

if TYPE_CHECKING:
    from ...registers.register import Register


def is_filled(values: Array) -> Array:
    """Whether each farm has a value. An empty cell is NaN, or None in a column of text."""
    if values.dtype == object:
        return np.not_equal(values, np.array(None))
    return np.asarray(~np.isnan(values if values.ndim == 1 else values[0]))


class ReadOnlyArrays(Mapping[str, Array]):
    """Arrays that can be neither changed nor replaced. Unlike a mapping proxy, it can be copied."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._arrays = dict(arrays.items())
        for array in self._arrays.values():
            array.flags.writeable = False

    def __getitem__(self, name: str) -> Array:
        return self._arrays[name]

    def __contains__(self, name: object) -> bool:
        return name in self._arrays

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)


class ByColumn:
    """Ways to read arrays by the names of their columns. A missing column reads as empty."""

    @property
    def _arrays(self) -> Mapping[str, Array]:
        raise NotImplementedError

    @property
    def names(self) -> Array:
        """The farms' names."""
        return self._arrays["name"]

    def __len__(self) -> int:
        return len(self.names)

    def numbers(self, *names: str) -> Array:
        """One column of numbers, or several along the last axis."""
        empty = np.full(len(self), np.nan)
        found = [self._arrays.get(name, empty) for name in names]
        return found[0] if len(names) == 1 else np.stack(np.broadcast_arrays(*found), -1)

    def texts(self, name: str) -> Array:
        """A column of text."""
        return self._arrays[name] if name in self._arrays else np.full(len(self), None)

    def given(self, *names: str) -> Array:
        """Whether each farm has a value in any of these columns."""
        found = np.zeros(len(self), dtype=bool)
        for name in names:
            if name in self._arrays:
                found |= is_filled(self._arrays[name])
        return found


@dataclass(frozen=True)
class Refusal:
    """Why a farm cannot be scored."""

    name: str
    mistake: Mistake


class RefusedRows(TableError):
    """The error for farms that cannot be scored. A register goes on without its ``refusals``."""

    refusals: list[Refusal]


@dataclass(frozen=True, eq=False)
class FarmTable(ByColumn):
    """The cells that a user typed, or that a register gave. Nothing is ever read from `comment`.

    Attributes:
        cells: An array for each column that the table has.
        row_numbers: Each farm's row in its file; for a register, its first.
        estimating: The farms whose empty cells are to be estimated.
        ranges: For some columns, the lowest, likeliest and highest value of each farm.
        origin: The name of the file or table, for messages.
        register: The register that it was made from, if any.
    """

    cells: Mapping[str, Array]
    row_numbers: Array
    estimating: Array
    ranges: Mapping[str, Array] = field(default_factory=dict)
    origin: str = "The table"
    register: Register | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "cells", ReadOnlyArrays(self.cells))
        object.__setattr__(self, "ranges", ReadOnlyArrays(self.ranges))
        self.row_numbers.flags.writeable = self.estimating.flags.writeable = False

    @classmethod
    def of_rows(cls, rows: Sequence[Mapping[str, Any]], estimating: bool = False) -> FarmTable:
        """A table of rows that have been checked, or that the package itself made."""
        cells: dict[str, Array] = {
            name: np.array([row.get(name) for row in rows], kind)
            for name, kind in array_types(set().union(*rows)).items()
        }
        return cls(cells, np.arange(1, len(rows) + 1), np.full(len(rows), estimating))

    @property
    def _arrays(self) -> Mapping[str, Array]:
        return self.cells

    @property
    def from_register(self) -> Array:
        """The farms that a register gave, directly or through an imported table."""
        return self.given("imported_from")

    @property
    def originals(self) -> Array:
        """For each farm, the position of the farm that it is a variant of, or else its own."""
        position = {name: row for row, name in enumerate(self.names)}
        pairs = enumerate(self.texts("variant_of"))
        return np.array([position.get(original, row) for row, original in pairs])

    def above_zero(self, *names: str) -> Array:
        """Whether each farm has more than 0 in any of these columns, if only within a range."""
        highest = [self.numbers(name) for name in names]
        highest += [self.ranges[name][-1] for name in names if name in self.ranges]
        return np.asarray((np.array(highest) > 0).any(axis=0))

    def take(self, where: Array) -> FarmTable:
        """Some of the farms."""
        return replace(
            self,
            cells={name: values[where] for name, values in self.cells.items()},
            row_numbers=self.row_numbers[where],
            estimating=self.estimating[where],
            ranges={name: values[:, where] for name, values in self.ranges.items()},
        )

    def records(self) -> list[dict[str, Any]]:
        """The filled cells of each farm, with the ends of its ranges."""
        rows: list[dict[str, Any]] = [{} for _ in self.names]
        cells = dict(self.cells)
        for name, (low, _, high) in self.ranges.items():
            cells.update({f"{name}_low": low, f"{name}_high": high})
        for name, values in cells.items():
            where = np.flatnonzero(is_filled(values))
            for row, value in zip(where.tolist(), values[where].tolist(), strict=True):
                rows[row][name] = value
        return rows

    def flag(self, kind: Kind, where: Array, **facts: Any) -> list[Diagnostic]:
        """One diagnostic about some farms; none if there are no such farms."""
        if not where.any():
            return []
        return [kind(rows=self.row_numbers[where].tolist(), names=self.names[where], **facts)]

    def refusals(
        self, column: str, text: str | Callable[[int], str], where: Array
    ) -> list[Refusal]:
        """A refusal for each of some farms. ``text`` may be a function of the farm's position."""
        found = []
        for row in np.flatnonzero(where).tolist():
            why = text if isinstance(text, str) else text(row)
            found.append(Refusal(self.names[row], Mistake(int(self.row_numbers[row]), column, why)))
        return found

    def refuse(self, refusals: Iterable[Refusal]) -> None:
        """Raise one error that lists all refusals, if there are any."""
        if found := sorted(refusals, key=lambda refusal: refusal.mistake.row or 0):
            error = RefusedRows(self.origin, [refusal.mistake for refusal in found])
            error.refusals = found
            raise error
