"""Features whose properties are the region table's columns, as that table's rows and outlines.

A factor holds for a whole region. So polygons of one name with different figures become a region
each, called a zone here, and polygons with the same figures become one.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import shapely

from ..._text import fold, nearest, some
from ...catalogue import Catalogue
from ...catalogue.definitions import Definitions, Record
from ...diagnostics import Diagnostic
from ...diagnostics import own_data as kinds
from ...models.mammals import regions
from ...sites.outlines import RegionMap
from ...sites.polygons import area_km2, without_smaller
from ...tables.reader import Numbered, Problem
from .outline_files import Feature, as_text
from .row_checks import Draft

_SAME_AREA = 0.05
_OF_THE_SEA = ("area_km2", "north_sea")
_Polygons = dict[Any, list[int]]
"""The numbers of the features that have each outline, or None."""


def as_records(
    features: list[Feature], columns: Iterable[str], origin: str, stem: str
) -> tuple[list[Record], list[Diagnostic]]:
    """A row for each feature. A built-in species has its own group and threshold by default."""
    known = {fold(name): name for name in columns if name != "outline"}
    built_in = {fold(each.species): each for each in regions()[0].populations}
    keys = dict.fromkeys(key for each in features for key in each.properties)
    # A map's own attributes are left out. One that is nearly a column is a slip, and stays.
    unused = [
        key
        for key in keys
        if fold(key) not in known and not nearest(key, known.values(), cutoff=0.85)
    ]
    left_out = [key[:40] for key in unused if fold(key) != "name"]
    doubts = [kinds.PROPERTIES_UNUSED(origin=origin, properties=some(left_out))] if left_out else []
    records = []
    for each in features:
        row = {known.get(fold(k), k): v for k, v in each.properties.items() if k not in unused}
        row["region"] = stem if each.region is None else each.region
        if species := built_in.get(fold(str(row.get("species")))):
            row = {"group": species.group, "threshold_db": species.threshold_db, **row}
        records.append(row)
    return records, doubts


def bare_outlines(
    features: list[Feature], records: list[Record], known: Catalogue
) -> tuple[dict[int, str], list[Record]]:
    """The features that only give a known region an outline, by position; and those outlines."""
    names = {fold(name): name for name, region in known.regions.items() if not region.elsewhere}
    described = {
        fold(str(row["region"])) for row in records if row.keys() - {"region", "comment", "source"}
    }
    bare = {
        k: names[name]
        for k, row in enumerate(records)
        if (name := fold(str(row["region"]))) in names.keys() - described and features[k].outline
    }
    parts = defaultdict(list)
    for k, name in bare.items():
        parts[name].append(features[k].outline)
    return bare, [{"region": name, "outline": as_text(drawn)} for name, drawn in parts.items()]


def _figures(rows: Numbered, numbers: list[int]) -> frozenset[Any]:
    free = ("region", "source", "comment", *_OF_THE_SEA)
    return frozenset(
        frozenset((k, v) for k, v in rows[n].items() if k not in free) for n in numbers
    )


def _of_whole_sea(
    rows: Numbered, features: list[Feature], polygons: _Polygons
) -> Iterator[Problem]:
    """Maps give each polygon its own area, where the column is the whole sea's."""
    sizes = [
        (n, rows[n]["area_km2"] / area_km2(features[n - 1].outline))
        for numbers in polygons.values()
        for n in numbers
        if "area_km2" in rows[n] and features[n - 1].outline
    ]
    if len(polygons) > 1 and sizes and all(abs(ratio - 1) < _SAME_AREA for _, ratio in sizes):
        text = "is this polygon's, and would cap the disturbed area. Give the whole sea's, or none."
        yield sizes[0][0], "area_km2", text


