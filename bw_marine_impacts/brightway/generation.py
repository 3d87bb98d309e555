"""Everything that differs between the two generations of Brightway.

Current is bw2data 4 with bw2calc 2 or later. Legacy is bw2data 3 with bw2calc 1.
"""

import json
import zipfile
from collections.abc import Iterable
from io import BytesIO
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from ..catalogue.flows import Key
from ..errors import ProjectError
from ..models._arrays import Array
from .loading import quiet_import

try:
    with quiet_import():
        import bw2data as bd
except Exception as error:  # the import opens the data folder, and fails in as many ways as that
    raise ProjectError(
        f"Brightway cannot start: {error}. Check its data folder (BRIGHTWAY2_DIR, if that is set) "
        "and the folder's rights and free space."
    ) from error

LEGACY = not hasattr(bd, "get_node")
if LEGACY:
    from bw2data.backends import peewee as tables
    from bw2data.backends.peewee import utils as _rows
else:
    from bw2data import backends as tables
    from bw2data.backends import utils as _rows

Name = tuple[str, ...]
"""That of a method."""
PROCESS = "process" if LEGACY else "processwithreferenceproduct"
GLOBAL = str(bd.config.global_location)
exchange_row = _rows.dict_as_exchangedataset
node_row = _rows.dict_as_activitydataset


def check_generation(project: str) -> None:
    """Both generations share one data folder, and either one damages the other's projects."""
    is_current = any(each.name == project and (each.data or {}).get("25") for each in bd.projects)
    if is_current and LEGACY:
        raise ProjectError(f"Project {project!r} was made with bw2data 4. Use that, not bw2data 3.")
    if not is_current and not LEGACY:
        raise ProjectError(
            f"Project {project!r} was made with bw2data 3. Use that (the 'legacy' extra), or "
            "convert a copy of the project with bw2data.projects.migrate_project_25()."
        )


def check_files() -> None:
    """A restored backup is registered as of the generation that restored it. Its files tell.

    Current converts a legacy backup when it is opened; legacy cannot read a current one.
    """
    folder = Path(bd.projects.dir, "processed")
    if not LEGACY or not any(folder.glob("*.zip")):
        return
    if not any(folder.glob("*.npy")) or _highest_id(tables.ActivityDataset) >= 2**32:
        raise ProjectError(
            f"Project {bd.projects.current!r} was made with bw2data 4. Restore its backup with "
            "that, not with bw2data 3."
        )


def reload_metadata() -> None:
    """Read again what Brightway keeps in memory, since another process may have changed it."""
    stored = [bd.databases, bd.methods, bd.geomapping, bd.calculation_setups]
    for each in [*stored, bd.mapping] if LEGACY else stored:
        try:
            each.load()
        except OSError:
            raise
        except Exception as error:  # JSON and pickle fail in many ways
            raise ProjectError(
                f"{each.filepath} is damaged ({error!r}). Restore it from a backup."
            ) from error
    forget_ids()


def forget_ids() -> None:
    """Drop cached ids, after nodes were deleted."""
    getattr(tables.schema, "_get_id_cache", {}).clear()


def records_history() -> bool:
    """Whether the project logs each change, which only saving row by row does."""
    return not LEGACY and bool(bd.projects.dataset.is_sourced)


def _highest_id(model: Any) -> int:
    return int(model.select(model.id).order_by(model.id.desc()).scalar() or 0)


def new_ids(model: Any, count: int, taken: Iterable[int] = ()) -> list[int]:
    """Ids for new rows. SQLite would reuse those of deleted rows, which may still be ``taken``."""
    if LEGACY:
        first = max([_highest_id(model), *taken]) + 1
        return list(range(first, first + count))
    from bw2data.snowflake_ids import snowflake_id_generator

    # The generator gives None when a millisecond's ids are used up.
    return list(islice(filter(None, snowflake_id_generator), count))


def register_nodes(datasets: list[dict[str, Any]]) -> None:
    """Give new locations, and on legacy new keys, their numbers in the arrays."""
    if places := {each["location"] for each in datasets if each.get("location")}:
        bd.geomapping.add(places)
    if LEGACY and datasets:
        bd.mapping.add([(each["database"], each["code"]) for each in datasets])


def is_activity(node_type: str) -> bool:
    """Whether an ordinary database puts a node of this type in its arrays, with its exchanges."""
    return "process" in node_type if LEGACY else node_type in bd.labels.process_node_types


