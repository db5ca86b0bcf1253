"""Early Tournament, the three simple algorithms, and bags."""

from collections import Counter
from fractions import Fraction as F
from itertools import permutations
from math import log2

import pytest
from hypothesis import given
from hypothesis import strategies as st

import analysis
from analysis.algorithms.catalogue import CATALOGUE
from analysis.core.odds import Odds
from analysis.core.progress import silent
from analysis.engines import counting
from analysis.engines.enumeration import worst_bag
from analysis.engines.sampling import Sampler
from tests.helpers import compiles_as_latex, majtui, needs, refusal

EARLY = "early-tournament"
FOUR = ("mjrty", "tournament", "fischer-salzberg", EARLY)


def mean_of(name, counts):
    return analysis.expectation(name, sum(counts), weights=analysis.bag(counts)).total


@pytest.mark.parametrize(
    ("stream", "found"),
    {
        "AAAABCD": ("A", 4, 0),
        "ABBCBBA": ("B", 3, 4),
        "AABBCAB": (None, 4, 4),
        "ABAB": (None, 2, 0),
    }.items(),
)
@pytest.mark.parametrize("rules", analysis.RULES)
def test_worked_streams(stream, found, rules):
    result = analysis.run(EARLY, stream, rules)
    assert (result.majority, result.phase1, result.phase2) == found


def test_exact_means():
    means = {
        m: " ".join(str(analysis.expectation(EARLY, n, m).total) for n in range(3, 9))
        for m in (2, 3)
    }
    assert means[2] == "7/4 3 65/16 151/32 95/16 109/16"
    assert means[3] == "19/9 77/27 119/27 1102/243 4630/729 1529/243"
    best = [round(float(analysis.optimum(n, 3).mean), 3) for n in range(3, 9)]
    assert best == [2.111, 2.593, 4.198, 4.284, 6.188, 5.951]


