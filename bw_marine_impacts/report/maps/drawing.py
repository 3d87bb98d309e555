"""One map on one pair of axes: sea, land, contours, farms, and what helps to read them."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator
from scipy import ndimage

from ...models._arrays import Array
from ...sites.charts import Chart, chart
from ...sites.geodesics import ring
from ...sites.people import REACH_KM, people_chart
from .. import palette
from ..canvas import label
from ..palette import INK
from .atlas import MapPanel
from .labels import place
from .windows import Window, globe

_SMOOTH_NODES = 260
_SCALE_BAR_PT, _LONGITUDES_PT = 22, 20  # Strips along the foot and the head, kept free of labels.
_LABEL_PT = 26
_LETTERING = 10  # What lies below this is a picture, also in a vector file.
_PLATE = {"boxstyle": "round,pad=0.25", "facecolor": "white", "alpha": 0.85, "linewidth": 0}
_FAINT_PLATE = {**_PLATE, "boxstyle": "round,pad=0.1", "alpha": 0.6}


def _chart(window: Window) -> Chart:
    return chart(*window.degrees)


def _size_pt(axes: Axes) -> Array:
    return np.asarray(axes.bbox.size) * 72 / axes.figure.dpi


def _write(axes: Axes, text: str, spot: Any, offset_pt: Any, **style: Any) -> None:
    axes.annotate(text, spot, offset_pt, textcoords="offset points", zorder=_LETTERING, **style)


def _projected(window: Window, lines: list[Array]) -> list[Array]:
    return [np.column_stack([line[:, 0], window.y(line[:, 1])]) for line in lines]


def _frame(axes: Axes, window: Window) -> None:
    axes.set(xlim=(window.west, window.east), ylim=(window.bottom, window.top))
    axes.set(xticks=[], yticks=[])
    axes.set_autoscale_on(False)
    axes.spines[:].set(visible=True, color=palette.COAST, linewidth=0.6, zorder=_LETTERING)


def _sea(axes: Axes, window: Window, found: Chart) -> None:
    axes.set_facecolor(palette.SEA[0])
    if found.depth_m.max() < palette.DEPTHS_M[1]:
        return
    zoom = max(1, _SMOOTH_NODES // max(found.depth_m.shape))
    depth_m = found.depth_m.astype(float)
    x, y = found.longitude, found.latitude
    if zoom > 1:  # On a scale of ratios, or a deep beside a shelf would overshoot into it.
        depth_m = np.expm1(ndimage.zoom(np.log1p(depth_m + 10), zoom, order=2, mode="nearest")) - 10
        x, y = (ndimage.zoom(each, zoom, order=1, mode="nearest") for each in (x, y))
    levels = [-1e4, *palette.DEPTHS_M[1:], 1e5]
    axes.contourf(x, window.y(y), depth_m, levels, colors=palette.SEA, zorder=1)


def _land(axes: Axes, window: Window, found: Chart, fill: str, line_pt: float) -> None:
    """Lakes have no outline, and specks are left out: both would only look like dirt."""
    speck = window.width / 500
    layers = (found.land, fill, line_pt), (found.lakes, palette.SEA[2], 0), (found.islands, fill, 0)
    for rings, colour, width_pt in layers:
        shapes = [x for x in _projected(window, rings) if np.ptp(x, axis=0).max() > speck]
        style: dict[str, Any] = {
            "facecolors": colour,
            "edgecolors": palette.COAST,
            "linewidths": width_pt,
        }
        axes.add_collection(PolyCollection(shapes, zorder=2, **style))


def _degrees(value: float, signs: str) -> str:
    side = "" if round(value, 6) % 180 == 0 else signs[int(value < 0)]
    return f"{abs(round(value, 6)):g}°{side}"


def _graticule(axes: Axes, window: Window, plated: bool = False) -> None:
    """Faint meridians and parallels, labelled inside the frame where there is room."""

    def ticks(low: float, high: float, length_pt: float) -> list[float]:
        steps = [1, 3, 6, 10] if high - low > 100 else [1, 2, 5, 10]
        found = MaxNLocator(max(3, int(length_pt / 60)), steps=steps).tick_values(low, high)
        return [each for each in found if 0.05 < (each - low) / (high - low) < 0.95]

    (south, north, west, east), (width_pt, height_pt) = window.degrees, _size_pt(axes)
    line: dict[str, Any] = {"color": INK, "alpha": 0.1, "linewidth": 0.5, "zorder": 3}
    style = {"size": 6.5, "color": palette.MUTED, "bbox": _FAINT_PLATE if plated else None}
    for x in ticks(west, east, width_pt):
        axes.axvline(x, **line)
        if (east - x) / window.width * width_pt > _LABEL_PT:
            _write(axes, _degrees((x + 180) % 360 - 180, "EW"), (x, window.top), (2, -9), **style)
    for latitude in ticks(south, north, height_pt):
        axes.axhline(y := float(window.y(latitude)), **line)
        up_pt = (y - window.bottom) / window.height * height_pt
        if _SCALE_BAR_PT * window.has_one_scale < up_pt < height_pt - _LONGITUDES_PT:
            _write(axes, _degrees(latitude, "NS"), (west, y), (3, 2), **style)


def _scale_bar(axes: Axes, window: Window) -> None:
    power = 10 ** np.floor(np.log10(window.width_km / 4))
    km = max(step * power for step in (1, 2, 5) if step * power <= window.width_km / 4)
    point = window.width / _size_pt(axes)[0]
    left, bottom = window.west + 10 * point, window.bottom + 10 * point
    right, tick = left + km / window.width_km * window.width, bottom + 3 * point
    corners = [left, left, right, right], [tick, bottom, bottom, tick]
    axes.plot(*corners, color=INK, linewidth=0.9, zorder=_LETTERING)
    style = {"ha": "center", "va": "bottom", "size": 7, "color": INK, "bbox": _FAINT_PLATE}
    _write(axes, f"{km:,g} km", ((left + right) / 2, tick), (0, 0), **style)


def _locator(axes: Axes, panel: MapPanel) -> None:
    """A small world map, in the corner where it hides the fewest farms."""
    window, (latitude, longitude), away = panel.window, panel.points, panel.outside
    world = globe(window.middle)
    width = 0.3 / window.aspect**0.5
    height = width / world.aspect * window.aspect
    across, up = window.shares(latitude, longitude)
    corners = [(0.99 - width, 0.012), (0.99 - width, 0.95 - height), (0.07, 0.95 - height)]

    def hidden(corner: tuple[float, float]) -> int:
        beside = abs(across - corner[0] - width / 2) < width / 2 + 0.02
        return int((beside & (abs(up - corner[1] - height / 2) < height / 2 + 0.02)).sum())

    inset = axes.inset_axes((*min(corners, key=hidden), width, height), zorder=_LETTERING - 1)
    _frame(inset, world)
    _land(inset, world, _chart(world), "#cfd3d2", 0)
    x, y = world.x(longitude[away]), world.y(latitude[away])
    inset.scatter(x, y, 5, palette.HEAT[2], lw=0, zorder=4)
    bottom, top = world.y(window.degrees[:2])
    wide, high = max(window.width, 9), max(top - bottom, 9)
    corner = float(world.x(window.middle)) - wide / 2, (bottom + top - high) / 2
    inset.add_patch(Rectangle(corner, wide, high, fill=False, lw=0.7, ec=INK, zorder=5))


def _contours(axes: Axes, panel: MapPanel) -> None:
    for who, edge in sorted(panel.contours, key=lambda each: -np.ptp(each[1][:, 1])):
        x = np.unwrap(panel.window.x(edge[:, 0]), period=360)
        y, (line, fill) = panel.window.y(edge[:, 1]), palette.area_colours(who)
        axes.fill(x, y, fc=fill, ec=line, lw=1 if panel.close else 0.7, joinstyle="round", zorder=4)


def _people(axes: Axes, panel: MapPanel, extent_km: float) -> None:
    """Who lives around a farm, where its turbines are taken to stand, and how far they count."""
    window, ((farm_latitude,), (farm_longitude,)) = panel.window, panel.points
    classes = np.digitize(people_chart(*window.degrees)[2], palette.PEOPLE_PER_KM2)
    pixels = np.rint(255 * to_rgba_array(["none", *palette.PEOPLE])).astype(np.uint8)[classes]
    # So small a window is flat enough to take an image whose rows are even in latitude.
    edges = window.west, window.east, window.bottom, window.top
    style: dict[str, Any] = {"aspect": "auto", "interpolation": "nearest", "origin": "lower"}
    axes.imshow(pixels, extent=edges, zorder=2.2, **style)
    for km, dashes in ((extent_km, "-"), (extent_km + REACH_KM, "--")):
        y, x = ring(farm_latitude, farm_longitude, np.arange(0, 360, 5), km)
        axes.plot(window.x(x), window.y(y), dashes, color=INK, linewidth=0.8, zorder=4)


def _names(axes: Axes, panel: MapPanel) -> None:
    window, size_pt, (latitude, longitude) = panel.window, _size_pt(axes), panel.points
    edges = [(edge[:, 1], edge[:, 0]) for _, edge in panel.contours]
    points, *rings = (np.column_stack(window.shares(*x)) * size_pt for x in [panel.points, *edges])
    names = [label(panel.record.names[row], 30) for row in panel.rows]
    line = {"arrowstyle": "-", "color": INK, "linewidth": 0.5, "shrinkA": 0, "shrinkB": 3}
    style = {"bbox": _PLATE, "ha": "center", "va": "center", "size": 8.5, "color": INK}
    for point, text, offset_pt, far in place(names, points, rings, size_pt):
        spot = float(window.x(longitude[point])), float(window.y(latitude[point]))
        _write(axes, text, spot, offset_pt, arrowprops=line if far else None, **style)


def draw_backdrop(axes: Axes, panel: MapPanel) -> None:
    """Draw all but the farms' dots, on axes that have the shape of the panel's window."""
    window, found = panel.window, _chart(panel.window)
    axes.set_rasterization_zorder(_LETTERING)
    _sea(axes, window, found)
    _land(axes, window, found, palette.LAND, 0.45)
    borders = _projected(window, found.borders)
    axes.add_collection(LineCollection(borders, colors=palette.BORDER, linewidths=0.5, zorder=2.5))
    if panel.extent_km is not None:
        _people(axes, panel, panel.extent_km)
    _frame(axes, window)
    _graticule(axes, window, plated=panel.extent_km is not None)
    _contours(axes, panel)
    if window.has_one_scale:
        _scale_bar(axes, window)
    if panel.named:
        _names(axes, panel)
    inland = (found.depth_m > 0).mean() < 0.05
    if not panel.close and (inland or panel.outside.any()):
        _locator(axes, panel)


def draw_farms(axes: Axes, panel: MapPanel) -> PathCollection:
    """Add a dot for each farm. Those of a fleet grow with their output."""
    (latitude, longitude), colours, output = panel.points, panel.classes[0], panel.record.sizes
    x, y = panel.window.x(longitude), panel.window.y(latitude)
    if not panel.key:
        return axes.scatter(x, y, 26, colours, edgecolors="white", linewidths=0.9, zorder=5)
    output = np.ones(len(x)) if output is None else np.nan_to_num(output[panel.rows])
    shares = np.minimum(output / (np.quantile(output, 0.98) or 1), 1)
    sizes = np.clip(_size_pt(axes).prod() / len(x) / 2.2, 14, 110) * (0.18 + 0.82 * shares)
    return axes.scatter(x, y, sizes, colours, edgecolors=f"{INK}88", linewidths=0.25, zorder=5)
