import csv
import io

import pytest

from analysis import ALGORITHMS
from majtui.cli.root import COMMANDS
from tests.helpers import compiles_as_latex, majtui, needs, refusal


def test_count_as_json():
    tallies = {"mjrty": (10, 13), "tournament": (7, 9), "fischer-salzberg": (12, 5)}
    results = [
        {"algorithm": name, "majority": "C", "phase1": a, "phase2": b, "total": a + b}
        for name, (a, b) in tallies.items()
    ]
    expected = {"n": 13, "m": 3, "rules": "paper", "majority": "C", "results": results}
    expected["warnings"] = []
    assert majtui("count", "--example", "moore", "--json").json == expected


def test_aliases_and_rules():
    found = majtui("count", "AB", "-a", "matula", "-a", "fs", "--rules", "shortcuts", "--json").json
    assert [(r["algorithm"], r["total"]) for r in found["results"]] == [
        ("tournament", 1),
        ("fischer-salzberg", 1),
    ]


def test_a_stream_may_start_with_a_minus():
    assert majtui("count", "-1,-1,2", "--json").json["majority"] == "-1"


def test_trace_as_text():
    assert majtui("trace", "AB", "-a", "mjrty", "--rules", "shortcuts").out.splitlines() == [
        "Stream of 2 balls in 2 colours: A B",
        "",
        "MJRTY, with shortcuts",
        "  Phase 1 · cancelling",
        "    step 1  tally 0  The counter is 0, so ball 1 (A) becomes the candidate, and the "
        "counter becomes 1.",
        "                     candidate: A; counter: 1; cancelled: empty",
        "    step 2  tally 1  Ball 2 is B, and the candidate is A. The ball cancels one A from the "
        "pile, so the counter falls to 0.",
        "                     candidate: A; counter: 0; cancelled: A≠B",
        "  Phase 2 · counting",
        "    step 3  tally 1  No majority. The counter ended at 0, so every ball is in a pair of "
        "different colours. No colour can have more than half.",
        "  Phase 1 + phase 2: 1 + 0 = 1 comparison (worst case 3).",
        "",
        "No majority.",
    ]


def test_json_and_csv_traces_agree_with_the_stream_and_each_other():
    balls = "AAACCBBCCCBCC"
    results = majtui("trace", balls, "--format", "json").json["results"]
    rows = list(csv.DictReader(io.StringIO(majtui("trace", balls, "--format", "csv").out)))
    assert [int(row["tally"]) for row in rows] == [s["tally"] for r in results for s in r["steps"]]
    for result in results:
        made = [step["comparison"] for step in result["steps"] if step["comparison"]]
        assert len(made) == result["total"] == result["steps"][-1]["tally"]
        assert all((balls[c["left"]] == balls[c["right"]]) == c["same"] for c in made)


def test_users_text_stays_text():
    assert "'=1+1" in majtui("count", "=1+1,=1+1,x", "--csv").out
    for command in ("count", "trace"):
        outcome = majtui(command, "\x1b[2J,\x1b[2J,[/]")
        assert outcome.code == 0 and "\x1b" not in outcome.out + outcome.err
    page = majtui("trace", "</script><b>,x", "--format", "html").out
    assert "</script><b>" not in page


def test_ascii_output_is_ascii():
    for command in (["trace", "AABCA"], ["count", "AB"], ["derive"], ["learn", "--list"]):
        assert majtui(*command, "--ascii").out.isascii()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["count"], "Give a stream"),
        (["count", "AB", "--example", "moore"], "do not go together"),
        (["count", "AB", "-a", "quick"], ", ".join(ALGORITHMS)),
        (["count", "AB", "--json", "--csv"], "do not go together"),
        (["count", "--random", 5], "-m"),
        (["count", "--random", 10**9, "-m", 2], "50,000,000"),
        (["trace", "--random", 100_001, "-m", 2], "majtui count"),
        (["trace", "--random", 501, "-m", 2, "--format", "html"], "500"),
        (["trace", "AB", "-o", "/no/such/folder/x.txt"], "Cannot write"),
        (["watch", "AB"], "needs a terminal"),
    ],
)
def test_refusals_name_their_cause(arguments, cause):
    assert cause in refusal(*arguments)


def test_a_trace_never_replaces_its_input(tmp_path):
    (path := tmp_path / "votes.txt").write_text("a\nb\na\n")
    assert "is the input" in refusal("trace", path, "-o", path)
    assert path.read_text() == "a\nb\na\n"


@pytest.mark.parametrize("command", [name for group in COMMANDS.values() for name in group])
def test_every_command_has_help(command):
    outcome = majtui(command, "--help")
    assert outcome.code == 0 and f"majtui {command}" in outcome.out


@needs("pdflatex")
def test_latex_tables_compile(tmp_path):
    commands = [["count", "AB"]]
    commands += [[c, "-n", 4, "-m", "2,3"] for c in ("exact", "verify", "simulate", "optimum")]
    commands += [["exact", "-n", 3, "-m", "m"], ["exact", "-n", 3, "-m", 2, "--distribution"]]
    tables = "\n\n".join(majtui(*command, "--latex").out for command in commands)
    assert tables.count("tabular") == 12
    assert compiles_as_latex(
        rf"\documentclass{{article}}\begin{{document}}{tables}\end{{document}}", tmp_path
    )