@pytest.mark.parametrize("n", range(1, 14))
def test_the_worst_case_is_the_least_possible(n):
    least = -(-3 * n // 2) - 2
    assert analysis.distribution(EARLY, n, n).worst == least == CATALOGUE[EARLY].worst_case(n)
    assert analysis.distribution(EARLY, n, 2).worst == least


@pytest.mark.parametrize(("n", "m"), [(8, 8), (12, 2), (9, 3)])
def test_the_walk_agrees_with_the_steps(n, m):
    walked, stepped = (
        analysis.distribution(EARLY, n, m, method=x) for x in ("patterns", "outcomes")
    )
    assert walked.joint == stepped.joint


@given(st.lists(st.sampled_from([0, 0, 0, 1, 1, 2]), min_size=1, max_size=300))
def test_the_kernel_agrees_with_the_steps_on_long_streams(balls):
    assert counting.count(CATALOGUE[EARLY], balls, 3, "paper") == analysis.run(EARLY, balls)


def alone(share):
    return {"weights": analysis.bag([share * 200] + [1] * (20_000 - share * 200))}


@pytest.mark.parametrize(
    ("odds", "costs"),
    [
        ({"m": 2}, (1.16, 1.17, 1.50)),
        ({"m": 3}, (0.60, 1.27, 1.00)),
        ({"m": 10}, (0.53, 1.43, 1.00)),
        (alone(30), (0.69, 1.35, 1.00)),
        (alone(45), (1.05, 1.28, 1.00)),
        (alone(50), (1.25, 1.25, 1.50)),
        (alone(60), (0.98, 1.20, 1.40)),
    ],
)
def test_comparisons_for_each_ball(odds, costs):
    names = EARLY, "tournament", "fischer-salzberg"
    found = analysis.simulate(20_000, algorithms=names, trials=60, seed=1, **odds)
    assert [found[name].mean / 20_000 for name in names] == pytest.approx(costs, abs=0.015)


def test_means_of_bags():
    assert [str(mean_of(x, (3, 2, 1))) for x in FOUR] == ["287/30", "413/60", "101/15", "43/10"]
    assert [str(mean_of(x, (4, 3))) for x in FOUR] == ["397/35", "247/35", "60/7", "243/35"]


@pytest.mark.parametrize("counts", [(1,), (4,), (2, 2), (2, 2, 2), (1, 0, 3), (3, 1, 1, 1), (2, 4)])
@pytest.mark.parametrize("name", [*FOUR, "divide-and-conquer"])
def test_a_bag_against_all_its_orders(name, counts):
    orders = set(permutations(Counter(dict(enumerate(counts))).elements()))
    costs = Counter(analysis.run(name, order).total for order in orders)
    for method in ("auto", "streams"):
        found = analysis.distribution(
            name, sum(counts), weights=analysis.bag(counts), method=method
        )
        assert found.expectation.total == F(sum(costs.elements()), len(orders))
        assert found.probabilities == {cost: x / len(orders) for cost, x in costs.items()}
        assert (found.best, found.worst) == (min(costs), max(costs))


def test_the_most_expensive_bags_are_within_the_bound():
    bags = {n: worst_bag(CATALOGUE[EARLY], n, n, "paper", 1, silent).parts for n in range(1, 13)}
    means = {n: mean_of(EARLY, bag) for n, bag in bags.items()}
    assert [bags[n] for n in range(5, 11)] == [(2, 2, 1), (4, 2), (4, 3), (5, 3), (5, 4), (6, 4)]
    assert " ".join(str(means[n]) for n in range(5, 11)) == "71/15 29/5 243/35 115/14 395/42 739/70"
    assert all(mean <= F(5 * n - 3, 4) for n, mean in means.items())


def test_every_order_of_a_bag_is_drawn_equally_often():
    balls = list(Sampler([], 4, Odds.bag([2, 1, 1]), "paper", 0)._balls(12_000, 1, 0))
    orders = Counter(tuple(balls[i : i + 4]) for i in range(0, len(balls), 4))
    assert len(orders) == 12 and all(880 < each < 1120 for each in orders.values())


@pytest.mark.parametrize("n", [1, 2, 4, 8, 64])
def test_costs_of_the_simple_algorithms(n):
    assert analysis.run("brute-force", range(n)).total == n * n
    assert analysis.run("divide-and-conquer", range(n)).total <= 2 * n * log2(n)
    assert analysis.run("divide-and-conquer", "A" * n).total == n * log2(n)


def test_a_stream_too_long_for_brute_force_is_refused():
    with pytest.raises(analysis.InputError, match="at most 5,000 balls"):
        analysis.run("brute-force", range(5001))


def test_sampling_misses_as_often_as_theory_says():
    asked = "simulate", "-a", "sampling", "--bag", "6,4", "--trials", "20000", "--seed", "1"
    (row,), (again,) = (majtui(*asked, "--json").json for _ in "12")
    assert row == again and row["bag"] == [6, 4] and row["miss_chance"] == pytest.approx(0.4**5)
    assert 160 < row["wrong"] < 250
    assert "Theory gives 0.0102" in majtui(*asked).out


def test_a_seed_repeats_the_trace_of_sampling():
    traces = [majtui("trace", "ABCABCAA", "-a", "sampling", "--seed", x).out for x in "112"]
    assert traces[0] == traces[1] != traces[2]
    drawn = majtui("count", "--bag", "3,3,2", "-a", "sampling")
    seed = drawn.err.split("--seed ")[1].split()[0]
    assert majtui("count", "--bag", "3,3,2", "-a", "sampling", "--seed", seed).out == drawn.out


def test_bags_on_the_command_line():
    said = majtui("count", "--bag", "pizza=14,curry=9,sushi=4").out
    assert "pizza (14 of 27 balls)" in said
    (row,) = majtui("exact", "--bag", "1,3,2", "-a", EARLY, "--json").json
    assert (row["n"], row["bag"], row["mean"]) == (6, [1, 3, 2], "43/10")
    (row,) = majtui("exact", "-n", "9", "--worst-bag", "-a", EARLY, "--json").json
    assert (row["bag"], row["mean"]) == ([5, 4], "395/42")
    asked = "verify", "--bag", "4,3", "-a", EARLY, "--heuristic", "5n/4 - 3/4", "--json"
    assert majtui(*asked).json[0]["error_fraction"] == str(8 - F(243, 35))


@pytest.mark.parametrize(
    ("asked", "said"),
    [
        (["exact", "--bag", "4,3", "-n", "8"], "Leave out -n"),
        (["simulate", "--bag", "4,3", "--weights", "1,1"], "Leave out --weights"),
        (["exact", "--bag", "40,30"], "smaller bag"),
        (["exact", "--bag", "4,3", "--method", "formula"], "--method patterns"),
        (["count", "--bag", "4.5,3"], "not a bag"),
        (["count", "--bag", "a=4,3"], "not a bag"),
        (["count", "--bag", "a=4,A=3"], "twice"),
        (["count", "--bag", "0,0"], "at least one ball"),
        (["count", "--bag", "99999999999,1"], "limit"),
        (["count", "AAB", "--bag", "2,1"], "do not go together"),
        (["count", "pizza 14, curry 9, sushi 4"], "--bag pizza=14,curry=9,sushi=4"),
        (["count", "pizza 14 curry 9"], "--bag pizza=14,curry=9"),
        (["count", "14 pizza, 9 curry"], "--bag pizza=14,curry=9"),
        (["count", "pizza x14, curry (9)"], "--bag pizza=14,curry=9"),
        (["exact", "-n", "30", "--worst-bag"], "Lower n, or give -m"),
        (["exact", "-n", "30", "-m", "3", "-a", EARLY], "majtui simulate"),
        (["count", "pizza: 14; curry: 9"], "--bag pizza=14,curry=9"),
    ],
)
def test_mistakes_with_bags(asked, said):
    run = majtui(*asked)
    assert run.code == 2 and said in " ".join(run.err.split())


@pytest.mark.parametrize(
    "typed", ['"pizza 14", "curry 9", "sushi 4"', "Team 1, Team 2, Team 3", "A1,B2,C3"]
)
def test_names_with_numbers_are_still_names(typed):
    assert majtui("count", typed, "--json").json["n"] == 3


@needs("pdflatex")
def test_a_table_of_states_for_an_exam(tmp_path):
    file, document = (
        tmp_path / "t.tex",
        r"\documentclass{article}\begin{document}\input{t}\end{document}",
    )
    for asked in (["a&b,a&b,50%,c_1"], ["AABCB", "-k", 3], ["AABCB", "-a", EARLY, "-a", "mjrty"]):
        assert majtui("trace", *asked, "-o", file).code == 0
        assert compiles_as_latex(document, tmp_path)
    assert (
        r"5 & B & \raggedright\footnotesize B 1 & 3" in file.read_text()
        and "Comparisons in all: 8" in file.read_text()
    )
    blanks = []
    for stream in ("AAAAAAAA", "ABABABAB"):
        majtui("trace", stream, "-o", file, "--blank")
        assert compiles_as_latex(document, tmp_path)
        blanks.append(file.read_text().replace("& B &", "& A &").split("\n", 1)[1])
    assert blanks[0] == blanks[1], "A blank table gives nothing away."
    for name in FOUR:
        majtui("trace", "--random", 30, "-m", 5, "--seed", 1, "-a", name, "-o", file)
        assert compiles_as_latex(document, tmp_path)
        assert "Overfull" not in (tmp_path / "test.log").read_text()
    assert "LaTeX" in refusal("trace", "AAB", "--blank")
