"""JRC's degree of urbanisation, from a grid of our own (see tools/cut_settlement_grid.py).

The grid holds JRC's codes: 10 water, 11 to 13 rural, 21 to 23 towns and suburbs, and 30 cities.
Its cells are triangles of about 1.5 km², in which the classes reached us: moving them to squares
would shift the borders of towns, and fits the census less well.

Each face of an icosahedron is divided into four, five times over, which gives blocks some 240 km
across. Seven more divisions give the cells. Only the blocks that are asked for are unpacked.
"""

import zlib
from functools import cache, lru_cache

import numpy as np

from ..models._arrays import Array
from .geodesics import unit_vectors
from .grids import stored

WATER, NO_DATA = 10, 255
_BLOCK_LEVELS, _CELL_LEVELS = 5, 7
_SIDE = 2**_CELL_LEVELS
BLOCK_CELLS = _SIDE**2
_AT_ONCE = 2048


def _stored(name: str) -> Array:
    return stored("settlement-grid")[name]


@lru_cache(maxsize=4096)  # 64 MB
def _unpacked(start: int, end: int) -> bytes:
    return zlib.decompress(_stored("packed")[start:end].data, bufsize=BLOCK_CELLS)


def _codes(block: Array, within: Array) -> Array:
    """The codes of some cells, given their blocks and their positions in those, which broadcast."""
    needed, which = np.unique(block, return_inverse=True)
    cells = b"".join(_unpacked(start, end) for start, end in _stored("spans")[needed].tolist())
    return np.frombuffer(cells, np.uint8).take(which.reshape(block.shape) * BLOCK_CELLS + within)


def _normal(first: Array, second: Array) -> Array:
    return np.asarray(first[[1, 2, 0]] * second[[2, 0, 1]] - first[[2, 0, 1]] * second[[1, 2, 0]])


def _descend(points: Array, levels: int) -> tuple[Array, Array]:
    """The number of each unit vector's triangle after some divisions, and its corners' weights."""
    faces = _stored("faces")
    cell = (points @ faces.sum(axis=1).T).argmax(axis=1)
    a, b, c = np.ascontiguousarray(faces[cell].transpose(1, 2, 0))
    # The point as a weighted sum of the corners. The weights say which quarter it lies in, and
    # the lengths of the sums of two corners carry them over to that quarter.
    u, v, w = ((_normal(*pair) * points.T).sum(axis=0) for pair in ((b, c), (c, a), (a, b)))
    ab, bc, ca = ((first * second).sum(axis=0) for first, second in ((a, b), (b, c), (c, a)))
    in_option = np.arange(6 * len(cell)).reshape(6, -1)
    for _ in range(levels):
        lab, lbc, lca = np.sqrt(2 + 2 * ab), np.sqrt(2 + 2 * bc), np.sqrt(2 + 2 * ca)
        at_a, at_b, at_c = u - v - w, v - w - u, w - u - v
        quarter = np.where(at_a >= 0, 0, np.where(at_b >= 0, 1, np.where(at_c >= 0, 2, 3)))
        total = 1 + ab + bc + ca
        by_a, by_b, by_c = total / (lab * lca), total / (lab * lbc), total / (lbc * lca)
        options = np.array(
            [
                [at_a, v * lab, w * lca, lab / 2, by_a, lca / 2],
                [u * lab, at_b, w * lbc, lab / 2, lbc / 2, by_b],
                [u * lca, v * lbc, at_c, by_c, lbc / 2, lca / 2],
                [-at_c * lab, -at_a * lbc, -at_b * lca, by_b, by_c, by_a],
            ]
        )
        u, v, w, ab, bc, ca = options.take(quarter * 6 * len(cell) + in_option)
        cell = cell * 4 + quarter
    return cell, np.array([u, v, w])


