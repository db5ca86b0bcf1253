from fractions import Fraction

import pytest
import sympy

from analysis.algorithms.mjrty import exact as mjrty
from tests.helpers import majtui, refusal


def test_exact_rows_come_by_n_then_m_then_algorithm():
    rows = majtui("exact", "-n", "5..6", "-m", "2,3", "--json").json
    assert [(row["n"], row["m"]) for row in rows[::3]] == [(5, 2), (5, 3), (6, 2), (6, 3)]
    assert rows[3] == {
        **{"n": 5, "m": 3, "algorithm": "mjrty", "rules": "paper", "method": "formula"},
        **{"mean": "209/27", "value": 209 / 27, "phase1": 74 / 27, "phase2": 5.0},
        "weights": None,
    }
    assert "bucket" in rows[5]


def test_exact_in_its_other_forms():
    def row(*options):
        return majtui("exact", "-a", "mjrty", "--json", *options).json[0]

    symbolic = row("-n", 5, "-m", "m")
    assert sympy.sympify(symbolic["mean"]).subs("m", 3) == Fraction(209, 27)
    assert (symbolic["m"], symbolic["value"]) == ("m", None)
    assert row("-n", 10**7, "-m", 3, "--decimal")["mean"] is None
    assert len(row("-n", 20_000, "-m", 3)["mean"]) > 4300
    spread = row("-n", 3, "-m", 2, "--distribution")
    assert (spread["distribution"], spread["variance"]) == ({"4": 4, "5": 4}, "1/4")
    assert (spread["best_stream"], spread["worst"]) == ("ABA", 5)
    assert "█" in majtui("exact", "-n", 3, "-m", 2, "--distribution").out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("exact -n 40 -m 10 --method streams", "--method formula"),
        ("exact -n 12 -m 10 --method streams", "--method patterns"),
        ("exact -n 30 -m m", "a number for m"),
        ("exact -n -1 -m 3", "0 or more"),
        ("exact -n 5 -m 0", "1 or more"),
        ("exact -n 5..2 -m 3", "backwards"),
        ("exact -n 20001 -m 3", "--decimal"),
        ("exact -n 5 -m 1000001", "limit"),
        ("exact -n 5 -m m --decimal", "do not go together"),
        ("verify -n 10000001 -m 3", "limit"),
        ("verify -n 5 -m 3 --plot x.gif", ".png"),
        ("simulate -n 10000000 -m 3 --trials 1000000", "10^12"),
        ("simulate -n 10 -m 2 --weights 1,2,3", "3 weights"),
        ("simulate -n 10 -m 2 --trials 1", "2 or more"),
        ("optimum -n 10 -m 3", "limit of 9"),
        ("time -n 0", "-n must"),
    ],
)
def test_refusals_name_their_cause(command, cause):
    assert cause in refusal(*command.split())


def test_verify_says_what_it_checked_and_what_the_paper_lacks():
    outcome = majtui("verify", "-n", "1..8", "-m", "2,3")
    assert outcome.code == 0
    for words in ("209/27", "formula agrees", "no formula for two colours", "Alonso", "too few"):
        assert words in outcome.out
    (row,) = majtui("verify", "-n", 5, "-m", 3, "-a", "mjrty", "--part", "phase1", "--json").json
    assert row["heuristic"] == 2.75 and row["error"] == pytest.approx(2.75 - 74 / 27)


def test_verify_fails_if_the_formula_is_wrong(monkeypatch):
    right = mjrty.fraction
    wrong = mjrty.FORMULA._replace(fraction=lambda *a: right(*a)._replace(phase2=Fraction(1)))
    monkeypatch.setattr(mjrty, "FORMULA", wrong)
    outcome = majtui("verify", "-n", 5, "-m", 3)
    assert outcome.code == 1 and "DISAGREES" in outcome.err


@pytest.mark.parametrize(
    ("command", "name", "mark"),
    [
        ("verify -n 1..6 -m 2,3", "a.png", b"PNG"),
        ("simulate -n 10,20 -m 3", "a.pdf", b"PDF"),
        ("simulate -n 10 --weights 5,3", "a.svg", b"xml"),
        ("time -n 2000 --repeats 2", "a.png", b"PNG"),
    ],
)
def test_plots_are_written(tmp_path, command, name, mark):
    assert majtui(*command.split(), "--plot", tmp_path / name).code == 0
    assert mark in (tmp_path / name).read_bytes()[:10]


def test_verify_claims_no_more_than_it_found():
    def said(*options):
        return majtui("verify", "-a", "mjrty", *options).out

    assert "between −0.500 and +0.140" in said("-n", "1..12", "-m", 3)
    assert "to 12 digits" in said("-n", "500,1000", "-m", 3)
    assert "Alonso" not in said("-n", 5, "-m", 2, "--part", "phase2")
