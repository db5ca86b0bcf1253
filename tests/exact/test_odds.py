"""Means, variances and distributions at any odds."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product
from math import pi, prod, sqrt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis import (
    CATALOGUE,
    InputError,
    decimal_expectation,
    distribution,
    expectation,
    run,
    simulate,
    trace,
    variance,
)
from analysis.core.colours import pattern_of, patterns, shape_of
from analysis.core.odds import Odds
from analysis.engines.expectations import moments
from tests.helpers import CASES, every_algorithm, every_case

ODDS = [(3, 2, 1), (2, 2, 1), (1, 0, 3), (999, 1), (2, 1, 1), (1, 1, 1), (0, 5)]
KNOWN = {
    ("mjrty", "paper"): "1703/216 28823/46656 174.000081 33.504857 186.847386 64.379878 "
    "195.102642 17.771033",
    ("mjrty", "shortcuts"): "131/18 65/324 - - 168.269299 - 179.405325 -",
    ("tournament", "paper"): "130/27 1331/2916 125.371002 11.095536 120.430496 12.576622 "
    "116.209165 11.052974",
    ("tournament", "shortcuts"): "130/27 1331/2916 114.836759 582.900445 119.125791 83.746793 "
    "116.154078 13.736730",
    ("fischer-salzberg", "paper"): "1733/324 39719/104976 105.653559 44.613297 131.648912 "
    "301.949128 138.043659 30.479575",
}


def parts(found):
    return found.phase1, found.phase2, found.bucket


@cache
def readable(algorithm, rules, pattern):
    frames = trace(algorithm, pattern, rules)
    bucket = getattr(frames[frames.phase2_start - 1].state, "bucket", ())
    return frames.result.phase1, frames.result.phase2, len(bucket)


@cache
def chances_of_patterns(n, weights):
    sums = Counter()
    for balls in product(range(len(weights)), repeat=n):
        sums[pattern_of(balls)] += prod(weights[ball] for ball in balls)
    return {x: Fraction(weight, sum(weights) ** n) for x, weight in sums.items() if weight}


@every_case
def test_every_method_agrees_with_weighing_each_stream(algorithm, rules):
    for n, weights in product(range(9), ODDS):
        means, chances = [0, 0, 0], Counter()
        for pattern, chance in chances_of_patterns(n, weights).items():
            costs = readable(algorithm, rules, pattern)
            means = [mean + chance * cost for mean, cost in zip(means, costs, strict=True)]
            chances[costs[0] + costs[1]] += chance
        spread = sum(x * (cost - means[0] - means[1]) ** 2 for cost, x in chances.items())
        means[2] = means[2] if algorithm == "fischer-salzberg" else None
        for method in ("streams", "patterns", "formula"):
            job = {"rules": rules, "weights": weights, "method": method}
            found = distribution(algorithm, n, **job)
            assert parts(expectation(algorithm, n, **job)) == parts(found.expectation) == (*means,)
            assert variance(algorithm, n, **job) == found.variance == spread
            likely = {cost: float(x) for cost, x in chances.items() if x >= 1e-12}
            assert found.probabilities == pytest.approx(likely, abs=1e-12)
            assert (found.best, found.worst) in ((min(chances), max(chances)), (None, None))
            assert (found.counts is None) == (method == "formula" or len(set(weights)) > 1)
            half = (c for c in sorted(chances) if sum(chances[k] for k in range(c + 1)) >= 0.5)
            assert found.median == next(half)


@pytest.mark.parametrize(("algorithm", "rules"), KNOWN)
def test_known_means_and_variances(algorithm, rules):
    known = iter(KNOWN[algorithm, rules].split())
    for n, weights in [(5, (3, 2, 1)), (100, (1, 1, 1)), (100, (5, 3, 2)), (100, (6, 3, 1))]:
        job = {"rules": rules, "weights": weights}
        if (mean := next(known)) != "-":
            assert abs(expectation(algorithm, n, **job).total - Fraction(mean)) < 6e-7
        if (spread := next(known)) != "-":
            assert abs(variance(algorithm, n, **job) - Fraction(spread)) < 6e-7


def test_known_variances_of_long_streams():
    assert variance("mjrty", 10_000, 3, decimal=True) == pytest.approx(3746, abs=0.005)
    assert variance("fs", 10_000, 3, decimal=True) == pytest.approx(45.7778, abs=5e-5)
    for n in (10**4, 10**6):
        assert abs(variance("mjrty", n, 2, decimal=True) - (pi - 2) * n / pi + sqrt(2 * n / pi)) < 2


@every_case
@pytest.mark.parametrize("weights", [(5, 3, 2), (999, 1), (10, 10, 1)])
def test_decimals_and_distributions_agree_with_fractions(algorithm, rules, weights):
    n = 40 if (algorithm, rules) == ("mjrty", "shortcuts") else 140
    job = {"rules": rules, "weights": weights}
    found, near = distribution(algorithm, n, **job), decimal_expectation(algorithm, n, **job)
    mean, spread = float(found.expectation.total), float(found.variance)
    assert near.total == pytest.approx(mean, rel=1e-12)
    assert parts(near) == pytest.approx(
        [x and float(x) for x in parts(found.expectation)], rel=1e-9
    )
    assert variance(algorithm, n, decimal=True, **job) == pytest.approx(spread, rel=1e-9)
    chances = found.probabilities.items()
    assert sum(x for _, x in chances) == pytest.approx(1, abs=1e-10)
    assert sum(x * (cost - mean) ** 2 for cost, x in chances) == pytest.approx(spread, rel=1e-6)


@every_algorithm
def test_a_long_distribution_has_the_right_moments_and_no_noise(algorithm):
    found = distribution(algorithm, 1000, weights=(6, 3, 1))
    chances, mean = found.probabilities, found.expectation.total
    assert sum(x * (cost - mean) for cost, x in chances.items()) == pytest.approx(0, abs=1e-8)
    assert sum(x * (c - mean) ** 2 for c, x in chances.items()) == pytest.approx(found.variance)
    assert found.quantile(0.01) < found.median < found.quantile(0.99) and found.worst is None
    if algorithm != "fischer-salzberg":  # That has a second hump, for no majority.
        assert [*chances] == [*range(min(chances), max(chances) + 1)]


@pytest.mark.parametrize(("rules", "weights"), [("paper", (5, 3, 2)), ("shortcuts", (6, 3, 1))])
def test_decimals_agree_with_simulation_at_100_000(rules, weights):
    job = {"rules": rules, "weights": weights}
    for name, sample in simulate(100_000, trials=400, seed=1, **job).items():
        low, high = sample.ci99
        assert low < decimal_expectation(name, 100_000, **job).total < high
        if (name, rules) != ("mjrty", "shortcuts"):
            sd = sqrt(variance(name, 100_000, decimal=True, **job))
            assert sample.sd == pytest.approx(sd, rel=0.15)


@every_case
def test_at_even_odds_the_general_formula_gives_the_special_ones_means(algorithm, rules):
    found = distribution(algorithm, 40, 4, rules, method="formula").expectation
    assert parts(found) == parts(expectation(algorithm, 40, 4, rules))


@every_algorithm
def test_a_million_balls_at_even_odds_by_both_formulas(algorithm):
    general, _ = moments(CATALOGUE[algorithm], 10**6, Odds(2), "paper", float, needs_spread=False)
    assert parts(general) == pytest.approx(
        parts(decimal_expectation(algorithm, 10**6, 2)), rel=1e-12
    )


@pytest.mark.parametrize("n", [4, 16, 500, 4000])
def test_a_rare_phase_2_keeps_its_digits(n):
    job = "tournament", n, 10**6 if n < 4000 else 50_000, "shortcuts"
    assert decimal_expectation(*job).phase2 == pytest.approx(
        float(expectation(*job).phase2), rel=1e-12
    )


@given(st.lists(st.integers(0, 4), min_size=1, max_size=5).filter(any), st.integers(0, 5))
def test_the_chances_of_the_patterns_sum_to_1(weights, n):
    odds = Odds(len(weights), tuple(weights))
    assert sum(odds.chance(shape_of(each)) for each in patterns(n, odds.m)) == 1


def test_weights_are_read_exactly_and_checked():
    means = {
        expectation("fs", 9, weights=each).total
        for each in (
            [0.5, 0.3, 0.2],
            (50, 30, 20, 0),
            {1: 5, 2: 3, 3: 2},
            [Fraction(1, 2), Fraction(3, 10), 0.2],
        )
    }
    assert len(means) == 1
    for (algorithm, rules), weights in product(CASES, ([1, 1e-300], [1e300, 1e-300, 1e-310])):
        job, cost = {"rules": rules, "weights": weights}, run(algorithm, "A" * 30, rules).total
        assert decimal_expectation(algorithm, 30, **job).total == pytest.approx(cost)
        assert variance(algorithm, 30, decimal=True, **job) == pytest.approx(0, abs=1e-12)
    for bad in ([], [0, 0], [1, -1], [float("nan"), 1], ["a"], None, 0.6):
        with pytest.raises(InputError):
            expectation("fs", 5, weights=bad)


def test_an_algorithm_with_no_formula_is_enumerated():
    found = distribution("pairing", 3, weights=(3, 1, 0))
    assert found.probabilities == {1: 1} and variance("pairing", 4, weights=(3, 1)) > 0


def test_each_trials_costs_are_of_the_same_streams():
    assert simulate(50, 3, seed=1)["mjrty"].costs is None
    one, two = (simulate(3000, 3, trials=500, seed=1, jobs=k, keep_costs=True) for k in (1, 2))
    for name, _ in CASES:
        assert (one[name].costs == two[name].costs).all()
        assert one[name].costs.mean() == pytest.approx(one[name].mean)
    short = simulate(2, 2, trials=50, seed=1, keep_costs=True)
    assert {*zip(short["mjrty"].costs, short["tournament"].costs, strict=True)} == {(3, 1), (3, 2)}
