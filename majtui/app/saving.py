"""Save what a screen shows, as an SVG file in the working folder."""

import os
import re
from itertools import count
from pathlib import Path

from analysis.core.progress import Progress
from majtui import files
from majtui.app.base import BaseScreen
from majtui.views.story import Story


def save(screen: BaseScreen) -> None:
    """Save a trace as the figure that `trace -o` gives, or any other screen as a screenshot."""
    film, frame = screen.showing()
    name = film.algorithm.name if isinstance(film, Story) else screen.app.current_mode
    stem = f"majtui-{re.sub(r'[^A-Za-z0-9]+', '-', name)}"
    whole_screen = "" if film else screen.app.export_screenshot()

    def write(progress: Progress) -> Path:
        from majtui.export.slides import figure_file

        content = figure_file(film, [frame], "svg", False, progress) if film else whole_screen
        path = next(x for k in count(1) if not os.path.lexists(x := Path(f"{stem}-{k}.svg")))
        files.write(path, content)
        return path

    def saved(path: Path) -> None:
        screen.notify(f"Saved {path}", markup=False)

    screen.saving.start("Saving", write, saved, screen.complain)
