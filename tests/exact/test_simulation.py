import random
from math import sqrt

import pytest

from analysis import RULES, compiler, decimal_expectation, distribution, run, simulate
from analysis.engines import simulation
from tests.benchmarks.baseline import PLAIN
from tests.helpers import every_algorithm, majtui


@pytest.mark.parametrize("rules", RULES)
@pytest.mark.parametrize(("n", "m"), [(10, 2), (251, 3), (100, 300)])
def test_the_exact_mean_is_inside_the_interval(rules, n, m):
    for name, found in simulate(n, m, rules, trials=20_000, seed=1).items():
        low, high = found.ci99
        assert low <= decimal_expectation(name, n, m, rules).total <= high


def test_the_standard_deviation_is_near_the_exact_one():
    for name, found in simulate(9, 3, trials=50_000, seed=1).items():
        assert found.sd == pytest.approx(sqrt(distribution(name, 9, 3).variance), rel=0.02)


def test_a_seed_gives_one_result_for_any_jobs_compiled_or_not(monkeypatch):
    monkeypatch.setattr(simulation, "BLOCK_BALLS", 500)
    found = []
    for fast, jobs in ((False, 1), (True, 1), (True, 2), (True, 7)):
        monkeypatch.setattr(compiler, "is_worth_compiling", lambda *_, fast=fast: fast)
        found.append(simulate(50, 3, trials=101, seed=5, jobs=jobs, weights=[3, 2, 1]))
    assert all(each == found[0] for each in found)
    alone = simulate(50, 3, trials=101, seed=5, weights=[3, 2, 1], algorithms=["fs"])
    assert alone["fischer-salzberg"] == found[0]["fischer-salzberg"]


def test_a_drawn_seed_is_reported_and_repeats_the_run():
    drawn = majtui("simulate", "-n", 20, "-m", 3, "--json")
    seed = drawn.json[0]["seed"]
    assert str(seed) in drawn.err
    assert majtui("simulate", "-n", 20, "-m", 3, "--json", "--seed", seed).json == drawn.json


def test_odds_change_the_ranking_and_have_no_heuristic():
    def rows(*options):
        return majtui("simulate", "-n", 1000, "--seed", 1, "--json", *options).json

    even, uneven = rows("-m", 3), rows("--weights", "6,3,1")
    winners = [min(each, key=lambda row: row["mean"])["algorithm"] for each in (even, uneven)]
    assert winners == ["fischer-salzberg", "tournament"]
    assert all(
        abs(row["exact"] - row["mean"]) < row["sd"] and not row["heuristic"] for row in uneven
    )


def test_odds_are_the_colours_chances():
    found = simulate(2, 3, trials=50_000, seed=1, weights=[5, 3, 2])["mjrty"]
    assert found.majority_rate == pytest.approx(0.25 + 0.09 + 0.04, abs=0.01)


@every_algorithm
def test_the_benchmarks_baseline_counts_rightly(algorithm):
    source = random.Random(0)
    for n in range(1, 200):
        balls = source.choices(range(3), k=n)
        assert PLAIN[algorithm](balls) == run(algorithm, balls).total
