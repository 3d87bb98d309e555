"""Write data/national-fleets.csv and data/national-fleet-flows.csv, with the package's own models.

    python tools/score_national_fleets.py DATA

Run it whenever a model of yield, noise or piling changes: a test fails until then. DATA holds:

- yield/fleet_sites.csv: country, latitude, longitude, capacity_mw and at_sea of wind farms, from
  the WRI Global Power Plant Database 1.3.0, powerplantmatching and the UK's planning database;
- registers/powerplantmatching_offshore.csv: the offshore rows of powerplantmatching (9a63ed0).

Each farm has only its position, capacity, country and, at sea in Europe, its first year. All else
is estimated.
"""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

import bw_marine_impacts as marine
from bw_marine_impacts.catalogue import built_in
from bw_marine_impacts.catalogue.national_fleets import PILING, TURBINES, Fleet
from bw_marine_impacts.project.adding_sound.fleet_scoring import score_fleets
from bw_marine_impacts.sites.countries import country_at, country_code
from bw_marine_impacts.tables.options import ReadOptions

OUT = Path(__file__).parents[1] / "bw_marine_impacts" / "data"
SAMPLES = 1000
COLUMNS = ["country", "capacity_mw", "latitude", "longitude"]
POWERPLANTMATCHING = dict(
    zip(("Country", "Capacity", "lat", "lon", "DateIn"), (*COLUMNS, "year"), strict=True)
)
# Outside Europe, the sites at sea of other countries are coastal farms with rough coordinates.
AT_SEA_OUTSIDE_EUROPE = ("CHN", "KOR", "USA")


def farms(data: Path) -> dict[tuple[str, str], pd.DataFrame]:
    """A farm table for each country and surface."""
    sites = pd.read_csv(data / "yield" / "fleet_sites.csv").query("capacity_mw >= 0.1")
    # A few lie outside their country, mostly by a slip of sign.
    sites = sites[country_at(*sites[["latitude", "longitude"]].to_numpy().T) == sites["country"]]
    on_land = sites.loc[sites["at_sea"] == 0, COLUMNS].assign(foundation="land")
    europe = pd.read_csv(data / "registers" / "powerplantmatching_offshore.csv")
    europe = europe.rename(columns=POWERPLANTMATCHING)[[*COLUMNS, "year"]]
    europe["country"] = europe["country"].map(country_code)
    others = sites[(sites["at_sea"] == 1) & sites["country"].isin(AT_SEA_OUTSIDE_EUROPE)]
    listed = pd.concat([europe, others[COLUMNS]], ignore_index=True)
    # The lists also have farms in lakes, and some whose coordinates are on land.
    points = zip(listed["latitude"], listed["longitude"], strict=True)
    at_sea = listed[[marine.site(*point).at_sea for point in points]]
    return {
        (country, surface): table.assign(name=[f"farm {n}" for n in table.index])
        for surface, tables in (("land", on_land), ("sea", at_sea))
        for country, table in tables.groupby("country")
    }


def score(table: pd.DataFrame, samples: int) -> Fleet:
    """The fleet of one country and surface."""
    (fleet,), _ = score_fleets(table, built_in(), ReadOptions(), samples)
    return fleet


def fleet_rows(fleets: list[Fleet]) -> Iterator[list[object]]:
    spreads = [f"{source}_spread" for source in (TURBINES, PILING)]
    yield ["country", "surface", "farms", "capacity_mw", "gwh_per_year", *spreads, "source"]
    for each in fleets:
        size = [each.farms, f"{each.capacity_mw:.1f}", f"{each.gwh_per_year:.6g}"]
        known = [f"{each.spreads[x]:.2f}" if x in each.spreads else "" for x in (TURBINES, PILING)]
        yield [each.country, each.surface, *size, *known, "derived: tools/score_national_fleets.py"]


def flow_rows(fleets: list[Fleet]) -> Iterator[list[object]]:
    yield ["country", "surface", "flow", "per_kwh", "source"]
    for each in fleets:
        for name, amount in sorted((flow.name, x) for flow, x in each.amounts.items()):
            yield [each.country, each.surface, name, f"{amount:.6g}", "derived"]


def main(data: Path) -> None:
    fleets = [score(table, SAMPLES) for _, table in sorted(farms(data).items())]
    for name, rows in (("national-fleets", fleet_rows), ("national-fleet-flows", flow_rows)):
        with (OUT / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows(rows(fleets))


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
