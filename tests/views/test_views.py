import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

from analysis import CATALOGUE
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
            assert story.invariant(frame).holds
            sides = story.invariant(frame).text.split(" = ")
            if "checked" not in sides[-1]:
                terms = (re.findall(r"(\d+)( cancelled pair| pair)?", side) for side in sides)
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
    for story in race.stories:
        seen = [story.trace[race.frame_of(story, k)].state.seen for k in range(len(balls) + 1)]
        assert seen == list(range(len(balls) + 1))
        assert race.frame_of(story, race.last) == story.last


@given(st.lists(st.text(min_size=1), min_size=1, max_size=30, unique=True))
def test_labels_are_short_printable_and_distinct(colours):
    names = Names(colours)
    assert len(set(names.labels)) == len(colours)
    assert all(0 < cell_len(label) <= 2 and "\x1b" not in label for label in names.labels)


@pytest.mark.parametrize(
    "rivals", [["Mary", "Márk"], ["Марина", "Mark"], ["Strongly agree", "Strongly disagree"]]
)
def test_rivals_labels_differ_by_more_than_an_accent_or_an_alphabet(rivals):
    first, second = (unicodedata.normalize("NFKD", label) for label in Names(rivals).labels)
    assert (first + second).replace("М", "M").count(first[0]) < 2 or first[1] != second[1]


@pytest.mark.parametrize("name", CATALOGUE)
def test_a_verdict_gives_the_winners_full_name(name):
    winner = "The Monster Raving Loony Party"
    race = Race(Stream.of([winner, "Others", winner]), "paper", (CATALOGUE[name],))
    assert winner in race.text(race.last) and winner in race.film.text(race.film.last)


def corruptions(state):
    """Each way to make one of its numbers or collections false."""
    changes = {"seen": 1, "counter": 1, "count": 996, "tuples_checked": 1, "checked": 3}
    for name in (*changes, "cancelled", "tuples", "list", "bucket", "discarded", "unpaired"):
        if name in changes and hasattr(state, name):
            yield name, getattr(state, name) + changes[name]
        elif value := getattr(state, name, None):
            yield name, value[1:] if name == "unpaired" else value.rest


@pytest.mark.parametrize(
    ("algorithm", "frame", "fields"),
    [
        ("mjrty", 10, {"seen", "counter", "cancelled"}),
        ("mjrty", 18, {"count", "checked"}),
        ("tournament", 10, {"seen", "tuples", "unpaired"}),
        ("tournament", 17, {"count"}),
        ("fischer-salzberg", 3, {"seen", "list", "bucket"}),
        ("fischer-salzberg", 16, {"list", "bucket", "discarded"}),
        ("pairing", 5, {"seen", "tuples", "unpaired"}),
    ],
)
def test_a_corrupted_state_breaks_the_invariant(algorithm, frame, fields):
    balls = "AABABBAAABA" if algorithm == "pairing" else "AAACCBBCCCBCC"
    story = Story(algorithm, Stream.of(balls), "paper")
    assert story.invariant(frame).holds
    broken = set()
    for name, value in corruptions(story.trace[frame].state):
        setattr((now := story.moment(frame)).state, name, value)
        if str(story.view.invariant(now)).startswith("BROKEN"):
            broken.add(name)
    assert broken >= fields


@pytest.mark.parametrize("text", ["<b>bold</b>", "<script>x</script>", "[red]x[/]"])
def test_prose_shows_markup_as_text(text):
    assert [line.plain for line in prose_lines(text, DARK, 40)] == [text]
