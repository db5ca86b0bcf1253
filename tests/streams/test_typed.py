from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.core.errors import InputError
from majtui.streams.ranges import parse_range
from majtui.streams.reader import read, read_typed
from majtui.streams.source import Options
from majtui.streams.stream import TRACE_LIMIT


def balls(text, **options):
    stream = read(text, Options(**options), TRACE_LIMIT).stream
    return [stream.colours[ball] for ball in stream.balls]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("AABCA", list("AABCA")),
        ("aA", ["a", "A"]),
        ("New York, Boston", ["New York", "Boston"]),
        ("[1, 2]", ["1", "2"]),
        ("[10]", ["10"]),
        ("['a', 'b', 'a']", ["a", "b", "a"]),
        ("a, b; c, d", ["a, b", "c, d"]),
        ('"a, b", c', ["a, b", "c"]),
        ("Red red  RED blue", ["Red", "Red", "Red", "blue"]),
        ("a,,b,", ["a", "b"]),
        ("🇬🇧👩‍🔧e\u0301", ["🇬🇧", "👩‍🔧", "é"]),
        ("café, cafe\u0301", ["café", "café"]),
        ("[red]x, [/]", ["[red]x", "[/]"]),
    ],
)
def test_typed_text_is_split_as_a_reader_would(text, expected):
    assert balls(text) == expected


def test_options_overrule_the_guesses():
    assert balls("Red,red", match_case=True) == ["Red", "red"]
    assert balls("a,,b", keep_blanks=True) == ["a", "(blank)", "b"]
    assert balls("a,NA,b", missing=("na",)) == ["a", "b"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("votes.csv", "no file"), ("data/votes", "no file"), ("", "no balls"), ('a, "b', "quote")],
)
def test_bad_text_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        balls(text)


def test_spellings_that_are_nearly_one_get_a_warning():
    (warning,) = read("Red, Red., Blue", Options(), TRACE_LIMIT).warnings
    assert '"Red" and "Red."' in warning[0]


@given(st.lists(st.text("abc ,;'[]", min_size=1).map(str.strip).filter(bool), min_size=2))
def test_quoted_values_come_back_as_they_were(values):
    assert balls(", ".join(f'"{value}"' for value in values)) == values


@given(st.text())
def test_any_text_is_read_or_refused(text):
    with suppress(InputError):
        stream = read_typed(text, "typed", Options(), TRACE_LIMIT).stream
        assert set(stream.balls) == set(range(stream.m))


@given(st.integers(0, 50), st.integers(0, 50), st.integers(1, 9))
def test_a_range_includes_its_ends(first, span, step):
    found = parse_range(f"{first}..{first + span}:{step}", "-n")
    assert found == list(range(first, first + span + 1, step))
