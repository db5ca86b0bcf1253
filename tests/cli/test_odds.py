"""`--weights`, `--share`, `--variance` and `--distribution`."""

import re
from types import SimpleNamespace

import pytest

from analysis import CATALOGUE
from majtui.views.timings import findings
from tests.helpers import compiles_as_latex, majtui, needs, plain_file, refusal


def rows(command):
    return majtui(*command.split(), "--json").json


def test_weights_and_variances():
    (row,) = rows("exact -n 5 --weights 3,2,1 -a tournament --variance")
    assert (row["mean"], row["variance"], row["weights"]) == ("130/27", "1331/2916", [3, 2, 1])
    assert rows("exact -n 5 --weights 1/2,1/3,1/6 -a tournament --variance") == [row]
    (near,) = rows("exact -n 5 -m 3 --weights 0.3,0.2,0.1 -a tournament --variance --decimal")
    assert (near["mean"], near["variance"]) == (None, None)
    assert near["sd"] == pytest.approx(row["sd"]) == pytest.approx((1331 / 2916) ** 0.5)
    (own,) = majtui(
        "exact",
        "-n",
        5,
        "--weights",
        "3,2,1",
        "--variance",
        "--json",
        "-a",
        plain_file("tournament"),
    ).json
    assert (own["method"], own["variance"]) == ("patterns", row["variance"])
    assert rows("simulate -n 5 --weights 3,2,1 -a tournament")[0]["exact"] == pytest.approx(
        130 / 27
    )


def test_shares_and_where_the_cheapest_changes(tmp_path):
    command = "exact -n 1000 -m 3 --share 0.35..0.6:0.05 --decimal"
    outcome = majtui(*command.split(), "--json", "--plot", tmp_path / "who.svg")
    assert [row["share"] for row in outcome.json[::3]] == [0.35, 0.4, 0.45, 0.5, 0.55, 0.6]
    assert outcome.json[0]["weights"] == [14, 13, 13]
    change = "from Fischer–Salzberg to Tournament between shares 0.45 and 0.5"
    assert change in outcome.err and "Tournament is cheapest" in (tmp_path / "who.svg").read_text()
    simulated = majtui(
        "simulate", "-n", 1000, "-m", 3, "--share", "0.5,0.45", "--plot", tmp_path / "a.png"
    )
    assert change in simulated.out
    assert "a tie of" in majtui("exact", "-n", 2, "-m", 2, "--share", "0,1").out


@pytest.mark.parametrize(
    ("options", "method", "has_counts", "has_fractions"),
    [
        ("-n 6 -m 3", "patterns", True, True),
        ("-n 6 --weights 2,2,2", "patterns", True, True),
        ("-n 6 -m 3 --decimal", "formula", False, False),
        ("-n 6 --weights 5,3,2", "formula", False, True),
        ("-n 6 --weights 5,3,2 --method streams", "streams", False, True),
        ("-n 60 -m 3", "formula", False, True),
        ("-n 600 -m 3", "formula", False, False),
    ],
)
def test_which_method_gives_a_distribution(tmp_path, options, method, has_counts, has_fractions):
    (row,) = rows(f"exact -a tournament --distribution {options}")
    assert row["method"] == method and sum(row["probabilities"].values()) == pytest.approx(1)
    assert (row["distribution"] is not None) == (row["best_stream"] is not None) == has_counts
    assert (row["mean"] is not None) == (row["variance"] is not None) == has_fractions
    assert row["p01"] <= row["median"] <= row["p99"] and row["sd"] > 0
    said = majtui("exact", "-a", "mjrty", "--distribution", *options.split()).out
    assert "99% point" in said and "█" in said and len(said.splitlines()) < 52


@pytest.mark.parametrize("options", ["--distribution", "--variance", ""])
def test_other_plots(tmp_path, options):
    command = f"exact -n 4,30 --weights 5,3,2 {options} --plot"
    assert majtui(*command.split(), tmp_path / "a.png").code == 0 and (tmp_path / "a.png").exists()


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-n 5", "--weights"),
        ("-n 5 --share 0.5", "-m"),
        ("-n 5 -m 2 --share 0.5 --weights 1,2", "not with --weights"),
        ("-n 5 -m 1 --share 0.5", "from 2"),
        ("-n 5 -m 3 --share 60", "from 0 to 1"),
        ("-n 5 -m 3 --share 0.3..0.9", "step"),
        ("-n 5 -m 3 --share 0..1:1e-9", "more than"),
        ("-n 5 --weights 1,1e999999999", "finite"),
        ("-n 5 -m m --variance", "do not go together"),
        ("-n 5000 --weights 5,3,2", "--decimal"),
        ("-n 1..2000 --weights 5,3,2", "fewer lengths"),
        ("-n 20000 -m 3 --distribution", "10,000 balls"),
        ("-n 5000 --weights 5,3,2 --variance --decimal --rules shortcuts", "simulate"),
        ("-n 5 --weights 2,1 -a pairing --method formula", "no formula for unequal odds"),
    ],
)
def test_refusals_name_their_cause(options, cause):
    assert cause in refusal("exact", *options.split())


@pytest.mark.parametrize(("weights", "note"), [("0.6", "--share"), ("0,5,0,25,0,25", "as 0.6")])
def test_weights_that_were_likely_meant_otherwise_get_a_note(weights, note):
    assert note in majtui("exact", "-n", 4, "--weights", weights).err
    assert not majtui("exact", "-n", 4, "--weights", "0,5,3").err


def test_a_long_fraction_stays_out_of_the_table():
    said = majtui("exact", "-n", "5,2000", "-m", 3).out
    assert "209/27" in said and "--json" in said and max(map(len, said.splitlines())) < 100


@needs("pdflatex")
@pytest.mark.parametrize(
    "options", ["-n 50,250 -m 3", "-n 5,250 -m 3", "-n 250 -m 3 --share 0.55 --variance --decimal"]
)
def test_a_table_fits_a_page(tmp_path, options):
    table = majtui("exact", *options.split(), "--latex").out
    source = rf"\documentclass{{article}}\begin{{document}}\noindent {table}\end{{document}}"
    assert compiles_as_latex(source, tmp_path)
    assert not re.findall(r"Overfull.*", (tmp_path / "test.log").read_text())


def test_time_claims_no_speed_up_from_runs_that_overlap():
    def said(*runs):
        common = {"setting": "x", "comparisons": None, "algorithm": CATALOGUE["mjrty"]}
        timings = [
            SimpleNamespace(threads=k, times=times, median=times[1], **common)
            for k, times in enumerate(runs, 1)
        ]
        return " ".join(findings(timings))

    assert "times as fast" not in said([4, 30, 40], [5, 9, 10])
    assert "2.0 times as fast" in said([19, 20, 21], [9, 10, 11])
