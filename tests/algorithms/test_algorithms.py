from collections import Counter
from itertools import pairwise
from unittest import mock

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.algorithms.catalogue import ALGORITHMS, run, trace
from analysis.core.colours import patterns, spell
from analysis.core.errors import InputError
from analysis.engines import counting
from tests.helpers import every_case, majority_by_counter

# Phase 1 and phase 2 under the paper's rules, then phase 2 under the shortcuts.
KNOWN = {
    "AAACCBBCCCBCC": ("C", (10, 13, 13), (7, 9, 9), (12, 5, 5)),
    "A": ("A", (0, 1, 1), (0, 0, 0), (0, 0, 0)),
    "AB": (None, (1, 2, 0), (1, 1, 0), (1, 0, 0)),
    "ABAB": (None, (2, 4, 0), (2, 2, 0), (3, 1, 1)),
    "ABABA": ("A", (2, 5, 5), (2, 2, 2), (4, 2, 2)),
    "AABBC": (None, (3, 5, 5), (3, 2, 2), (4, 1, 1)),
    "AABBAAB": ("A", (5, 7, 6), (4, 2, 2), (6, 3, 3)),
    "AAAAAAAA": ("A", (7, 8, 5), (7, 0, 0), (7, 0, 0)),
    "": (None, (0, 0, 0), (0, 0, 0), (0, 0, 0)),
}


@pytest.mark.parametrize("balls", KNOWN)
def test_known_counts(balls):
    majority, *counts = KNOWN[balls]
    for algorithm, (phase1, paper, shortcuts) in zip(ALGORITHMS, counts, strict=True):
        for rules, phase2 in (("paper", paper), ("shortcuts", shortcuts)):
            result = run(algorithm, balls, rules)
            assert (result.majority, result.phase1, result.phase2) == (majority, phase1, phase2)


def check_mjrty(balls, step):
    s = step.state
    if step.phase == 1:
        assert all(balls[a] != balls[b] for a, b in s.cancelled)
        held = [balls[i] for pair in s.cancelled for i in pair] + [balls[s.candidate]] * s.counter
        assert sorted(held) == sorted(balls[: s.seen])
    else:
        assert s.count == balls[: s.checked].count(balls[s.candidate])


def check_tournament(balls, step):
    s = step.state
    assert all(balls[pair.first] != balls[pair.second] for pair in s.tuples)
    tuples = s.queue[s.tuples_checked :] if s.queue else s.tuples
    weights = Counter()
    for ball, weight in s.unpaired[s.leftovers_checked :]:
        weights[balls[ball]] += weight
    for first, second, weight, _ in tuples:
        weights.update({balls[first]: weight, balls[second]: weight})
    if step.phase == 1:
        assert weights == Counter(balls[: s.seen])
    else:
        assert s.count + weights[balls[s.candidate]] == balls.count(balls[s.candidate])


def check_fischer_salzberg(balls, step):
    s = step.state
    assert all(balls[a] != balls[b] for a, b in pairwise(s.list))
    kept = [*s.list, *s.bucket, *(ball for pair in s.discarded for ball in pair)]
    assert sorted(kept) == list(range(s.seen))
    if step.phase == 1:
        assert all(balls[ball] == balls[s.list.top] for ball in s.bucket)
    else:
        assert all(balls[ball] == balls[s.candidate] for ball in s.bucket)
        assert all(balls[a] == balls[s.candidate] != balls[b] for a, b in s.discarded)


INVARIANTS = dict(
    zip(ALGORITHMS, [check_mjrty, check_tournament, check_fischer_salzberg], strict=True)
)


@every_case
def test_every_small_stream_has_the_right_verdict_and_keeps_the_invariant(algorithm, rules):
    # An algorithm cannot see the colours' names, so one stream of each pattern stands for all.
    for balls in (spell(each) for n in range(1, 9) for each in patterns(n, 3)):
        frames = trace(algorithm, balls, rules)
        assert frames.result.majority == majority_by_counter(balls)
        for step in frames:
            INVARIANTS[algorithm](balls, step)


class Spy:
    """A ball that logs each `==`, and cannot be hashed or ordered."""

    def __init__(self, colour, position, log):
        self.colour, self.position, self.log = colour, position, log

    def __eq__(self, other):
        self.log.append((self.position, other.position, self.colour == other.colour))
        return self.colour == other.colour


def spies(balls):
    log = []
    return [Spy(colour, i, log) for i, colour in enumerate(balls)], log


@every_case
@given(balls=st.text("ABCD", max_size=40))
def test_tallies_are_the_comparisons_seen_from_outside(algorithm, rules, balls):
    watched, log = spies(balls)
    made = []
    for step in trace(algorithm, watched, rules):
        made += [step.comparison] * (step.comparison is not None)
        assert step.tally == len(made)
    assert made == log


@every_case
@given(balls=st.text("ABC", min_size=1, max_size=200))
def test_kernels_make_exactly_the_comparisons_that_they_count(algorithm, rules, balls):
    watched, log = spies(balls)
    phase1, phase2, *_ = ALGORITHMS[algorithm].kernel.load().count(watched, rules == "shortcuts")
    assert phase1 + phase2 == len(log) == run(algorithm, balls, rules).total


@every_case
@pytest.mark.parametrize("threshold", [0, 10**9], ids=["compiled", "plain"])
def test_kernels_agree_with_the_readable_algorithms(algorithm, rules, threshold, monkeypatch):
    monkeypatch.setattr(counting, "WORTH_COMPILING", threshold)
    for balls in (bytearray(p) for n in range(9) for p in patterns(n, 4)):
        assert counting.count(ALGORITHMS[algorithm], balls, 4, rules) == run(
            algorithm, balls, rules
        )


@every_case
def test_worst_cases_are_reached_and_never_passed(algorithm, rules):
    for n in range(9):
        dearest = max(
            counting.count(ALGORITHMS[algorithm], balls, n, rules).total for balls in patterns(n, n)
        )
        assert ALGORITHMS[algorithm].worst_case(n, rules) == dearest


@every_case
def test_any_values_with_equality_will_do(algorithm, rules):
    assert run(algorithm, iter([[1], {}, [1]]), rules).majority == [1]
    assert run(algorithm, [None, 0, None], rules).has_majority
    assert not run(algorithm, [None, 0], rules).has_majority


def test_deep_states_compare_and_print():
    first, second = (trace("fs", range(20_000))[20_000] for _ in range(2))
    assert first == second
    assert "19999" in repr(first)


def test_changing_a_state_does_not_change_the_trace():
    frames = trace("mjrty", "AAB")
    frames[2].state.counter = 99
    assert frames[2].state.counter == 2


def test_bad_names_are_refused_with_the_choices():
    with pytest.raises(InputError, match="fischer-salzberg"):
        run("quick", "A")
    with pytest.raises(InputError, match="shortcuts"):
        run("mjrty", "A", "fast")


@pytest.mark.parametrize("threshold", [0, 10**9])
@given(balls=st.lists(st.integers(0, 11), min_size=1))
def test_the_commonest_colour(threshold, balls):
    with mock.patch.object(counting, "WORTH_COMPILING", threshold):
        ((colour, size),) = counting.commonest(balls, max(balls) + 1, 1).items()
    assert size == balls.count(colour) == max(Counter(balls).values())
