"""The gas flows of each target tool, under its own names and ids."""

import hashlib
import uuid
from collections.abc import Iterable, Iterator

from .._text import fold
from ..catalogue import Catalogue
from ..catalogue.flows import KILOGRAM, Flow
from ..catalogue.linking import Link, linker, own_links
from ..data import rows

SIMAPRO_LONG_TERM = "low. pop., long-term"
_NAMESPACES = {"OID": uuid.NAMESPACE_OID.bytes, "none": b""}
_OPENLCA_LEVELS = {
    "air": "Emission to air",
    "soil": "Emission to soil",
    "natural resource": "Resource",
    "urban air close to ground": "high population density",
    "non-urban air or from high stacks": "low population density",
}


def _listed(table: str, database: str) -> Iterator[Flow]:
    for row in rows(table):
        levels = tuple(x for x in (row["compartment"], row["subcompartment"]) if x != "unspecified")
        yield Flow(row["name"], levels, KILOGRAM, database, row["uuid"])


def _ecoinvent() -> Iterator[Flow]:
    """ecoinvent 3.9, which is bw2io's default biosphere and includes the gases of 3.10 to 3.12."""
    return _listed("ecoinvent-gases", "biosphere3")


def _openlca_by_country() -> Iterator[Flow]:
    """Flows such as "Sulfur dioxide, DE". Each id is a hash of a path that holds the name."""
    for row in rows("openlca-countries"):
        for location in row["locations"].split():
            name = f"{row['name']}, {location}"
            key = _NAMESPACES[row["namespace"]] + row["path"].format(name=name.lower()).encode()
            code = uuid.UUID(bytes=hashlib.md5(key, usedforsecurity=False).digest(), version=3)
            yield Flow(name, ("air", row["subcompartment"]), KILOGRAM, "openLCA", str(code))


def _openlca() -> Iterable[Flow]:
    """Its reference list holds ecoinvent's flows, one of them under another name, and its own."""
    flows = [*_ecoinvent(), *_listed("openlca-gases", "openLCA"), *_openlca_by_country()]
    return {flow.code: flow for flow in flows}.values()


def _simapro() -> Iterator[Flow]:
    """A factor without a subcompartment holds for all of them there."""
    for row in rows("simapro-gases"):
        for name in (row["name"], *(f"{row['name']}, {x}" for x in row["locations"].split())):
            yield Flow(name, (row["compartment"],), KILOGRAM, "SimaPro", name)
            if row["compartment"] == "Air":
                yield Flow(name, ("Air", SIMAPRO_LONG_TERM), KILOGRAM, "SimaPro", f"{name} late")


def openlca_category(flow: Flow) -> str:
    """The folder of a flow in openLCA."""
    levels = [level for level in flow.categories if level.lower() != "elementary flows"]
    levels = [*levels, "unspecified"] if len(levels) == 1 else levels
    renamed = {**_OPENLCA_LEVELS, "water": "Emission to water"}
    return "/".join(["Elementary flows", *(renamed.get(level, level) for level in levels)])


_OWN_LISTS = {"simapro": _simapro, "openlca": _openlca}


def links_for(catalogue: Catalogue, file_format: str, of_project: list[Link] | None) -> list[Link]:
    """The flows that an export puts factors on.

    Without a project, these are ours and the target's gases, matched as those of a project are.
    SimaPro and openLCA always get their own list, and then those of the project that it lacks.
    SimaPro links by name, and has its own for each of ecoinvent's gases. openLCA links by id.
    """
    if of_project is not None and file_format not in _OWN_LISTS:
        return of_project
    found = map(linker(catalogue), _OWN_LISTS.get(file_format, _ecoinvent)())
    theirs = own_links(catalogue) + [link for link in found if isinstance(link, Link)]
    if file_format == "openlca":
        codes = {link.flow.code for link in theirs}
        return theirs + [link for link in of_project or () if link.flow.code not in codes]
    names = {fold(flow.name) for flow in [*(link.flow for link in theirs), *_ecoinvent()]}
    return theirs + [link for link in of_project or () if fold(link.flow.name) not in names]
