from collections import Counter
from fractions import Fraction
from itertools import product, takewhile
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import analysis
from analysis import InputError, compiler, heavy_hitters
from analysis.algorithms.catalogue import find, usual_line_up
from analysis.core.list_form import by_position
from analysis.core.progress import silent
from analysis.core.referee import Referee
from analysis.core.trace import Trace
from analysis.engines import counting
from tests.helpers import refusal

NAMES = [each.name for each in usual_line_up(2)]
every_family = pytest.mark.parametrize("name", NAMES)
streams = st.text("AAAABBCDEFGH", max_size=80)
SPECIFIED = """
AAACCBBCCCBCC 2 C | 10+13 C3-8 | 17+19 C5-8 B3-5 | 7+11 C1-7
AAACCBBCCCBCC 3 C | 18+13 C4-7 | 23+26 A3-3 C7-7 B3-3 | 18+7 C4-7
ABACADABEBAFB 3 A | 16+13 A1-5 | 25+28 A5-5 F1-4 B3-4 | 15+12 A1-5
ABCABCABC 3 | 9+0 | 15+18 A3-3 B3-3 C3-3 | 9+0
AABBCCDDAEAB 4 A | 19+27 A2-4 E1-3 B1-3 | 26+31 A4-4 E1-3 B1-3 D2-2 | 16+16 A2-4 E1-3 B1-3
"""


def patterns(longest, colours):
    """Every stream, up to the names of its colours, which no algorithm can see."""
    found = [""]
    for stream in found:
        if len(stream) < longest:
            found += [stream + colour for colour in colours[: len(set(stream)) + 1]]
    return found


def traced(name, balls, k):
    return Trace(find(name, k), balls, "paper", silent)


def assert_right(name, balls, k):
    found, true = heavy_hitters(name, balls, k), Counter(balls)
    heavy = {colour: count for colour, count in true.items() if k * count > len(balls)}
    assert dict(zip(found.heavy, found.counts, strict=True)) == heavy
    assert found.counts == sorted(heavy.values(), reverse=True)
    for colour, low, high in found.candidates:
        assert low <= true[colour] <= high <= low + len(balls) / k


def assert_plain_agrees(name, balls, k):
    asked, trace = [], traced(name, balls, k)

    def same(left, right):
        asked.append((left, right))
        return balls[left] == balls[right]

    positions = by_position(find(name, k).plain, 1, True)(len(balls), k, same)
    assert sorted(balls[i] for i in positions) == sorted(heavy_hitters(name, balls, k).heavy)
    assert asked == [made[:2] for step in trace for made in step.comparisons]


@pytest.mark.parametrize("line", SPECIFIED.strip().splitlines())
def test_the_specified_costs_and_candidates(line):
    (balls, k, *heavy), *cells = (cell.split() for cell in line.split("|"))
    for name, cell in zip(NAMES, cells, strict=True):
        found = heavy_hitters(name, balls, int(k))
        ranges = [f"{colour}{low}-{high}" for colour, low, high in found.candidates]
        assert (found.heavy, [f"{found.phase1}+{found.phase2}", *ranges]) == (heavy, cell)


@every_family
def test_every_short_stream_agrees_with_counter(name):
    for balls, k in product(patterns(8, "ABCD"), (2, 3, 4)):
        assert_right(name, balls, k)


@every_family
def test_the_plain_version_makes_the_same_comparisons(name):
    for balls, k in product(patterns(6, "ABCD"), (2, 3, 4)):
        assert_plain_agrees(name, balls, k)


@every_family
@given(streams, st.integers(2, 12))
def test_long_streams_do_too(name, balls, k):
    assert_right(name, balls, k)
    assert_plain_agrees(name, balls, k)


@pytest.mark.parametrize("name", ["misra-gries", "space-saving"])
def test_the_ranges_hold_at_every_step(name):
    for balls, algorithm in product(patterns(8, "ABCD"), (find(name, k) for k in (2, 3, 4))):
        referee = Referee(algorithm, balls, "paper")
        for _ in takewhile(lambda move: move[0] == 1, referee.moves()):
            state, ranges = referee.state, algorithm.ranges_in(referee.state)
            for slot, (low, high) in zip(state.slots, ranges, strict=True):
                assert low <= balls[: state.seen].count(balls[slot.ball]) <= high


@given(streams, st.integers(2, 6))
def test_the_k_tournament_loses_no_weight(balls, k):
    for state in (step.state for step in traced("k-tournament", balls, k)):
        held = Counter()
        for row in (*state.lists, *state.tuples, [state.rising] if state.rising else []):
            assert len({balls[ball] for ball, _ in row}) == len(row)
            held.update({balls[ball]: weight for ball, weight in row})
        assert held == Counter(balls[: state.seen])
        assert all(len(row) < k for row in state.lists)
        assert all(len(row) == k for row in state.tuples)


