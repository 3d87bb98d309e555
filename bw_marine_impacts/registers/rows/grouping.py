"""Which turbines form a farm, and where its centre is."""

import numpy as np
import pandas as pd

from ... import data
from ...files.distinct import Integers
from ...sites.geodesics import EARTH_RADIUS_KM, degrees_of, unit_vectors
from ..sheets.values import Floats, Mask

_CELLS_IN_REACH = (32, 8, 4, 2, 1)
_MOST_CLOSE_PAIRS = 500_000


def points_km(latitude: Floats, longitude: Floats) -> Floats:
    """Points in space, in which neither the date line nor a pole is special."""
    return EARTH_RADIUS_KM * unit_vectors(latitude, longitude)


def combined(*keys: Integers) -> Integers:
    """Numbers from 0, in order of appearance, for the distinct combinations of keys."""
    codes = np.zeros(len(keys[0]), np.intp)
    for key in keys:
        part = key - key.min(initial=0)
        codes = pd.factorize(codes * (part.max(initial=0) + 1) + part)[0]
    return codes


def firsts(codes: Integers) -> Integers:
    """The position at which each code first stands."""
    return np.unique(codes, return_index=True)[1]


def _chains(points: Floats, keys: Integers, traits: Floats) -> Integers:
    """Chains of neighbours: one key, at most 1 apart, and at most 1 apart in each trait."""
    from scipy.sparse import coo_matrix
    from scipy.sparse.csgraph import connected_components
    from scipy.spatial import KDTree

    # One turbine stands for all that are alike in a small cell. The cells grow only where
    # turbines crowd as no real ones do, which bounds the pairs.
    places = np.column_stack([points, traits])
    blocks = combined(keys, *np.floor(places).astype(np.intp).T)
    for count in _CELLS_IN_REACH:
        cells = combined(blocks, *np.floor(places * count).astype(np.intp).T)
        chosen = firsts(cells)
        if np.sum(np.bincount(blocks[chosen]) ** 2) <= len(chosen) + _MOST_CLOSE_PAIRS:
            break
    tree = KDTree(np.column_stack([places[chosen], 3.0 * keys[chosen]]), balanced_tree=False)
    one, other = tree.query_pairs(1 + 1e-9, p=np.inf, output_type="ndarray").T
    near = np.linalg.norm(points[chosen[one]] - points[chosen[other]], axis=1) <= 1
    links = coo_matrix((np.ones(near.sum()), (one[near], other[near])), (len(chosen),) * 2)
    return connected_components(links, directed=False)[1][cells]


def _rejoin(parts: Integers, twins: Integers) -> tuple[Integers, Mask]:
    """A lone turbine whose twins all stand together elsewhere has a slip in its coordinates."""
    sizes = np.bincount(parts)[parts]
    homes = pd.Series(np.where(sizes > 1, parts, np.nan)).groupby(twins)
    sure = (homes.min() == homes.max()) & (homes.count() >= data.constant("register_least_twins"))
    sure &= homes.count() > homes.size() / 2
    misplaced = (sizes == 1) & sure.loc[twins].to_numpy()
    home = homes.min().loc[twins].to_numpy()
    return pd.factorize(np.where(misplaced, home, parts))[0], misplaced


def by_name(keys: Integers, points: Floats, models: Integers) -> tuple[Integers, Mask]:
    """Turbines of one name are one farm, unless a wide gap parts them.

    Those without coordinates join the farm of their name if there is only one. Twins share a
    name and a number in ``models``. The mask is of the turbines whose coordinates are a slip.
    """
    reach_km = data.constant("register_same_name_km")
    placed = np.isfinite(points[:, 0])
    # Most farms lie within reach of their innermost turbine, which saves the search for chains.
    middle = pd.DataFrame(points).groupby(keys).mean().to_numpy()
    away_km = np.nan_to_num(np.linalg.norm(points - middle[keys], axis=1), nan=np.inf)
    innermost = pd.Series(away_km).groupby(keys).idxmin().to_numpy()
    beyond = np.linalg.norm(points - points[innermost[keys]], axis=1) > reach_km
    wide = (np.bincount(keys, beyond) > 0)[keys] & placed
    parts = np.full(len(keys), -1)
    misplaced = np.zeros(len(keys), bool)
    if wide.any():
        chains = _chains(points[wide] / reach_km, keys[wide], np.empty((wide.sum(), 0)))
        parts[wide], misplaced[wide] = _rejoin(chains, combined(keys[wide], models[wide]))
        count = np.bincount(keys[wide][firsts(parts[wide])], minlength=len(middle))
        parts[count[keys] == 1] = -1
    return combined(keys, parts), misplaced


def by_position(
    keys: Integers, points: Floats, at_sea: Mask, years: Floats, capacity_mw: Floats
) -> Integers:
    """Neighbours of about one age and size are one farm. One without coordinates stands alone."""
    placed = np.isfinite(points[:, 0])
    parts = -1 - np.arange(len(keys))
    if placed.any():
        reach_km = np.where(
            at_sea,
            data.constant("register_neighbour_sea_km"),
            data.constant("register_neighbour_land_km"),
        )
        age = np.nan_to_num(years) / data.constant("register_neighbour_years")
        size = np.log(capacity_mw) / np.log(data.constant("register_neighbour_capacity_ratio"))
        traits = np.column_stack([age, size])
        parts[placed] = _chains((points / reach_km[:, None])[placed], keys[placed], traits[placed])
    return combined(parts)


def centres(farms: Integers, points: Floats) -> tuple[Floats, Floats, Mask]:
    """Each farm's latitude and longitude, and the stray turbines that were left out of them."""
    middle = pd.DataFrame(points).groupby(farms).median().to_numpy()
    away_km = np.linalg.norm(points - middle[farms], axis=1)
    usual_km = pd.Series(away_km).groupby(farms).median().to_numpy()
    most_km = np.fmax(
        data.constant("register_stray_km"), data.constant("register_stray_ratio") * usual_km
    )
    stray = away_km > most_km[farms]
    # Several turbines apart from the rest are a second part of the farm, and no slip.
    few = np.fmax(1, data.constant("register_stray_share") * np.bincount(farms))
    stray &= (np.bincount(farms, stray) <= few)[farms]
    kept = pd.DataFrame(np.where(stray[:, None], np.nan, points))
    return *degrees_of(kept.groupby(farms).mean().to_numpy()), stray
