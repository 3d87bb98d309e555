"""Fit the yield of a site to metered farms, and validate it on countries left out of the fit.

    python tools/fit_yield.py ../shared/data/yield [--write]

It prints the parameters, the spreads and the errors. With --write it also renews the derived rows
of constants-yield.csv and spreads-yield.csv, and national-yield.csv, in bw_marine_impacts/data/.

The folder holds metered_farms.csv, national_hours.csv (each country's reported full-load hours) and
fleet_sites.csv (where each country's turbines stand). A country's statistics include its metered
farms, so leaving it out of the fit does not make its national factor independent of them.
"""

import sys
from dataclasses import astuple
from pathlib import Path

import numpy as np
import pandas as pd
from scipy import optimize, stats

from bw_marine_impacts.data import constant
from bw_marine_impacts.models.turbines import turbine_laws as laws
from bw_marine_impacts.models.turbines.site_yield import YieldFit, hub_wind_m_s, site_hours
from bw_marine_impacts.sites.countries import country_at
from bw_marine_impacts.sites.grids import mean_wind_m_s

DATA = Path(__file__).parents[1] / "bw_marine_impacts" / "data"
AT_WAR = ["UKR"]  # in the years of the statistics
LARGE_MW = 20  # Smaller farms at sea are mostly trials in a harbour.
OUTLIER_LN = 0.2  # Errors beyond this weigh in the fit by their size, and not by its square.
FEWEST_FARMS = 4  # for a country's mean error
Z_90 = stats.norm.ppf(0.95)
NATIONAL_SOURCE = "derived: reported output of 2019 to 2023 over the grid's, by tools/fit_yield.py"


def with_turbines(farms: pd.DataFrame, hidden: tuple[str, ...] = ()) -> pd.DataFrame:
    """The farms with their wind, and with what is missing or hidden of their turbines estimated."""
    columns = [name for name in ("turbines", "rotor_m", "hub_m") if name not in hidden]
    given = farms.filter(columns).reindex(columns=["turbines", "rotor_m", "hub_m"])
    sea, most = farms.at_sea == 1, constant("most_rotor_per_hub")
    usual_count = np.maximum(np.rint(farms.capacity_mw / laws.by_setting("turbine_mw", sea)), 1)
    turbine_mw = farms.capacity_mw / given.turbines.fillna(usual_count)
    rotor_m = given.rotor_m.fillna(
        np.fmin(laws.rotor_diameter_m(turbine_mw, sea), most * given.hub_m)
    )
    hub_m = given.hub_m.fillna(np.maximum(laws.hub_height_m(rotor_m, sea), rotor_m / most))
    wind = mean_wind_m_s(farms.latitude, farms.longitude)
    return farms.assign(sea=sea, mw=turbine_mw, rotor=rotor_m, hub=hub_m, wind=wind)


def hours_of(farms: pd.DataFrame, fit: YieldFit, factors: object = 1.0) -> np.ndarray:
    return site_hours(farms.wind, farms.mw, farms.rotor, farms.hub, farms.sea, factors, fit)


class Evidence:
    """The metered farms and the national fleets."""

    def __init__(self, folder: Path) -> None:
        self.metered = with_turbines(pd.read_csv(folder / "metered_farms.csv"))
        reported = pd.read_csv(folder / "national_hours.csv", index_col="code")
        self.reported_hours = reported.full_load_hours.drop(AT_WAR)
        sites = pd.read_csv(folder / "fleet_sites.csv").query("capacity_mw > 0")
        # Some sites have a slip in their coordinates, which puts them in another country.
        sites = sites[country_at(sites.latitude, sites.longitude) == sites.country]
        self.sites = with_turbines(sites).dropna(subset="wind")

    def reported_over_modelled(self, fit: YieldFit) -> pd.Series:
        """By country, without national factors."""
        sites = self.sites.assign(mwh=self.sites.capacity_mw * hours_of(self.sites, fit))
        totals = sites.groupby("country")[["mwh", "capacity_mw"]].sum()
        return (self.reported_hours / (totals.mwh / totals.capacity_mw)).dropna()

    def national_factors(self, fit: YieldFit) -> pd.Series:
        ratios = self.reported_over_modelled(YieldFit(1, 1, fit.land_contrast))
        return (ratios / ratios.median()) ** constant("national_yield_weight")

    def errors(self, farms: pd.DataFrame, fit: YieldFit) -> pd.Series:
        """The logarithm of estimated over metered hours."""
        factors = farms.country.map(self.national_factors(fit))
        return np.log(hours_of(farms, fit, factors) / farms.full_load_hours)

    def fitted(self, without: str | None = None) -> YieldFit:
        """Robust least squares, in which a country's n farms on land, or at sea, weigh √n."""
        farms = self.metered[self.metered.country != without]
        weights = farms.groupby(["country", "sea"]).wind.transform("size") ** -0.5

        def residuals(parameters: np.ndarray) -> pd.Series:
            errors = self.errors(farms, YieldFit(*parameters))
            return np.sign(errors) * np.sqrt(weights * (np.hypot(1, errors / OUTLIER_LN) - 1))

        return YieldFit(*optimize.least_squares(residuals, [1, 1, 1], ftol=1e-7).x)

    def left_out(self) -> pd.DataFrame:
        """The metered farms, with the errors of a fit that never saw their country."""
        parts = []
        for country, farms in self.metered.groupby("country"):
            fit = self.fitted(without=country)
            hiding = {
                "error": (),
                "error_without_rotor": ("rotor_m", "hub_m"),
                "error_from_capacity": ("turbines", "rotor_m", "hub_m"),
            }
            errors = {k: self.errors(with_turbines(farms, v), fit) for k, v in hiding.items()}
            parts.append(farms.assign(**errors))
        farms = pd.concat(parts)
        typed = laws.full_load_hours(
            hub_wind_m_s(farms.wind, farms.hub, farms.sea), farms.mw, farms.rotor
        )
        return farms.assign(
            error_typed_wind=np.log(typed / farms.full_load_hours),
            error_constant=np.log(
                laws.by_setting("full_load_hours", farms.sea) / farms.full_load_hours
            ),
        )