def uneven_abundances(rows: Numbered) -> Iterator[Diagnostic]:
    """Maps often count each polygon's own animals, where the column is the whole population."""
    seen: dict[tuple[str, str], dict[int, Any]] = defaultdict(dict)
    for number, row in rows.items():
        if {"region", "species", "abundance"} <= row.keys():
            seen[fold(row["region"]), fold(row["species"])][number] = row["abundance"]
    for given in seen.values():
        if len(set(given.values())) > 1:
            row = rows[min(given)]
            yield kinds.ABUNDANCE_BY_POLYGON(
                rows=given, region=row["region"], species=row["species"]
            )


def _zones(
    rows: Numbered, features: list[Feature], polygons: _Polygons
) -> Iterator[tuple[list[int], Record]]:
    """For each zone of one region: the rows of its first polygon, and its name and outline."""
    alike = defaultdict(list)
    for numbers in polygons.values():
        alike[_figures(rows, numbers)].append(numbers)
    name = rows[min(map(min, polygons.values()))].get("region", "")
    drawn = {numbers[0]: features[numbers[0] - 1].outline for numbers in polygons.values()}
    if several := len(alike) > 1:
        # A zone may have many polygons, so which is the smaller is settled before they are joined.
        drawn = dict(zip(drawn, without_smaller(list(drawn.values())), strict=True))
    for count, members in enumerate(alike.values(), 1):
        zone = {"region": f"{name} {count}", "zone_of": name} if several else {"region": name}
        if None not in polygons:
            zone["outline"] = as_text([drawn[numbers[0]] for numbers in members])
        yield members[0], zone


def make_zones(rows: Draft, features: list[Feature]) -> Iterator[Problem]:
    """Keep each zone's rows once, with its ``region``, ``outline`` and what it is ``zone_of``."""
    regions: dict[str, _Polygons] = defaultdict(lambda: defaultdict(list))
    for number, values in rows.items():
        outline = features[number - 1].outline
        regions[fold(values.get("region", ""))][outline and outline.wkb].append(number)

    kept: Draft = {}
    for polygons in regions.values():
        if len(polygons) > 1 and (undrawn := polygons.pop(None, None)):
            if len(polygons) == 1:
                next(iter(polygons.values())).extend(undrawn)
            else:
                text = "has no geometry, and its region has several. Give it one of them."
                yield undrawn[0], "", text
        yield from _of_whole_sea(rows, features, polygons)
        members = [rows[n] for n in sorted(n for numbers in polygons.values() for n in numbers)]
        shared = {k: x for row in members[::-1] for k, x in row.items() if k in _OF_THE_SEA}
        species = {fold(row.get("species", "")) for row in members}
        for numbers, zone in _zones(rows, features, polygons):
            kept |= {n: {**shared, **rows[n], **zone} for n in numbers}
            if {fold(rows[n].get("species", "")) for n in numbers} != species:
                text = (
                    f"this polygon lacks a species that others of {zone['zone_of']!r} have. Give "
                    "all species the same polygons, with a density of 0 where one is absent."
                )
                yield numbers[0], "species", text
    rows.clear()
    rows.update(sorted(kept.items()))


def hidden_species(definitions: Definitions, new: set[str]) -> Iterator[Diagnostic]:
    """A point lies in one region, so layers of different species do not add up."""
    drawn = RegionMap(definitions.all_regions()).regions[:-1]
    shapes = shapely.from_wkt([each.outline for each in drawn])
    hidden = []
    for first, second in sorted(shapely.STRtree(shapes).query(shapes, "intersects").T.tolist()):
        over, under = drawn[first], drawn[second]
        lost = {p.species for p in under.populations} - {p.species for p in over.populations}
        matters = first < second and over.own_outline and new & {over.name, under.name}
        if lost and matters and not shapes[first].touches(shapes[second]):
            hidden.append(f"{over.name!r} hides {under.name!r} ({', '.join(sorted(lost))})")
    if hidden:
        yield kinds.SPECIES_HIDDEN(overlaps=some(hidden, 3))
