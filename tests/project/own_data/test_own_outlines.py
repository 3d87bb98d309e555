"""Own regions with an outline, density polygons, and projects older than the surveyed regions."""

import json
from pathlib import Path

import bw2data as bd
import pytest
from helpers import FARM, KWH, near, value

import bw_marine_impacts as marine
from bw_marine_impacts.catalogue import build, built_in
from bw_marine_impacts.project.own_data.own_tables import read_definitions
from bw_marine_impacts.sites.lookup import site
from bw_marine_impacts.tables.options import ReadOptions

PORPOISE = {"species": "harbour porpoise", "abundance": 5000, "density": 0.5}
ROW = {**PORPOISE, "group": "porpoises", "threshold_db": 140}
SEAL = {
    "species": "grey seal",
    "group": "seals",
    "threshold_db": 145,
    "abundance": 900,
    "density": 1,
}
BORSSELE = (51.7, 3.03)


def box(west=2.5, south=51.5, east=3.5, north=52.0):
    return polygon([west, south], [east, south], [east, north], [west, north], [west, south])


def polygon(*ring):
    return {"type": "Polygon", "coordinates": [list(ring)]}


def feature(geometry, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def collection(*features, **more):
    return {"type": "FeatureCollection", "features": list(features), **more}


def read(*sources):
    """The catalogue after installing each, and the diagnostics of the last by their codes."""
    catalogue = built_in()
    for source in sources:
        new, found = read_definitions(catalogue, source, None, None, ReadOptions())
        catalogue = build(catalogue.definitions.updated(new))
    return catalogue, {each.code: each for each in found}


def defined(*sources):
    return read(*sources)[0]


def region_at(catalogue, latitude, longitude):
    return catalogue.regions[site(latitude, longitude, catalogue.regions).region]


def test_a_feature_is_a_region_that_comes_before_the_blocks():
    shape = box()
    shape["coordinates"] += box(3.2, 51.8, 3.4, 51.9)["coordinates"]
    catalogue, found = read(
        collection(
            feature(shape, name="Banks", fid=1, north_sea=True, **PORPOISE),
            feature(None, region="banks", **SEAL),
            feature(box(2.6, 51.6, 2.7, 51.7), region="Reef", **SEAL),
        )
    )
    banks = region_at(catalogue, *BORSSELE)
    assert (banks.name, banks.north_sea, banks.note) == ("Banks", True, "")
    assert banks.thresholds_db == {"porpoises": 139, "seals": 145}
    assert region_at(catalogue, 51.85, 3.3).name == "SCANS-III block L"  # in the hole
    assert region_at(catalogue, 51.65, 2.65).name == "Reef"  # the smaller of two
    assert "fid" in found["properties-unused"].summary and catalogue.definitions.format == 2


def test_density_polygons_become_zones_and_are_replaced_together():
    def surface(*densities):
        return collection(
            *(
                feature(
                    box(2 + k / 2, east=2.5 + k / 2), region="Survey", **{**PORPOISE, "density": d}
                )
                for k, d in enumerate(densities)
            )
        )

    catalogue = defined(surface(0.1, 0.7, 0.1))
    found = [region_at(catalogue, 51.8, x) for x in (2.2, 2.7, 3.2)]
    assert [each.name for each in found] == ["Survey 1", "Survey 2", "Survey 1"]
    assert [each.populations[0].density_per_km2["summer"] for each in found] == [0.1, 0.7, 0.1]
    again = defined(surface(0.1, 0.7, 0.1), surface(0.3))
    assert again.regions.keys() - built_in().regions.keys() == {"Survey"}
    assert region_at(again, 51.8, 2.7).name == "SCANS-III block L"


def test_a_hot_spot_counts_though_its_zone_is_the_larger():
    dense = {**PORPOISE, "density": 2}
    catalogue = defined(
        collection(
            feature(box(), **PORPOISE),
            feature(box(3.0, 51.6, 3.1, 51.8), **dense),
            feature(box(2, 53, 5, 55), **dense),
        )
    )
    found = [region_at(catalogue, *point) for point in (BORSSELE, (51.9, 2.7), (54, 3))]
    assert [each.populations[0].density_per_km2["summer"] for each in found] == [2, 0.5, 2]


def test_a_cut_at_the_date_line_may_have_a_rounding_error():
    catalogue = defined(feature(box(179, -19, 180.00000000000006, -16), name="Koro", **PORPOISE))
    assert region_at(catalogue, -17.5, 179.9).name == "Koro"


def test_what_overlaps_and_abundances_by_polygon_would_spoil_is_said():
    banks = feature(box(), name="Banks", **PORPOISE)
    hidden = read(banks)[1]["species-hidden"].summary
    assert "'Banks' hides 'SCANS-III block L' (bottlenose dolphin, " in hidden
    assert "'Banks'" not in str(read(banks, feature(box(3.5, east=4), name="By", **SEAL))[1])
    hidden = read(banks, feature(box(3), name="Reef", **SEAL))[1]["species-hidden"].summary
    assert "'Reef' hides 'Banks' (harbour porpoise)" in hidden
    uneven = collection(feature(box(), **ROW), feature(box(1, east=2), **{**ROW, "abundance": 70}))
    assert read(uneven)[1]["abundance-by-polygon"].rows == (1, 2)


def test_a_table_names_a_file_beside_it(tmp_path):
    shapes = collection(feature(box(), name="Banks"), feature(box(15, 55.5, 16, 56), name="Other"))
    (tmp_path / "seas.geojson").write_text(json.dumps(shapes), encoding="utf-8-sig")
    table = tmp_path / "regions.csv"
    header = "region,outline,species,group,threshold_db,abundance,density\n"
    table.write_text(f"{header}banks,seas.geojson,grey seal,seals,145,900,1\n")
    catalogue = defined(table)
    assert region_at(catalogue, *BORSSELE).name == "banks"
    assert region_at(catalogue, 55.7, 15.5).name == "unspecified sea"
    for cells, message in (
        ("Bay,seas.geojson", "no polygon named"),
        ("Bay,lost.json", "Cannot read"),
    ):
        table.write_text(f"{header}{cells},grey seal,seals,145,900,1\n")
        with pytest.raises(marine.TableError, match=f"row 2, column outline: .*{message}"):
            defined(table)


def test_a_known_region_takes_an_outline_and_keeps_it_when_a_species_is_added():
    block = "SCANS-III block N"
    catalogue = defined(feature(box(), region="scans-iii block n"), [{"region": block, **SEAL}])
    found = region_at(catalogue, *BORSSELE)
    assert found.name == block and len(found.populations) == 6
    assert "approximation" not in found.note and "summer" in found.note


BOW_TIE = polygon([2, 51], [3, 52], [3, 51], [2, 52], [2, 51])
UTM = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::25831"}}


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (collection(feature(box(), **ROW), crs=UTM), "25831. Save it in WGS84"),
        (feature(box(4e5, 57e5, 5e5, 58e5), **ROW), "feature 1: .*not degrees"),
        (feature(box(51.5, 2.5, 52, 3.5), **ROW), "axes swapped"),
        (feature(box(32, 121, 33, 122), **ROW), "latitude of 122.*swap"),
        (feature(box(179, -18, -179, -17), **ROW), "cut the polygon"),
        (feature(BOW_TIE, **ROW), r"Self-intersection\[2.5 51.5\]"),
        (feature(polygon([2, 51], [3, 51], [3, 52], [2, 52]), **ROW), "not closed"),
        (feature(polygon([2, 51], [3, "x"], [3, 52], [2, 51]), **ROW), "pair of numbers"),
        (feature({"type": "Point", "coordinates": [3, 52]}, **ROW), "it is a Point"),
        (collection(), "no GeoJSON features"),
        (collection(*[feature(box(), **ROW)] * 5001), "limit of 5,000"),
        (feature(box(), **{**ROW, "density": -1}), "feature 1, property density: -1 is impossible"),
        (feature(box(), density_sumer=1, **ROW), "Did you mean 'density_summer'"),
        (collection(*[feature(box(), **ROW)] * 2), "feature 2, .*duplicate of feature 1"),
        (collection(feature(box(), **ROW), feature(box(1), **SEAL)), "lacks a species"),
        (feature(box(), region="Belt Sea", **PORPOISE), "built into Belt Sea"),
        (
            collection(*(feature(box(k), name="Germany", **{**ROW, "density": k}) for k in (1, 2))),
            "Give density polygons a name of your own",
        ),
        (  # A cell is 111.2 km × cos 51.75° by 55.6 km.
            collection(*(feature(box(k, east=k + 1), area_km2=3827, **ROW) for k in (2, 3))),
            "feature 1, property area_km2: is this polygon's",
        ),
        (
            collection(*(feature(box(k, east=k + 1), north_sea=k == 2, **ROW) for k in (2, 3))),
            "feature 2, property north_sea: differs from feature 1",
        ),
        (
            collection(
                *(feature(box(k, east=k + 1), name="Bay", **{**ROW, "density": k}) for k in (1, 2)),
                feature(box(3), name="Bay 1", **SEAL),
            ),
            "'Bay 1' has another region's name",
        ),
        ("blocks.shp", "Export it as GeoJSON"),
        ([{"region": "unspecified sea", **SEAL}], "has no animals"),
    ],
)
def test_bad_outlines_are_refused(source, message):
    with pytest.raises(marine.TableError, match=message):
        defined(source)


