import tracemalloc
from collections import Counter
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis import InputError, Summary, heavy_hitters
from analysis.engines import summary as module

streams = st.text("AAAABBCDEFGH", max_size=40)


@given(st.lists(streams, min_size=1, max_size=8), st.integers(2, 9), st.integers(1, 12), st.data())
def test_summaries_merged_in_any_order_keep_their_bounds(cuts, k, block, data):
    with mock.patch.object(module, "BLOCK", block):
        parts = [Summary(k).update(data.draw(st.sampled_from([x, Counter(x)]))) for x in cuts]
    while len(parts) > 1:
        parts = data.draw(st.permutations(parts))
        parts[0].merge(parts.pop())
    whole, true = parts[0], Counter("".join(cuts))
    assert whole.n == true.total()
    for colour in "ABCDEFGHZ":
        low, high = whole.bounds(colour)
        assert low <= true[colour] <= high <= low + whole.n / k
    heavy = {colour for colour in true if k * true[colour] > whole.n}
    assert {x.colour for x in whole.certain} <= heavy <= {x.colour for x in whole.candidates}
    assert len(whole.candidates) < k
    assert whole.candidates == sorted(whole.candidates, key=lambda each: -each.low)


@given(streams, st.integers(2, 9))
def test_a_ball_at_a_time_is_misra_gries(balls, k):
    summary = Summary(k)
    for ball in balls:
        summary.update([ball])
    for colour, low, high in heavy_hitters("misra-gries", balls, k).candidates:
        assert summary.bounds(colour) == (low, high)


def test_exactly_a_kth_is_neither_certain_nor_a_candidate():
    assert Summary(3).update("AABBBB").candidates == [("B", 4, 4)]
    doubtful = Summary(3).update("AAABBC")
    assert (doubtful.candidates, doubtful.certain) == ([("A", 2, 3)], [])
    assert Summary(3).update("AAAABC").certain == [("A", 3, 4)]


def test_memory_does_not_grow_with_the_stream():
    def peak(n):
        tracemalloc.start()
        Summary(10).update(range(n))
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    with mock.patch.object(module, "BLOCK", 1000):
        assert peak(50_000) < 1.2 * peak(5_000)


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt, TypeError])
@pytest.mark.parametrize("n", [5, module.BLOCK + 5])
def test_a_stream_that_breaks_off_loses_no_ball(error, n):
    def stream():
        yield from "A" * n
        raise error

    summary = Summary(2)
    with pytest.raises(error):
        summary.update(stream())
    assert (summary.n, summary.bounds("A")) == (n, (n, n))


def test_nan_is_never_heavy():
    balls = [float("nan")] * 5 + [1.0] * 4
    assert heavy_hitters("misra-gries", balls, 3).heavy == [1.0]
    for stream in (balls, np.array(balls, "f4")):
        assert [each.colour for each in Summary(3).update(stream).candidates] == [1.0]


def test_a_merge_leaves_the_other_as_it_was():
    first, second = Summary(2).update("AAB"), Summary(2).update("BBB")
    first.merge(second).merge(first)
    assert (first.n, first.bounds("B"), second.candidates) == (12, (4, 8), [("B", 3, 3)])


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda s: s.merge(Summary(4)), "these have 3 and 4"),
        (lambda s: s.merge("AB"), "takes a Summary, not a str"),
        (lambda s: s.update([[], "A"]), "keys of a dict"),
        (lambda s: s.bounds([]), "keys of a dict"),
        (lambda s: s.update(5), "Put one ball in a list"),
        (lambda s: s.update(s), "Use merge"),
        (lambda s: s.update({"B": 5, "A": -1}), "count of 'A' must be 0 or more"),
        (lambda s: s.update({"A": 1.5}), "must be a whole number"),
        (lambda s: Summary(1), "must be 2 or more"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(mistake, message):
    summary = Summary(3).update("AA")
    with pytest.raises(InputError, match=message):
        mistake(summary)
    assert (summary.n, summary.candidates) == (2, [("A", 2, 2)])
