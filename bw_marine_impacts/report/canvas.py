"""What all plots share. pyplot is not used, so no window opens and no global state changes."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib as mpl
from matplotlib.figure import Figure

# Okabe and Ito's colours, which stay distinct with colour blindness, and two more.
COLOURS = (
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9",
    "#d55e00", "#f0e442", "#5d4a8c", "#999999",
)  # fmt: skip
_STYLE: Any = {
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "legend.frameon": False,
    "svg.fonttype": "none",  # the browser draws the text, in any script
    "svg.hashsalt": "bw_marine_impacts",
}


class _ShownFigure(Figure):
    """Shows in a notebook even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        return _saved(self, format="png", dpi=100)


def _saved(figure: Figure, **options: Any) -> bytes:
    buffer = io.BytesIO()
    with mpl.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")
        figure.savefig(buffer, **options)
    return buffer.getvalue()


def svg(figure: Figure) -> bytes:
    """The figure for a page, the same bytes each time."""
    return _saved(figure, format="svg", metadata={"Date": None, "Creator": None})


@contextmanager
def new_figure(width_in: float, height_in: float) -> Iterator[Figure]:
    """A figure to draw on in our style."""
    with mpl.rc_context(_STYLE):
        yield _ShownFigure(figsize=(width_in, height_in), layout="constrained")


def label(text: str, most: int = 38) -> str:
    """A user's text, short enough for a plot and never read as mathematics."""
    if len(text) > most:
        text = f"{text[: most // 2]}…{text[1 - most // 2 :]}"
    return text.replace("$", r"\$")


def note_omitted(figure: Figure, shown: int, total: int) -> None:
    """Say so if a plot leaves rows out."""
    if shown < total:
        figure.suptitle(f"The first {shown} of {total:,} rows", fontsize=9)
