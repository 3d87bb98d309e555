"""The impact category workbook of Activity Browser 3."""

from typing import Any

from .._files import workbook_bytes
from .._text import some
from ..catalogue.flows import DATABASE
from ..diagnostics.exchanging import EXPORT_TWO_DATABASES
from .contents import FACTOR_FIELDS, Contents, Files, factor_cells, linkable_categories

FACTORS_SHEET, CATEGORIES_SHEET = "CFs", "Impact categories"
CAUTION = (
    "Caution: this category has factors in two databases, and Activity Browser's own importer "
    f"links to one. After 'Drop unlinked', either the flows in {DATABASE!r} or the biosphere's "
    "score 0. Import it with Marine Impacts > Import a workbook; or else once for each database, "
    "under two names, and add the two scores."
)


def file(contents: Contents) -> Files:
    """A sheet of factors and one of categories. The caution travels in their descriptions."""
    contents = contents.distinct()
    factors: list[list[Any]] = [["method", "flow", *FACTOR_FIELDS, "negative"]]
    categories = [["method", "unit", "description"]]
    split = []
    for method in contents.methods:
        name = "::".join(method.name)
        description = method.description
        if len({flow.database == DATABASE for flow, _ in contents.factors(method)}) > 1:
            split.append(method.indicator)
            description = f"{CAUTION}\n\n{description}"
        categories.append([name, method.unit, description])
        for flow, factor in contents.factors(method):
            path = "::".join([flow.name, *linkable_categories(flow)])
            factors.append([name, path, *factor_cells(factor)])
    if split:
        contents.diagnostics.append(EXPORT_TWO_DATABASES(methods=some(split, 3)))
    sheets: Any = {FACTORS_SHEET: factors, CATEGORIES_SHEET: categories}
    return {contents.path: workbook_bytes(sheets)}
