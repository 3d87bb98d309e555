"""A user's own regions, from a table or from GeoJSON, and how they go with the built-in ones."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from ..._text import fold
from ...catalogue import Catalogue, built_in
from ...catalogue.definitions import Definitions, Record, family, grouped, is_whole_region
from ...data import constant
from ...diagnostics import Diagnostic
from ...diagnostics import own_data as kinds
from ...errors import FEATURES, InputError, TableError
from ...models import mammals
from ...models.mammals import EUROPEAN_SEAS, GROUPS, Region
from ...tables.cells import YES_NO
from ...tables.options import ReadOptions
from ...tables.origins import Records
from ...tables.reader import Numbered, Problem, repeats
from .own_rows import RegionRow
from .row_checks import Draft, agree, required, respell, reviewed

_Read = tuple[list[Record], list[Diagnostic]]
_CHOICES = {"group": GROUPS, "north_sea": YES_NO}
_OF_THE_PAPERS = {region.name for region in mammals.regions()}
_OTHER_MAPS = (".shp", ".gpkg", ".kml", ".kmz", ".gml", ".geojsonl", ".geojsons")


def _built_in_regions(known: Catalogue) -> dict[str, Region]:
    """Those that no own region has taken the place of."""
    own = grouped(known.definitions.regions, "region")
    taken = {name for name, records in own.items() if is_whole_region(records)} - _OF_THE_PAPERS
    return {n: each for n, each in built_in().regions.items() if n in known.regions.keys() - taken}


def _gives_way_to_an_outline(region: Region) -> bool:
    """Whether species with an outline make an own region of its name, as before it was built in."""
    return not region.elsewhere and region.sea != EUROPEAN_SEAS


def _added_species(rows: Numbered, fixed: Mapping[str, Region]) -> Iterator[Problem]:
    """What is added to a built-in region must agree with it."""
    remedy = "To change that, give the region a name of your own."
    folded = {fold(name) for name, each in fixed.items() if not _gives_way_to_an_outline(each)}
    for number, values in rows.items():
        if "zone_of" in values and family(values) in folded:
            yield number, "region", "is built in. Give density polygons a name of your own."
        if region := fixed.get(values.get("region", "")):
            if region.elsewhere:
                yield number, "region", f"{region.name} has no animals or outline. {remedy}"
            if values.get("species") in [each.species for each in region.populations]:
                yield number, "species", f"is built into {region.name}. {remedy}"
            threshold_db = region.thresholds_db.get(values.get("group", ""))
            for name, value in (("threshold_db", threshold_db), ("area_km2", region.sea_km2)):
                if value is not None and values.get(name, value) != value:
                    yield number, name, f"is {value:g} in {region.name}. {remedy}"


def _review(rows: Draft, known: Catalogue, term: str = "row") -> Iterator[Problem]:
    species = {each.species for region in known.regions.values() for each in region.populations}
    counted = {each.species for each in mammals.regions()[0].populations}
    counted |= {row["species"] for row in known.definitions.regions}
    renewed = {family(values) for values in rows.values() if "region" in values}
    zones = (row for row in known.definitions.regions if "zone_of" in row)
    leaving = {row["region"] for row in zones if family(row) in renewed}
    fixed = _built_in_regions(known)
    # The surveyed regions and their species came after the limit, and do not count towards it.
    surveyed = len(fixed) - len(_OF_THE_PAPERS) + (known.elsewhere not in fixed)
    yield from respell(rows, "region", known.regions.keys() - leaving, surveyed)
    yield from respell(rows, "species", species, len(species - counted))
    drawn = {values.get("region", "") for values in rows.values() if "outline" in values}
    # With an area, the name of a surveyed region makes a region of one's own.
    whole = {values.get("region") for values in rows.values() if "area_km2" in values}
    whole |= {name for name in drawn & fixed.keys() if _gives_way_to_an_outline(fixed[name])}
    fixed = {n: each for n, each in fixed.items() if n in _OF_THE_PAPERS or n not in whole}
    yield from repeats(rows, "region", "species", term=term)
    yield from required(rows, "region", "area_km2", exempt=[*fixed, *drawn])
    yield from agree(rows, ["region"], "area_km2", "north_sea", term=term)
    yield from agree(rows, ["region", "group"], "threshold_db", term=term)
    yield from _added_species(rows, fixed)


def _is_geojson(source: Any) -> bool:
    if isinstance(source, str | os.PathLike):
        if (suffix := Path(source).suffix.lower()) in _OTHER_MAPS:
            problem = "is a map that cannot be read. Export it as GeoJSON, in WGS84 (EPSG:4326)."
            raise TableError(str(source), [problem])
        return suffix in (".geojson", ".json")
    if isinstance(source, Mapping):
        return "type" in source
    return hasattr(source, "__geo_interface__")


def _from_table(source: Any, known: Catalogue, options: ReadOptions) -> _Read:
    """The rows. The first that names a region's outline file has the outline in its place."""
    folder = Path(source).expanduser().parent if isinstance(source, str | os.PathLike) else Path()
    doubts: list[Diagnostic] = []

    def review(rows: Draft) -> Iterator[Problem]:
        yield from _review(rows, known)
        yield from agree(rows, ["region"], "outline")
        drawn = set()
        for number, row in rows.items():
            if (file := row.pop("outline", None)) and (name := row.get("region", "")) not in drawn:
                from .outline_files import named_outline

                drawn.add(name)
                try:
                    path = folder / Path(file).expanduser()
                    row["outline"], found = named_outline(path, name, options.encoding)
                    doubts.extend(found)
                except InputError as error:
                    yield number, "outline", str(error)

    rows, found = reviewed(source, RegionRow, options, _CHOICES, review)
    return rows, found + doubts