def geocollections(locations: Iterable[Any]) -> set[str] | None:
    """What bw2regional must know of a database with activities in these places; None on legacy."""
    return None if LEGACY else set(filter(None, map(bd.utils.get_geocollection, locations)))


def matrix_id(key: Key, row_id: int) -> int:
    """The number by which processed arrays know a node; -1 if it has none."""
    return int(bd.mapping.data.get(key, -1)) if LEGACY else row_id


def method_reference(key: Key, node_id: int) -> Key | int:
    """How a row of a method refers to a flow."""
    return key if LEGACY else node_id


def referenced_id(reference: Any) -> int:
    """The matrix id of the flow in a row of a method; -1 if there is no such flow."""
    if isinstance(reference, int):
        return reference
    try:
        return int(bd.mapping[tuple(reference)])
    except (KeyError, bd.errors.UnknownObject):
        return -1


def method_extras() -> dict[str, Any]:
    """Metadata that `Method.write` would add."""
    return {} if LEGACY else {"geocollections": ["world"]}


def process_method(name: Name, rows: list[Any], target: Path) -> None:
    """Have Brightway turn rows into the array of a method, without registering anything."""

    class Unregistered(bd.Method):
        filename = bd.ia_data_store.abbreviate(name)

        def load(self) -> list[Any]:
            return rows

        def filepath_processed(self) -> str:
            return str(target)

        def process_row(self, row: Any) -> dict[str, Any]:
            # The ids were read a moment ago, so the query for each row is left out.
            where = {"row": row[0], "col": bd.geomapping[bd.config.global_location]}
            return {**bd.utils.as_uncertainty_dict(row[1]), **where}

    Unregistered(name).process()


def method_files(name: Name) -> tuple[Path, Path]:
    """Where a method's rows and its array are kept."""

    class Unregistered(bd.Method):
        filename = bd.ia_data_store.abbreviate(name)

    rows = Path(bd.projects.dir, "intermediate", f"{Unregistered.filename}.pickle")
    return rows, Path(Unregistered(name).filepath_processed())


def array_files(database: str) -> list[Path]:
    """The arrays of a database; first those of its exchanges. Its backend need not be loaded."""
    plain, folder = tables.SQLiteBackend(database), Path(bd.projects.dir, "processed")
    if LEGACY:
        return [folder / f"{plain.filename}{suffix}" for suffix in (".npy", ".geomapping.npy")]
    return [folder / plain.filename_processed()]


def search_index(database: str) -> Path:
    """The file or folder of a database's search index."""
    folder = "whoosh" if LEGACY else "search"
    return Path(bd.projects.dir, folder, tables.SQLiteBackend(database).filename)


def _resources(path: Path, matrix: str, kind: str) -> list[Array]:
    """Arrays of a datapackage. Brightway's reader loads them all, and leaves the file open."""
    with zipfile.ZipFile(path) as file:
        return [
            np.load(BytesIO(file.read(each["path"])))
            for each in json.loads(file.read("datapackage.json"))["resources"]
            if (each.get("matrix"), each.get("kind")) == (matrix, kind)
        ]


def processed_factors(name: Name) -> list[tuple[int, float]]:
    """Matrix id and amount of each factor that a plain LCA applies."""
    path, everywhere = Path(bd.Method(name).filepath_processed()), bd.geomapping[GLOBAL]
    if LEGACY:
        array = np.load(path)
        flows, places, amounts = array["flow"], array["geo"], array["amount"]
    else:
        indices = np.concatenate(_resources(path, "characterization_matrix", "indices"))
        flows, places = indices["row"], indices["col"]
        amounts = np.concatenate(_resources(path, "characterization_matrix", "data"))
    applied = places == everywhere
    return list(zip(flows[applied].tolist(), amounts[applied].tolist(), strict=True))


def processed_ids(database: str) -> tuple[set[int], set[int]]:
    """The ids of the flows and of the products in a database's arrays, which must be readable.

    Legacy never gives a node a new id, so gives none.
    """
    path = array_files(database)[0]
    if LEGACY:
        np.load(path, mmap_mode="r")
        return set(), set()
    flows, products = (
        {i for each in _resources(path, matrix, "indices") for i in np.unique(each["row"]).tolist()}
        for matrix in ("biosphere_matrix", "technosphere_matrix")
    )
    return flows, products
