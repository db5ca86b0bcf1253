"""The default line-up, and what holds of pairing."""

from fractions import Fraction

import pytest

from analysis import ALGORITHMS, CATALOGUE, InputError, distribution, expectation, run
from analysis.engines import counting
from tests.helpers import all_streams, majority_by_counter, majtui, refusal


def test_the_default_line_up_is_the_papers():
    assert list(ALGORITHMS) == ["mjrty", "tournament", "fischer-salzberg"]
    assert set(CATALOGUE) > set(ALGORITHMS)


def test_pairing_on_known_streams():
    known = {"A": 0, "AB": 1, "ABA": 1, "AABB": 3, "AAAAB": 3, "AABBAAB": 4}
    assert {balls: run("pairing", balls).phase1 for balls in known} == known


def test_pairing_is_right_and_its_kernel_agrees():
    for balls in all_streams(11, "\0\1"):
        numbers = bytearray(balls.encode())
        result = run("pairing", numbers)
        assert result.majority == majority_by_counter(numbers) and result.phase2 == 0
        assert counting.count(CATALOGUE["pairing"], numbers, 2, "paper") == result


def test_pairings_formula_and_bound_agree_with_enumeration():
    for n in range(17):
        found = distribution("pairing", n, 2)
        assert found.expectation.total == expectation("pairing", n, 2).total
        assert found.worst == n - n.bit_count() == CATALOGUE["pairing"].worst_case(n)
    assert expectation("pairing", 10, 2).total == Fraction(745, 128)


def test_pairings_mean_at_500_agrees_with_a_simulation():
    (row,) = majtui("simulate", "-a", "pairing", "-n", 500, "-m", 2, "--seed", 1, "--json").json
    assert row["ci99"][0] < expectation("pairing", 500, 2).total < row["ci99"][1]


def test_pairing_refuses_a_third_colour_even_one_that_it_would_never_reach():
    with pytest.raises(InputError, match="at most 2 colours"):
        run("pairing", "AAAABC")
    for command in (["count", "AAAABC"], ["trace", "ABC"], ["watch", "ABC"]):
        assert "at most 2 colours" in refusal(*command, "-a", "pairing")
    for command in ("exact", "simulate", "verify", "time"):
        assert "at most 2 colours" in refusal(command, "-n", 5, "-m", 3, "-a", "pairing")