def _root_mean_square(values: pd.Series) -> float:
    return np.sqrt((values**2).mean())


def within_countries(farms: pd.DataFrame, error: str) -> float:
    """The pooled standard deviation about each country's mean."""
    deviations = farms[error] - farms.groupby("country")[error].transform("mean")
    return np.sqrt((deviations**2).sum() / (len(farms) - farms.country.nunique()))


def between_countries(farms: pd.DataFrame) -> float:
    """The spread of a new country's mean error. Student's t widens it, since we know so few."""
    by_country = farms.groupby("country").error
    means = by_country.mean()[by_country.size() >= FEWEST_FARMS]
    return _root_mean_square(means) * stats.t.ppf(0.95, len(means)) / Z_90


def spreads_of(farms: pd.DataFrame, evidence: Evidence) -> dict[str, float]:
    """The rows of spreads-yield.csv, as standard deviations of the logarithm."""
    land, sea = farms[~farms.sea], farms[farms.sea & (farms.capacity_mw >= LARGE_MW)]
    fleet_ratios = evidence.reported_over_modelled(evidence.fitted())
    constant_ratios = evidence.reported_hours[fleet_ratios.index] / constant("land_full_load_hours")
    spreads = {
        "yield of a country without statistics": _root_mean_square(np.log(fleet_ratios)),
        "Danish yield on land as a guide": _root_mean_square(np.log(constant_ratios)),
    }
    # Too few farms at sea name their rotor, so there all count as if they did.
    for setting, some, with_rotor in (
        ("on land", land, land.dropna(subset="rotor_m")),
        ("at sea", sea, sea),
    ):
        own = f"yield of the site {setting}"
        spreads |= {
            own: within_countries(with_rotor, "error"),
            f"{own}, with an estimated rotor": within_countries(some, "error_without_rotor"),
            f"{own}, from capacity alone": within_countries(some, "error_from_capacity"),
            f"yield of the country {setting}": between_countries(some),
            f"yield from a typed wind {setting}": some.error_typed_wind.std(),
            f"law of yield from a typed wind {setting}": some.error_typed_wind.mean(),
        }
    return spreads


def total_spread(farms: pd.DataFrame, spreads: dict[str, float]) -> pd.Series:
    """Each farm's own spread and its country's together."""
    setting = farms.sea.map({False: "on land", True: "at sea"})
    known = [farms.rotor_m.notna(), farms.turbines.notna()]
    lacking = np.select(known, ["", ", with an estimated rotor"], ", from capacity alone")
    own = ("yield of the site " + setting + lacking).map(spreads)
    return np.hypot(own, ("yield of the country " + setting).map(spreads))


def summary(farms: pd.DataFrame, spreads: dict[str, float]) -> pd.DataFrame:
    """How the estimates of each group of farms compare with their meters."""
    farms = farms.assign(inside=farms.error.abs() <= Z_90 * total_spread(farms, spreads))
    land, sea = farms[~farms.sea], farms[farms.sea]
    groups = {
        "land": land,
        "land, large": land[land.capacity_mw >= LARGE_MW],
        "sea": sea,
        "sea, large": sea[sea.capacity_mw >= LARGE_MW],
        **{f"land, {country}": some for country, some in land.groupby("country")},
    }
    rows = {
        label: {
            "farms": len(some),
            "median ratio": np.exp(some.error.median()),
            "median error": np.expm1(some.error).abs().median(),
            "inside 90 %": some.inside.mean(),
            "rank correlation": stats.spearmanr(
                some.full_load_hours, some.full_load_hours * np.exp(some.error)
            )[0],
            "median error of the constant": np.expm1(some.error_constant).abs().median(),
        }
        for label, some in groups.items()
    }
    return pd.DataFrame.from_dict(rows, orient="index")


def _renew(name: str, values: dict[str, float], digits: int) -> None:
    """Put new values in the second column of a data file's rows."""
    table = pd.read_csv(DATA / name, index_col=0, dtype=str)
    for key, value in values.items():
        table.loc[key, table.columns[0]] = f"{value:.{digits}f}"
    table.to_csv(DATA / name, lineterminator="\n")


def main(folder: str, *options: str) -> None:
    evidence = Evidence(Path(folder))
    fit, farms = evidence.fitted(), evidence.left_out()
    spreads = spreads_of(farms, evidence)
    for part in (fit, pd.Series(spreads).round(3), summary(farms, spreads).round(3).to_string()):
        sys.stdout.write(f"{part}\n\n")
    if "--write" in options:
        names = "land_yield_level", "sea_yield_level", "land_wind_contrast"
        _renew("constants-yield.csv", dict(zip(names, astuple(fit), strict=True)), digits=3)
        _renew("spreads-yield.csv", spreads, digits=2)
        national = evidence.national_factors(fit).round(3).rename_axis("country").to_frame("factor")
        national = national.assign(sites=evidence.sites.country.value_counts())
        national.assign(source=NATIONAL_SOURCE).to_csv(
            DATA / "national-yield.csv", lineterminator="\n"
        )


if __name__ == "__main__":
    main(*sys.argv[1:])
