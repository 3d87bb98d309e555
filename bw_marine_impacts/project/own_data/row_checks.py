"""Checks between the rows of a table of ``install``, which may tidy those rows on the way."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..._text import fold
from ...catalogue.definitions import Record
from ...diagnostics import Diagnostic
from ...tables.options import ReadOptions
from ...tables.reader import Numbered, Problem, read_table
from ...tables.rows import Row

Draft = dict[int, Record]
"""The filled cells of each row, by row number, which a review may change."""
MOST_NAMES = 100


def reviewed(
    source: Any,
    model: type[Row],
    options: ReadOptions,
    choices: Mapping[str, Sequence[str]],
    review: Callable[[Draft], Iterable[Problem]],
) -> tuple[list[Record], list[Diagnostic]]:
    """Read a table, and give its rows as the review leaves them, and the reader's doubts."""
    rows: Draft = {}

    def check(cells: Numbered) -> list[Problem]:
        rows.update({number: dict(values) for number, values in cells.items()})
        return list(dict.fromkeys(review(rows)))

    doubts = read_table(source, model, options, choices, check).diagnostics
    return list(rows.values()), doubts


def agree(rows: Numbered, by: Sequence[str], *names: str, term: str = "row") -> Iterator[Problem]:
    """A value that rows with the same ``by`` share may be left out, but may not differ."""
    for name in names:
        seen: dict[tuple[Any, ...], int] = {}
        for number in (number for number in rows if name in rows[number]):
            earlier = seen.setdefault(tuple(map(rows[number].get, by)), number)
            if rows[earlier][name] != rows[number][name]:
                text = f"differs from {term} {earlier}. Give one value for each {' and '.join(by)}."
                yield number, name, text


def required(rows: Numbered, by: str, name: str, exempt: Iterable[str] = ()) -> Iterator[Problem]:
    """One of the rows with the same ``by`` must have this value."""
    told = {values.get(by) for values in rows.values() if name in values} | {None, *exempt}
    for number, values in rows.items():
        if values.get(by) not in told:
            told.add(values[by])
            yield number, name, f"is empty for this {by}. Fill it in, in one of its rows."


def respell(rows: Draft, name: str, known: Iterable[str], uncounted: int = 0) -> Iterator[Problem]:
    """Spell each name one way, as it is already known, so that no two differ by case alone."""
    spelling = {fold(each): each for each in known}
    for number, values in rows.items():
        if name not in values:
            continue
        folded = fold(values[name])
        if not folded or "::" in values[name]:
            yield number, name, "must hold a letter or digit, and no '::'."
        if folded not in spelling and len(spelling) == MOST_NAMES + uncounted:
            text = f"more than the limit of {MOST_NAMES} names in a project. Use fewer."
            if "zone_of" in values:
                text += " Each distinct density is a region, so round them to some classes."
            yield number, name, text
        values[name] = spelling.setdefault(folded, values[name])
