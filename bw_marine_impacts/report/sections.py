"""Results as sections, which print in a terminal, show in a notebook, or make a page."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .._text import cell, text_table
from .charts import Bars, Histogram, Pictures, Stacks
from .wording import WIDTH, is_number, paragraph


class Tagged(NamedTuple):
    """A text with a word that classes it. In a cell, the word's initial follows the text."""

    text: str
    tag: str

    def __str__(self) -> str:
        return f"{self.text} {self.tag[0].upper()}"


@dataclass(frozen=True)
class Card:
    """One of a few boxes side by side on a page. ``facts`` are labels with their texts.

    ``sequel`` continues the headline in ordinary type.
    """

    title: str
    headline: str = ""
    badge: Tagged | None = None
    caption: str = ""
    chart: Bars | Histogram | Stacks | None = None
    facts: Mapping[str, str] = field(default_factory=dict)
    sequel: str = ""


@dataclass(frozen=True)
class Section:
    """A heading with any of a paragraph, a table and a list; on a page also the rest.

    Attributes:
        footer: A last row, which stays in place when the table is sorted.
        after: Small print below the rest.
        parts: Sections within it, which a page folds away.
        fitted: Whether a terminal wraps the table's names to its width.
    """

    title: str
    note: str = ""
    header: Sequence[str] = ()
    rows: Sequence[Sequence[object]] = ()
    footer: Sequence[object] = ()
    items: Sequence[str] = ()
    after: Sequence[str] = ()
    cards: Sequence[Card] = ()
    pictures: Pictures | None = None
    parts: Sequence["Section"] = ()
    alert: bool = False
    fitted: bool = False

    def cells(self, most: int | None = None) -> list[list[str]]:
        """The table's first rows as text."""
        return [[cell(value) for value in row] for row in self.rows[:most]]

    def columns(self, most: int | None = None) -> list[tuple[str, ...]]:
        """The same, by column."""
        return list(zip(*self.cells(most), strict=True))

    def numeric(self) -> list[bool]:
        """Which columns hold numbers. The first names the row."""
        holds = [any(each) and all(map(is_number, each)) for each in self.columns(200)]
        return [False, *holds[1:]]

    def text(self) -> str:
        """The heading, paragraph, table and list as plain text."""
        rows = [*self.rows, self.footer] if self.footer else self.rows
        width = WIDTH if self.fitted else None
        table = text_table(self.header, rows, self.numeric(), width) if rows else ""
        lines = [*map(paragraph, (self.title, self.note)), table]
        lines += [*(paragraph(each, "- ") for each in self.items), *map(paragraph, self.after)]
        return "\n".join(each for each in lines if each)


@dataclass(frozen=True)
class Page:
    """A title, a line below it, and the sections."""

    title: str
    subtitle: str
    sections: Sequence[Section]


def as_text(sections: Sequence[Section]) -> str:
    """For a terminal."""
    return "\n\n".join(each.text() for section in sections for each in (section, *section.parts))
