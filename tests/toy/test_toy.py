"""A new algorithm is one file and one line. Everything then works with it, or says why not."""

import json
import os
import shutil
import subprocess
import sys
from fractions import Fraction
from textwrap import indent

import pytest

import analysis
from analysis.algorithms import catalogue
from majtui.playground import tracing
from tests.helpers import ROOT, Outcome, majtui
from tests.toy import plurality

pytestmark = pytest.mark.xdist_group("toy")


@pytest.fixture(scope="module")
def with_toy(tmp_path_factory):
    copy = tmp_path_factory.mktemp("toy")
    for package in ("analysis", "majtui", "lessons", "tests"):
        shutil.copytree(ROOT / package, copy / package)
    for toy in ("tally", "plurality"):
        shutil.copy(ROOT / f"tests/toy/{toy}.py", copy / "analysis/algorithms")
    catalogue, line = copy / "analysis/algorithms/catalogue.py", '    "analysis.algorithms.{}",\n'
    last = line.format("k_tournament")
    added = last + line.format("tally") + line.format("plurality")
    catalogue.write_text(catalogue.read_text().replace(last, added))

    def start(module):
        environment = os.environ | {"PYTHONPATH": str(copy), "MAJTUI_HOME": str(copy)}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        return subprocess.Popen([sys.executable, "-m", module], cwd=copy, env=environment, **pipes)

    def run(command):
        print(command, file=shell.stdin, flush=True)
        return Outcome(*json.loads(shell.stdout.readline()))

    run.folder, run.start = copy, start
    with start("tests.toy.shell") as shell:
        yield run


def test_the_design_shows_this_very_file():
    shown = indent((ROOT / "tests/toy/tally.py").read_text(), "   ")
    assert shown in (ROOT / "docs/design.md").read_text("utf-8")


def test_each_command_that_can_gives_its_own_numbers(with_toy):
    def found(command):
        return with_toy(f"{command} -a tally --json").json

    assert found("count AABAC")["results"][0]["total"] == 25
    steps = found("trace AABAC")["results"][0]["steps"]
    assert [len(step.get("comparisons", ())) for step in steps] == [5] * 5 + [0]
    assert found("exact -n 4 -m 3")[0]["mean"] == found("exact -n 4 -m m")[0]["mean"] == "16"
    assert found("exact -n 4 -m 3 --distribution")[0]["distribution"] == {"16": 81}
    assert found("verify -n 4 -m 3 --heuristic n^2")[0]["trend"] == "zero"
    assert found("simulate -n 6 -m 3")[0]["mean"] == 36
    assert found("optimum -n 4 -m 3")[0]["algorithms"][0]["worst"] == 16
    for output in ("t.txt", "t.csv", "t.html", "t.svg"):
        assert with_toy(f"trace AABAC -a tally -a fs -o {output}").code == 0
    assert with_toy("simulate -n 4,5 -m 3 -a tally -a fs --plot t.png").code == 0


def test_a_new_problem_is_never_taken_for_the_majority(with_toy):
    def found(command):
        return with_toy(f"{command} -a groups --json").json

    assert found("count AABCD")["plurality"] == found("trace AABCD")["plurality"] == "A"
    assert found("count AABB")["results"][0]["plurality"] is None
    # Two balls cost 1. A third costs 1 more; or 2, if it and the second both differ from the first.
    assert found("exact -n 3 -m 3")[0]["mean"] == str(2 + Fraction(2, 3) ** 2)
    assert "majority_rate" not in found("simulate -n 5 -m 4")[0]
    for command in ("count AABCD", "trace AABCD", "simulate -n 5 -m 4"):
        assert "majority" not in with_toy(f"{command} -a groups").out.lower()
    assert "majority" in with_toy("optimum -n 4 -m 5 -a groups").err
    assert "different problems" in with_toy("count AAB -a groups -a mjrty").err


def test_a_plurality_is_a_majority_only_if_it_is_over_half():
    few, most = (analysis.run(plurality.ALGORITHM, balls) for balls in ("AABCD", "AAB"))
    assert (few.winners, few.majority, most.majority) == (["A"], None, "A")


def test_the_playground_traces_an_algorithm_that_has_no_view(monkeypatch):
    monkeypatch.setattr(catalogue, "EVERY", (*catalogue.EVERY, plurality.ALGORITHM))
    reply = tracing.answer("AABCD", "groups", "paper", None, None)
    assert reply["tallies"] == [["Groups", 7, 0, 7]] and reply["predictions"] == []


def test_the_others_decline_with_the_reason(with_toy):
    reasons = {"derive": "no formula", "time -n 9": "no kernel"}
    for command, reason in reasons.items():
        done = with_toy(f"{command} -a tally")
        assert done.code == 2 and reason in done.err and "Tally" in done.err


def test_every_screen_shows_it_or_says_why_not(with_toy):
    screens = with_toy.start("tests.toy.tour").communicate()[0]
    expected = [
        "10 more comparisons in this step",
        "Tally  C is the majority  ",
        "no plain version",
    ]
    expected += [
        "Phase 2",
        "Tally  mean",
        "The paper has no formula for Tally",
    ]
    assert [words for words in expected if words not in screens] == []


def test_no_lesson_and_no_default_changes(with_toy, tmp_path):
    with_toy("site --out site")
    majtui("site", "--out", tmp_path)
    assert 'value="tally"' in (with_toy.folder / "site/playground.html").read_text("utf-8")
    for page in {*tmp_path.glob("*.html")} - {tmp_path / "playground.html"}:
        assert page.read_bytes() == (with_toy.folder / "site" / page.name).read_bytes()
    assert with_toy("count AAB").out == majtui("count", "AAB").out
