"""Monte Carlo for `piling`: stages 1 to 5 again, with the same draws as `compare`."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from .._types import Progress
from ..comparison.factors import own_factors
from ..comparison.monte_carlo.factor_errors import FactorErrors, generators
from ..farms.inputs import piling_of
from ..models._arrays import Array
from ..uncertainty import batches
from ..underwater import AreaSampler
from .animals import density_ratios
from .stages import Disturbance, Intervals, Stages

_ENDS = (0.025, 0.975)


def _ends(batches_by_name: Mapping[str, list[Array]]) -> dict[str, Array]:
    return {
        name: np.quantile(np.concatenate(x), _ENDS, axis=0) for name, x in batches_by_name.items()
    }


def sample_stages(
    stages: Stages, originals: Array, piled: Array, size: tuple[int, int], progress: Progress
) -> Intervals:
    """Draw the rows' inputs, the sound and the densities.

    Args:
        stages: The plain run.
        originals: `FarmTable.originals` of the whole table, so that each row gets the draws that it
            has in `compare`.
        piled: The rows of that table that have piling.
        size: The number of samples, and the seed.
        progress: Told of the sites and the samples that are done.
    """
    (samples, seed), plain, settings = size, stages.exposures, stages.settings
    catalogue, sampler = stages.inputs.catalogue, AreaSampler(plain, progress, reaches=True)
    drawn = FactorErrors(own_factors(catalogue), next(generators(seed)), samples).drawn
    columns: dict[str, list[Array]] = defaultdict(list)
    totals: dict[str, list[Array]] = defaultdict(list)
    done = 0
    for draws in batches(originals, samples, seed, among=piled):
        inputs = stages.inputs.sampled(draws)
        piling = piling_of(inputs, draws, plain.piling.wanted)
        batch, disturbance = slice(done, done + draws.samples), {}
        for animals, exposure in sampler.expose(piling, draws).items():
            habitats = stages.habitats[animals]
            ratios = density_ratios(animals, catalogue, settings, drawn, batch)
            habitats = replace(habitats, density_per_km2=habitats.density_per_km2 * ratios)
            disturbance[animals] = Disturbance.of(
                inputs, exposure, plain.groups[animals], habitats, settings.hours
            )
        exposures = replace(plain, piling=piling)
        again = replace(stages, inputs=inputs, exposures=exposures, disturbance=disturbance)
        for name, values in again.results().items():
            columns[name].append(np.broadcast_to(values, (draws.samples, len(inputs))))
        for name, values in again.totals().items():
            totals[name].append(np.broadcast_to(values, draws.samples))
        done += draws.samples
        progress("Sampling", done, samples)
    return Intervals(samples, seed, _ends(columns), _ends(totals))
