"""Parsing an inventory workbook with bw2io, and writing it as a new database or not at all."""

from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any

from bw2data.parameters import ActivityParameter, DatabaseParameter, Group, ProjectParameter

from ...errors import InputError, ProjectError
from .. import generation
from ..generation import bd
from ..loading import quiet, quiet_import
from . import editing
from .parameters import drop_formulas, formulas
from .store import Dataset

with quiet_import():
    import bw2io
    from bw2io import strategies

PLACE = "bw_marine_impacts place"
"""The field that holds the sheet and row of a dataset or an exchange, until it is written."""

# Those of ExcelImporter that neither link nor need migrations in the project.
_STRATEGIES = (
    strategies.csv_restore_tuples,
    strategies.csv_restore_booleans,
    strategies.csv_numerize,
    strategies.csv_drop_unknown,
    strategies.csv_add_missing_exchanges_section,
    strategies.normalize_units,
    strategies.strip_biosphere_exc_locations,
    strategies.drop_falsey_uncertainty_fields_but_keep_zeros,
    strategies.convert_uncertainty_types_to_integers,
    strategies.convert_activity_parameters_to_list,
)
_ALWAYS_TEXT = ("name", "code", "reference product", "location", "database")


class _PlacedRow(list[Any]):
    """A row that knows its place, also after bw2io has cut it."""

    def __init__(self, cells: Sequence[Any], place: tuple[str, int]) -> None:
        super().__init__(cells)
        self.place = place

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return _PlacedRow(found, self.place) if isinstance(index, slice) else found


class InventoryImporter(bw2io.ExcelImporter):
    """bw2io's importer on cells that were read already. Nothing is linked yet."""

    def __init__(self, sheets: Mapping[str, Sequence[Sequence[Any]]]) -> None:
        cells = []
        for title, rows in sheets.items():
            width = max([2, *map(len, rows)])
            padded = [[*row, *[None] * (width - len(row))] for row in rows]
            if padded and str(padded[0][0]).lower() != "skip":
                cells.append((title, [_PlacedRow(x, (title, n)) for n, x in enumerate(padded, 1)]))
        self.db_name, self.metadata = self.get_database(cells)
        self.project_parameters = self.get_project_parameters(cells)
        self.database_parameters = self.get_database_parameters(cells)
        self.data: list[Dataset] = self.process_activities(cells)

        texts = [{k: str(each[k]) for k in _ALWAYS_TEXT if each.get(k)} for each in self.records()]
        for strategy in _STRATEGIES:
            self.data = strategy(self.data)
        for record, text in zip(self.records(), texts, strict=True):  # a code "007" is not 7.0
            record.update({key: value for key, value in text.items() if key in record})

    @property
    def exchanges(self) -> list[Dataset]:
        """Those of all its activities."""
        return [each for dataset in self.data for each in dataset["exchanges"]]

    def records(self) -> list[Dataset]:
        """Its activities and their exchanges."""
        return [*self.data, *self.exchanges]

    def get_activity(self, sn: str, ws: list[_PlacedRow]) -> Dataset:
        """As bw2io's, with the place of the activity and of each exchange."""
        dataset = super().get_activity(sn, ws)
        rows = [row for row in ws if any(row)]
        if dataset["exchanges"]:
            start = next(n for n, row in enumerate(rows) if str(row[0]).lower() == "exchanges")
            for exchange, row in zip(dataset["exchanges"], rows[start + 2 :], strict=False):
                exchange[PLACE] = row.place
        return {**dataset, PLACE: ws[0].place}

    def rename(self, database: str) -> None:
        """Give the database its name, which its references to itself follow.

        Each activity then gets its code and its product.
        """
        for dataset in self.data:
            dataset["database"] = database
            if isinstance(dataset.get("processor"), tuple):
                dataset["processor"] = (database, dataset["processor"][-1])
        for exchange in self.exchanges:
            exchange.pop("input", None)
            exchange.pop("output", None)
            if exchange.get("database") == str(self.db_name):
                exchange["database"] = database
        self.db_name = database
        strategies.set_code_by_activity_hash(self.data)
        strategies.assign_only_product_as_production(self.data)

    def database_class(self, db_name: str, requested_backend: str = "sqlite") -> Any:
        """Activity Browser's own exports have products that are nodes of their own."""
        if not self.has_products:
            return super().database_class(db_name, requested_backend)
        from bw_functional import FunctionalSQLiteDatabase

        return FunctionalSQLiteDatabase(db_name)

    @property
    def has_products(self) -> bool:
        """Whether it comes from a ``functional_sqlite`` database."""
        return any(dataset.get("processor") for dataset in self.data)


def _new_project_parameters(book: InventoryImporter) -> list[Dataset]:
    """Those that the project lacks. One that it has with another value would change its scores."""
    present = {row.name: row.formula or row.amount for row in ProjectParameter.select()}
    for each in book.project_parameters or ():
        name, wanted = each.get("name"), each.get("formula") or each.get("amount")
        if present.get(name, wanted) != wanted:
            raise ProjectError(
                f"The project's parameter {name!r} is {present[name]!r}, and the workbook's is "
                f"{wanted!r}. Give them one value, or rename the workbook's."
            )
    return [each for each in book.project_parameters or () if each.get("name") not in present]


def _own_groups(book: InventoryImporter) -> set[str]:
    """Give activity parameters groups that no other database uses."""
    taken = {group.name for group in Group.select()} | {"project", book.db_name, *bd.databases}
    names: dict[str, str] = {}
    for dataset in book.data:
        for parameter in dataset.get("parameters", ()):
            wanted = str(parameter.get("group") or f"{book.db_name}:{dataset['code']}")
            if wanted not in names:
                tries = (wanted if n == 1 else f"{wanted}_{n}" for n in count(1))
                names[wanted] = next(each for each in tries if each not in taken)
                taken.add(names[wanted])
            parameter["group"] = names[wanted]
    return set(names.values())


def _take_back(database: str, groups: set[str], parameters: list[Dataset]) -> None:
    drop_formulas({k for k, x in formulas().items() if x.group in groups})
    ActivityParameter.delete().where(ActivityParameter.database == database).execute()
    DatabaseParameter.delete().where(DatabaseParameter.database == database).execute()
    names = [each.get("name") for each in parameters]
    ProjectParameter.delete().where(ProjectParameter.name << names).execute()
    Group.delete().where(Group.name << [*groups, database]).execute()
    editing.delete_database(database)


def write_new(book: InventoryImporter) -> None:
    """Write a linked workbook as a database that the project does not have yet."""
    if book.has_products and generation.LEGACY:
        raise InputError("This workbook is from Activity Browser 3. Import it there.")
    parameters, groups = _new_project_parameters(book), _own_groups(book)
    for record in book.records():
        del record[PLACE]
        record.pop("id", None)  # of the project that it was exported from
    for field in ("backend", "depends", "modified", "processed", "dirty", "number"):
        book.metadata.pop(field, None)
    try:
        with quiet():
            if parameters:
                bd.parameters.new_project_parameters([dict(each) for each in parameters])
            book.write_database()
            for group in groups:
                ActivityParameter.recalculate_exchanges(group)
            if bd.databases[book.db_name].get("dirty"):
                bd.Database(book.db_name).process()
    except BaseException as error:
        _take_back(book.db_name, groups, parameters)
        if isinstance(error, Exception):  # bw2io, bw2data and bw2parameters have dozens
            raise InputError(
                f"Brightway refuses the workbook, so nothing of it was imported: {error!r}."
            ) from error
        raise


def default_biosphere() -> str:
    """The database that bw2io would link emissions to."""
    return str(bd.config.biosphere)
