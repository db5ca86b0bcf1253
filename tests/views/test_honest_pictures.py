"""A picture shows this step's comparison, covers nothing, and gives nothing away."""

import pytest

from analysis.algorithms.catalogue import EVERY, find
from majtui.streams.examples import EXAMPLES, read_example
from majtui.streams.stream import Stream
from majtui.text import width
from majtui.views import layout
from majtui.views.picture import Label, Link, Room, Vessel
from majtui.views.story import Story
from majtui.views.surface import left_edge

OURS = [find(each, 3 if each.problem.settings else None) for each in EVERY if not each.program]
ROOMS = [Room(76, 8), Room(116, 20), Room(40, 14, in_shapes=True), Room(100, 14, in_shapes=True)]


def pictures(algorithm):
    for stream in [*(read_example(name).stream for name in EXAMPLES), Stream.of("AABCCCB")]:
        if algorithm.takes(stream.m):
            story = Story(algorithm, stream, "paper")
            for frame, step in enumerate(story.trace):
                yield from ((step, layout.picture(story, frame, room)) for room in ROOMS)


@pytest.mark.parametrize("algorithm", OURS, ids=lambda each: each.name)
def test_the_highlighted_link_is_the_steps_comparison(algorithm):
    for step, picture in pictures(algorithm):
        links = [x for x in picture.marks if isinstance(x, Link) and x.tone == "accent"]
        for link in links:
            ends = [
                {b.position for b in picture.balls() if (b.x, b.y) == (x, link.top)}
                for x in (link.x, link.x2)
            ]
            assert any(
                {left, right} <= ends[0] | ends[1] and link.sign == "≠="[same]
                for left, right, same in step.comparisons
            ), (step, link)


def test_no_caption_crosses_the_bucket():
    for _, picture in pictures(find("fs")):
        (box,) = (mark for mark in picture.marks if isinstance(mark, Vessel))
        for label in (x for x in picture.marks if isinstance(x, Label) and box.y <= x.y < box.y2):
            assert left_edge(label.x, label.text, label.align) + width(label.text) <= box.x


@pytest.mark.parametrize("name", ["mjrty", "tournament", "early-tournament", "fischer-salzberg"])
def test_the_words_depend_only_on_the_answers_so_far(name):
    """Ball 6 differs between these streams, but no comparison shows that at first."""
    one, other = (Story(name, Stream.of(balls), "paper") for balls in ("AAAABACBCD", "AAAABECBCD"))
    for frame in range(one.last):
        if one.trace[frame] != other.trace[frame]:
            break
        assert one.invariant(frame) == other.invariant(frame)


def test_rules_are_named_only_where_they_matter():
    for algorithm in OURS[:5]:
        totals = [
            [Story(algorithm, Stream.of(x), rules).trace.result.total for x in ("ABAB", "AAAAB")]
            for rules in ("paper", "shortcuts")
        ]
        assert bool(Story(algorithm, Stream.of("AB"), "paper").terms) == (totals[0] != totals[1])
