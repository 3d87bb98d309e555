"""Countries by code, name and position."""

import numpy as np
import pandas as pd
import pytest

from bw_marine_impacts import data
from bw_marine_impacts.sites import countries
from bw_marine_impacts.sites.countries import country_at
from bw_marine_impacts.sites.lookup import site


@pytest.mark.parametrize(
    ("code", "texts"),
    [
        ("DEU", ["DE", "deu", " Germany "]),
        ("GBR", ["GB", "UK", "U.K.", "Scotland", "united kingdom"]),
        ("USA", ["US", "U.S.A.", "United States of America", "the United States"]),
        ("KOR", ["South Korea", "Republic of Korea", "Korea (the Republic of)"]),
        ("TUR", ["Türkiye", "Turkiye", "Turkey"]),
        ("CIV", ["Cote d'Ivoire", "Côte d’Ivoire", "Ivory Coast"]),
        ("KNA", ["St. Kitts & Nevis"]),
        ("STP", ["ST"]),
        ("AND", ["AND"]),
        ("NAM", ["NA"]),
        (None, ["", "Atlantis", "Europe", "RoW", "GLO", "-", "the of", "N/A"]),
    ],
)
def test_codes_and_names_give_three_letters(code, texts):
    assert [countries.country_code(text) for text in texts] == [code] * len(texts)


def test_no_name_belongs_to_two_countries():
    for row in data.rows("countries"):
        texts = [row["code"], row["two_letters"], row["name"], *row["other_names"].split("|")]
        assert {countries.country_code(text) for text in texts if text} == {row["code"]}


def test_a_code_gives_its_name_and_two_letters():
    assert (countries.country_name("TWN"), countries.two_letter_code("TWN")) == ("Taiwan", "TW")
    assert countries.similar_countries("Germny") == ["Germany"]


@pytest.mark.parametrize(
    ("latitude", "longitude", "code"),
    [
        (51.70, 3.03, "NLD"),  # Borssele
        (51.62, 2.90, "BEL"),  # Northwind, its neighbour across the border
        (55.14, 7.20, "DEU"),  # DanTysk, which is nearer to Denmark
        (41.11, -71.52, "USA"),  # Block Island
        (2.50, 36.80, "KEN"),  # Lake Turkana
        (-29.50, 28.30, "LSO"),  # a hole in South Africa
        (67, 180, "RUS"),
        (67, -180, "RUS"),
        (18.20, -66.50, "USA"),  # Puerto Rico counts with its sovereign state
        (30, -40, None),
        (90, 0, None),
    ],
)
def test_a_point_lies_in_a_country_or_on_the_high_seas(latitude, longitude, code):
    assert site(latitude, longitude).country == code


def test_the_outlines_name_known_countries_in_any_order_of_points():
    random = np.random.default_rng(1)
    y, x = random.uniform(-90, 90, 5000), random.uniform(-180, 180, 5000)
    found = country_at(y, x)
    assert all(countries.country_code(code) == code for code in set(found) - {None})
    assert list(found[:40]) == [country_at([a], [b])[0] for a, b in zip(y, x[:40], strict=False)]


def test_real_farms_lie_in_the_country_that_lists_them(shared):
    at_sea = pd.read_csv(shared / "registers" / "powerplantmatching_offshore.csv")
    assert list(country_at(at_sea.lat, at_sea.lon)) == [
        countries.country_code(name) for name in at_sea.Country
    ]
    metered = pd.read_csv(shared / "yield" / "metered_farms.csv")
    assert list(country_at(metered.latitude, metered.longitude)) == list(metered.country)
