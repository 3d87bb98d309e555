"""How a register is described. Headings match whatever their case, spacing and order."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, Protocol

from ...files.numbers import POINT
from .. import words

OWN = "own mapping"
"""The name of any list that is not built in."""
Box = tuple[float, float, float, float]
"""West, south, east and north, in degrees. West lies above east across the date line."""
WholeYears = Callable[[Sequence[object], Sequence[object]], dict[int, list[int]]]
"""From a header and the row above it, the columns that add up to each year's output."""


class RawRows(Protocol):
    """What a register's own code may do with its rows. See `listing.Listing`."""

    def texts(self, key: str) -> Any:
        """The text of a field, or of one of the register's ``extra`` headings."""

    def numbers(self, key: str) -> Any:
        """The numbers of a field."""

    def put(self, key: str, texts: Any) -> None:
        """Replace the text of a field in all rows."""

    def filter_out(self, where: Any, reason: str) -> None:
        """Leave out rows that are no wind turbine or farm."""

    def skip(self, where: Any, reason: str) -> None:
        """Leave out rows that cannot be used."""


@dataclass(frozen=True, eq=False)
class Description:
    """How to read one register.

    Attributes:
        rows: What a row is. None leaves it to be judged from the cells.
        columns: The headings that each field has had, the best first.
        needs: The fields without which the file cannot be read.
        signature: It is this register if its header has a heading of each group.
        fixed: The text of a field in all rows that have none, such as a national list's country.
        built_only: Whether it lists no planned farms, so that a row without a date is operating.
        box: Where its turbines can stand.
        decimal: Its decimal mark, where the numbers prove none; None if it has no usual one.
        metered: The field of its metered output, and how to find the columns.
        words: Its own words, by what they mean.
        retired_sheet: How the title of its sheet of retired turbines begins.
        extra: Further headings to read for ``mend``, where the file has them.
        mend: Puts its quirks right, before any row is judged.
    """

    name: str
    rows: Literal["turbines", "farms"] | None
    columns: Mapping[str, tuple[str, ...]]
    needs: tuple[str, ...]
    credit: str = ""
    licence: str = ""
    signature: tuple[tuple[str, ...], ...] = ()
    fixed: Mapping[str, str] = field(default_factory=dict)
    built_only: bool = False
    crs: str | None = None
    box: Box | None = None
    decimal: str | None = POINT
    windows_1252: bool = False
    metered: tuple[str, WholeYears] | None = None
    words: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    retired_sheet: str | None = None
    extra: tuple[str, ...] = ()
    mend: Callable[[RawRows], None] | None = None

    @property
    def is_own(self) -> bool:
        """Whether it is a user's mapping."""
        return self.name == OWN

    def may_be_wind(self, fuel: str) -> bool:
        """Whether rows of a fuel are worth keeping. We know what a built-in register calls wind."""
        found = words.fuel_of(fuel, self.words)
        return found in (words.WIND, words.MIXED) or (found == words.UNKNOWN and self.is_own)
