"""From levels along routes that fan out from a pile, to the sea area and reach above a threshold.

Everything is in terms of loss: a level at the pile less the level out there. So one footprint
serves every hammer, mitigation and threshold.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array, floats

# Ranges grow by 12 %, which at 80 km is a cell of the depth chart.
RANGE_KM = np.append(np.geomspace(0.01, 0.3, 12, endpoint=False), np.geomspace(0.3, 1000, 73))
LOSS_STEP_DB = 0.25
LOSS_DB = np.arange(-30, 100 + LOSS_STEP_DB, LOSS_STEP_DB)
SILENT_DB = 300.0
_GAP_DB = 3.0
_LOG_RANGE = np.log(RANGE_KM)
_LOG_STEP = np.diff(_LOG_RANGE, prepend=_LOG_RANGE[0] - 1)
_NODES = np.arange(len(RANGE_KM))


@dataclass(frozen=True)
class Footprint:
    """Losses at `RANGE_KM`. A cell is the part of a route's sector that ends at one of the ranges.

    Attributes:
        loss_db: By wind, route and range. Results are means over the winds.
        land_km: Where each route ends. The loss must be known up to the next range beyond.
        cell_km2: Sea area by route and cell.
    """

    loss_db: Array
    land_km: Array
    cell_km2: Array

    def area_curves(self, part: Array | None = None, parts: int = 1) -> Array:
        """Tabulate the sea area against the loss, for each part of the sea.

        Args:
            part: For each route and cell, the number of the part that it lies in. A first axis may
                hold several such maps.
            parts: How many there are.

        Returns:
            The area within each of `LOSS_DB`, by any map, by part and by loss. [km²]
        """
        cell = np.flatnonzero(self.cell_km2 > 0)
        route, node = np.divmod(cell, len(RANGE_KM))
        steps = (self.loss_db.reshape(len(self.loss_db), -1) - LOSS_DB[0]) / LOSS_STEP_DB
        inner, outer = steps.take(cell - (node > 0), axis=1), steps.take(cell, axis=1)
        log_land = np.log(np.maximum(self.land_km, RANGE_KM[0]))
        afloat = (1 + (log_land[route] - _LOG_RANGE[node]) / _LOG_STEP[node]).clip(0, 1)
        outer = inner + (outer - inner) * afloat

        # A cell's area comes in evenly between its two losses. So the curve is a sum of ramps,
        # and its second difference is a histogram of their ends.
        size = len(LOSS_DB) + 2
        start = np.minimum(inner, outer).clip(0, np.inf)
        end = np.maximum(np.maximum(inner, outer), start + 0.1)
        slope = self.cell_km2.take(cell) / len(steps) / (end - start)
        at = np.concatenate([start, end]).clip(0, size - 2)
        below, change = at.astype(np.intp), np.concatenate([slope, -slope])
        above = (change * (at - below)).ravel()
        change = change.ravel() - above
        maps = np.zeros(self.cell_km2.shape, np.intp) if part is None else part
        bends = np.zeros((*maps.shape[:-2], parts, size))
        for own, of_map in zip(
            bends.reshape(-1, parts * size), maps.reshape(-1, self.cell_km2.size), strict=True
        ):
            index = (below + size * of_map[cell]).ravel()
            own += np.bincount(index, change, len(own))
            own[1:] += np.bincount(index, above, len(own))[:-1]
        curves = np.zeros((*bends.shape[:-1], len(LOSS_DB)))
        curves[..., 1:] = bends[..., : size - 3].cumsum(axis=-1).clip(0, np.inf).cumsum(axis=-1)
        return curves

    def reach_km(self, loss_db: ArrayLike) -> Array:
        """Find how far each route stays within a loss, by the rule of `farthest_km`.

        Args:
            loss_db: The level at the pile less the threshold; one or several. [dB]

        Returns:
            For each loss and route, the root mean square over the winds, as for areas. [km]
        """
        reach_km = farthest_km(floats(loss_db)[..., None, None, None] - self.loss_db, self.land_km)
        return np.asarray(np.sqrt((reach_km**2).sum(axis=-2) / len(self.loss_db)))


def farthest_km(excess_db: Array, land_km: Array) -> Array:
    """Find the last distance before land at which a level is above its threshold.

    A gap that is over 3 dB deep ends the search. Sound that has crossed deep water can grow loud
    again on a far shore, and such a patch does not make all the sea before it loud.

    Args:
        excess_db: Level less threshold. The last two axes are route and `RANGE_KM`. [dB]
        land_km: Distance to land on each route; infinite where there is none. [km]

    Returns:
        The distance on each route, or 0 if the level is never above. [km]
    """
    shape, excess_db = excess_db.shape[:-1], excess_db.reshape(-1, len(land_km), len(RANGE_KM))
    above = excess_db > 0
    in_gap = (excess_db < -_GAP_DB) & (above.argmax(axis=-1)[..., None] < _NODES)
    in_gap |= land_km[:, None] <= RANGE_KM
    above &= ~np.logical_or.accumulate(in_gap, axis=-1)
    last = _NODES[-1] - above[..., ::-1].argmax(axis=-1)
    beyond = np.minimum(last + 1, _NODES[-1])
    first = np.arange(0, excess_db.size, len(RANGE_KM)).reshape(last.shape)
    near, far = excess_db.take(first + last), excess_db.take(first + beyond)
    share = (near / np.maximum(near - far, 1e-9)).clip(0, 1)
    log_km = _LOG_RANGE[last] + share * (_LOG_RANGE[beyond] - _LOG_RANGE[last])
    reach_km = np.where(above.take(first + last), np.minimum(np.exp(log_km), land_km), 0.0)
    return reach_km.reshape(shape)


def sector_cells_km2(land_km: Array) -> Array:
    """Cut the sea round a pile into cells, along routes at equal angles.

    Args:
        land_km: Distance to land on each route; infinite where there is none. [km]

    Returns:
        Sea area by route and cell. [km²]
    """
    cell_km2 = np.pi * np.minimum(RANGE_KM, land_km[:, None]) ** 2
    cell_km2[:, 1:] -= cell_km2[:, :-1].copy()
    return np.asarray(cell_km2 / len(land_km))


def loss_position(loss_db: Array) -> Array:
    """Place losses in `LOSS_DB`. One beyond that table is at its end.

    Args:
        loss_db: Losses. [dB]

    Returns:
        The position of each, with the fraction of a step.
    """
    position = np.maximum((loss_db - LOSS_DB[0]) / LOSS_STEP_DB, 0)
    return np.asarray(np.minimum(position, len(LOSS_DB) - 1))


def at_loss(curves: Array, loss_db: Array) -> Array:
    """Read curves of area against loss at any losses.

    Args:
        curves: Areas, with `LOSS_DB` on the last axis. [km²]
        loss_db: Losses. One beyond the table is read at its end. [dB]

    Returns:
        The interpolated areas, with the shape of ``loss_db`` as the last axes. [km²]
    """
    position = loss_position(loss_db)
    below = np.minimum(position.astype(np.intp), len(LOSS_DB) - 2)
    lower = curves[..., below]
    return np.asarray(lower + (position - below) * (curves[..., below + 1] - lower))