def _taken_names(rows: Numbered, known: Catalogue) -> Iterator[Problem]:
    """A zone's number may not make it another region."""
    others = (*known.definitions.regions, *rows.values())
    taken = {fold(row.get("region", "")) for row in others if "zone_of" not in row}
    for number, values in rows.items():
        if "zone_of" in values and fold(values["region"]) in taken:
            text = f"its density zone {values['region']!r} has another region's name. Rename one."
            yield number, "region", text


def _from_features(source: Any, known: Catalogue, options: ReadOptions) -> _Read:
    from . import own_zones
    from .outline_files import read_features

    origin, features, doubts = read_features(source, options.encoding)
    stem = Path(origin).stem if isinstance(source, str | os.PathLike) else "own region"
    records, unused = own_zones.as_records(features, RegionRow.columns(), origin, stem)
    doubts += unused
    bare, outlines = own_zones.bare_outlines(features, records, known)
    if len(bare) == len(records):
        return outlines, doubts

    def review(rows: Draft) -> Iterator[Problem]:
        alike = {n: {**row, "region": fold(row.get("region", ""))} for n, row in rows.items()}
        yield from agree(alike, ["region"], "area_km2", "north_sea", term="feature")
        doubts.extend(own_zones.uneven_abundances(rows))
        yield from own_zones.make_zones(rows, features)
        yield from _review(rows, known, "feature")
        yield from _taken_names(rows, known)

    # An empty record keeps the numbers of the features after it.
    listed = Records([{} if k in bare else row for k, row in enumerate(records)], origin, FEATURES)
    rows, found = reviewed(listed, RegionRow, options, _CHOICES, review)
    return rows + outlines, found + doubts


def _replacements(new: Definitions, known: Catalogue) -> Iterator[Diagnostic]:
    """What the new regions take away from those that the project has."""
    built, drawn = _built_in_regions(known), {row["region"] for row in new.outlines}
    for name, records in grouped(new.regions, "region").items():
        if name in built:
            if is_whole_region(records) and name not in _OF_THE_PAPERS:
                yield kinds.REGION_REPLACED(region=name)
        elif name not in drawn and name in known.regions and known.regions[name].own_outline:
            yield kinds.OUTLINE_LOST(region=name)
    if drawn:
        from .own_zones import hidden_species

        yield from hidden_species(known.definitions.updated(new), drawn)


def read_regions(
    source: Any, known: Catalogue, options: ReadOptions
) -> tuple[Definitions, list[Diagnostic]]:
    """The rows of species and one record for each outline, with the doubts about them."""
    rows, doubts = (_from_features if _is_geojson(source) else _from_table)(source, known, options)
    outlines: dict[str, Record] = {}
    for row in rows:
        if outline := row.pop("outline", None):
            zone = {"zone_of": row["zone_of"]} if "zone_of" in row else {}
            outlines[row["region"]] = {"region": row["region"], "outline": outline, **zone}
    species, built = [row for row in rows if "species" in row], _built_in_regions(known)
    for name, records in grouped(species, "region").items():
        own = name not in built or (name in outlines and _gives_way_to_an_outline(built[name]))
        if own and not is_whole_region(records):
            records[0]["area_km2"] = constant("world_ocean_km2")
    new = Definitions(tuple(species), outlines=tuple(outlines.values()))
    return new, [*doubts, *_replacements(new, known)]
