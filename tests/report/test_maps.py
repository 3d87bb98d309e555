"""Windows, labels, and the maps of both results."""

import numpy as np
import pytest
from farm_tables import SITED, THREE, fleet, piling_rows
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

import bw_marine_impacts as marine
from bw_marine_impacts.report.answers.rankings import map_of
from bw_marine_impacts.report.maps.atlas import atlas
from bw_marine_impacts.report.maps.drawing import _graticule
from bw_marine_impacts.report.maps.labels import place
from bw_marine_impacts.report.maps.windows import around, around_most
from bw_marine_impacts.report.palette import HEAT, LAND, PEOPLE, SEA

POINTS = st.lists(st.tuples(st.floats(-89, 89), st.floats(-180, 180)), min_size=1, max_size=8)


@settings(max_examples=80, derandomize=True, deadline=None)
@given(POINTS)
def test_a_window_holds_its_points(points):
    latitude, longitude = np.array(points).T
    window = around(latitude, longitude, 100)
    assert window.holds(latitude, longitude).all() and window.east - window.west <= 360.001
    assert window.squared().holds(latitude, longitude).all()


def test_the_date_line_is_no_edge():
    window = around(np.array([-17.0, -17.0]), np.array([179.0, -179.0]), 100)
    assert window.west < 179 and 181 < window.east < 182
    # Two degrees at 17° S are 213 km, and the margin adds 24 %.
    assert window.width_km == pytest.approx(264, rel=0.01)


def test_one_remote_farm_does_not_shrink_a_fleet():
    latitude = np.append(np.linspace(30, 45, 99), 13.4)
    longitude = np.append(np.linspace(-120, -75, 99), 144.7)
    assert around_most(latitude, longitude, 100).holds(latitude, longitude).sum() == 99


def test_labels_part_from_a_crowd_and_variants_share_one():
    points = np.array([[200.0, 200], [200, 200], [203, 201], [199, 196], [204, 198]])
    labels = list(place(["A", "B", "Charlie", "Delta", "Echo"], points, [], np.array([400, 400])))
    middles = np.array([points[each.point] + each.offset for each in labels])
    assert labels[0].text == "A\nB" and len(labels) == 4
    apart = np.abs(middles[:, None] - middles)[np.triu_indices(4, 1)]
    assert ((apart[:, 0] > 25) | (apart[:, 1] > 12)).all()


def test_the_map_has_land_sea_and_contours_where_they_are():
    result = marine.compare(SITED, samples=0)
    figure, found = result.plot_map(), atlas(map_of(result._record))
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    pixels, overview = np.asarray(canvas.buffer_rgba())[::-1], figure.axes[0]

    def colour(latitude, longitude):
        x, y = overview.transData.transform([longitude, found.overviews[0].window.y(latitude)])
        return to_hex(pixels[int(y), int(x)] / 255)

    assert colour(52.2, 5.85) == LAND  # the Veluwe
    assert colour(53.2, 3.8) == SEA[2]  # the Broad Fourteens, 20 to 30 m deep
    assert [panel.title for panel in found.close_ups] == [farm["name"] for farm in SITED]
    assert [who for who, _ in found.keys[0][1]] == ["baleen whales", "dolphins", "porpoises"]
    assert len({round(panel.window.width_km) for panel in found.close_ups[:2]}) == 1


@pytest.mark.slow
def test_a_contour_encloses_the_area_in_the_table():
    result = marine.piling(SITED[:1])
    porpoises = result.plot_areas().axes[0].patches[0]
    east, north = porpoises.get_xy().T
    area_km2 = abs(east @ np.roll(north, 1) - north @ np.roll(east, 1)) / 2
    assert area_km2 == pytest.approx(result.table["porpoise_area_km2"][0], rel=0.05)
    assert [text.get_text() for text in result.plot_map().legends[-1].texts] == [
        " porpoises",
        " seals",
    ]


def test_a_fleet_is_coloured_by_its_scores():
    farms = fleet(30)
    farms[0].update(latitude=None, longitude=None, place="rural")
    result = marine.compare(farms, estimate=True)
    found = atlas(map_of(result._record))
    # All are on land, so the map of underwater noise would have one colour.
    assert [panel.title.split(": ")[1] for panel in found.overviews] == [
        "person-pressure",
        "turbines alone",
        "OAP",
    ]
    scores = result.table.loc["ocean acidification", "OAP"].to_numpy()[0, 1:]
    panel = found.overviews[-1]
    assert panel.rows[-1] == 1 + scores.argmax() and panel.classes[0][-1] == HEAT[-1]
    assert "lack of coordinates: 1 row" in found.note


def test_the_close_up_on_land_shows_who_lives_there():
    """The centre of Münster lies 9 km east of the farm, and fields lie to the west."""
    figure = marine.compare([{**SITED[2], "latitude": 51.96, "longitude": 7.495}]).plot_map()
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    window = around(np.array([51.96]), np.array([7.495]), 24)
    spots = figure.axes[1].transData.transform([[x, window.y(51.955)] for x in (7.625, 7.45)])
    city, fields = (to_hex(pixels[int(y), int(x)] / 255) for x, y in spots)
    assert city == PEOPLE[-1] and fields in (LAND, PEOPLE[0])


def test_no_coordinates_no_map():
    for result in (marine.compare(THREE), marine.piling(piling_rows(3))):
        with pytest.raises(marine.InputError, match="Add the columns latitude and longitude"):
            result.plot_map()


def test_no_latitude_label_meets_the_scale_bar():
    axes = Figure(figsize=(3, 3)).add_axes((0, 0, 1, 1))
    for latitude in np.arange(51, 52, 0.1):
        window = around(np.array([latitude]), np.array([3.0]), 150).squared()
        _graticule(axes, window)
        feet = [each.xy[1] for each in axes.texts if each.get_text().endswith("N")]
        assert feet and (min(feet) - window.bottom) / (window.top - window.bottom) * 216 > 20
        for each in list(axes.texts):
            each.remove()


def test_the_one_farm_at_sea_stays_on_the_map_of_a_fleet_on_land():
    result = marine.compare([*fleet(60), {**SITED[0], "latitude": 55.5, "longitude": 7.7}])
    found = atlas(map_of(result._record))
    assert all(panel.window.holds(55.5, 7.7) for panel in found.overviews)
    assert "remote" not in found.note
