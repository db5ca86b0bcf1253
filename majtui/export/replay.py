"""Record traces for the web player. It replays these changes, and knows no algorithm."""

import json
import re
import zlib
from base64 import b64encode
from collections import defaultdict
from collections.abc import Sequence
from itertools import count
from typing import Any

from analysis.core.progress import Progress, shared, silent
from majtui.render.look import LIGHT
from majtui.render.shapes import ShapeMaker, Word
from majtui.render.svg import markup
from majtui.views import layout
from majtui.views.picture import Ball, Glyph, Room, layer
from majtui.views.race import Race
from majtui.views.story import Story

Json = dict[str, Any]

PHONE_CELLS, STILL_CELLS, LOW_CELLS, LOW_ROWS = 40, 46, 80, 9
MOST_IN_VIEW = 50
"""A longer stream is seen through a window."""


def recording(
    films: Sequence[Story | Race],
    start: int = 0,
    progress: Progress = silent,
    shows_worst: bool = True,
) -> str:
    """Its JSON, deflated, in base 64. In a lesson, the worst case might give an answer away."""
    names = films[0].names
    sprites: dict[Any, int] = defaultdict(count().__next__)
    data = {
        "films": [
            _film(film, sprites, shows_worst, share) for film, share in shared(films, progress)
        ],
        "sprites": [[depth, role, "".join(map(markup, shapes))] for depth, role, shapes in sprites],
        "legend": [[colour, names.labels[colour], names.full[colour]] for colour in names.legend],
        "start": start,
    }
    return b64encode(zlib.compress(json.dumps(data, separators=(",", ":")).encode(), 7)).decode()


def still(story: Story, frame: int, cells: int = STILL_CELLS) -> str:
    """One frame as an SVG element, laid out for a phone. The page gives it its colours."""
    picture = layout.picture_of(story, frame, rooms(story)[0]._replace(width=cells))
    stencil = ShapeMaker(picture, story.names)
    placed = ((*stencil.place(x), stencil.shapes(x)) for x in sorted(picture.marks, key=layer))
    marks = (
        f'<g transform="translate({x:g} {y:g})">{"".join(map(markup, shapes))}</g>'
        for x, y, shapes in placed
    )
    box = f'viewBox="0 0 {stencil.width:g} {stencil.height:g}"'
    label = 'role="img" aria-label="The step that the next sentence describes"'
    return f'<svg class="still" {box} {label}>{"".join(marks)}</svg>'


def alone(story: Story, frame: int) -> str:
    """One frame as an SVG image that needs no page."""
    paints = LIGHT.paints()
    image = re.sub(
        r"(?<=[le]:)var\(--(\w+)\)", lambda x: paints[x[1]], still(story, frame, LOW_CELLS)
    )
    style = f"background:{LIGHT.paper};font-family:sans-serif;white-space:pre"
    return image.replace(
        "<svg ", f'<svg xmlns="http://www.w3.org/2000/svg" width="720" style="{style}" '
    )


def rooms(film: Story | Race) -> list[Room]:
    """For a large screen, a low one, and a phone. The player takes the first that can be read."""
    wide = layout.room_for_shapes(film, MOST_IN_VIEW)
    lanes = len(film.stories) if isinstance(film, Race) else 0
    wide = wide._replace(height=6 * lanes + 1) if lanes else wide
    low = Room(LOW_CELLS, 4 * lanes + 1 if lanes else min(wide.height, LOW_ROWS), in_shapes=True)
    return [wide, low, Room(PHONE_CELLS, wide.height, in_shapes=True)]


def _film(
    film: Story | Race, sprites: dict[Any, int], shows_worst: bool, progress: Progress
) -> Json:
    frames = [
        {"heading": film.heading(k), "guide": film.guide(k), "text": film.text(k)}
        | (_details(film, k, shows_worst) if isinstance(film, Story) else {})
        for k in range(film.last + 1)
    ]
    ends = (0, film.last) if isinstance(film, Story) else ()
    return {
        "tab": film.algorithm.title if isinstance(film, Story) else film.title,
        "title": film.title,
        "rules": film.terms,
        "mood": film.mood(film.last),
        "phase2Start": film.phase2_start,
        "code": [[x.code for x in film.pseudocode(k)[0]] for k in ends if isinstance(film, Story)],
        "frames": frames,
        "reels": [_reel(film, room, sprites, p) for room, p in shared(rooms(film), progress)],
    }


def _details(story: Story, frame: int, shows_worst: bool) -> Json:
    invariant, worst = story.invariant(frame), story.worst_case if shows_worst else None
    return {
        "tallies": story.tallies(frame),
        "worst": "" if worst is None else f"worst case {worst:,}",
        "invariant": f"Invariant: {invariant}" if invariant else "",
        "line": story.pseudocode(frame)[1],
    }


def _reel(film: Story | Race, room: Room, sprites: dict[Any, int], progress: Progress) -> Json:
    """For each frame: the ids that leave, and the [id, x, y, sprite, source] of what changes."""
    stencil = ShapeMaker(layout.picture_of(film, 0, room), film.names, room.width == LOW_CELLS)
    sizes: set[float] = set()
    numbers: dict[str, int] = defaultdict(count(1).__next__)

    def entry(mark: Glyph) -> list[float]:
        role, source = (mark.role, mark.source) if isinstance(mark, Ball) else ("", "")
        shapes = stencil.shapes(mark)
        sizes.update(shape.size for shape in shapes if isinstance(shape, Word))
        sprite = sprites[layer(mark), role, shapes]
        return [numbers[mark.id], *stencil.place(mark), sprite, numbers.get(source, 0)]

    changes, earlier = [], dict[str, Glyph]()
    for frame, _ in shared(range(film.last + 1), progress):
        marks = {mark.id: mark for mark in layout.picture_of(film, frame, room).marks}
        changed = [entry(mark) for name, mark in marks.items() if earlier.get(name) != mark]
        changes.append([[numbers[name] for name in earlier if name not in marks], changed])
        earlier = marks
    return {
        "width": stencil.width,
        "height": stencil.height,
        "isRoomy": stencil.is_roomy,
        "smallestType": min(sizes),
        "changes": changes,
    }
