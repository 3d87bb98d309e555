"""Everything that we warn of or assume, as records with a code.

The other modules of this folder hold every code with its wording. The rest of the
package only picks a `Kind` and gives it the facts, and nothing reads a message back.
"""

from importlib import import_module
from pkgutil import iter_modules

from .diagnosed import Diagnosed, assumed, gravest_first, to_act_on, without_assumptions
from .records import Diagnostic, Kind, Severity

__all__ = [
    "Diagnosed",
    "Diagnostic",
    "Kind",
    "Severity",
    "assumed",
    "gravest_first",
    "kinds_by_module",
    "to_act_on",
    "without_assumptions",
]


def kinds_by_module() -> dict[str, list[Kind]]:
    """Every kind of diagnostic, under the name of the module that words it."""
    found = {}
    for module in iter_modules(__path__):
        members = vars(import_module(f"{__name__}.{module.name}")).values()
        if kinds := [each for each in members if isinstance(each, Kind)]:
            found[module.name] = kinds
    return found
