import csv
import json
from dataclasses import replace
from functools import cache

import pytest

import analysis
from analysis.paper import accuracy, bounds, claims, conjecture, rankings
from analysis.paper.experiment import run_experiment
from analysis.paper.noise import observed_error
from majtui import files
from majtui.export import report
from tests.browser import CHROMIUM, chromium
from tests.helpers import ROOT, majtui, refusal

experiment = cache(run_experiment)
pytestmark = pytest.mark.xdist_group("reproduce")


def test_verdicts_do_not_flip_from_seed_to_seed():
    first, *others = ([claim.verdict for claim in claims.judge(experiment(s))] for s in (1, 2, 3))
    assert others == [first, first]
    assert first == [
        *("holds", "partly", "holds", "holds", "holds"),  # The mean errors, and the short streams.
        *("holds", "partly", "partly", "holds"),  # The intervals.
        *("fails", "holds", "partly"),  # The rankings.
        *["holds"] * 5,  # The worst cases, and two colours.
        "partly",  # Heavy hitters.
        "holds",  # Early Tournament.
    ]


@pytest.mark.parametrize("algorithm", ["mjrty", "fischer-salzberg"])
def test_mean_errors_come_out_near_the_papers(algorithm):
    for m, reported in accuracy.REPORTED_ERRORS[algorithm].items():
        cells = [c for c in experiment(1).cells if (c.algorithm, c.m) == (algorithm, m)]
        assert observed_error(cells) == pytest.approx(reported, rel=0.4, abs=0.01)


def test_the_reading_of_tournament_that_gives_the_papers_errors():
    claim = accuracy.mean_error(experiment(1).cells, "tournament", "with_free_candidate")
    assert "expected 0.119, 0.091, 0.066, 0.057 %" in claim.found


def test_the_limits_of_the_rankings_that_the_docs_state():
    long = analysis.simulate(5000, weights=[8, 1, 1], k=3, seed=1)
    assert long["k-tournament"].phase1 > long["misra-gries"].phase1
    for weights in ([1, 1], [2, 1, 1], [9, *[1] * 9]):
        means = {
            x: analysis.decimal_expectation(x, 2000, weights=weights).total
            for x in analysis.ALGORITHMS
        }
        assert min(means, key=means.get) == "tournament"


def test_the_guess_about_heavy_hitters_holds_for_2_and_fails_for_large_k():
    heats = experiment(1).heats
    for ks, verdict in (([2], "holds"), ([10, 15, 20], "fails")):
        assert conjecture.tournament_generalises([x for x in heats if x.k in ks]).verdict == verdict
    (even,) = [x for x in heats if (x.algorithm, x.k, x.zipf) == ("k-tournament", 2, 0)]
    assert even.phase1 == pytest.approx(100 / 199, abs=1e-3)  # The paper's m/(2m − 1).


def test_other_data_gives_other_verdicts():
    data = experiment(1)
    perfect = [replace(cell, heuristic=cell.exact) for cell in data.cells]
    poor = [replace(cell, heuristic=1.1 * cell.exact) for cell in data.cells]
    assert accuracy.intervals(perfect, "fischer-salzberg").verdict == "holds"
    assert accuracy.intervals(poor, "mjrty").verdict == "fails"
    assert accuracy.mean_error(poor, "mjrty").verdict == "fails"
    assert accuracy.short_stream_error(poor).verdict == "fails"
    level = [replace(row, phase1=row.n - 1) for row in data.exact]
    assert rankings.same_phase1(level).verdict == "holds"
    assert rankings.tournament_leads(level).verdict == "fails"
    assert rankings.overall_order([row for row in data.exact if row.m > 2]).verdict == "holds"
    assert "440 of 440" in accuracy.wide_intervals(data.cells).found
    assert accuracy.wide_intervals([replace(c, exact_sd=1e-30) for c in poor]).verdict == "fails"
    other = bounds.Bounds._make(
        {
            key: {n: -99 * len(key[0]) for n in x} if isinstance(x, dict) else -99
            for key, x in by_n.items()
        }
        for by_n in data.bounds
    )
    assert not any(claim(other).verdict == "holds" for claim in bounds.CLAIMS)


@pytest.fixture(scope="module")
def reproduced(tmp_path_factory):
    """The folder and the outcome of one run of the command. The folder had a file already."""
    folder = tmp_path_factory.mktemp("results")
    (folder / "mine.txt").write_text("keep")
    return folder, majtui("reproduce", "--out", folder, "--seed", 1)


def test_the_report_has_the_seeds_data_and_leaves_other_files_alone(reproduced):
    folder, outcome = reproduced
    assert {path.name for path in folder.glob("[!.]*")} == {*report.NAMES, "mine.txt"}
    judged = json.loads((folder / "claims.json").read_text())
    assert [row["found"] for row in judged] == [c.found for c in claims.judge(experiment(1))]
    assert all({"claim", "paper", "found", "rule", "verdict"} <= row.keys() for row in judged)
    table = (ROOT / "docs/paper.md").read_text()
    assert all(f"| {row['claim']} | {row['verdict']} |" in table for row in judged)
    assert outcome.out.count("partly") == sum(row["verdict"] == "partly" for row in judged)
    with (folder / "experiment.csv").open() as file:
        means = [float(row["mean"]) for row in csv.DictReader(file)]
    assert means == [cell.mean for cell in experiment(1).cells] and len(means) == 3 * 4 * 40
    page = (folder / "report.html").read_text()
    assert page.count('src="data:image/png') == page.count("src=") == 9


@pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")
def test_the_reports_verdicts_fit_a_phone(reproduced):
    folder, _ = reproduced
    with chromium() as browser:
        phone = browser.new_page(viewport={"width": 390, "height": 800})
        phone.goto((folder / "report.html").as_uri())
        boxes = [each.bounding_box() for each in phone.locator("td.verdict").all()]
    assert len(boxes) == len(json.loads((folder / "claims.json").read_text()))
    assert all(box["x"] + box["width"] <= 390 for box in boxes)


def test_a_bad_folder_is_refused_before_any_work(tmp_path, monkeypatch):
    monkeypatch.setattr("analysis.paper.experiment.run_experiment", None)
    (tmp_path / "report.html").write_text("mine")
    assert "Cannot write" in refusal("reproduce", "--out", tmp_path / "report.html" / "x")
    assert "did not write it" in refusal("reproduce", "--out", tmp_path)


def test_an_interrupted_write_leaves_earlier_results_whole(tmp_path):
    def interrupted():
        yield "new"
        raise KeyboardInterrupt

    files.write_all([(tmp_path / name, "old") for name in "ab"])
    with pytest.raises(KeyboardInterrupt):
        files.write_all([(tmp_path / "a", "new"), (tmp_path / "b", interrupted())])
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old", "b": "old"}
