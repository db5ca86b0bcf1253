"""Draw frames of a trace as an SVG, PNG, PDF or GIF file."""

import io
from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any

from matplotlib import rc_context
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image

from analysis.core.errors import InputError, Remedy
from analysis.core.progress import Progress, shared, silent
from majtui.export import fonts
from majtui.export.figure_files import METADATA
from majtui.render.look import DARK, LIGHT, Look
from majtui.render.shapes import Bar, Disc, Polyline, Shape, Word, rounded
from majtui.render.slide import Slide
from majtui.views.names import Names
from majtui.views.race import Race
from majtui.views.story import Story

ON_WHITE = LIGHT._replace(paper="#FFFFFF")
INCHES = 10
DOTS = {"png": 192, "gif": 96, "svg": 72, "pdf": 72}
"""To an inch. A GIF of a wide picture gets more, so that its balls can be read."""
MOST_FRAMES = 600
STEP_MS, LAST_MS = 1000, 4000


def chosen_frames(film: Story | Race, steps: list[int] | None, kind: str) -> list[int]:
    """The frames to draw: the `steps` given, or else the last for a still, or else all."""
    is_still = kind in ("svg", "png")
    frames = steps or ([film.last] if is_still else list(range(film.last + 1)))
    if frames[0] < 0 or frames[-1] > film.last:
        raise InputError(Remedy("step"), f" is out of range: the steps run from 0 to {film.last}.")
    if is_still and frames[1:]:
        raise InputError(f"A .{kind} file holds one frame. Give one step, or write a .pdf or .gif.")
    if len(frames) > MOST_FRAMES:
        raise InputError(
            f"That is {len(frames):,} frames, and the limit is {MOST_FRAMES}. Take some, as with ",
            *(Remedy("step", f"0..{MOST_FRAMES - 1}"), "."),
        )
    return frames


def undrawable(film: Story | Race) -> list[str]:
    """The names that no font here has, and that a figure must spell out."""
    return [name for name in film.names.full if not fonts.can_draw(name)]


def figure_file(
    film: Story | Race,
    frames: Sequence[int],
    kind: str,
    dark: bool,
    progress: Progress = silent,
    with_code: bool = False,
) -> bytes:
    """The frames as the bytes of a file. `kind` is svg, png, pdf or gif."""
    painter, file = painter_of(film, frames, DARK if dark else ON_WHITE, with_code), io.BytesIO()
    slide, metadata = painter.slide, METADATA.get(f".{kind}")
    dots = DOTS[kind] * (max(1, slide.width / 1400) if kind in ("png", "gif") else 1)
    size = INCHES, INCHES * slide.height / slide.width
    figure = Figure(size, round(dots), facecolor=painter.paints["paper"])
    figure.add_artist(painter)

    def each_frame() -> Iterator[Figure]:
        for painter.frame, _ in shared(frames, progress):
            yield figure

    # A user's own settings must not crop the frames, nor send the text to LaTeX.
    settings: Any = {"svg.hashsalt": "majtui", "svg.fonttype": "path", "savefig.bbox": None}
    with rc_context(settings | {"savefig.dpi": "figure", "savefig.facecolor": "auto"}):
        if kind == "gif":
            _write_gif(each_frame(), len(frames), file)
        elif kind == "pdf":
            from matplotlib.backends.backend_pdf import PdfPages

            with PdfPages(file, metadata=metadata) as pages:
                for page in each_frame():
                    pages.savefig(page)
        else:
            next(each_frame()).savefig(file, format=kind, metadata=metadata)
    return file.getvalue()


def _write_gif(figures: Iterator[Figure], count: int, file: io.BytesIO) -> None:
    def image(figure: Figure) -> Image.Image:
        pixels, size = FigureCanvasAgg(figure).print_to_buffer()  # type: ignore[no-untyped-call]
        whole = Image.frombuffer("RGBA", size, pixels).convert("RGB")
        return whole.quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)

    images, times = map(image, figures), [*[STEP_MS] * (count - 1), LAST_MS]
    next(images).save(file, "GIF", save_all=True, append_images=images, duration=times, loop=0)


