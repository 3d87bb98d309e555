"""What a user can ask of a register. Nothing heavy is imported."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from .._text import fold
from .._types import FilePath
from ..errors import InputError

OPEN = "?"
"""Stands in a suggested mapping for a unit or a system that only the user can tell."""
Filter = str | Iterable[str] | None
"""One value, or several of which a row must fit any."""
ColumnMapping = Mapping[str, str | bool | Sequence[str]] | FilePath
"""Each field's column or setting, or the path of a table with the columns field and value."""


class RegisterOptions(NamedTuple):
    """The arguments of `bw_marine_impacts.read_register` that no other table has."""

    status: Filter = None
    country: Filter = None
    name: Filter = None
    mapping: ColumnMapping | None = None
    crs: str | int | None = None

    def to_keep(self, what: str) -> list[str]:
        """The values of one of the three filters, which are none if it was not given."""
        value = getattr(self, what)
        several = isinstance(value, Iterable) and not isinstance(value, str)
        values = [] if value is None else list(value) if several else [value]
        if not all(isinstance(each, str) and fold(each) for each in values):
            raise InputError(
                f"Give the {what} to keep as text with a letter or digit, not {value!r}."
            )
        return values
