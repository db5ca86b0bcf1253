from fractions import Fraction
from math import comb

import pytest
from sympy import Rational, simplify

from analysis import decimal_expectation, derive, heuristic
from analysis.algorithms.fischer_salzberg import heuristic as fischer_salzberg
from analysis.algorithms.mjrty import heuristic as mjrty
from analysis.algorithms.tournament import heuristic as tournament
from analysis.maths.derivation import m, n
from analysis.maths.evaluation import evaluate
from tests.helpers import compiles_as_latex, every_algorithm, majtui, needs


def by_hand(algorithm, n, m):
    p = Fraction(1, m)
    if algorithm == "mjrty":
        return 2 * n - 1 - n / (1 + Fraction(m, m - 2))
    if algorithm == "tournament":
        rounds = Fraction(m * n, 2 * m - 1)
        odd = sum(n // (2 * m) ** i % 2 for i in range(n.bit_length()))
        return rounds * (1 + (1 - p) * (2 - p)) + odd
    tail = {x: m * comb(n, x) * p**x * (1 - p) ** (n - x) for x in range(n // 2 + 1, n + 1)}
    short = Fraction(n, 2) if m == 2 else Fraction(m, m - 1)
    return n - 1 + sum((n - x) * c for x, c in tail.items()) + (1 - sum(tail.values())) * short


@every_algorithm
def test_the_derived_formulas_are_the_papers(algorithm):
    for colours in (2, 3, 5, 10)[algorithm == "mjrty" :]:
        for balls in (*range(1, 40), 64, 216, 250, 1000):
            expected = float(by_hand(algorithm, balls, colours))
            assert heuristic(algorithm, balls, colours) == pytest.approx(expected, rel=1e-12)


def test_a_list_whose_mean_size_is_whole_is_rounded_rightly():
    for colours in range(2, 30):
        for balls in (k * (2 * colours) ** i for k in (1, 3, 5) for i in range(1, 4)):
            expected = float(by_hand("tournament", balls, colours))
            assert heuristic("tournament", balls, colours) == pytest.approx(expected, rel=1e-12)


def test_there_is_no_value_where_the_paper_has_none():
    assert heuristic("mjrty", 10, 2) is heuristic("fs", 0, 3) is heuristic("fs", 5, 1) is None
    assert heuristic("tournament", 10, 3, "shortcuts") is None
    assert heuristic("fs", 10, 3, "shortcuts") == heuristic("fs", 10, 3)


def test_changing_an_assumption_changes_the_result():
    assert simplify(mjrty.derive(match=Rational(1, 4)).phase1 - (n - 1 - n / 3)) == 0
    assert simplify(tournament.derive(match=Rational(1, 2)).phase1 - 2 * n / 3) == 0
    assert evaluate(fischer_salzberg.derive(match=2 / m).phase2, 1000, 3) == pytest.approx(3)


def test_what_the_heuristics_miss_is_what_the_exact_means_show():
    def missed(algorithm, balls, colours):
        return decimal_expectation(algorithm, balls, colours).total - heuristic(
            algorithm, balls, colours
        )

    for colours in (3, 5, 10):
        *_, even, odd = (step.equation.rhs.subs(m, colours) for step in derive("mjrty").misses)
        assert missed("mjrty", 5000, colours) == pytest.approx(float(even), abs=1e-9)
        assert missed("mjrty", 5001, colours) == pytest.approx(float(odd), abs=1e-9)
        gap = derive("fs").misses[1].equation.rhs.subs(m, colours)
        assert missed("fs", 5000, colours) == pytest.approx(float(gap), abs=1e-9)


@every_algorithm
def test_each_derivation_has_exact_steps_and_approximations(algorithm):
    steps = derive(algorithm).steps
    assert {step.is_exact for step in steps} == {True, False}
    assert all(step.text.endswith(".") for step in steps)


@needs("pdflatex")
def test_the_latex_compiles(tmp_path):
    assert compiles_as_latex(majtui("derive", "--latex").out, tmp_path)
