"""A mapping that we propose, with the ground for each of its entries."""

from collections.abc import Iterable
from typing import Any

from ..._text import text_table
from ...diagnostics import Diagnosed, Diagnostic
from ..options import OPEN


class SuggestedMapping(dict[str, str], Diagnosed):
    """A dict of field and column, which `read_register` takes as its ``mapping``.

    Print it to see why each entry was chosen. A ``?`` marks what only you can tell, and
    `read_register` refuses the mapping until that is settled: rename ``capacity_?`` to
    ``capacity_kw``, say, or give ``crs`` its code.

    Attributes:
        notes: The ground for each entry. It begins with ``OPEN`` or with ``guess``.
        unused: The headings of the columns that it leaves out.
        diagnostics: The open points, and the units and systems that were guessed. ``warnings``
            gives them as texts.
    """

    def __init__(self, entries: Iterable[tuple[str, str]] = ()) -> None:
        super().__init__(entries)
        self.notes: dict[str, str] = {}
        self.unused: list[str] = []
        self.diagnostics: list[Diagnostic] = []

    @property
    def open_points(self) -> list[str]:
        """The fields that are still to be settled."""
        return [key for key, value in self.items() if key.endswith(OPEN) or value == OPEN]

    @property
    def rows(self) -> list[list[Any]]:
        """The mapping as a table with a header, as its file has it."""
        body = [[key, value, self.notes.get(key, "")] for key, value in self.items()]
        return [["field", "value", "note"], *body]

    def __str__(self) -> str:
        header, *body = self.rows
        unused = f"\nNot used: {', '.join(self.unused)}" if self.unused else ""
        return text_table(header, body) + unused

    __repr__ = __str__
