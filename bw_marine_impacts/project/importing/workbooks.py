"""Importing a workbook that uses our flows: an inventory, or impact categories."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from ..._text import counted, some
from ..._types import Progress, no_progress
from ...brightway.opening import writing
from ...brightway.storage import inventories, store
from ...brightway.storage.inventories import PLACE, InventoryImporter
from ...brightway.storage.store import Dataset
from ...diagnostics import Diagnosed, Diagnostic
from ...diagnostics import exchanging as kinds
from ...errors import ProjectError, TableError
from ..installing.steps import bring_up_to_date, install
from . import category_workbooks
from .importers import OurFlows
from .workbook_cells import Sheets, place, read_sheets
from .workbook_links import Linker

WRITING = "Writing"
"""The step of `Progress` from which the project is changed."""
_TYPES = ("production", "technosphere", "biosphere", "substitution")


@dataclass(frozen=True)
class ImportReport(Diagnosed):
    """What a workbook brought into the project.

    Attributes:
        summary: What was imported, and what it was linked to.
        diagnostics: What may make its scores wrong.
    """

    summary: str
    diagnostics: list[Diagnostic]


def _parse(sheets: Sheets, origin: str) -> InventoryImporter:
    try:
        book = InventoryImporter(sheets)
    except Exception as error:  # bw2io asserts, and indexes past the end
        problem = (
            f"not in Brightway's layout ({error}). An inventory needs one row 'Database' with a "
            "name beside it, and a section 'Activity' for each activity. For a table of farms, "
            "use compare."
        )
        raise TableError(origin, [problem]) from error
    if not book.data:
        raise TableError(origin, ["it has no row 'Activity' with a name beside it. Add one."])
    return book


def _cell_problem(exchange: Dataset) -> str | None:
    amount = exchange.get("amount")
    if not exchange.get("name"):
        return "column name: it is empty. Name the flow or activity."
    if isinstance(amount, bool) or not store.is_number(amount):
        what = "it is empty" if amount is None else f"{amount!r} is not a number"
        return f"column amount: {what}. Type a number, with a decimal point and no unit."
    if exchange.get("type") not in _TYPES:
        return f"column type: give one of {', '.join(_TYPES)}."
    return None


def _link(book: InventoryImporter, linker: Linker) -> Iterator[str]:
    """Give each exchange its input, and say what is wrong with the others."""
    ours = OurFlows()
    codes: dict[str, Dataset] = {}
    for dataset in book.data:
        if (first := codes.setdefault(dataset["code"], dataset)) is not dataset:
            yield (
                f"{place(*dataset[PLACE])}: this activity repeats that of {place(*first[PLACE])}. "
                "Give it another name, location or code."
            )
        for exchange in dataset["exchanges"]:
            miss = ours.link(exchange)
            if "input" in exchange:
                continue
            found = linker.one(exchange, (book.db_name, dataset["code"]))
            if isinstance(found, str):
                yield f"{place(*exchange[PLACE])}: {miss or found}"
            else:
                exchange.update(input=found, database=found[0])


def _import_inventory(
    sheets: Sheets, origin: str, database: str | None, progress: Progress
) -> tuple[str, list[Diagnostic]]:
    book = _parse(sheets, origin)
    database = (database or str(book.db_name)).strip()
    checked = ((exchange[PLACE], _cell_problem(exchange)) for exchange in book.exchanges)
    if problems := [f"{place(*where)}, {problem}" for where, problem in checked if problem]:
        raise TableError(origin, problems)
    if store.is_taken(database):
        raise ProjectError(
            f"The project has a database {database!r} already. Writing over it would cut all "
            "links to it, so import under another name, or delete that database first."
        )
    if "'" in database:
        raise ProjectError(f"Activity Browser cannot load {database!r}. Leave out the apostrophe.")
    book.rename(database)
    progress(WRITING, 0, 1)
    found = bring_up_to_date()
    linker = Linker((each["name"] for each in book.exchanges), book.data)
    if problems := list(_link(book, linker)):
        raise TableError(origin, problems)
    inventories.write_new(book)
    # It may have gas flows of its own, or count a gas twice.
    found += install().problems

    processes = (each for each in book.data if "process" in str(each.get("type") or "process"))
    if empty := [repr(each["name"]) for each in processes if not each["exchanges"]]:
        found.append(kinds.NO_EXCHANGES(activities=some(empty)))
    for missing, others in linker.replaced.items():
        found.append(
            kinds.DATABASE_STOOD_IN(database=missing, others=some(sorted(map(repr, others))))
        )
    links = Counter(each["input"][0] for each in book.exchanges if each["input"][0] != database)
    summary = f"Imported {counted(len(book.data), 'activity', 'activities')} as {database!r}."
    for name, number in links.most_common():
        summary += f"\n{counted(number, 'exchange')} linked to {name!r}."
    return summary, found


def import_workbook(
    path: Path,
    database: str | None = None,
    progress: Progress = no_progress,
    encoding: str | None = None,
) -> ImportReport:
    """Import a workbook into the current project, whole or not at all. This also installs.

    Args:
        path: An inventory in bw2io's layout, as XLSX or CSV; or Activity Browser's workbook of
            impact categories.
        database: The name for an inventory; by default the one that it gives itself.
        progress: Hears of each step.
        encoding: That of a CSV file which is not UTF-8.

    Returns:
        What was imported, and the diagnostics.
    """
    progress("Reading the workbook", 0, 1)
    sheets, doubts = read_sheets(path, encoding)
    with writing():
        if category_workbooks.fits(sheets):
            categories = category_workbooks.read_categories(sheets, path.name)
            progress(WRITING, 0, 1)
            summary, found = category_workbooks.import_categories(categories, path.name)
        else:
            summary, found = _import_inventory(sheets, path.name, database, progress)
    return ImportReport(summary, [*doubts, *dict.fromkeys(found)])
