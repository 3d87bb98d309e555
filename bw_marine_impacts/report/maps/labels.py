"""Names beside points, placed so that they cover neither each other nor the points."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...models._arrays import Array

_LETTER_PT, _LINE_PT, _PADDING_PT = 4.7, 10, 5
_GAPS_PT = (7, 18, 30, 44, 62, 90)
_BEARINGS = np.radians([0, 180, 90, 270, 35, 145, 325, 215, 65, 115, 295, 245])


class Label(NamedTuple):
    """A text for one of the points, with its middle that far from it, in typographic points."""

    point: int
    text: str
    offset: tuple[float, float]
    far: bool


def _overlap(box: Array, others: Array) -> float:
    sides = np.minimum(box[2:], others[:, 2:]) - np.maximum(box[:2], others[:, :2])
    return float(np.maximum(sides, 0).prod(axis=1).sum())


def place(
    names: Sequence[str], points_pt: Array, rings_pt: Sequence[Array], size_pt: Array
) -> Iterator[Label]:
    """One label for each spot, which variants of a farm share. It keeps off rings if it can."""
    spots: dict[tuple[float, ...], list[int]] = {}
    for index, point in enumerate(points_pt):
        spots.setdefault(tuple(np.round(point, 1)), []).append(index)
    taken = np.hstack([points_pt - 5, points_pt + 5])
    areas = np.array([[*ring.min(axis=0), *ring.max(axis=0)] for ring in rings_pt]).reshape(-1, 4)
    frame = np.array([[3, 3, *(size_pt - 3)]])
    for members in spots.values():
        lines = [names[index] for index in members]
        lines = lines if len(lines) <= 3 else [*lines[:2], f"and {len(lines) - 2} more"]
        lines = "\n".join(lines).split("\n")
        letters = max(sum(2 if letter >= "\u2e80" else 1 for letter in line) for line in lines)
        half = (np.array([_LETTER_PT * letters, _LINE_PT * len(lines)]) + _PADDING_PT) / 2
        options = []
        for gap, bearing in product(_GAPS_PT, _BEARINGS):
            way = np.array([np.cos(bearing), np.sin(bearing)])
            offset = gap * way + half * np.clip(1.8 * way, -1, 1)
            box = np.hstack([offset - half, offset + half]) + np.tile(points_pt[members[0]], 2)
            cost = _overlap(box, taken) + 3 * (4 * half.prod() - _overlap(box, frame)) + gap
            cost += 0.2 * _overlap(box, areas)
            options.append((round(cost), gap, offset, box))
        _, gap, offset, box = min(options, key=lambda option: option[0])
        taken = np.vstack([taken, box])
        yield Label(members[0], "\n".join(lines), (offset[0], offset[1]), gap > _GAPS_PT[0])
