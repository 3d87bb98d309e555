"""What the results of `compare` and `piling` have in common."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

from .._text import Readable
from .._types import FilePath
from ..diagnostics import Diagnosed
from .answers.rankings import map_of
from .notices import on_one_screen, warning_sections
from .records import ComparisonRecord, PilingRecord
from .sections import Section, as_text
from .text import comparison_text, piling_text

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Presentable(Readable, Diagnosed, ABC):
    """A result that prints in a terminal, shows in a notebook, and writes a page."""

    @property
    @abstractmethod
    def _record(self) -> ComparisonRecord | PilingRecord:
        """All that a view may show."""

    def _sections(self, everything: bool) -> list[Section]:
        record = self._record
        if isinstance(record, ComparisonRecord):
            return (comparison_text.everything if everything else comparison_text.summary)(record)
        return (piling_text.everything if everything else piling_text.summary)(record)

    def _text_and_warnings(self, everything: bool) -> tuple[str, list[str]]:
        """Apart, for the command's two streams."""
        text = as_text(self._sections(everything))
        return text, self.warnings if everything else on_one_screen(self._record.diagnostics)

    def text(self, everything: bool = False) -> str:
        """Give the findings, the scores and the warnings as text, as `print` shows them.

        Args:
            everything: Give every table, and the warnings and assumptions in full.

        Returns:
            Lines for a terminal.
        """
        text, warnings = self._text_and_warnings(everything)
        return "\n".join([text, *(f"Warning: {each}" for each in warnings)])

    def report(self, path: FilePath) -> None:
        """Write one self-contained HTML page.

        Args:
            path: Where to write it. A file of that name is replaced.
        """
        from .markup import write_page

        record = self._record
        if isinstance(record, ComparisonRecord):
            from .page import comparison_page

            write_page(path, comparison_page.page(record))
        else:
            from .page import piling_page  # imports matplotlib, which takes a while

            write_page(path, piling_page.page(record))

    def plot_map(self) -> Figure:
        """Map the rows that have coordinates, with close-ups of the sea or the people they disturb.

        Returns:
            A matplotlib figure. Up to 12 rows are named, and more are coloured by their results.
        """
        from .maps.atlas import atlas
        from .maps.figures import whole_figure

        record = self._record
        places = map_of(record) if isinstance(record, ComparisonRecord) else record.places
        return whole_figure(atlas(places))

    def __str__(self) -> str:
        return self.text()

    def _repr_html_(self) -> str:
        from .markup import as_html

        return as_html([*self._sections(False), *warning_sections(self._record.diagnostics)])
