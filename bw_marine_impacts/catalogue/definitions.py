"""A user's own regions, sites and noise factors, kept as the rows that the user gave."""

from collections import defaultdict
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._text import fold
from ..data import constant
from ..models.acoustics import OCTAVES, attenuation_db
from ..models.animals.surveys import OUTLINE_NOTE, surveyed_regions
from ..models.human_noise import (
    DAY_PARTS,
    DENSITY_PLACES,
    Setting,
    Sourced,
    noise_factors,
    site_factors,
)
from ..models.mammals import ANY_SEASON, EUROPEAN_SEAS, YEAR, Population, Region, regions

Record = dict[str, Any]


@dataclass(frozen=True)
class Definitions:
    """Checked rows of the three tables of ``install``. Projects store exactly these.

    Attributes:
        outlines: The ``region`` and its ``outline`` as well-known text, for any kind of region.
    """

    regions: tuple[Record, ...] = ()
    sites: tuple[Record, ...] = ()
    noise_factors: tuple[Record, ...] = ()
    outlines: tuple[Record, ...] = ()

    def updated(self, new: "Definitions") -> "Definitions":
        """A region or site replaces the one of its name. New factors replace all old ones."""

        def kept(old: tuple[Record, ...], fresh: Iterable[Record]) -> list[Record]:
            names = {name for row in fresh for name in (fold(row["region"]), family(row))}
            return [row for row in old if not names & {fold(row["region"]), family(row)}]

        papers, sites = {each.name for each in regions()}, {row["site"] for row in new.sites}
        whole = [row for row in new.regions if "area_km2" in row and row["region"] not in papers]
        outlines = {row["region"]: row for row in (*kept(self.outlines, whole), *new.outlines)}
        return Definitions(
            (*kept(self.regions, new.regions), *new.regions),
            (*(row for row in self.sites if row["site"] not in sites), *new.sites),
            new.noise_factors or self.noise_factors,
            tuple(outlines.values()),
        )

    @property
    def format(self) -> int:
        """The oldest format that can hold them, so that older releases read what they can."""
        papers = {each.name for each in regions()}
        own = grouped(self.regions, "region")
        added = any(name not in papers and not is_whole_region(rows) for name, rows in own.items())
        return 2 if self.outlines or added else 1

    def all_regions(self) -> tuple[Region, ...]:
        """Built-in and own regions. A species added to a built-in one stays out of its mean.

        An own region that has the name of a surveyed one takes its place. Projects older than the
        surveyed regions may hold such a name, and must keep their flows and scores. For the same
        reason a built-in species takes the spelling that the user's rows have for it.
        """
        own = grouped(self.regions, "region")
        whole = {fold(name): name for name, records in own.items() if is_whole_region(records)}
        found = {region.name: region for region in regions()}
        outlines = {}
        spellings = {fold(row["species"]): row["species"] for row in self.regions}
        for region in surveyed_regions():
            if fold(region.name) not in whole:
                found[region.name] = _respelled(region, spellings) if spellings else region
            elif region.elsewhere:
                name = _unused(region.name, whole)
                found[name] = replace(region, name=name)
            else:
                outlines[whole[fold(region.name)]] = region.outline
        for name, records in own.items():
            added = tuple(_population(row, in_mean=name not in found) for row in records)
            region = found.get(name) or _own_region(name, records, outlines.get(name, ""))
            found[name] = replace(region, populations=region.populations + added)
        for row in (each for each in self.outlines if each["region"] in found):
            region = found[row["region"]]
            note = region.note.removeprefix(OUTLINE_NOTE).strip()
            found[region.name] = replace(
                region, outline=row["outline"], own_outline=True, note=note
            )
        return tuple(found.values())

    def density_places(self) -> tuple[str, ...]:
        """The names of the built-in places of even density, from the emptiest.

        An own site that has such a name keeps it, with its flows and scores. The built-in place is
        then called ``other 100 people per km2``, and farms that are looked up use that.
        """
        own = {fold(row["site"]) for row in self.sites}
        return tuple(_unused(name, own) for name in DENSITY_PLACES)

    def all_noise_factors(self) -> dict[Setting, Sourced]:
        """Built-in factors, replaced and extended by the user's."""
        given: dict[Setting, Sourced] = {}
        for row in self.noise_factors:
            _, band, time, place = row["flow"].split(", ")
            given[band, time, place] = (row["factor"], _own(row))
        for site, records in grouped(self.sites, "site").items():
            for time in DAY_PARTS:
                for band, amount in zip(OCTAVES, _site_factors(records, time), strict=True):
                    given[band, time, site] = (float(amount), "derived: eq. 18 for an own site")
        return noise_factors(given, self.density_places())


def grouped(records: Iterable[Record], column: str) -> dict[str, list[Record]]:
    """Rows by their value in a column, in order of appearance."""
    groups = defaultdict(list)
    for row in records:
        groups[row[column]].append(row)
    return groups


def first(records: Iterable[Record], column: str, default: Any = None) -> Any:
    """A value that belongs to a whole region or site, and may stand in any of its rows."""
    return next((row[column] for row in records if column in row), default)


def is_whole_region(records: Iterable[Record]) -> bool:
    """Whether rows describe a region of their own, and do not just add species to a known one."""
    return any("area_km2" in row for row in records)


def family(row: Mapping[str, Any]) -> str:
    """The folded name under which a row was given: the zones of a region are replaced together."""
    return fold(row.get("zone_of", row["region"]))


def _unused(name: str, taken: Container[str]) -> str:
    """The name for something built in, where the user has taken some folded names."""
    while fold(name) in taken:
        name = f"other {name}"
    return name


def _respelled(region: Region, spellings: Mapping[str, str]) -> Region:
    populations = (
        replace(each, species=spellings.get(fold(each.species), each.species))
        for each in region.populations
    )
    return replace(region, populations=tuple(populations))


def _own_region(name: str, records: list[Record], our_outline: str) -> Region:
    north_sea = first(records, "north_sea") == "yes"
    return Region(
        name=name,
        sea_km2=first(records, "area_km2"),
        populations=(),
        note=OUTLINE_NOTE if our_outline else "",
        north_sea=north_sea,
        outline=our_outline,
        sea=EUROPEAN_SEAS if north_sea else "",
    )


def _own(row: Record) -> str:
    return f"own table: {row['source']}" if "source" in row else "own table"


def _population(row: Record, in_mean: bool) -> Population:
    densities: Any = {season: row.get(f"density_{season}", row.get("density")) for season in YEAR}
    densities[ANY_SEASON] = float(np.mean(list(densities.values())))
    return Population(
        row["species"],
        row["group"],
        row["threshold_db"],
        row["abundance"],
        densities,
        _own(row),
        in_mean,
    )


def _site_factors(records: list[Record], time: str) -> Any:
    part = time.split()[0]
    loss_db = attenuation_db(
        [row["distance_m"] for row in records],
        first(records, "temperature_c", constant("air_temperature_c")),
        first(records, "humidity_percent", constant("air_humidity_percent")),
        [row.get("attenuation_db", 0) - row.get("directivity_db", 0) for row in records],
    )
    background_db = first(records, f"background_{part}_db", first(records, "background_db"))
    people: Any = [row.get(f"people_{part}", row["people"]) for row in records]
    return site_factors(background_db, people, loss_db, time)
