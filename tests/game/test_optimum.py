from fractions import Fraction
from functools import cache
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis import ALGORITHMS, RULES, expectation, optimum
from analysis.engines.standings import cost
from analysis.game.duel import SolvedDuel
from analysis.game.optimum import game as solve_game
from tests.helpers import majority_by_counter, majtui, refusal

game = cache(solve_game)  # It compiles the search when that repays the wait.


def test_the_search_finds_the_published_worst_cases():
    for n in range(2, 9):
        assert optimum(n, 2).worst == n - n.bit_count()
        assert optimum(n, n).worst == -(-3 * n // 2) - 2


@pytest.mark.parametrize(
    ("n", "m", "mean"), [(5, 3, "340/81"), (6, 3, "347/81"), (7, 2, "27/8"), (6, 5, "12087/3125")]
)
def test_known_means(n, m, mean):
    (row,) = majtui("optimum", "-n", n, "-m", m, "--json").json
    assert row["mean"] == mean


def right_verdicts(balls):
    winner = majority_by_counter(balls)
    return {None} if winner is None else {i for i, ball in enumerate(balls) if ball == winner}


@pytest.mark.parametrize(("n", "m"), [(0, 2), (1, 1), (3, 1), (4, 2), (4, 4), (5, 2), (5, 3)])
def test_a_plain_search_over_sets_of_streams_agrees(n, m):
    @cache
    def solve(streams):
        if set.intersection(*map(right_verdicts, streams)):
            return 0, 0
        alike = (
            frozenset(s for s in streams if s[i] == s[j]) for i, j in combinations(range(n), 2)
        )
        splits = [(solve(a), solve(streams - a)) for a in alike if a and a != streams]
        worst = 1 + min(max(a[0], b[0]) for a, b in splits)
        return worst, len(streams) + min(a[1] + b[1] for a, b in splits)

    worst, total = solve(frozenset(product(range(m), repeat=n)))
    assert (optimum(n, m).worst, optimum(n, m).mean) == (worst, Fraction(total, m**n))


def test_none_of_ours_beats_it():
    for n, m, rules in product(range(7), (1, 2, 3, 6), RULES):
        best = optimum(n, m)
        for ours in (cost(each, n, m, rules) for each in ALGORITHMS.values()):
            assert ours.worst >= best.worst and ours.mean >= best.mean


@given(st.integers(2, 6), st.integers(2, 4), st.data())
def test_the_adversary_is_consistent_and_no_play_beats_par(n, m, data):
    duel, fitting = SolvedDuel(game(n, m)), list(product(range(m), repeat=n))
    for i, j in data.draw(st.permutations(list(combinations(range(n), 2)))):
        certain = set.intersection(*map(right_verdicts, fitting))
        for verdict in (None, *range(n)):
            colouring = duel.refute(verdict)
            assert (colouring is None) == (verdict in certain)
            assert not colouring or (
                colouring in fitting and verdict not in right_verdicts(colouring)
            )
        if certain:
            break
        answers = {balls[i] == balls[j] for balls in fitting}
        assert duel.relation(i, j) == (answers.pop() if len(answers) == 1 else None)
        same = duel.compare(i, j)
        fitting = [balls for balls in fitting if (balls[i] == balls[j]) == same]
        assert fitting
    assert len(duel.history) >= duel.par


@pytest.mark.parametrize(("n", "m"), [(5, 3), (7, 2), (6, 6)])
def test_following_the_hints_makes_par(n, m):
    duel = SolvedDuel(game(n, m))
    while pair := duel.best_pair():
        duel.compare(*pair)
    assert len(duel.history) == duel.par


def test_the_search_over_leads_agrees_with_the_search_over_graphs():
    for n in range(9):
        start = game(n, 2).start
        assert (start.worst, Fraction(start.total, 2**n)) == (
            optimum(n, 2).worst,
            optimum(n, 2).mean,
        )


def test_two_colours_to_forty_balls():
    rows = majtui("optimum", "-n", "1..40", "-m", 2, "--json").json
    assert [row["worst"] for row in rows] == [n - n.bit_count() for n in range(1, 41)]
    assert rows[19]["mean"] == "1560943/131072" and round(rows[39]["value"], 5) == 24.40297
    assert [row["pairing"]["mean"] == row["mean"] for row in rows[:10]] == [True] * 9 + [False]
    assert Fraction(rows[39]["pairing"]["mean"]) == expectation("pairing", 40, 2).total
    assert round(rows[39]["value"] - rows[39]["estimate"]) == 1
    assert [each["algorithm"] for each in rows[39]["algorithms"]] == list(ALGORITHMS)
    assert "40 for two colours" in refusal("optimum", "-n", 41, "-m", 2)


@pytest.mark.parametrize("aim", ["mean", "worst"])
@pytest.mark.parametrize(("n", "m"), [("0..7", 2), ("1..7", 3), ("6", 5), ("3", 1)])
def test_a_printed_strategy_is_right_and_costs_what_optimum_says(n, m, aim):
    for row in majtui("optimum", "-n", n, "-m", m, "--strategy", aim, "--json").json:
        costs = []
        for balls in product(range(m), repeat=row["n"]):
            node, made = row["strategy"], 0
            while "compare" in node:
                i, j = node["compare"]
                node, made = node["same" if balls[i] == balls[j] else "different"], made + 1
            assert node["majority"] in right_verdicts(balls)
            costs.append(made)
        found = {"worst": max(costs), "mean": str(Fraction(sum(costs), len(costs)))}
        assert found[aim] == row[aim]


def test_a_strategy_in_text_and_its_limit():
    text = majtui("optimum", "-n", 3, "-m", 2, "--strategy", "worst").out
    assert "same(0, 1)?\n├─ yes: the majority is at 0\n└─ no:  the majority is at 2" in text
    assert "limit of 7" in refusal("optimum", "-n", 8, "-m", 2, "--strategy", "mean")
