"""`-k` and `--zipf`, in the commands besides `count` and `top`."""

import inspect
from collections import Counter
from fractions import Fraction
from itertools import product
from math import prod

import pytest

from analysis import heavy_hitters
from analysis.algorithms.catalogue import find, usual_line_up
from analysis.core.odds import Odds
from analysis.engines.sampling import Sampler
from tests.helpers import majtui, refusal

PLAIN = inspect.getfile(find("misra-gries", 2).plain)
UNVERIFIED = "def heavy_hitters(n, k, same):\n    return {0}\n"


def test_a_trace_has_the_verdicts_of_count_and_a_tally_of_its_comparisons():
    asked = (
        "AABBCCDDAEAB",
        "-k",
        4,
        "--json",
        *(f"-a{x}" for x in (*(each.name for each in usual_line_up(4)), PLAIN)),
    )
    traced, counted = majtui("trace", *asked).json, majtui("count", *asked).json
    assert traced["heavy"] == counted["heavy"] == [{"colour": "A", "balls": 4}]
    for ours, theirs in zip(traced["results"], counted["results"], strict=True):
        made = [x.get("comparisons") or [x["comparison"]] for x in ours.pop("steps")]
        assert ours == theirs and sum(len(x) for x in made if x[0]) == ours["total"]


@pytest.mark.parametrize("odds", [[], ["--zipf", 2]])
def test_exact_means_are_those_of_every_stream_and_simulation_agrees(odds):
    chances = [Fraction(1, rank**2 if odds else 1) for rank in (1, 2, 3, 4)]
    asked = "-n", 5, "-m", 4, "-k", 3, "--json", *odds
    simulated = majtui("simulate", *asked, "--trials", 500, "--seed", 1).json
    for row, sample in zip(majtui("exact", *asked).json, simulated, strict=True):
        mean = sum(
            heavy_hitters(row["algorithm"], balls, 3).total * prod(chances[x] for x in balls)
            for balls in product(range(4), repeat=5)
        )
        assert (row["k"], Fraction(row["mean"])) == (3, mean / sum(chances) ** 5)
        assert sample["ci99"][0] < row["value"] < sample["ci99"][1]


def test_a_rounded_law_gives_no_fraction():
    (row,) = majtui("exact", "-n", 2, "-m", 2, "--zipf", 0.5, "-a", "mjrty", "--json").json
    assert (row["mean"], row["zipf"], row["weights"]) == (None, 0.5, None)


def test_zipf_streams_follow_the_law():
    whole = sum(rank**-1.2 for rank in range(1, 101))
    drawn = majtui(
        "count", "--random", 20_000, "-m", 100, "--zipf", 1.2, "--seed", 1, "-k", 20, "--json"
    )
    sampled = Counter(Sampler([], 20_000, Odds.zipf(100, 1.2), "paper", 0)._balls(1, 1, 0))
    for rank in (1, 2, 3):
        expected = pytest.approx(20_000 * rank**-1.2 / whole, rel=0.08)
        assert drawn.json["heavy"][rank - 1]["balls"] == expected and sampled[rank - 1] == expected


def test_check_passes_the_starter_and_refutes_a_wrong_function(tmp_path):
    file = tmp_path / "mine.py"
    assert majtui("check", "--new", file, "-k", 3).code == 0
    assert majtui("check", file, "-k", 3, "-n", 4, "--json").json["correct"]
    assert "add -k 3" in refusal("check", file)
    for body, why in {
        "return {0}": "B is on 1 of 2 balls, which is more than 1/3",
        "return [0, 0]": "names A more than once",
        "return 0": "a list of positions from 0 to 0",
    }.items():
        file.write_text(f"def heavy_hitters(n, k, same):\n    {body}\n")
        outcome = majtui("check", file, "-k", 3)
        assert outcome.code == 1 and why in outcome.out


def test_a_wrong_function_is_called_wrong_wherever_it_runs(tmp_path):
    (file := tmp_path / "mine.py").write_text(UNVERIFIED)
    for command in (["count", "ABB"], ["exact", "-n", 3, "-m", 2], ["simulate", "-n", 3, "-m", 2]):
        assert "WRONG" in majtui(*command, "-k", 2, "-a", file).out
    assert majtui("count", "ABB", "-k", 2, "-a", file, "--json").json["heavy"][0]["colour"] == "B"


@pytest.mark.parametrize(
    ("command", "most"),
    [("watch AB", 12), ("trace AB", 12), ("exact -n2 -m2", 10_000), ("simulate -n2 -m2", 10_000)],
)
def test_a_bad_k_or_the_other_problems_algorithm_is_refused(command, most):
    for k in (0, 1, most + 1):
        assert f"from 2 to {most:,}" in refusal(*command.split(), "-k", k)
    assert "not heavy hitters" in refusal(*command.split(), "-k", 3, "-a", "mjrty")
    assert "not a majority" in refusal(*command.split(), "-a", "misra-gries")


def test_zipf_needs_m_and_no_other_odds():
    assert "-m" in refusal("count", "--random", 5, "--zipf", 1)
    assert "together" in refusal("simulate", "-n", 5, "--zipf", 1, "--weights", "1,2")
    assert "from 0" in refusal("simulate", "-n", 5, "-m", 3, "--zipf", "nan")
