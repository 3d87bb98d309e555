"""From a grid to typed rows, with every mistake listed at once by row and column."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import isclose
from typing import Any, Generic

from .._text import fold, some
from ..diagnostics import Diagnosed, Diagnostic
from ..diagnostics.reading import COLUMNS_IGNORED, LATITUDE_FIRST, MAYBE_TOTALS, READ_AS_EMPTY
from ..errors import Mistake, TableError, Terms
from ..files.limits import check_rows
from ..files.sheets import TOTALS, find_header, trim
from .cells import CellReader
from .doubts import implausible, implausible_argument
from .headings import Choices, Headings, body_of, read_headings
from .marks import settle_decimal_marks
from .one_row import R, RowReading
from .options import ReadOptions
from .origins import Grid, grid_of
from .ranges import Range

Problem = tuple[int, str, str]
"""Row, column, and what is wrong with the remedy."""
Numbered = Mapping[int, Mapping[str, Any]]
"""The filled cells of each row, by row number."""
Check = Callable[[Numbered], Iterable[Problem]]
"""Finds more mistakes among rows, from the cells that could be read."""


@dataclass(frozen=True)
class Table(Diagnosed, Generic[R]):
    """A table that has been read and checked.

    Attributes:
        origin: The file or table, for messages.
        headings: The columns that it has, in its own order, even if they are empty.
        rows: Its rows.
        diagnostics: What is in doubt about it.
        cells: The filled cells of each row, by row number.
        ranges: The ranges of those rows that have any, by row number.
    """

    origin: str
    headings: list[str]
    rows: list[R] = field(default_factory=list)
    diagnostics: list[Diagnostic] = field(default_factory=list)
    cells: dict[int, dict[str, Any]] = field(default_factory=dict)
    ranges: dict[int, dict[str, Range]] = field(default_factory=dict)


def repeats(rows: Numbered, *columns: str, term: str = "row") -> Iterable[Problem]:
    """A problem for each row that repeats an earlier one in these columns."""
    seen: dict[tuple[Any, ...], int] = {}
    for number, values in rows.items():
        key = tuple(values.get(name) for name in columns)
        if None not in key and seen.setdefault(key, number) != number:
            text = f"{key[-1]!r} is a duplicate of {term} {seen[key]}. Rename it, or delete one."
            yield number, columns[-1], text


def _check_totals(table: Table[R]) -> Iterator[Problem]:
    """A last row that is called "Total" and holds a sum would pass for one more entry.

    One whose name only has such a word, as "Hornsea total", may be meant so, and gets a warning.
    """
    if len(table.cells) < 3:
        return
    *above, last = table.cells.values()
    if not any(
        isclose(value, sum(row.get(name, 0) for row in above))
        for name, value in last.items()
        if isinstance(value, float) and value and sum(name in row for row in above) > 1
    ):
        return
    number = max(table.cells)
    for name, label in last.items():
        if name == "comment" or not isinstance(label, str):
            continue
        if fold(label) in TOTALS:
            yield number, name, "is a row of totals. Delete it, or give it another name."
        elif any(fold(word) in TOTALS for word in label.split()):
            table.diagnostics.append(MAYBE_TOTALS(origin=table.origin, label=label, rows=[number]))


def _assumptions(
    grid: Grid, headings: Headings, rows: Mapping[int, RowReading]
) -> Iterator[Diagnostic]:
    """What was read in a way that the user may not have meant."""
    if headings.ignored:
        yield COLUMNS_IGNORED(origin=grid.origin, headings=some(headings.ignored, 20))
    if blanked := {number: read.blanked for number, read in rows.items() if read.blanked}:
        places = [f"{grid.terms.row} {n} {name}" for n, names in blanked.items() for name in names]
        yield READ_AS_EMPTY(origin=grid.origin, places=some(places), rows=blanked)
    if headings.position and (assumed := [n for n, read in rows.items() if read.order_assumed]):
        yield LATITUDE_FIRST(origin=grid.origin, column=headings.position[1], rows=assumed)


def _slips(table: Table[R], headings: Headings, terms: Terms) -> Iterator[Diagnostic]:
    """Doubt each number, and each end of a range, that is not plausible."""
    for name, column in headings.columns.items():
        if column.plausible:
            entries = [
                (number, row.get("name"), value)
                for number, row in table.cells.items()
                if name in row
                for value in (row[name], *table.ranges.get(number, {}).get(name, ())[::2])
                if not column.is_plausible(value)
            ]
            yield from implausible(
                table.origin, name, column.unit, column.plausible, entries, terms
            )


def read_table(
    source: Any,
    model: type[R],
    options: ReadOptions | None = None,
    choices: Choices | None = None,
    check: Check | None = None,
    needs: Callable[[Mapping[str, Any]], Mapping[str, str]] = lambda _: {},
) -> Table[R]:
    """Read and check a table.

    Args:
        source: A path, a DataFrame, or records.
        model: The type of a row. If it has the field ``ranges``, its numbers may have ranges.
        options: Sheet, decimal mark and encoding, where the user gave them.
        choices: The allowed values of text columns.
        check: Finds mistakes between rows, from the cells that could be read.
        needs: Gives the optional columns that a row needs after all, each with an alternative.

    Returns:
        The valid rows, and what is in doubt about them.

    Raises:
        TableError: The table has mistakes. All of them are listed.
    """
    options, columns = options or ReadOptions(), model.columns()
    required = {name: "" for name, column in columns.items() if column.required}
    folded = set(map(fold, columns))

    def score(cells: Sequence[Any]) -> int:
        return len({fold(cell) for cell in cells if isinstance(cell, str)} & folded)

    with grid_of(source, score, options) as grid:
        start, known = find_header(grid.lines, score)
        if not known:
            text = f"no header row found. The table needs: {', '.join({**required, **needs({})})}."
            raise TableError(grid.origin, [Mistake(None, "", text, "no-header")])
        header = grid.lines[start]
        headings = read_headings(header, model, choices or {}, options.ignore_unknown)
        body = body_of(grid.lines, start, headings)
        check_rows(len(body), grid.origin)
        if all(str(cells[0]) == str(count) for count, (_, cells) in enumerate(body)):
            headings.headed.add(0)  # the first cells only count the rows, as pandas writes them
        guesses = settle_decimal_marks(grid, body, headings.readers, options.decimal)

        table: Table[R] = Table(grid.origin, list(headings.columns))
        problems: list[Problem | Mistake] = list(headings.mistakes)
        if not body:
            problems.append((header[0], "", "no rows follow the header. Add at least one."))
        ever_needed, remarkable = dict(required), {}
        for number, cells in body:
            read = RowReading(cells, headings)
            needed = {**required, **needs(read.stated)}
            ever_needed |= needed
            table.rows.extend(read.validate(model, needed))
            problems += [(number, *problem) for problem in read.problems]
            table.cells[number] = read.values
            if read.ranges:
                table.ranges[number] = read.ranges
            if read.blanked or read.order_assumed:
                remarkable[number] = read
        for name, otherwise in ever_needed.items():
            if name not in headings.columns and name not in headings.misspelt:
                text = f"is required, but missing. Add the {grid.terms.column}{otherwise}."
                problems.append(Mistake(header[0], name, text, "missing-column"))
        problems += [*_check_totals(table), *(check(table.cells) if check else ())]
        if mistakes := [Mistake(*problem)._replace(terms=grid.terms) for problem in problems]:
            raise TableError(grid.origin, sorted(mistakes, key=lambda mistake: mistake.row or 0))
    table.diagnostics.extend([*grid.diagnostics, *guesses])
    table.diagnostics.extend(_assumptions(grid, headings, remarkable))
    table.diagnostics.extend(_slips(table, headings, grid.terms))
    return table


def check_arguments(
    origin: str,
    model: type[R],
    arguments: Mapping[str, Any],
    labels: Mapping[str, str] | None = None,
    required: Iterable[str] = (),
    choices: Choices | None = None,
    check: Check = lambda _: (),
) -> Table[R]:
    """Check arguments as the cells of a table's row are checked.

    Args:
        origin: What takes the arguments, such as ``sources.piling``. It opens each error.
        model: The type of a row. Its required columns need not be among the arguments.
        arguments: The value for each column. None is an empty cell.
        labels: The argument's name for a column, where the two differ.
        required: The columns whose argument may not be empty.
        choices: The allowed values of text columns.
        check: Finds more mistakes, as in the rows of a table.

    Returns:
        A table whose ``cells[1]`` are the checked values, and whose diagnostics name arguments.
        Its ``rows`` has one row, unless a required column is not among the arguments.

    Raises:
        TableError: Arguments are wrong. Each mistake has its argument as ``column``, and no row.
    """
    columns, labels = {name: model.columns()[name] for name in arguments}, labels or {}
    readers = [CellReader(name, each, (choices or {}).get(name)) for name, each in columns.items()]
    # An array without dimensions, as the models return, stands for its number.
    cells = [trim(x.item() if getattr(x, "ndim", None) == 0 else x) for x in arguments.values()]
    read = RowReading(cells, Headings(dict(enumerate(readers)), columns))
    rows = read.validate(model, dict.fromkeys(required, ""))
    if wrong := read.problems or [(name, text) for _, name, text in check({1: read.values})]:
        raise TableError(origin, [Mistake(None, labels.get(n, n), text) for n, text in wrong])
    doubts = [
        doubt
        for name, value in read.values.items()
        for doubt in implausible_argument(labels.get(name, name), columns[name], value)
    ]
    return Table(origin, list(arguments), rows, doubts, {1: read.values})
