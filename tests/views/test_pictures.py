"""What is drawn is what the step holds, in every medium and at any size."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis import CATALOGUE, RULES
from analysis.algorithms.catalogue import line_up
from majtui.render import terminal
from majtui.render.look import DARK
from majtui.render.shapes import Disc, Word
from majtui.render.slide import Slide
from majtui.streams.drawn import read_random
from majtui.streams.examples import EXAMPLES
from majtui.streams.stream import TRACE_LIMIT, Stream
from majtui.views import layout
from majtui.views.picture import Column, Link, Room
from majtui.views.race import Race
from majtui.views.story import Story

KINDS = [*(name for name, each in CATALOGUE.items() if not each.program), CATALOGUE["mjrty"].plain]
TERMINAL = Room(76, 14)


def examples(algorithm):
    for example in EXAMPLES.values():
        if algorithm != "pairing" or len(set(example.balls)) <= 2:
            yield from (Story(algorithm, Stream.of(example.balls), rules) for rules in RULES)


def positions(picture, role):
    return [ball.position for ball in picture.balls(role)]


def check_state(story, frame, picture):
    step, name = story.trace[frame], story.algorithm.name
    s = step.state
    if name == "mjrty" and step.phase == 1:
        assert sum(ball.weight for ball in picture.balls("pile")) == s.counter
        assert set(positions(picture, "pile")) <= {s.candidate}
    elif name in ("tournament", "pairing"):
        waiting = [x for x in picture.balls("stream") if x.shade != "faded" and x.position < s.seen]
        drawn = {(x.position, x.weight) for x in picture.balls("entry")}
        assert drawn == {entry for entry in s.unpaired if entry.weight > 1}
        lone = {entry.ball for entry in s.unpaired if entry.weight == 1}
        assert lone <= {x.position for x in waiting}
        assert all(x.position in lone or x.shade == "lit" for x in waiting)
    elif name == "fischer-salzberg":
        assert positions(picture, "list") == list(s.list)
        assert sum(ball.weight for ball in picture.balls("bucket")) == len(s.bucket)
        assert set(positions(picture, "bucket")) <= set(s.bucket)
        assert set(positions(picture, "discarded")) == {x for pair in s.discarded for x in pair}
    elif story.algorithm.program and step.comparison:
        (lit,) = [x for x in picture.marks if isinstance(x, Link) and x.tone == "accent"]
        ends = {picture.balls("stream")[ball].x for ball in step.comparison[:2]}
        assert ({lit.x, lit.x2}, lit.sign == "=") == (ends, step.comparison.same)


def identities(picture):
    """How many of a function's variables are in view depends on the room."""
    balls = (x for x in picture.balls() if x.role != "variable")
    return sorted((x.id, x.role, x.position, x.shade, x.weight) for x in balls)


@pytest.mark.parametrize("algorithm", KINDS)
def test_the_terminal_and_the_figure_draw_the_same_balls_and_they_are_the_state(algorithm):
    for story in examples(algorithm):
        slide, labels = Slide(story, [0]), story.names.labels
        for frame in range(story.last + 1):
            cells = layout.picture(story, frame, TERMINAL)
            shapes = layout.picture(story, frame, layout.room_for_shapes(story, 100))
            assert identities(cells) == identities(shapes)
            assert positions(cells, "stream") == list(range(story.stream.n))
            check_state(story, frame, cells)
            lines = [line.plain for line in terminal.lines(cells, story.names, DARK)]
            assert all(lines[x.y][x.x] == labels[x.colour] for x in cells.balls())
            groups = (group for _, group in slide.placed(frame) if isinstance(group[0], Disc))
            drawn = [each.text for group in groups for each in group if isinstance(each, Word)]
            assert sorted(drawn) == sorted(labels[x.colour] for x in shapes.balls())


@pytest.mark.parametrize("algorithm", KINDS)
@pytest.mark.parametrize("room", [Room(76, 12), Room(40, 14, in_shapes=True)])
def test_the_balls_being_compared_are_always_in_view(algorithm, room):
    stream = read_random(1000, 2 if algorithm == "pairing" else 40, 1, None, TRACE_LIMIT).stream
    story = Story(algorithm, stream, "paper")
    for frame, step in enumerate(story.trace):
        picture = layout.picture(story, frame, room)
        inside = (x for x in picture.balls() if 0 <= x.x < room.width and x.y < picture.height)
        assert set(step.comparison[:2] if step.comparison else ()) <= {x.position for x in inside}


def test_a_tall_pile_is_scaled_to_its_true_heights():
    story = Story("mjrty", Stream.of("A" * 30 + "B" * 7), "paper")
    marks = layout.picture(story, 37, Room(76, 9)).marks
    scale = min(int(x.text) for x in marks if x.id.startswith("h") and x.text.isdecimal())
    heights = [x.height * scale for x in marks if isinstance(x, Column)]
    assert scale > 1 and heights == pytest.approx([*range(1, 31), *range(29, 22, -1)])
    assert "counter 23 of A" in [getattr(x, "text", "") for x in marks]


def test_a_bucket_that_overflows_is_counted():
    picture = layout.picture(Story("fs", Stream.of("A" * 60), "paper"), 60, Room(76, 9))
    drawn = picture.balls("bucket")
    assert sum(ball.weight for ball in drawn) == 59
    assert f"+{59 - len(drawn)}" in [getattr(x, "text", "") for x in picture.marks]


@settings(max_examples=60)
@given(
    balls=st.lists(
        st.sampled_from(["A", "[/]", "中文字", "🙂", "\x1b[31m"]), min_size=1, max_size=90
    ),
    room=st.builds(Room, st.integers(20, 200), st.integers(1, 50), st.just(False)),
)
def test_pictures_fit_any_room(balls, room):
    race = Race(Stream.of(balls), "paper", line_up(x for x in KINDS if x != "pairing"))
    for film in (race, *race.stories):
        for frame in (*range(0, film.last, 7), film.last):
            lines = terminal.lines(layout.picture_of(film, frame, room), film.names, DARK)
            assert {line.cell_len for line in lines} == {room.width}
            assert film is race or len(lines) <= room.height
            assert all("\x1b" not in line.plain for line in lines)
