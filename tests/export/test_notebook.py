"""Our results in a notebook, and as rows for pandas."""

import json
import subprocess
import sys
from base64 import b64decode
from fractions import Fraction

import nbformat
import pandas as pd
import pytest
from nbclient import NotebookClient

import analysis
import majtui
from analysis.algorithms.catalogue import EVERY
from tests.helpers import ROOT

MOORE = "AAACCBBCCCBCC"


def bundle(result):
    return majtui.show(result)._repr_mimebundle_()


def test_the_notebook_runs_and_shows_its_results():
    notebook = nbformat.read(ROOT / "lessons/your-function.ipynb", as_version=4)
    NotebookClient(notebook, timeout=200).execute()
    shown = [x["data"] for cell in notebook.cells for x in cell.get("outputs", ()) if "data" in x]
    correct, player, row, mean, *plots = shown
    assert correct["text/plain"] == "True" and "<iframe" in player["text/html"]
    assert "'candidate': 'tea'" in row["text/plain"]
    assert mean["text/plain"] == repr(analysis.expectation("mjrty", 8, 3).total)
    assert [b64decode(plot["image/png"])[1:4] for plot in plots] == [b"PNG", b"PNG"]


@pytest.mark.parametrize("scripts", [True, False])
def test_two_players_step_apart_and_a_viewer_with_no_scripts_gets_pictures(
    tmp_path, new_page, scripts
):
    traces = analysis.trace("mjrty", MOORE), analysis.trace("fs", ['"><b>', "&", "&"])
    players = [bundle(trace)["text/html"] for trace in traces]
    assert len(players[0].encode()) < 150_000
    (tmp_path / "n.html").write_text('<meta charset="utf-8">' + "".join(players))
    page = new_page(offline=True, java_script_enabled=scripts)
    page.goto((tmp_path / "n.html").as_uri())
    assert page.locator("img:visible").count() == (0 if scripts else 2)
    if scripts:
        first, second = (page.frame_locator("iframe").nth(i) for i in (0, 1))
        first.locator(".ready .main").click()
        assert first.locator(".position").inner_text() == "step 1 of 28"
        assert second.locator(".ready .position").inner_text().startswith("step 0 of")
        page.evaluate("document.body.tabIndex = 0")  # As a notebook's cell has.
        page.keyboard.press("Escape")
        assert page.evaluate("document.activeElement.tagName") == "BODY"
    else:
        assert page.locator("img").first.bounding_box()["height"] > 100


@pytest.mark.parametrize("algorithm", EVERY, ids=lambda each: each.name)
def test_a_table_holds_the_users_values_and_no_positions(algorithm):
    values = [[100], [100], [200], [200], [100], [200], [100]]  # These cannot even be hashed.
    trace = analysis.trace(algorithm.name, values, k=3 if algorithm.problem.settings else None)
    rows = majtui.table(trace)
    assert [row["tally"] for row in rows] == [step.tally for step in trace.steps]
    assert all(row["caption"] and row.get("candidate") in (None, [100], [200]) for row in rows)
    assert rows[-1].get("heavy", [rows[-1]["majority"]]) in (trace.result.winners, [None])
    assert len(pd.DataFrame(rows)) == len(rows) and '"ball": 0' not in json.dumps(rows)
    assert "<iframe" in bundle(trace)["text/html"]


def test_lists_of_results_go_into_pandas():
    mean = analysis.expectation("mjrty", 5, 3).total
    for results, total in (
        ([analysis.run("mjrty", "AABCA")], 8),
        ([analysis.heavy_hitters("misra-gries", "AABCA", 3)], None),
        ([analysis.expectation("mjrty", 5, 3)], mean),
        ([analysis.decimal_expectation("mjrty", 5, 3)], pytest.approx(float(mean))),
        ([analysis.distribution("mjrty", 5, 3)], mean),
        (analysis.verify("mjrty", None, 5, 3), mean),
        ([*analysis.simulate(5, 3, seed=1).values()], pytest.approx(float(mean), abs=0.3)),
        ([analysis.optimum(5, 3)], Fraction(340, 81)),
    ):
        row = pd.DataFrame(results).iloc[0]
        assert (row.algorithm, row.n, row.m) == (results[0].algorithm, 5, 3) and row.algorithm
        assert row.total == (results[0].phase1 + results[0].phase2 if total is None else total)


def test_a_step_and_a_derivation_and_what_cannot_be_shown():
    assert "counter falls" in bundle(analysis.trace("mjrty", MOORE)[4])["text/plain"]
    assert r"\frac{m n}{2 m - 1}" in bundle(analysis.derive("tournament"))["text/markdown"]
    for other in (3, [], [1], analysis.trace("mjrty", ""), analysis.trace("mjrty", "A" * 501)):
        with pytest.raises(analysis.InputError):
            majtui.show(other)


def test_a_whole_table_is_no_stream():
    with pytest.raises(analysis.InputError, match="one of its columns"):
        analysis.run("mjrty", pd.DataFrame({"vote": list("ABB")}))


def test_importing_stays_light():
    code = "import sys, majtui, analysis; analysis.run('mjrty', 'A'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert {"analysis", "IPython", "sympy", "numpy", "jinja2"} & {*loaded.split()} == {"analysis"}
