import csv
import json
from collections import Counter

import pytest

from tests.helpers import majtui, refusal


def test_the_specified_json():
    assert majtui("count", "AAACCBBCCCBCC", "-k", 3, "-a", "misra-gries", "--json").json == {
        "n": 13, "m": 3, "k": 3, "heavy": [{"colour": "C", "balls": 7}],
        "results": [{"algorithm": "misra-gries", "heavy": ["C"],
                     "candidates": [{"colour": "C", "low": 4, "high": 7}],
                     "phase1": 18, "phase2": 13, "total": 31}],
        "warnings": [],
    }  # fmt: skip


def test_the_text_says_where_the_bar_is():
    found = majtui("count", "AABBCCDDAEAB", "-k", 4).out
    assert found.startswith("Heavy: A (4 of 12 balls)\n(k = 4: heavy is 4 or more)")
    assert ["k-Tournament", "3", "16", "16", "32"] in [line.split() for line in found.splitlines()]
    assert "No colour is heavy" in majtui("count", "ABCABCABC", "-k", 3).out
    assert "No colour is heavy" in majtui("count", "ABCABCABC", "-k", 3, "--latex").err


@pytest.mark.parametrize(("balls", "k"), [("ABCDBBAAEFAB", 4), ("ABCB", 10_000), ("BACCAB", 4)])
def test_every_algorithm_lists_the_same_colours_largest_first(balls, k):
    heavy = [x for x, size in Counter(balls).most_common() if k * size > len(balls)]
    found = majtui("count", balls, "-k", k, "--json").json
    assert [each["colour"] for each in found["heavy"]] == heavy
    assert [each["heavy"] for each in found["results"]] == [heavy] * 3
    rows = csv.DictReader(majtui("count", balls, "-k", k, "--csv").out.splitlines())
    lists = [(json.loads(row["heavy"]), json.loads(row["counts"])) for row in rows]
    assert lists == [(heavy, [*map(balls.count, heavy)])] * 3


def test_a_long_stream():
    drawn = ("--random", 300_000, "--weights", "40,30,9,9,9,3", "--seed", 1)
    found = majtui("count", *drawn, "-k", 4, "--json").json
    assert [each["heavy"] for each in found["results"]] == [["A", "B"]] * 3


def test_a_doubt_about_the_rows_is_weighed_against_this_problem(tmp_path):
    file = tmp_path / "votes.csv"
    votes = "tea 4, milk 3, coffee 3, juice 2, Total 5"
    file.write_text("drink,votes\n" + votes.replace(", ", "\n").replace(" ", ",") + "\n")
    reading = (file, "--column", "drink", "--count-column", "votes", "--json")
    assert majtui("count", *reading).json["warnings"] == []
    assert '"Total" is heavy, with 5 of 17' in refusal("count", *reading, "-k", 4)


@pytest.mark.parametrize("k", [1, 0, -3, 10_001])
def test_k_has_limits(k):
    assert "-k must be from 2 to 10,000" in refusal("count", "AAB", "-k", k)


def test_an_algorithm_for_the_majority_is_refused():
    assert "MJRTY finds a majority" in refusal("count", "AAB", "-k", 3, "-a", "mjrty")