def painter_of(
    film: Story | Race, frames: Sequence[int], look: Look, with_code: bool = False
) -> "Painter":
    """A `Painter` for these frames. A name that no font here can draw is spelt out."""
    stories = film.stories if isinstance(film, Race) else [film]
    names, film = Names(film.stream.colours, fonts.can_draw, film.stream.are_words), copy(film)
    if isinstance(film, Race):
        stories = film.stories = [*map(copy, stories)]
    for each in (film, *(stories if isinstance(film, Race) else ())):
        each.names = names
    return Painter(Slide(film, frames, with_code), look)


class Painter(Artist):
    """A matplotlib artist that draws one frame of a slide.

    One artist for the whole frame is several times as fast as one for each shape.
    """

    def __init__(self, slide: Slide, look: Look) -> None:
        super().__init__()
        self.slide, self.frame = slide, 0
        self.paints = {name: to_rgba(colour) for name, colour in look.paints().items()}
        self._widths: dict[Word, float] = {}

    def draw(self, renderer: RendererBase) -> None:
        assert self.figure is not None
        scale = self.figure.bbox.width / self.slide.width
        for (x, y), shapes in self.slide.placed(self.frame):
            here = Affine2D().translate(x, y - self.slide.height).scale(scale, -scale)
            for shape in shapes:
                if isinstance(shape, Word):
                    self._write(renderer, shape, here)
                else:
                    self._trace(renderer, shape, here)

    @property
    def _points(self) -> float:
        """The number of typographic points in one unit of the slide."""
        return 72 * INCHES / self.slide.width

    def _trace(self, renderer: RendererBase, shape: Disc | Bar | Polyline, here: Affine2D) -> None:
        pen = renderer.new_gc()
        edge = shape.paint if isinstance(shape, Polyline) else getattr(shape, "edge", None)
        pen.set_linewidth(getattr(shape, "thickness", 0) * self._points if edge else 0)
        pen.set_foreground(self.paints[edge or "paper"])
        pen.set_capstyle("round")
        pen.set_snap(False)
        if isinstance(shape, Polyline) and shape.dashes:
            pen.set_dashes(0, [length * self._points for length in shape.dashes])
        fill = getattr(shape, "fill", None)
        renderer.draw_path(pen, _path(shape), here, self.paints[fill] if fill else None)
        pen.restore()

    def _write(self, renderer: RendererBase, word: Word, here: Affine2D) -> None:
        text = "".join(each if fonts.can_draw(each) else "?" for each in word.text)
        weight = "bold" if word.is_bold else "normal"
        families = [*["DejaVu Sans Mono"] * word.is_code, *fonts.families()]
        font = FontProperties(family=families, weight=weight, size=word.size * self._points)
        x, y = here.transform((word.x, word.y + 0.36 * word.size))
        if word.align != "left":
            if word not in self._widths:
                self._widths[word] = renderer.get_text_width_height_descent(text, font, False)[0]
            x -= self._widths[word] / (2 if word.align == "centre" else 1)
        if renderer.flipy():
            y = renderer.get_canvas_width_height()[1] - y
        pen = renderer.new_gc()
        pen.set_foreground(self.paints[word.paint])
        renderer.draw_text(pen, x, y, text, font, 0)
        pen.restore()


def _path(shape: Shape) -> Path:
    if isinstance(shape, Disc):
        return Path.circle((shape.x, shape.y), shape.radius)
    if isinstance(shape, Bar):
        box = Affine2D().scale(shape.width, shape.height).translate(shape.x, shape.y)
        return Path.unit_rectangle().transformed(box)
    assert isinstance(shape, Polyline)
    pieces = rounded(shape)
    codes = [Path.CURVE3 if piece[1:] else Path.LINETO for piece in pieces for _ in piece]
    return Path([point for piece in pieces for point in piece], [Path.MOVETO, *codes[1:]])
