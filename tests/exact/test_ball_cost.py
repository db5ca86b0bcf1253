"""The cost of a ball at any odds, as sympy derives it."""

import pytest
import sympy

from analysis import CATALOGUE, decimal_expectation, derive
from analysis.algorithms.fischer_salzberg import ball_cost as fischer_salzberg
from analysis.algorithms.mjrty import ball_cost as mjrty
from analysis.algorithms.tournament import ball_cost as tournament
from analysis.engines.heuristics import ball_cost
from analysis.maths.ball_cost import chances, p
from analysis.maths.derivation import m
from tests.helpers import compiles_as_latex, every_algorithm, majtui, needs


def limit(found, weights):
    shares = [sympy.Rational(each, sum(weights)) for each in weights]
    cost = sympy.sympify(found.with_majority if 2 * max(shares) > 1 else found.without)
    values = {chances[k]: sympy.Float(x) for k, x in enumerate(shares, 1)}
    if found.algorithm == "tournament":
        (series,) = (each for each in cost.args if isinstance(each, sympy.Sum))
        cost = cost - series + sum(series.function.subs(tournament.i, k) for k in range(14))
    written_out = cost.subs(m, len(shares)).doit().doit()
    return float(written_out.xreplace(values | {p: sympy.Float(max(shares))}))


@every_algorithm
@pytest.mark.parametrize("weights", [(1, 1, 1), (4, 3, 3), (6, 3, 1)])
def test_the_limits_are_those_of_the_exact_means(algorithm, weights):
    exact = decimal_expectation(algorithm, 100_000, weights=weights).total / 100_000
    assert limit(ball_cost(CATALOGUE[algorithm], "paper"), weights) == pytest.approx(
        exact, abs=1e-4
    )


@pytest.mark.parametrize("weights", [(4, 3, 3), (6, 3, 1)])
def test_mjrtys_limits_under_the_shortcuts(weights):
    exact = decimal_expectation("mjrty", 100_000, rules="shortcuts", weights=weights).total
    assert limit(mjrty.derive("shortcuts"), weights) == pytest.approx(exact / 100_000, abs=1e-4)


@every_algorithm
def test_even_odds_give_the_papers_formulas_back(algorithm):
    ours = ball_cost(CATALOGUE[algorithm], "paper").even[0].equation.rhs
    assert sympy.cancel(ours - derive(algorithm).limits[0].equation.rhs) == 0


def test_changing_an_assumption_changes_the_result():
    assert fischer_salzberg.derive(stride=1).with_majority == 3 - 2 * p
    assert limit(mjrty.derive(descents=1), (1, 1, 1)) == pytest.approx(2 - 1 / 2.5)
    usual, dearer = (tournament.derive(second_looks=k) for k in (1, 3))
    assert dearer.even[0].equation.rhs != usual.even[0].equation.rhs
    assert usual.ranking[2].equation.rhs == (1 - p) / 2 and "is cheaper" in usual.ranking[2].text
    assert "is cheaper" not in dearer.ranking[2].text


@needs("pdflatex")
def test_the_command(tmp_path):
    rows = majtui("derive", "--odds", "--json").json
    assert (rows[0]["with_majority"], rows[2]["with_majority"]) == ("2", "2 - p")
    assert majtui("derive", "--odds", "--ascii").out.isascii()
    assert "paper's rules alone" in majtui("derive", "--odds", "--rules", "shortcuts").err
    assert compiles_as_latex(majtui("derive", "--odds", "--latex").out, tmp_path)