def _locate(points: Array, levels: int) -> tuple[Array, Array]:
    """As `_descend`, in batches that fit the processor's cache."""
    batches = np.split(points, range(_AT_ONCE, len(points), _AT_ONCE))
    numbers, weights = zip(*(_descend(batch, levels) for batch in batches), strict=True)
    return np.concatenate(numbers), np.concatenate(weights, axis=1)


def settlement_class(latitude: Array, longitude: Array) -> Array:
    """JRC's code at each of a vector of points."""
    codes = np.empty(len(latitude), dtype=int)
    if codes.size:
        cells, _ = _locate(unit_vectors(latitude, longitude), _BLOCK_LEVELS + _CELL_LEVELS)
        # Neighbours are read together, so that few blocks are in memory at once.
        for some in np.split(np.argsort(cells), range(_AT_ONCE, len(cells), _AT_ONCE)):
            codes[some] = _codes(*np.divmod(cells[some], BLOCK_CELLS))
    return codes


def _quarters(triangles: Array) -> Array:
    """The corners of each flat triangle's four parts, in the order of the grid's numbers."""
    corners = np.concatenate([triangles, (triangles + triangles[:, [1, 2, 0]]) / 2], axis=1)
    return corners[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]].reshape(-1, 3, 3)


@cache
def _block_corners() -> Array:
    corners = _stored("faces")
    for _ in range(_BLOCK_LEVELS):
        corners = _quarters(corners)
        corners /= np.sqrt(np.einsum("...i,...i", corners, corners))[..., None]
    return corners


def _lattice_key(steps: Array) -> Array:
    """One number for a cell of a block, from how many rows it lies from each of the three sides."""
    first, second, third = steps
    return np.asarray((first * _SIDE + second) * 2 + ((first + second + third) & 1))


@cache
def _positions() -> Array:
    """The position in its block of the cell with each `_lattice_key`."""
    cells = _SIDE * np.eye(3)[None]
    for _ in range(_CELL_LEVELS):
        cells = _quarters(cells)
    positions = np.zeros(2 * BLOCK_CELLS, dtype=np.intp)
    positions[_lattice_key(cells.mean(axis=1).astype(int).T)] = np.arange(BLOCK_CELLS)
    return positions


def _codes_by_weights(block: Array, weights: Array) -> Array:
    """The codes at points that are given as weights of their blocks' corners, on the first axis.

    It takes a block as flat, which moves a point by less than 10 m.
    """
    steps = (weights * (_SIDE / weights.sum(axis=0))).astype(np.int32)
    return _codes(block, _positions().take(_lattice_key(steps), mode="clip"))


class Neighbourhoods:
    """A quick way to the classes of many points round each of some centres.

    Within the centre's own block, the points' cells follow from one linear map. Only the few points
    beyond it need a search for their block.

    Attributes:
        blocks: The block of each centre. Centres of one block are best asked for together.
    """

    def __init__(self, latitude: Array, longitude: Array) -> None:
        up, east = unit_vectors(latitude, longitude), unit_vectors(0 * latitude, longitude + 90)
        self.blocks = _locate(up, _BLOCK_LEVELS)[0]
        self._axes = np.stack([east, np.cross(up, east), up], axis=-1)
        corners = _block_corners()[self.blocks].transpose(0, 2, 1)
        self._to_corners = np.linalg.solve(corners, self._axes)

    def classes(self, centres: Array, offsets: Array) -> Array:
        """JRC's codes, by centre and offset.

        Args:
            centres: The positions of the centres that are wanted.
            offsets: Unit vectors as columns, in each centre's own east, north and up.
        """
        weights = (self._to_corners[centres] @ offsets).transpose(1, 0, 2)
        codes = _codes_by_weights(self.blocks[centres, None], weights)
        centre, offset = np.divmod(np.flatnonzero(weights.min(axis=0) <= 0), offsets.shape[1])
        if centre.size:
            beyond = np.einsum("pij,jp->pi", self._axes[centres[centre]], offsets[:, offset])
            codes[centre, offset] = _codes_by_weights(*_locate(beyond, _BLOCK_LEVELS))
        return codes
