"""The first steps of `compare` and of `piling`, which they share."""

from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

from .._text import counted, number, some
from .._types import Progress, no_progress
from ..catalogue import Catalogue
from ..diagnostics import Diagnostic
from ..diagnostics.farms import FARMS_LEFT_OUT
from ..underwater import Exposures, expose, method_model
from . import checks
from .inputs import FarmInputs, PilingChoices, Rule, complete, farm_rules, piling_of, yield_rules
from .siting import locate
from .table.farm_table import FarmTable, RefusedRows

Outcome = TypeVar("Outcome")


def complete_farms(
    table: FarmTable, catalogue: Catalogue, rules: Sequence[Rule]
) -> tuple[FarmInputs, list[Diagnostic]]:
    """Look up the sites of a table's farms, and fill their empty cells by some rules."""
    table, sites, found = locate(table, catalogue)
    inputs = complete(table, sites, catalogue, rules)
    table.refuse([*yield_rules.refusals(inputs), *checks.piling_refusals(inputs)])
    return inputs, found


def expose_for_methods(
    inputs: FarmInputs, catalogue: Catalogue, progress: Progress = no_progress
) -> tuple[Exposures, list[Diagnostic]]:
    """The disturbed areas at the thresholds of the LCA methods, and what to know of them."""
    table, piled = inputs.table, inputs.driven
    exposures = expose(piling_of(inputs), method_model(catalogue), progress)
    table.refuse(checks.sound_refusals(table, exposures))
    # That a farm's sea is not known has been said when its site was looked up.
    placed = piled & (inputs.given("latitude") | ~inputs.looked_up("region"))
    return exposures, [
        *checks.check_sound(table, exposures, piled),
        *checks.check_species(table, exposures, placed),
    ]


def leaving_out_refused(
    table: FarmTable, step: Callable[[FarmTable], Outcome], forgiving: bool
) -> tuple[Outcome, list[Diagnostic]]:
    """Run a step. If ``forgiving``, as for a register, farms that it refuses are left out."""
    found: list[Diagnostic] = []
    while True:
        try:
            return step(table), found
        except RefusedRows as error:
            why = {r.name: f"{r.name}: {r.mistake.column} {r.mistake.text}" for r in error.refusals}
            refused = np.array([name in why for name in table.names])
            if not forgiving or refused.all():
                raise
            found += table.flag(
                FARMS_LEFT_OUT,
                refused,
                count=counted(len(why), "farm"),
                mw=number(float(np.nansum(table.numbers("capacity_mw")[refused]))),
                reasons=some(list(why.values()), 5),
            )
            table = table.take(~refused)


def prepare(
    table: FarmTable,
    catalogue: Catalogue,
    choices: PilingChoices | None = None,
    progress: Progress = no_progress,
) -> tuple[FarmInputs, Exposures, list[Diagnostic]]:
    """Take a table as far as `build_inventory` needs it.

    Returns:
        The completed inputs, the disturbed areas, and what to know of both. Farms of a register
        that cannot be scored are left out, and named.
    """
    choices = choices or PilingChoices()

    def step(table: FarmTable) -> tuple[FarmInputs, Exposures, list[Diagnostic]]:
        inputs, of_sites = complete_farms(table, catalogue, farm_rules(choices))
        exposures, of_sound = expose_for_methods(inputs, catalogue, progress)
        of_inputs = [*checks.check_piling(inputs, choices), *checks.check_farms(inputs)]
        return inputs, exposures, [*of_sites, *of_inputs, *of_sound]

    as_read = table.register is not None and not table.register.edited
    (inputs, exposures, found), left_out = leaving_out_refused(table, step, forgiving=as_read)
    return inputs, exposures, [*left_out, *found]
