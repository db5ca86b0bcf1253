import sys
from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product
from math import perm

import pytest
import sympy

import analysis
from analysis import compiler, decimal_expectation, distribution, expectation, run, trace
from analysis.core.colours import pattern_of, patterns
from analysis.engines import walking
from tests.helpers import CASES, every_case

SIZES = [(4, 2), (5, 3), (6, 3), (250, 3), (250, 10), (251, 10)]
KNOWN = {
    ("mjrty", "paper"): "13/2 209/27 263/27 436.500000 388.763889 389.875000",
    ("mjrty", "shortcuts"): "19/4 197/27 503/81 311.500000 166.541667 389.875000",
    ("tournament", "paper"): "15/4 400/81 1603/243 315.285971 355.238514 356.207425",
    ("tournament", "shortcuts"): "3 400/81 1195/243 297.027919 285.383553 356.207425",
    ("fischer-salzberg", "paper"): "15/4 440/81 539/81 255.666665 250.420312 251.420312",
}


def parts(found):
    return found.phase1, found.phase2, found.bucket


@pytest.mark.parametrize(("algorithm", "rules"), KNOWN)
def test_known_means(algorithm, rules):
    means = (expectation(algorithm, n, m, rules).total for n, m in SIZES)
    shown = [str(mean) if mean < 100 else f"{float(mean):.6f}" for mean in means]
    assert shown == KNOWN[algorithm, rules].split()


@cache
def readable(algorithm, rules, pattern):
    frames = trace(algorithm, pattern, rules)
    bucket = getattr(frames[frames.phase2_start - 1].state, "bucket", None)
    return frames.result.phase1, frames.result.phase2, len(bucket or ())


@cache
def streams_by_pattern(n, m):
    return Counter(map(pattern_of, product(range(m), repeat=n)))


@every_case
def test_three_methods_and_the_readable_algorithms_agree(algorithm, rules):
    for n, m in product(range(9), range(1, 6)):
        joint, buckets = Counter(), 0
        for pattern, streams in streams_by_pattern(n, m).items():
            phase1, phase2, bucket = readable(algorithm, rules, pattern)
            joint[phase1, phase2] += streams
            buckets += bucket * streams
        means = [Fraction(sum(cost[i] * k for cost, k in joint.items()), m**n) for i in (0, 1)]
        bucket = Fraction(buckets, m**n) if algorithm == "fischer-salzberg" else None
        for method in ("streams", "patterns", "formula"):
            assert parts(expectation(algorithm, n, m, rules, method=method)) == (*means, bucket)
        for method in ("streams", "patterns"):
            found = distribution(algorithm, n, m, rules, method=method)
            assert found.joint == joint and sum(found.counts.values()) == m**n
            assert run(algorithm, found.best_stream, rules).total == found.best
            assert run(algorithm, found.worst_stream, rules).total == found.worst


@every_case
def test_compiled_or_not_and_however_it_is_shared_a_walk_is_the_same(algorithm, rules, monkeypatch):
    monkeypatch.setattr(walking, "TASK_SIZE", 20)
    found = []
    for fast, jobs, method in product((False, True), (1, 3), ("streams", "patterns")):
        monkeypatch.setattr(compiler, "is_worth_compiling", lambda *_, fast=fast: fast)
        each = distribution(algorithm, 7, 3, rules, method=method, jobs=jobs)
        found.append((each.joint, each.best_stream, each.worst_stream, parts(each.expectation)))
    assert all(each == found[0] for each in found)


@every_case
@pytest.mark.parametrize(("n", "m"), [(21, 2), (14, 3), (11, 10**6)])
def test_formulas_agree_with_longer_enumerations(algorithm, rules, n, m):
    counted = expectation(algorithm, n, m, rules, method="patterns")
    assert parts(counted) == parts(expectation(algorithm, n, m, rules))


def test_patterns_stand_for_every_stream():
    assert sum(perm(4, len(set(each))) for each in patterns(6, 4)) == 4**6


def test_variance():
    costs = [run("tournament", balls).total for balls in product("ABC", repeat=5)]
    mean = Fraction(sum(costs), len(costs))
    assert distribution("tournament", 5, 3).variance == sum((c - mean) ** 2 for c in costs) / 3**5


@every_case
def test_the_function_of_m_gives_the_numbers(algorithm, rules):
    for n in (0, 1, 2, 6):
        total = sympy.sympify(analysis.symbolic_expectation(algorithm, n, rules).total)
        for m in (1, 2, 3, 50):
            assert total.subs("m", m) == expectation(algorithm, n, m, rules).total


@every_case
@pytest.mark.parametrize(("n", "m"), [(10_000, 3), (1001, 2), (1000, 2), (7, 5), (400, 10**6)])
def test_decimals_agree_with_fractions_to_12_digits(algorithm, rules, n, m):
    exact, near = expectation(algorithm, n, m, rules), decimal_expectation(algorithm, n, m, rules)
    assert near.total == pytest.approx(float(exact.total), rel=1e-12)
    assert (near.bucket or 0) == pytest.approx(float(exact.bucket or 0), rel=1e-9)


@pytest.mark.parametrize("m", [1, 2, 3, 10**6])
def test_nothing_overflows_at_the_limits(m):
    n = 10**7
    for algorithm, rules in CASES:
        total = decimal_expectation(algorithm, n, m, rules).total
        assert n / 2 - 1 <= total <= analysis.ALGORITHMS[algorithm].worst_case(n, rules)


def test_large_n_reaches_the_known_limits():
    for m in (3, 4, 10):
        found = decimal_expectation("fs", 10**7, m)
        assert found.phase2 == pytest.approx((m - 1) * (m * m + 1) / (m * (m - 2) ** 2), rel=1e-12)
        assert found.bucket == pytest.approx(1 / (m - 2), rel=1e-12)


def test_a_huge_fraction_can_be_shown(monkeypatch):
    limit = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(4300)
    try:
        assert "total≈" in repr(expectation("mjrty", 20_000, 3))
    finally:
        sys.set_int_max_str_digits(limit)


def test_every_public_name_can_be_imported():
    assert all(getattr(analysis, name) for name in analysis.__all__)
