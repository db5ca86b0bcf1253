"""Lay out a frame of a story or a race as a `Picture`, for terminals, pages and figures alike."""

from majtui.text import shorten, width
from majtui.views.picture import Glyph, Meter, Picture, Room
from majtui.views.race import Race
from majtui.views.story import Story
from majtui.views.surface import NARROW, Columns, Surface

NARROWEST_RACE = 72
ROOMY_LANE = 6
"""The lanes of a race get gaps between them if each can have this many rows."""


def _columns(stories: list[Story], room: Room) -> tuple[Columns, int]:
    """The columns that these stories share, and the width of the whole picture."""
    first, right = stories[0], max(story.drawing.right for story in stories)
    left = max(story.drawing.margin for story in stories)
    columns = Columns.fitting(first.stream.n, first.names.width, room, left, right)
    wanted = max(columns.end + right, *(story.drawing.narrowest for story in stories))
    return columns, min(room.width, wanted) if room.in_shapes else room.width


def wanted_height(story: Story, room: Room) -> int:
    """The number of rows that the picture needs, so that nothing is scaled or hidden."""
    columns, whole = _columns([story], room)
    return story.drawing.height(whole) + 1 + columns.is_window


def picture(story: Story, frame: int, room: Room) -> Picture:
    """One frame of a story, laid out to fit the room."""
    columns, whole = _columns([story], room)
    height, above = min(room.height, wanted_height(story, room)), 1 + columns.is_window
    surface = _lane(story, frame, columns, whole, above, max(1, height - above), "")
    now = story.moment(frame)
    _number(surface, story.drawing.focus(now)[1])
    if columns.is_window:
        _overview(surface)
    return Picture(whole, height, columns.pitch, columns.chip, surface.marks)


def _lane(
    story: Story, frame: int, columns: Columns, whole: int, top: int, rows: int, name: str
) -> Surface:
    now = story.moment(frame)
    columns = columns.around(story.drawing.focus(now)[0])
    surface = Surface(story.stream.balls, columns, whole, top, rows, name)
    story.drawing.draw(now, surface)
    return surface


def _number(surface: Surface, far: int | None, y: int = -1) -> None:
    """Number every ball if there is room, and otherwise every fifth or tenth."""
    columns = surface.columns
    needed = len(str(columns.shown.stop)) + 1
    every = next(step for step in (1, 2, 5, 10, 20) if step * columns.pitch >= needed)
    balls = [ball for ball in columns.shown if (ball + 1) % every == 0]
    if far is not None and not columns.has(far):
        balls.insert(0, far)
    for ball in balls:
        surface.caption_at(f"n{ball}", columns.x(ball), y, str(ball + 1))


def _overview(surface: Surface) -> None:
    """The whole stream as a track, with the window marked, and the balls on each side counted."""
    columns, shown = surface.columns, surface.columns.shown
    digits = len(f"{columns.n:,}") + 3
    start, end = columns.margin + digits, columns.end - 1 - digits
    shares = shown.start / columns.n, shown.stop / columns.n
    surface.add(Meter, "overview", start, -2, max(start, end), *shares, None, "accent")
    surface.label("earlier", start - 2, -2, f"◀ {shown.start:,}", "muted", "right")
    surface.label("later", end + 2, -2, f"{columns.n - shown.stop:,} ▶")


def race_picture(race: Race, frame: int, room: Room) -> Picture:
    """One frame of a race: a lane for each algorithm."""
    columns, whole = _columns(race.stories, room)
    whole, count = min(room.width, max(whole, NARROWEST_RACE)), len(race.stories)
    # A window is each lane's own, so each needs its own numbers.
    is_numbered = columns.is_window and room.height >= 5 * count
    above, shared_numbers = 1 + is_numbered, int(not columns.is_window)
    free = room.height - above * count - shared_numbers
    wanted = [story.drawing.rows for story in race.stories]
    spare = free - sum(min(rows, ROOMY_LANE) for rows in wanted)
    gap = int(spare >= count - 1)
    marks: list[Glyph] = []
    top = shared_numbers
    for place, rows in enumerate(_share(free - gap * (count - 1), wanted)):
        top += gap if place else 0
        story, own = race.stories[place], race.frame_of(race.stories[place], frame)
        surface = _lane(story, own, columns, whole, top + above, max(1, rows), f"{place}/")
        if rows == 0:
            surface.marks.clear()
        now = story.moment(own)
        if is_numbered or (place == 0 and shared_numbers):
            _number(surface, story.drawing.focus(now)[1], -1 if is_numbered else -2)
        _headline(surface, race, place, frame, -above)
        marks += surface.marks
        top += above + rows
    return Picture(whole, top, columns.pitch, columns.chip, marks)


def picture_of(film: Story | Race, frame: int, room: Room) -> Picture:
    """One frame of a story or a race, laid out to fit the room."""
    return race_picture(film, frame, room) if isinstance(film, Race) else picture(film, frame, room)


def room_for_shapes(film: Story | Race, most: int) -> Room:
    """The room for a page or a figure. A stream of up to `most` balls is all in view."""
    width = max(100, 16 + (1 + film.names.width) * film.stream.n) if film.stream.n <= most else 100
    if isinstance(film, Race):
        width = max(width, 16 + 3 * min(film.stream.n, 40)) if film.stream.n <= most else width
        return Room(width, max(22, 8 * len(film.stories)), in_shapes=True)
    return Room(width, 19 if film.trace.listing else 14, in_shapes=True)


def _share(rows: int, wanted: list[int]) -> list[int]:
    """Deal the rows out in turn, to those that want more."""
    shares = [0] * len(wanted)
    for _ in range(min(rows, sum(wanted))):
        shares[min((x, i) for i, x in enumerate(shares) if x < wanted[i])[1]] += 1
    return shares


def _headline(surface: Surface, race: Race, place: int, frame: int, y: int) -> None:
    story = race.stories[place]
    own = race.frame_of(story, frame)
    step, title = story.trace[own], shorten(story.algorithm.title, 18)
    surface.label("title", 0, y, title, place)
    tally = f"{step.phase1:,} + {step.phase2:,} = {step.tally:,}"
    tally = tally if story.has_phase2 else f"{step.tally:,}"
    if frame == race.last and story in race.winners and race.stories[1:]:
        tally = f"★ {tally}"
    surface.label("tally", surface.width - 1, y, tally, "strong", "right")
    start = max(width(shorten(each.algorithm.title, 18)) for each in race.stories) + 2
    start = start if surface.width >= NARROW else width(title) + 2
    news, room = race.news(story, frame), surface.width - start - len(tally) - 2
    if width(news) > room:
        news = news.rpartition("; ")[2]
    if width(news) > room and ": " in news and own < story.last:
        news = news.partition(": ")[2]
    if width(news) > room and own == story.last:
        news = news.rpartition(", on ")[0] or news.partition(": ")[0]
        news = news.replace("Majority: ", "→ ") if width(news) > room else news
    while room > 3 and width(news) > room:
        news = news[:-2] + "…"
    if room > 3:
        surface.label("news", start, y, news, story.mood(own))
