"""How the columns of a table are declared, and the base of its typed rows."""

import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from math import isfinite
from typing import Any, NamedTuple, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationInfo, model_validator

Conflict = tuple[str, str]
"""A column, and what is wrong with it."""


class Plausible(NamedTuple):
    """The values outside which a warning is due, and the likely slip on either side."""

    low: float
    high: float
    too_low: str = ""
    too_high: str = ""


@dataclass(frozen=True)
class Column:
    """What `column` declares, with the name and the type of the field that it is given to."""

    meaning: str
    unit: str
    required: bool
    usual: float
    plausible: Plausible | None
    synonyms: Callable[[str], str | None] | None
    bounds: Mapping[str, float]
    name: str = ""
    numeric: bool = False
    whole: bool = False

    def __call__(self, schema: dict[str, Any]) -> None:
        """Add the unit to a JSON schema. This is the hook by which pydantic keeps a column."""
        schema["unit"] = self.unit

    @property
    def is_angle(self) -> bool:
        """Whether it holds a coordinate, which has neither thousands nor a range."""
        return self.name in ("latitude", "longitude")

    def allows(self, value: float) -> bool:
        """Whether a number is within its bounds."""
        within = (getattr(operator, kind)(value, bound) for kind, bound in self.bounds.items())
        return isfinite(value) and all(within)

    def fit(self, value: float) -> int:
        """0 for a number that it cannot hold, 1 for one below the usual, and else 2."""
        if not self.allows(value) or (self.whole and not value.is_integer()):
            return 0
        return 1 if value < self.usual else 2

    def is_plausible(self, value: float) -> bool:
        """Whether a number gets no warning."""
        return not self.plausible or self.plausible.low <= value <= self.plausible.high


def column(
    meaning: str,
    unit: str = "",
    default: Any = None,
    usual: float = 0,
    plausible: tuple[float, float, str] | tuple[float, float, str, str] | None = None,
    *,
    synonyms: Callable[[str], str | None] | None = None,
    **bounds: Any,
) -> Any:
    """Declare a field of a `Row` as a column.

    Args:
        meaning: What it holds, for the template and the manual.
        unit: That of its numbers.
        default: The value of an empty cell; ``...`` makes the column required.
        usual: The least value that is common in it, which tells "3.000" from 3.
        plausible: The values outside which a warning is due, and the likely slip; or one slip for
            a value too low, and one for a value too high.
        synonyms: Gives the choice that a text is another name of, or None.
        **bounds: What is possible at all: ``gt``, ``ge``, ``lt``, ``le`` or ``max_length``.
    """
    limits = Plausible(*plausible[:3], plausible[-1]) if plausible else None
    declared = Column(meaning, unit, default is ..., usual, limits, synonyms, bounds)
    return Field(default, description=meaning, json_schema_extra=declared, **bounds)


class Row(BaseModel):
    """One row of a table. A field that is None is an empty cell."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    comment: str | None = column("free text, which is not used")

    @classmethod
    @cache
    def columns(cls) -> Mapping[str, Column]:
        """The fields that are columns, by name."""
        found = {}
        for name, info in cls.model_fields.items():
            if isinstance(declared := info.json_schema_extra, Column):
                types = {info.annotation, *get_args(info.annotation)}
                numeric = int in types or float in types
                found[name] = replace(declared, name=name, numeric=numeric, whole=int in types)
        return found

    @classmethod
    def conflicts(cls, values: Mapping[str, Any]) -> Iterator[Conflict]:
        """Mistakes between the filled cells of a row, which may not be valid themselves."""
        return iter(())

    @model_validator(mode="after")
    def _refuse_conflicts(self, info: ValidationInfo) -> Any:
        # The reader passes a context, and asks for the conflicts itself to list them all.
        if info.context is None:
            found = [f"{name}: {text}" for name, text in self.conflicts(self.filled())]
            if found:
                raise ValueError(" ".join(found))
        return self

    def filled(self) -> dict[str, Any]:
        """The cells that are not empty."""
        return {name: value for name, value in vars(self).items() if value is not None}
