"""Maps laid out as figures: all on one, or each alone for a page. Lengths are in inches."""

from collections.abc import Iterator
from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..canvas import as_svg, as_webp, label, new_figure
from ..palette import INK, MUTED, Key
from .atlas import WIDE, Atlas, MapPanel
from .drawing import draw_backdrop, draw_farms

_MARGIN, _GAP, _HEADING, _KEY = 0.15, 0.14, 0.54, 0.5
_KEY_LINE, _KEY_NAME, _NOTE_LINE = 0.2, 1.1, 0.13
_HEIGHT = 5.6
Box = tuple[float, float, float, float]
_TIGHT: dict[str, Any] = {"borderpad": 0, "handletextpad": 0, "columnspacing": 0.6, "fontsize": 7.5}


def _key(figure: Figure, key: Key, marker: str, corner: tuple[float, float], columns: int) -> None:
    """Colours with their labels, to the right of a corner and below it."""
    marks = [
        Line2D([], [], ls="", marker=marker, ms=7, mfc=fill, mec=INK, mew=0.3) for _, fill in key
    ]
    texts = [f" {label(text)}" for text, _ in key]  # a leading underscore would hide it
    where = {"bbox_to_anchor": corner, "bbox_transform": figure.dpi_scale_trans}
    figure.legend(marks, texts, loc="upper left", ncols=columns, **where, **_TIGHT)


def _put(figure: Figure, panel: MapPanel, box: Box) -> None:
    """A map with its heading above it and its key below."""
    (left, bottom, width, height), (across, up) = box, figure.get_size_inches()
    axes = figure.add_axes((left / across, bottom / up, width / across, height / up))
    draw_backdrop(axes, panel)
    draw_farms(axes, panel)
    inches, top = figure.dpi_scale_trans, bottom + height
    title, subtitle = label(panel.title, int(11.5 * width)), label(panel.subtitle, int(17 * width))
    above = top + 0.21 + 0.125 * subtitle.count("\n")
    figure.text(left, above, title, transform=inches, size=9.5, weight="bold", color=INK)
    figure.text(left, top + 0.06, subtitle, transform=inches, size=7.5, color=MUTED)
    if panel.key:
        _key(figure, panel.key, "o", (left - 0.1, bottom), max(3, int(width / 1.5)))


def _grid(
    panels: list[MapPanel], columns: int, width: float, bottom: float
) -> list[tuple[MapPanel, Box]]:
    """Maps of one shape in rows of that width, each with room for its heading and key."""
    across, boxes = (width + _GAP) / columns - _GAP, []
    for index, panel in enumerate(panels):
        key, up = _KEY if panel.key else 0, across / panel.window.aspect
        below = (len(panels) - 1) // columns - index // columns
        corner = (across + _GAP) * (index % columns), bottom + key + below * (key + up + _HEADING)
        boxes.append((panel, (*corner, across, up)))
    return boxes


def _layout(atlas: Atlas) -> list[tuple[MapPanel, Box]]:
    """Close-ups stand to the right of one overview, and below a wide one or several."""
    overviews, close_ups, count = atlas.overviews, atlas.close_ups, len(atlas.close_ups)
    aspect = overviews[0].window.aspect
    if len(overviews) == 1 and (aspect < WIDE or count < 3):
        boxes = _grid(overviews, 1, _HEIGHT * aspect, 0)
        rows = 1 if count < 2 else 2
        columns, side = -(-count // rows), (boxes[0][1][1] + _HEIGHT + _HEADING) / rows - _HEADING
        beside = _grid(close_ups, columns, columns * (side + _GAP) - _GAP, 0) if count else []
        left = _HEIGHT * aspect + _GAP
        return boxes + [(panel, (left + x, y, w, h)) for panel, (x, y, w, h) in beside]
    columns = {4: 2}.get(len(overviews), min(len(overviews), 3)) if aspect < WIDE else 1
    width = 4.5 * columns if columns > 1 else 10.5
    boxes = _grid(close_ups, 3 if count == 6 else max(count, 3 + (columns > 1)), width, 0)
    top = max((y + height + _HEADING for _, (_, y, _, height) in boxes), default=0)
    return boxes + _grid(overviews, columns, width, top)


def whole_figure(atlas: Atlas) -> Figure:
    """The maps with their headings and keys."""
    boxes = _layout(atlas)
    width = max(left + across for _, (left, _, across, _) in boxes) + 2 * _MARGIN
    tops = (bottom + up + (_HEADING if x.title else 0.1) for x, (_, bottom, _, up) in boxes)
    note = label(atlas.note, int(17 * (width - 2 * _MARGIN)))
    keys_from = _NOTE_LINE * (note.count("\n") + 2)
    foot = keys_from + _KEY_LINE * len(atlas.keys) + 0.05
    with new_figure(width, max(tops) + foot + 0.05, laid_out=False) as figure:
        for panel, (left, bottom, across, up) in boxes:
            _put(figure, panel, (left + _MARGIN, bottom + foot, across, up))
        style: dict[str, Any] = {"transform": figure.dpi_scale_trans, "size": 7.5}
        for line, (name, key) in enumerate(reversed(atlas.keys), 1):
            top = keys_from + _KEY_LINE * line
            figure.text(_MARGIN, top - 0.13, f"{name}:", color=INK, **style)
            _key(figure, key, "s", (_MARGIN + _KEY_NAME, top), len(key))
        figure.text(_MARGIN, 0.09, note, color=MUTED, **style)
    return figure


def page_images(panels: list[MapPanel], width_in: float) -> Iterator[str]:
    """Maps that differ only in their dots, each as an image. A page adds headings and keys."""
    with new_figure(width_in, width_in / panels[0].window.aspect, laid_out=False) as figure:
        axes = figure.add_axes((0, 0, 1, 1))
        draw_backdrop(axes, panels[0])
    for panel in panels:
        dots = draw_farms(axes, panel)
        yield as_svg(figure) if panel.named else as_webp(figure)
        dots.remove()
