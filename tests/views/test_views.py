import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from majtui.views.scene import WHOLE, Room
from rich.cells import cell_len

from majtui.render import ribbon
from majtui.render.chips import draw_rows
from majtui.render.look import DARK
from majtui.render.prose import prose_lines
from majtui.streams.stream import Stream
from majtui.views.names import Names
from majtui.views.predict import prediction
from majtui.views.race import Race
from majtui.views.story import Story
from tests.helpers import all_streams, every_case, majority_by_counter


def stories(algorithm, rules, longest=6):
    for balls in filter(None, all_streams(longest, "ABC")):
        yield balls, Story(algorithm, Stream.of(balls), rules)


@every_case
def test_every_frame_has_words_a_lit_line_and_an_invariant_that_adds_up(algorithm, rules):
    for balls, story in stories(algorithm, rules):
        for frame in range(story.last + 1):
            lines, lit = story.pseudocode(frame)
            assert story.text(frame).endswith((".", "?")) and lines[lit].moves
            sides = story.invariant(frame).split(" = ")
            if "checked" not in sides[1]:
                terms = (re.findall(r"(\d+)( unlike pair| pair)?", side) for side in sides)
                left, right = (sum(int(k) * (1 + bool(pair)) for k, pair in t) for t in terms)
                assert left == right, sides
        winner, verdict = majority_by_counter(balls), story.text(story.last)
        assert verdict.startswith(f"{winner} is the majority" if winner else "No majority")
        if share := re.search(r"(at least )?(\d+) of \d+", verdict):
            size = balls.count(balls[story.trace[-1].state.candidate])
            assert int(share[2]) <= size if share[1] else int(share[2]) == size


@every_case
def test_each_step_can_be_predicted(algorithm, rules):
    for _, story in stories(algorithm, rules, 5):
        for frame in range(story.last):
            asked = prediction(story, frame)
            assert 0 <= asked.right < len(set(asked.choices)) == len(asked.choices) <= 4
            assert asked.reason in story.text(frame + 1)


def test_needless_steps_say_so_only_under_the_papers_rules():
    for algorithm in ("mjrty", "tournament"):
        for rules in ("paper", "shortcuts"):
            story = Story(algorithm, Stream.of("ABAB"), rules)
            notes = [story.words(frame).note for frame in range(story.last)]
            assert any(notes) == (rules == "paper")


@given(st.text("ABC", min_size=1, max_size=30))
def test_in_a_race_all_have_seen_the_same_balls(balls):
    race = Race(Stream.of(balls), "paper")
    for story in race.stories.values():
        seen = [story.trace[race.frame_of(story, k)].state.seen for k in range(len(balls) + 1)]
        assert seen == list(range(len(balls) + 1))
        assert race.frame_of(story, race.last) == story.last


@given(st.lists(st.text(min_size=1), min_size=1, max_size=30, unique=True))
def test_labels_are_short_printable_and_distinct(colours):
    names = Names(colours)
    assert len(set(names.labels)) == len(colours)
    assert all(0 < cell_len(label) <= 2 and "\x1b" not in label for label in names.labels)


@every_case
@settings(max_examples=15)
@given(
    balls=st.lists(
        st.sampled_from(["A", "[/]", "中文字", "🙂", "\x1b[31m"]), min_size=1, max_size=60
    ),
    width=st.integers(32, 120),
)
def test_drawings_fit_their_width(algorithm, rules, balls, width):
    story = Story(algorithm, Stream.of(balls), rules)
    for frame in range(0, story.last, 3):
        lines = draw_rows(story.rows(frame, Room(9, width // 2)), story.names, DARK, width, 9)
        lines += ribbon.draw_ribbon(
            story.stream, story.names, DARK, story.marks(frame), 0, width, 3
        )
        assert max(line.cell_len for line in lines) <= width
        assert all("\x1b" not in line.plain for line in lines)


def test_the_finished_tournament_shows_the_papers_rounds():
    story = Story("tournament", Stream.of("AAAABCBBCAA"), "paper")
    sizes = {
        row.label: sum(len(item.colours) for item in row.items)
        for row in story.rows(story.phase2_start - 1, WHOLE)
    }
    assert (sizes["×1"], sizes["×2"], sizes["×4"]) == (11, 3, 1)


@pytest.mark.parametrize("text", ["<b>bold</b>", "<script>x</script>", "[red]x[/]"])
def test_prose_shows_markup_as_text(text):
    assert [line.plain for line in prose_lines(text, DARK, 40)] == [text]
