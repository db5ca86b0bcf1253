"""A figure as the bytes of a file. Matplotlib is not loaded until there is one to draw."""

import io
from pathlib import Path
from typing import TYPE_CHECKING

from analysis.core.errors import InputError
from majtui.files import check_writable

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# No dates, so that the same data gives the same bytes.
METADATA = {".png": {}, ".svg": {"Date": None}, ".pdf": {"CreationDate": None}}


def check_figure(path: Path) -> None:
    """Refuse a path that is not a PNG, SVG or PDF file, or that cannot be written."""
    if path.suffix.lower() not in METADATA:
        raise InputError(f"Cannot draw {path}. Its name must end in .png, .svg or .pdf.")
    check_writable(path)


def render(figure: "Figure", ending: str) -> bytes:
    """The bytes of the figure's file, in the format of an ending such as `.png`."""
    from matplotlib import rc_context

    file, ending = io.BytesIO(), ending.lower()
    with rc_context({"svg.hashsalt": "majtui"}):
        figure.savefig(file, format=ending[1:], dpi=150, metadata=METADATA[ending])
    return file.getvalue()
