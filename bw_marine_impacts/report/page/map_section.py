"""The maps of a page."""

from collections.abc import Iterator

import numpy as np

from ..._text import number
from ..charts import Picture, Pictures
from ..maps.atlas import WIDE, MapPanel, atlas
from ..records import MapRecord
from ..sections import Section

_CLOSE_UP_IN = 3.1


def _points(panel: MapPanel) -> list[tuple[int, int, str]]:
    """The name and value of each farm at its spot, where the map itself does not name them."""
    if panel.named or panel.close:
        return []
    across, up = panel.window.shares(*panel.points)
    spots = np.rint(1000 * np.array([across, 1 - up])).astype(int).tolist()
    texts = [panel.record.names[row] for row in panel.rows.tolist()]
    if panel.values is not None:
        texts = [f"{name}: {number(x)}" for name, x in zip(texts, panel.values, strict=True)]
    return list(zip(*spots, texts, strict=True))


def _pictures(panels: list[MapPanel], width_in: float) -> Iterator[Picture]:
    from ..maps.figures import page_images

    for panel, source in zip(panels, page_images(panels, width_in), strict=True):
        what = f"the surroundings of {panel.title}" if panel.close else "the farms"
        title = panel.title if panel.key or panel.close else ""
        yield Picture(source, f"Map of {what}", title, panel.subtitle, panel.key, _points(panel))


def map_sections(record: MapRecord) -> Iterator[Section]:
    """One section, or none if no row has coordinates."""
    if not record.located.any():
        return
    found = atlas(record)
    beside = found.close_ups and found.overviews[0].window.aspect < WIDE
    width_in = 5.4 if beside else 7.6
    close_up_in = width_in if beside and len(found.close_ups) == 1 else _CLOSE_UP_IN
    large = list(_pictures(found.overviews, width_in))
    small = [each for panel in found.close_ups for each in _pictures([panel], close_up_in)]
    pictures = Pictures(large, small, found.keys, "beside" if beside else "below")
    yield Section("Map", pictures=pictures, after=[found.note])
