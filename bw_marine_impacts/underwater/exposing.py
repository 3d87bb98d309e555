"""The disturbed areas of all farms: plain circles at once, and sites one by one.

Sites share one thread. Their arrays are so small that two threads were no faster.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

import numpy as np

from .._types import Progress, no_progress
from ..models._arrays import Array
from ..models.spreading import range_km, responding_area_km2, sea_area_km2
from .exposure import Exposure, Exposures
from .piling import Piling, SoundModel, Threshold, Weighting
from .site_sound import SiteSound

_NOTHING_KM2 = 1e-6
_SITES_TOGETHER = 16


def site_by_site(piling: Piling, progress: Progress, step: str) -> Iterator[int]:
    """The positions of the farms that are worked out one by one, with word of how many are done."""
    rows = np.flatnonzero(piling.one_by_one).tolist()
    for done, row in enumerate(rows):
        progress(step, done, len(rows))
        yield row
    if rows:
        progress(step, len(rows), len(rows))


class ExposureBuilder:
    """Gathers one group's `Exposure`. It has the spreading laws' radii and circles from the start.

    Attributes:
        reach_km: Each farm's reach, in which a site with normal modes is to put its own.
    """

    def __init__(
        self, piling: Piling, model: SoundModel, threshold: Threshold, samples: tuple[int, ...] = ()
    ) -> None:
        self.threshold, self._piling, self._samples = threshold, piling, samples
        self._lookup = lookup = model.regions
        self._home = lookup.numbers(piling.region)
        self._at_sites: dict[tuple[int, int], Array] = defaultdict(lambda: np.zeros(samples))

        threshold_db = np.array([threshold.levels_db.get(name, np.nan) for name in lookup.names])
        threshold_db, sea_km2 = threshold_db[self._home], lookup.sea_km2[self._home]
        by_law = piling.wanted & ~piling.by_modes & ~np.isnan(threshold_db)
        self._circles = np.flatnonzero(by_law & ~piling.split)
        self.reach_km = np.full((*samples, len(by_law)), np.nan)
        area_km2 = self.reach_km
        if by_law.any():
            level_db = piling.level_db + threshold.weighting.total_db
            radius_km = range_km(level_db, threshold_db, piling.alpha)
            self.reach_km = np.where(by_law, radius_km, self.reach_km)
            coast = piling.shore_km, sea_km2
            if threshold.curve:
                area_km2 = responding_area_km2(level_db, *threshold.curve, piling.alpha, *coast)
            else:
                area_km2 = sea_area_km2(radius_km, *coast)
        self._circles_km2 = np.broadcast_to(area_km2, self.reach_km.shape)[..., self._circles]

    def add(self, row: int, regions: Sequence[int], areas_km2: Iterable[Array]) -> None:
        """Add a site's area in each region. One that lacks the group counts as unspecified sea."""
        lookup = self._lookup
        for region, area_km2 in zip(regions, areas_km2, strict=True):
            if lookup.names[region] not in self.threshold.levels_db:
                region = lookup.elsewhere
            if region == self._home[row] or area_km2.max() > _NOTHING_KM2:
                total_km2 = self._at_sites[region, row] + area_km2
                self._at_sites[region, row] = np.minimum(total_km2, lookup.sea_km2[region])

    def build(self) -> Exposure:
        """The circles and the sites together."""
        regions, farms = np.array(list(self._at_sites), dtype=np.intp).reshape(-1, 2).T
        sites_km2 = np.array(list(self._at_sites.values())).reshape(-1, *self._samples).T
        regions = np.append(self._home[self._circles], regions)
        farms = np.append(self._circles, farms)
        area_km2 = np.concatenate([self._circles_km2, sites_km2], axis=-1)
        order = np.lexsort((farms, regions))
        entries = farms[order], regions[order], area_km2[..., order]
        return Exposure(self.threshold.group, *entries, self._home, self.reach_km)


