"""The views of heavy hitters: what is drawn and said is true of the stream."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analysis.algorithms.catalogue import find, usual_line_up
from majtui.render import terminal
from majtui.render.look import DARK
from majtui.streams.stream import Stream
from majtui.views import layout
from majtui.views.picture import Estimate, Link, Room, Rule
from majtui.views.predict import prediction
from majtui.views.race import Race
from majtui.views.story import Story

NAMES = [each.name for each in usual_line_up(2)]
ROOMS = Room(76, 11), Room(100, 14, in_shapes=True)
streams = st.text("AAABBCDEFG", min_size=1, max_size=24)


def story_of(name, balls, k):
    return Story(find(name, k), Stream.of(balls), "paper")


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=40)
@given(balls=streams, k=st.integers(2, 5))
def test_each_frame_draws_the_slots_to_the_scale_of_the_line(name, balls, k):
    story = story_of(name, balls, k)
    for frame, step in enumerate(story.trace):
        assert story.invariant(frame).holds
        assert story.pseudocode(frame)[0] and story.text(frame) and story.state_text(frame)
        for room in ROOMS:
            picture, s = layout.picture(story, frame, room), step.state
            assert [x.position for x in picture.balls("slot")] == [x.ball for x in s.slots]
            assert len(picture.balls("dropped")) == (k if step.move.endswith("cancel") else 0)
            assert len({x.id for x in picture.marks}) == len(picture.marks)
            columns = [x for x in picture.marks if isinstance(x, Estimate)]
            lines = [x for x in picture.marks if isinstance(x, Rule) and x.kind == "dashed"]
            for column, slot in zip(columns, s.slots, strict=True):
                unit = (column.y - 0.5 - lines[0].y + lines[0].lift) / (len(balls) / k)
                low, high, true = (
                    round(x / unit, 6) for x in (column.low, column.high, column.true)
                )
                so_far = balls[: s.seen].count(balls[slot.ball])
                assert low <= so_far and (so_far <= high or step.move.startswith("close"))
                assert true == (s.counts[s.slots.index(slot)] if s.counts else so_far)


def test_the_balls_that_stay_bright_are_those_that_the_slots_count():
    story = story_of("misra-gries", "AABBCCDDAEAB", 4)
    bright = [x for x in layout.picture(story, 12, ROOMS[0]).balls("stream") if x.shade != "faded"]
    assert [x.position + 1 for x in bright] == [9, 10, 11, 12]


def test_a_tuple_joins_k_unlike_entries():
    story = story_of("k-tournament", "AABBCCDDAEAB", 4)
    picture = layout.picture(story, 12, ROOMS[0])
    lit = [x for x in picture.marks if isinstance(x, Link) and x.tone == "strong"]
    entries = picture.balls("entry")
    assert [x.sign for x in lit] == ["≠"] * 3 and [x.weight for x in entries] == [2] * 4
    assert {end for x in lit for end in (x.x, x.x2)} == {x.x for x in entries}


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=30)
@given(balls=streams, k=st.integers(2, 12))
def test_predictions_have_the_right_choice(name, balls, k):
    story = story_of(name, balls, k)
    asked = [prediction(story, frame) for frame in range(story.last)]
    assert all(len({*x.choices}) == len(x.choices) in (2, 3, 4) for x in asked)
    said = asked[-1].choices[asked[-1].right].replace(" and ", ", ").split(", ")
    heavy = {colour for colour, size in Counter(balls).items() if k * size > len(balls)}
    assert set(said) == (heavy or {"None"})


@settings(max_examples=25)
@given(
    balls=st.lists(
        st.sampled_from([*"ABCDEFGHIJK", "[/]", "中文字", "🙂"]), min_size=1, max_size=70
    ),
    k=st.integers(2, 12),
    room=st.builds(Room, st.integers(20, 200), st.integers(1, 50), st.just(False)),
)
def test_pictures_fit_any_room(balls, k, room):
    race = Race(Stream.of(balls), "paper", usual_line_up(k))
    for film in (race, *race.stories):
        for frame in (*range(0, film.last, 9), film.last):
            lines = terminal.lines(layout.picture_of(film, frame, room), film.names, DARK)
            assert {line.cell_len for line in lines} == {room.width}
            assert film is race or len(lines) <= room.height
