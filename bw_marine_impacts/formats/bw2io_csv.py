"""The layout of bw2io's CSVLCIAImporter: a folder with a file for each method."""

import json
import re

from .._files import csv_text
from .contents import FACTOR_FIELDS, Contents, Files, factor_cells, linkable_categories


def files(contents: Contents) -> Files:
    """The files, and methods.json with the name, unit and description of each."""
    contents = contents.distinct()
    written, index = {}, []
    for method in contents.methods:
        rows: list[list[object]] = [["name", "categories", "unit", *FACTOR_FIELDS]]
        for flow, factor in contents.factors(method):
            levels = linkable_categories(flow)
            # The importer makes a tuple only of text that holds "::".
            categories = "::".join([*levels, "unspecified"] if len(levels) == 1 else levels)
            rows.append([flow.name, categories, flow.unit, *factor_cells(factor)])
        stem = re.sub(r"[\W_]+", "-", f"{method.category} {method.indicator}".lower()).strip("-")
        written[contents.path / f"{stem}.csv"] = csv_text(rows).encode()
        about = {"name": method.name, "unit": method.unit, "description": method.description}
        index.append({"file": f"{stem}.csv", **about})
    return {**written, contents.path / "methods.json": f"{json.dumps(index, indent=1)}\n".encode()}
