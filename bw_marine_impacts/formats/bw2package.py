"""BW2Packages that both generations of Brightway import.

They are written without Brightway, because bw2data 4 would put local ids in them, where
(database, code) keys are needed. Methods and flows are separate packages: importing a database
rewrites it, and its flows' new ids turn the scores of existing inventories to zero.
"""

import bz2
import hashlib
import json
from typing import Any

from ..catalogue.flows import DATABASE
from ..diagnostics.exchanging import EXPORT_REWRITES_FLOWS
from .contents import Contents, Files


def _tagged(value: Any) -> Any:
    """The format marks tuples and dicts, which JSON alone would not keep."""
    if isinstance(value, dict):
        keys, values = _tagged(list(value)), _tagged(list(value.values()))
        return {"__dict__": True, "keys": keys, "values": values}
    if isinstance(value, tuple):
        return {"__tuple__": True, "data": _tagged(list(value))}
    return [_tagged(each) for each in value] if isinstance(value, list) else value


def _package(contents: Contents, objects: list[dict[str, Any]]) -> Files:
    return {contents.path: bz2.compress(json.dumps(_tagged(objects)).encode())}


def _abbreviation(name: tuple[str, ...]) -> str:
    """The stem of a method's files. An import over an existing method takes it from the package."""
    initials = "".join(part[0].lower() for part in name[1:])
    digest = hashlib.md5("-".join(name).encode(), usedforsecurity=False).hexdigest()
    return f"{name[0].lower().replace(' ', '-')}{initials}.{digest}"


def methods_file(contents: Contents) -> Files:
    """The methods alone."""
    methods = [
        {
            "class": {"module": "bw2data.method", "name": "Method"},
            "name": method.name,
            "metadata": {**method.metadata(), "abbreviation": _abbreviation(method.name)},
            "data": [(flow.key, factor.stored()) for flow, factor in contents.factors(method)],
        }
        for method in contents.methods
    ]
    return _package(contents, methods)


def flows_file(contents: Contents) -> Files:
    """Our flow database alone, for a project that lacks it."""
    contents.diagnostics.append(EXPORT_REWRITES_FLOWS(database=DATABASE))
    ours = (link.flow for link in contents.links if link.flow == link.ours)
    database = {
        # The legacy name of the class, which the current bw2io translates.
        "class": {"module": "bw2data.backends.peewee.database", "name": "SQLiteBackend"},
        "name": DATABASE,
        "metadata": {"backend": "sqlite", "depends": [], "format": "bw_marine_impacts"},
        "data": {flow.key: flow.dataset() for flow in ours},
    }
    return _package(contents, [database])
