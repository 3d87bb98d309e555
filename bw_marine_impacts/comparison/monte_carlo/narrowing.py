"""Which one column of the farm table would narrow the intervals most, if it were typed."""

from collections.abc import Sequence

import numpy as np

from ...models._arrays import Array
from ...report.records import Narrowing
from .sampling import Samples


def width_left(values: Array, normals: Array) -> float:
    """The share of the spread of some values that is left once some of their inputs are known.

    It is the standard deviation about a fit, over the whole one. Both allow for their degrees of
    freedom, so that inputs without effect narrow nothing. The fit has a few smooth terms for each
    input, which suit a lognormal one, and a range, which levels off in both tails.

    Args:
        values: One for each sample.
        normals: The standard normal numbers behind the inputs, by sample and input.
    """
    terms = np.hstack([normals, normals**2, np.tanh(normals), np.tanh(normals) ** 2])
    centred, basis = values - values.mean(), terms - terms.mean(axis=0)
    rest = centred - basis @ np.linalg.lstsq(basis, centred, rcond=None)[0]
    return min(float(rest.std(ddof=1 + basis.shape[1]) / centred.std(ddof=1)), 1.0)


def most_worth_typing(samples: Samples, position: int, farms: Sequence[int]) -> Narrowing | None:
    """The column that narrows some farms' intervals most in sum, on the farm that gains most.

    Positive scores are fitted by their logarithms, since their errors multiply. None if no column
    settles anything that was drawn for these farms.
    """
    drawn = samples.scores[:, :, position]
    varying = [x for x in farms if np.ptp(drawn[:, x]) > 1e-9 * np.abs(drawn[:, x]).max()]
    settled: dict[tuple[str, int], list[Array]] = {}
    for spread, where in samples.used.items():
        own = [farm for farm in varying if where[farm]]
        if spread.settled_by and own:
            normals = samples.standard(spread)[:, [0] * len(own) if spread.shared else own]
            for column in spread.settled_by:
                for farm, normal in zip(own, normals.T, strict=True):
                    settled.setdefault((column, farm), []).append(normal)
    by_column: dict[str, list[Narrowing]] = {}
    for (column, farm), each in settled.items():
        positive = bool((drawn[:, farm] > 0).all())
        left = width_left(
            np.log(drawn[:, farm]) if positive else drawn[:, farm], np.column_stack(each)
        )
        by_column.setdefault(column, []).append(Narrowing(column, farm, left, positive))
    best = max(by_column.values(), key=lambda x: sum(1 - y.width_left for y in x), default=[])
    return min(best, key=lambda found: found.width_left, default=None)
