"""Finding the node that a row of a workbook means, in any database of the project."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ..._text import hint, some
from ...brightway import databases
from ...brightway.storage import store
from ...brightway.storage.inventories import default_biosphere
from ...brightway.storage.store import PRODUCTS, Dataset
from ...catalogue.flows import DATABASE, Key

_FIELDS = ("unit", "location", "reference product", "categories")


def _plain(field: str, value: Any) -> Any:
    if field != "categories":
        return str(value or "").strip().casefold()
    levels = value.split("::") if isinstance(value, str) else value or ()
    plain = (str(level).strip().casefold() for level in levels)
    return tuple(level for level in plain if level.strip("()") not in ("", "unspecified"))


def _stated(record: Dataset, field: str) -> Any:
    if field == "reference product":
        own_name = record.get("name") if record.get("type") in PRODUCTS else None
        return record.get(field) or record.get("product") or own_name
    return record.get(field)


class Linker:
    """Links by name, and by each of unit, location, product and categories that a row gives.

    Attributes:
        replaced: For each database that rows name and the project lacks, those that stood in.
    """

    def __init__(self, names: Iterable[Any], own: Iterable[Dataset] = ()) -> None:
        wanted, present = {_plain("name", name) for name in names}, set(databases.names())
        known = store.node_names(present - {DATABASE})
        found = store.nodes_by_id(i for i, name in known.items() if _plain("name", name) in wanted)
        self._own = {(each["database"], each["code"]): each for each in own}
        self._databases = present | {key[0] for key in self._own}
        self._functional = {x for x in present if databases.backend_of(x) == "functional_sqlite"}
        self._functional |= {key[0] for key, each in self._own.items() if each.get("processor")}
        self._known = {*known.values(), *(each["name"] for each in self._own.values())}
        self._by_name: dict[str, dict[Key, Dataset]] = defaultdict(dict)
        for key, dataset in ({node.key: node.data for node in found} | self._own).items():
            self._by_name[_plain("name", dataset.get("name"))][key] = dataset
        self._hints_left = 20  # each searches all names
        self.replaced: dict[str, set[str]] = defaultdict(set)

    def _can_be_input(self, key: Key, dataset: Dataset, biosphere: bool) -> bool:
        kind = str(dataset.get("type") or "")
        if biosphere or store.is_flow(kind):
            return biosphere and store.is_flow(kind)
        return key[0] not in self._functional or kind in PRODUCTS

    def _no_name(self, name: str, biosphere: bool, database: str | None) -> str:
        self._hints_left -= 1
        near = hint(name, self._known - {name}) if self._hints_left >= 0 else ""
        where = f"database {database!r}" if database else "the project"
        what = "elementary flow" if biosphere else "activity"
        return f"{where} has no {what} {name!r}. {near}Correct it, or import its database first."

    def find(self, row: Dataset, biosphere: bool) -> list[Key] | str:
        """All nodes that fit a row, or why there is none."""
        name, database = str(row.get("name")), row.get("database")
        database = database if database in self._databases else None
        fits = {
            key: dataset
            for key, dataset in self._by_name[_plain("name", name)].items()
            if self._can_be_input(key, dataset, biosphere) and database in (None, key[0])
        }
        if not fits:
            return self._no_name(name, biosphere, database)
        for field in ("unit", "categories") if biosphere else _FIELDS[:3]:
            if not (stated := _stated(row, field)):
                continue
            values = {key: _stated(each, field) for key, each in fits.items()}
            wanted = _plain(field, stated)
            same = [key for key, x in values.items() if _plain(field, x) == wanted]
            silent = [key for key, x in values.items() if key in self._own and not x]
            fits = {key: fits[key] for key in same or silent}
            if not fits:
                known = some(sorted({repr(each) for each in values.values()}), 5)
                return f"{name!r} has no {field} {stated!r}. Give one of: {known}."
        return list(fits)

    def one(self, row: Dataset, owner: Key) -> Key | str:
        """The input of an exchange, or what is wrong.

        Of several that fit, the workbook's own wins, and then the default biosphere.
        """
        found = self.find(row, biosphere=row["type"] == "biosphere")
        if isinstance(found, str):
            return found
        stray = row.get("database") if row.get("database") not in self._databases else None
        if stray:  # it names another database, so does not mean the workbook's namesake
            found = [key for key in found if key not in self._own]
            if not found:
                return f"the project has no database {stray!r}. Import that first."
        if row["type"] == "production" and owner in found:
            return owner
        found = (
            [key for key in found if key in self._own]
            or [key for key in found if key[0] == default_biosphere()]
            or found
        )
        if len(found) > 1:
            places = sorted({repr(key[0]) for key in found})
            columns = "database" if len(places) > 1 else " or ".join(_FIELDS)
            return (
                f"{row['name']!r} fits {len(found)} nodes in {some(places)}. "
                f"Tell them apart with the column {columns}."
            )
        if stray:
            self.replaced[stray].add(found[0][0])
        return found[0]