@every_family
@given(streams, st.integers(2, 6))
def test_the_tally_is_the_calls_of_equals(name, balls, k):
    calls = []

    class Ball:  # Defining == leaves it without a hash.
        def __init__(self, colour):
            self.colour = colour

        def __eq__(self, other):
            calls.append(1)
            return self.colour == other.colour

    assert heavy_hitters(name, map(Ball, balls), k).total == len(calls)


@every_family
@given(st.lists(st.integers(0, 7), max_size=150), st.integers(2, 10))
def test_the_kernel_agrees_with_the_steps(name, balls, k):
    with patch.object(compiler, "is_worth_compiling", return_value=False):
        assert counting.count(find(name, k), balls, 8, "paper") == heavy_hitters(name, balls, k)


@every_family
def test_so_does_the_compiled_kernel(name, monkeypatch):
    monkeypatch.setattr(compiler, "PATIENCE", 0)
    generator = np.random.default_rng(1)
    for balls, k in product(
        ([], [3] * 1024, *((generator.zipf(s, 3000) % 300).tolist() for s in (1.05, 1.5, 3))),
        (2, 3, 40, 10_000),
    ):
        assert counting.count(find(name, k), balls, 300, "paper") == heavy_hitters(name, balls, k)


@given(streams)
def test_at_two_they_are_their_ancestors(balls):
    def pairs(trace, moves):
        return [{*made[:2]} for step in trace if step.move in moves for made in step.comparisons]

    for name, ancestor, moves in (
        ("misra-gries", "mjrty", ("adopt", "support", "cancel")),
        ("k-tournament", "tournament", ("wait", "merge", "discard")),
    ):
        assert pairs(traced(name, balls, 2), moves) == pairs(analysis.trace(ancestor, balls), moves)


@every_family
def test_the_edges_of_k(name):
    assert heavy_hitters(name, "AABBBC", 3).heavy == ["B"]
    assert heavy_hitters(name, "ABCB", 10**9).counts == [2, 1, 1]
    assert heavy_hitters(name, "AAAB" * 50, np.int8(3)).counts == [150]
    assert heavy_hitters(name, [None, 1, None], 2).heavy == [None]
    for k in (1, 0, -2, 2.5, "3", None):
        with pytest.raises(InputError, match="k, for colours on more than n/k balls, must be"):
            heavy_hitters(name, "AB", k)


def test_an_algorithm_for_the_other_problem_is_refused():
    assert heavy_hitters("Misra–Gries", "A", 2).algorithm == "misra-gries"
    with pytest.raises(InputError, match="MJRTY finds a majority, not heavy hitters"):
        heavy_hitters("mjrty", "AB", 2)
    with pytest.raises(InputError, match=r"called 'lossy'\. Choose misra-gries"):
        heavy_hitters("lossy", "AB", 2)
    assert "finds heavy hitters, not a majority" in refusal("count", "AB", "-a", "space-saving")


def test_what_is_no_stream_or_no_name_is_refused():
    for balls in (Counter("AAB"), 5):
        with pytest.raises(InputError, match="must be a stream"):
            heavy_hitters("misra-gries", balls, 2)
    with pytest.raises(InputError, match="no algorithm called"):
        heavy_hitters(["A"], "misra-gries", 2)


@every_family
def test_python_takes_k(name):
    totals = Counter(heavy_hitters(name, balls, 3).total for balls in product("ABCD", repeat=5))
    mean = Fraction(sum(totals.elements()), 4**5)
    assert analysis.expectation(name, 5, 4, k=3).total == mean
    assert analysis.distribution(name, 5, 4, k=3).counts == totals
    sample = analysis.simulate(5, 4, k=3, trials=3000, seed=1)[name]
    assert sample.ci99[0] < mean < sample.ci99[1]
    assert (sample.winner_rate, sample.majority_rate) == (1, None)  # Two of five balls must match.
    result = analysis.trace(name, "AABBC", k=3).result
    assert isinstance(result, analysis.Result) and result == analysis.run(name, "AABBC", k=3)
    assert result.heavy == ["A", "B"] and not result.has_majority and result.majority is None
    assert analysis.run(name, "AAABB", k=3).majority == "A"


def test_a_function_takes_k_too():
    plain = find("misra-gries", 3).plain
    assert analysis.check(plain, 5, k=3).correct
    assert analysis.check(lambda n, k, same: [0], k=3).counterexample == "AB"
    assert analysis.run(plain, [[1], [2], [2]], k=3).heavy == [[2]]
    assert "heavy_hitters(n, k, same)" in analysis.check(lambda n, same: 0, k=3).problem
    ours, theirs = (analysis.expectation(x, 5, 4, k=3).total for x in ("misra-gries", plain))
    assert ours == theirs
    with pytest.raises(InputError, match="finds a majority, not heavy hitters"):
        analysis.expectation(analysis.CATALOGUE["mjrty"], 5, 4, k=3)
