from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis import ALGORITHMS
from analysis.core.colours import patterns
from analysis.engines.timing import Timing
from majtui.views.timings import findings
from tests.helpers import majority_by_counter, majtui

PARALLEL = {name: ALGORITHMS[name].kernel.load().in_chunks for name in ("mjrty", "tournament")}


@pytest.mark.parametrize("algorithm", PARALLEL)
def test_every_way_of_cutting_a_short_stream_gives_the_verdict(algorithm):
    for balls in (each for n in range(1, 8) for each in patterns(n, 3)):
        for cuts in product((0, 1), repeat=len(balls) - 1):
            chunks = np.split(np.array(balls, np.uint8), np.flatnonzero(cuts) + 1)
            assert PARALLEL[algorithm](chunks) == majority_by_counter(balls)


@given(st.lists(st.lists(st.sampled_from([0, 1, 1, 2]), min_size=1, max_size=40), min_size=1))
def test_longer_streams_in_chunks(chunks):
    expected = majority_by_counter([ball for chunk in chunks for ball in chunk])
    for merge in PARALLEL.values():
        assert merge([np.array(chunk, np.uint8) for chunk in chunks]) == expected


@pytest.mark.parametrize(
    ("times", "words"),
    [([1, 2, 3], "meant less"), ([8, 9, 10], "did not mean"), ([3, 5, 7], "no clear winner")],
)
def test_the_finding_follows_the_times(times, words):
    frugal = Timing("integers", ALGORITHMS["tournament"], 1, 10, 1.2, times)
    (finding,) = findings([frugal, Timing("integers", ALGORITHMS["mjrty"], 1, 10, 1.8, [4, 5, 6])])
    assert words in finding


def test_time_reports_every_run_of_every_setting():
    rows = majtui("time", "-n", 3000, "--repeats", 3, "--jobs", 2, "--seed", 1, "--json").json
    assert {row["setting"] for row in rows} >= {"integers", "long strings", "in chunks"}
    assert {row["threads"] for row in rows} == {1, 2}
    assert all(len(row["runs_ns"]) == 3 and row["min_ns"] <= row["max_ns"] for row in rows)