def _quick_sites(piling: Piling, rows: list[int], model: SoundModel) -> list[SiteSound]:
    """Sites that give the same areas as whole ones. The few that are heard far off are whole."""
    # One step for several sites in turn is faster than all the steps for one site, since each
    # step's tables stay in the processor's cache. So the regions are looked up here too.
    sites = [SiteSound(piling, row, model, quick=True) for row in rows]
    sites = [site if site.cut_short() else SiteSound(piling, site.row, model) for site in sites]
    for site in sites:
        _ = site.cells
    return sites


def _sites(
    piling: Piling, model: SoundModel, progress: Progress, whole: bool
) -> Iterator[SiteSound]:
    rows = site_by_site(piling, progress, "Sound at the sites")
    if whole:
        yield from (SiteSound(piling, row, model) for row in rows)
    while some := list(islice(rows, _SITES_TOGETHER)):
        yield from _quick_sites(piling, some, model)


def _expose_site(site: SiteSound, builders: Sequence[ExposureBuilder]) -> tuple[float, float]:
    """Add a site to each group. Returns its `Exposures.extent_km` and `Exposures.deep_share`."""
    reaching: dict[Weighting, list[tuple[ExposureBuilder, Threshold, float]]] = defaultdict(list)
    for builder, threshold in zip(builders, site.thresholds, strict=True):
        regions = site.coverage(threshold.weighting).regions
        if levels_db := site.levels_db(threshold, regions):
            found = {db: site.areas_km2(threshold, db) for db in set(levels_db)}
            builder.add(site.row, regions, [found[db][k] for k, db in enumerate(levels_db)])
            reaching[threshold.weighting].append((builder, threshold, levels_db[0]))
    if not (site.by_modes and reaching):
        return 0.0, 0.0

    extents = []
    for weighting, groups in reaching.items():
        reaches_km = site.reach_km(weighting, np.array([db for _, _, db in groups])).max(axis=1)
        for (builder, threshold, level_db), reach_km in zip(groups, reaches_km, strict=True):
            builder.reach_km[site.row] = reach_km
            if curve := threshold.curve:  # its first animals respond before any threshold
                onset_db = curve[0][max(np.flatnonzero(curve[1])[0] - 1, 0)]
                reach_km = site.reach_km(weighting, onset_db).max()
            extents.append((reach_km, threshold, level_db))
    extent_km, threshold, level_db = max(extents, key=lambda each: each[0])
    return extent_km, site.deep_share(threshold, level_db)


def expose(
    piling: Piling,
    model: SoundModel,
    progress: Progress = no_progress,
    at_each_site: Callable[[SiteSound], None] | None = None,
) -> Exposures:
    """Find the sea area that each farm disturbs on a day, under its own propagation model.

    Args:
        piling: The farms' piling in the plain run.
        model: Regions, thresholds and conditions.
        progress: Told of each site that is done.
        at_each_site: Called with each site, for more that is to be had from the same sound.

    Returns:
        The areas of each group of animals, by farm and region.
    """
    builders = [ExposureBuilder(piling, model, threshold) for threshold in model.thresholds]
    gain_db, extent_km, deep_share = np.zeros((3, len(piling.law)))
    ashore, mute = np.zeros((2, len(piling.law)), dtype=bool)
    for site in _sites(piling, model, progress, whole=at_each_site is not None):
        row = site.row
        ashore[row] = not site.sea.cell_km2.any()
        mute[row] = site.by_modes and site.sea.is_mute
        if not (ashore[row] or mute[row]):
            extent_km[row], deep_share[row] = _expose_site(site, builders)
            gain_db[row] = site.sea.gain_at_750m_db if site.by_modes else 0.0
            if at_each_site:
                at_each_site(site)
    groups = {builder.threshold.group: builder.build() for builder in builders}
    return Exposures(piling, model, groups, gain_db, extent_km, deep_share, ashore, mute)
