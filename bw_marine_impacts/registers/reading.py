"""The one reader of registers."""

import os
from pathlib import Path

import pandas as pd

from .._controls import controls
from .._text import counted
from .._types import FilePath
from ..errors import InputError, TableError
from ..tables.options import ReadOptions
from .options import OPEN, RegisterOptions
from .register import Register, why_left_out
from .rows.assembling import assemble
from .rows.capacities import sizes
from .rows.grouping import firsts
from .rows.measures import measure
from .rows.positions import locate
from .rows.projections import coordinate_system
from .rows.selecting import select, select_names
from .sheets.listing import Listing
from .sheets.row_outcomes import FILTERED, SKIPPED, USED
from .sheets.wind_rows import WindRows


def _nothing_left(listing: Listing, by_status: bool) -> TableError:
    """Why no farm is left, and the settings that would keep some."""
    filtered, skipped = (listing.outcomes.table(x, listing.labels) for x in (FILTERED, SKIPPED))
    if not (count := len(filtered) + len(skipped)):
        return TableError(listing.raw.origin, ["no rows follow the header."])
    parts = [f"no farm is left of its {counted(count, 'row')}", *why_left_out(filtered, skipped)]
    if by_status:
        option = controls.status
        parts.append(f"To keep other statuses, name them with {option}, or give {option} all")
    elif listing.register.is_own and "fuel" in listing and skipped.empty:
        parts.append("If one of these fuels is wind, give its word as wind in the mapping")
    return TableError(listing.raw.origin, [f"{'. '.join(parts)}."])


def _grid_in_degrees(crs: str | int | None) -> bool:
    """Whether x and y are degrees. A system that is open or unknown is refused."""
    if crs == OPEN:
        raise InputError(
            "The mapping's crs is still open. Write the list's coordinate system there, such as "
            f"EPSG:25832, or give it with {controls.crs}."
        )
    return crs is not None and coordinate_system(crs).is_geographic


def read_register(path: FilePath, options: ReadOptions, asked: RegisterOptions) -> Register:
    """Read a register into a farm table. `bw_marine_impacts.read_register` has the arguments."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Give the path of the register's file, not a {type(path).__name__}.")
    status, country, name = map(asked.to_keep, ("status", "country", "name"))
    own = None
    if asked.mapping is not None:
        from .mappings import describe  # which loads pydantic

        own = describe(asked.mapping, options.encoding)
    in_degrees = _grid_in_degrees(own.crs if own and asked.crs is None else asked.crs)
    raw = WindRows(Path(path), own, options)
    listing = Listing(raw, options.decimal, in_degrees)
    outcomes = listing.outcomes

    candidates = select(listing, status, country)
    by_status = bool((candidates & ~outcomes.used).any())
    sized = sizes(listing)
    measures = measure(listing, sized)
    farms, labels, names = pd.DataFrame({"name": []}), listing.labels.copy(), listing.labels.copy()
    if (used := outcomes.used).any():
        position = locate(listing, asked.crs, sized.of_turbines)
        farms, members = assemble(listing, measures, position, sized.of_turbines)
        labels[used] = labels[used][firsts(members)][members]
        names[used] = farms["name"].to_numpy(object)[members]
    if name:  # only now, since a turbine's own label may not be its farm's
        select_names(listing, name, candidates, labels, names)
        farms = farms[farms["name"].isin(names[outcomes.used])].reset_index(drop=True)
    if not outcomes.used.any():
        raise _nothing_left(listing, by_status)
    return Register(
        farms=farms,
        register=raw.register.name,
        origin=raw.origin,
        used=outcomes.table(USED, names),
        filtered=outcomes.table(FILTERED, listing.labels),
        skipped=outcomes.table(SKIPPED, listing.labels),
        diagnostics=tuple(outcomes.diagnostics(sized.capacity_mw)),
        credit=raw.register.credit,
        licence=raw.register.licence,
        _as_read=farms.copy(),
    )
