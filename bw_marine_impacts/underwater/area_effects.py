"""What depth, seabed, wind and spectrum do to a disturbed area, from a few more runs of the model.

Each is run a step to either side, on a third of the routes. Between the steps the logarithm of the
area is a parabola, and the four effects multiply.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..models._arrays import Array
from ..models.water.footprint import LOSS_DB
from ..models.water.strike_spectrum import assumed_spectrum
from ..models.water.waveguide import DEEPEST_M
from ..uncertainty import Draws
from .piling import CALM_AND_WINDY, Conditions, Piling, Weighting
from .surroundings import Surroundings

# The size of a step: in the logarithm of the first three, and in octaves.
_DEPTH, _SEABED, _WIND, _SPECTRUM = "depth", "seabed", "wind", "spectrum"
_STEP = {_DEPTH: 0.4, _SEABED: 0.6, _WIND: 0.5, _SPECTRUM: 1.0}
_EVERY_ROUTE = 3
_RARE_SHARE = 0.01
_TINY_KM2 = 1e-4

Run = tuple[str, int]
"""One of the four inputs, and by how many steps it is changed."""


def draw_steps(
    plain: Piling, piling: Piling, conditions: Conditions, draws: Draws
) -> dict[str, Array]:
    """For each of the four inputs, how many steps it lies from the plain run, by sample and farm.

    A wind or a spectrum that the planner gave is not drawn.
    """
    rows = piling.one_by_one & piling.by_modes
    shifts = {
        _SEABED: draws.shift("unknown seabed", rows & ~piling.seabed_known)
        + draws.shift("seabed within its class", rows & piling.seabed_known),
        _WIND: draws.shift("wind during piling", rows & (conditions.winds_m_s == CALM_AND_WINDY)),
        _SPECTRUM: draws.shift(
            "spectrum of a strike", rows & (conditions.spectrum == assumed_spectrum())
        ),
    }
    steps = {name: np.clip(shift / _STEP[name], -1.5, 1.5) for name, shift in shifts.items()}
    steps[_DEPTH] = np.log(np.where(rows, piling.depth_m / plain.depth_m, 1)) / _STEP[_DEPTH]
    return {name: np.broadcast_to(x, (draws.samples, len(rows))) for name, x in steps.items()}


def run_weights(steps: Mapping[str, Array]) -> dict[Run, Array]:
    """The weight of each run, by sample and farm, in the parabola through the three nearest steps.

    The plain run has no effect, and is left out.
    """
    weights = {}
    for name, drawn in steps.items():
        if not drawn.any():
            continue
        # A rare sample a little farther out is not worth two more runs of the model.
        size = np.abs(drawn)
        rare = np.count_nonzero(size > 1.5, axis=0) <= _RARE_SHARE * len(drawn)
        middle = np.where(size <= np.where(rare, 2.0, 1.5), 0, np.rint(drawn)).astype(np.intp)
        away = drawn - middle
        parabola = {-1: away * (away - 1) / 2, 0: 1 - away**2, 1: away * (away + 1) / 2}
        for step in filter(None, range(middle.min() - 1, middle.max() + 2)):
            weights[name, step] = np.select(
                [middle + side == step for side in parabola], list(parabola.values())
            )
    return weights


class AreaEffects:
    """The runs at one site. Those of depth and seabed are made when a sample first needs them."""

    def __init__(
        self, sea: Surroundings, conditions: Conditions, weightings: Sequence[Weighting]
    ) -> None:
        self._sea, self._conditions = sea.thinned(_EVERY_ROUTE), conditions
        self._weightings = weightings

        # The plain run, the winds and the spectra share one pass over the routes.
        own, spectra = conditions.winds_m_s, [sea.spectrum]
        winds = (*own, *(own[-1] * float(np.exp(step * _STEP[_WIND])) for step in (-1, 1)))
        if sea.spectrum == assumed_spectrum():
            spectra += [assumed_spectrum(step * _STEP[_SPECTRUM]) for step in (-1, 1)]
        loss_db, *others_db = self._sea.losses_db(winds, conditions.receiver, weightings, spectra)
        self._plain = self._log_areas(loss_db[:, : len(own)])
        self._runs: dict[Run, Array] = {
            (_WIND, step): self._log_areas(loss_db[:, [0, wind]])
            for step, wind in ((-1, -2), (1, -1))
        }
        # Under the weighted criterion the spectrum is fitted, and so takes no step.
        stepped = [k for k, each in enumerate(weightings) if not each.fitted]
        for step, other_db in zip((-1, 1), others_db, strict=False):
            self._runs[_SPECTRUM, step] = self._plain.copy()
            self._runs[_SPECTRUM, step][stepped] = self._log_areas(other_db[stepped, : len(own)])

    def _log_areas(self, losses_db: Array) -> Array:
        """By weighting and loss."""
        curves = [self._sea.footprint(loss_db).area_curves()[0] for loss_db in losses_db]
        return np.asarray(np.log(np.reshape(curves, (-1, len(LOSS_DB))) + _TINY_KM2))

    def _varied(self, name: str, step: int) -> Surroundings:
        """With another depth, or another excess of the seabed's sound speed."""
        sea, factor = self._sea, float(np.exp(step * _STEP[name]))
        if name == _DEPTH:
            return replace(sea, depth_m=float(np.clip(sea.depth_m * factor, 1, DEEPEST_M)))
        speed_ratio = 1 + (sea.seabed.speed_ratio - 1) * factor
        return replace(sea, seabed=replace(sea.seabed, speed_ratio=speed_ratio))

    def of(self, run: Run) -> Array:
        """The change in the logarithm of the area, by weighting and `footprint.LOSS_DB`."""
        if run not in self._runs:
            heard = self._conditions.winds_m_s, self._conditions.receiver, self._weightings
            self._runs[run] = self._log_areas(self._varied(*run).losses_db(*heard)[0])
        return np.asarray(self._runs[run] - self._plain)
