"""What all plots share. pyplot is not used, so no window opens and no global state changes."""

import base64
import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from PIL import Image

from .._text import wrapped

_PICTURE_DPI = 170
# matplotlib's own font lacks Chinese, Japanese and Korean, and falls back on these if installed.
_WIDE_FONTS = {"Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS"}
_STYLE: Any = {
    "figure.autolayout": False,
    "figure.constrained_layout.use": False,
    "text.usetex": False,  # names are text, whatever the user's own settings
    "font.family": ["sans-serif", *sorted(_WIDE_FONTS & set(fontManager.get_font_names()))],
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "savefig.bbox": "standard",  # a page finds farms by their place in the whole picture
    "svg.fonttype": "none",
    "svg.hashsalt": "bw_marine_impacts",
}


class _ShownFigure(Figure):
    """Shows in a notebook even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return _with_fewer_colours(_saved(self, format="png", dpi=100))


def _saved(figure: Figure, **options: Any) -> bytes:
    buffer = io.BytesIO()
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(buffer, **options)
    return buffer.getvalue()


def _with_fewer_colours(png: bytes) -> bytes:
    """A map's picture at a third of its size. Pillow comes with matplotlib."""
    buffer, image = io.BytesIO(), Image.open(io.BytesIO(png))
    image.convert("RGB").quantize(255, Image.Quantize.MEDIANCUT).save(buffer, "png")
    return buffer.getvalue()


def _smaller(picture: re.Match[bytes]) -> bytes:
    return base64.b64encode(_with_fewer_colours(base64.b64decode(picture[0])))


def as_svg(figure: Figure) -> str:
    """A figure as the source of an image on a page. The browser sets its text, in any script."""
    drawn = _saved(figure, format="svg", dpi=_PICTURE_DPI, metadata={"Date": None, "Creator": None})
    drawn = re.sub(rb'(?<=href="data:image/png;base64,)[^"]+', _smaller, drawn)
    return f"data:image/svg+xml;base64,{base64.b64encode(drawn).decode()}"


def as_webp(figure: Figure) -> str:
    """The same for a map without users' text, as pixels, which are much quicker to make."""
    drawn = _saved(figure, format="webp", dpi=_PICTURE_DPI, pil_kwargs={"quality": 88, "method": 0})
    return f"data:image/webp;base64,{base64.b64encode(drawn).decode()}"


@contextmanager
def new_figure(width_in: float, height_in: float, laid_out: bool = True) -> Iterator[Figure]:
    """A figure to draw on in our style. Unless ``laid_out``, axes stay where they are put."""
    with mpl.rc_context(_STYLE):
        layout: Any = "constrained" if laid_out else None
        yield _ShownFigure(figsize=(width_in, height_in), layout=layout)


def panels(figure: Figure, count: int, across: int, **options: Any) -> list[Any]:
    """So many axes, in rows of a length."""
    down, across = -(-count // across), min(count, across)
    return [figure.add_subplot(down, across, index + 1, **options) for index in range(count)]


def label(text: str, most: int = 38) -> str:
    """A user's text, whole, in lines of so many letters, and never read as mathematics."""
    return "\n".join(wrapped(text, most)).replace("$", r"\$")