def test_too_many_densities_get_a_remedy():
    cells = (feature(box(k / 50, east=(k + 1) / 50), **{**ROW, "density": k}) for k in range(93))
    with pytest.raises(marine.TableError, match="feature 93, .*round them"):
        defined(collection(*cells))


def test_a_likely_slip_of_unit_is_warned_of():
    (doubt,) = read([{**ROW, "region": "Bay", "area_km2": 5000, "density": 50}])[1].values()
    assert doubt.column == "density" and "100 or 1,000 km²" in str(doubt)


def test_an_outline_is_stored_and_found(installed):
    marine.install(regions=feature(box(), region="Banks", **ROW))
    assert json.loads(Path(bd.projects.dir, "marine-impacts.json").read_text())["format"] == 2
    assert marine.site(*BORSSELE).region == "Banks" and marine.status().ok


def test_a_full_project_with_the_new_names_stays_as_it_is():
    names = ["belt  sea", "SCANS-III block N", "Unspecified Sea", *(f"Bay {k}" for k in range(89))]
    rows = [{**ROW, "region": name, "area_km2": 1000} for name in names]
    old = build(type(built_in().definitions)(tuple(rows)))
    assert all(len(old.regions[name].populations) == 1 for name in names)
    assert site(30, -70, old.regions).region == old.elsewhere == "other unspecified sea"
    again = old.definitions.updated(read_definitions(old, rows, None, None, ReadOptions())[0])
    assert again == old.definitions and again.format == 1
    with pytest.raises(marine.TableError, match="limit of 100"):
        read_definitions(old, [{**rows[0], "region": "one more"}], None, None, ReadOptions())


def test_an_old_project_with_a_new_name_keeps_its_scores(project):
    path = Path(bd.projects.dir, "marine-impacts.json")
    rows = [{**ROW, "region": name, "area_km2": 100} for name in ("belt sea", "unspecified sea")]
    text = json.dumps({"format": 1, "regions": rows, "sites": [], "noise_factors": []})
    path.write_text(text)
    marine.install()
    assert marine.status().ok and path.read_text() == text
    for region in ("Belt Sea", "unspecified sea"):
        result = marine.compare([{**FARM, "region": region, "piling_days": 365}])
        assert value(result, "PDFpop") == near(100 * 0.5 / 5000 / KWH)  # all the sea, for a year


def test_a_map_whose_encoding_was_guessed_says_so(tmp_path):
    path = tmp_path / "seas.geojson"
    drawn = collection(feature(box(), region="Северное море", **PORPOISE))
    path.write_bytes(json.dumps(drawn, ensure_ascii=False).encode("cp1251"))
    assert any(code.startswith("encoding") for code in read(path)[1])
    new, found = read_definitions(built_in(), path, None, None, ReadOptions(encoding="cp1251"))
    assert new.regions[0]["region"] == "Северное море"
    assert not any(each.code.startswith("encoding") for each in found)
