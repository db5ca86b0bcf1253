"""A user's function, as a file on the command line and as a function in Python."""

import shutil
from pathlib import Path

import pytest

import analysis
from analysis import CATALOGUE
from analysis.engines.checking import against_adversary
from majtui.checker.runner import FileProgram
from tests.helpers import list_file, majtui, plain_file, refusal

FIRST_BALL = "def majority(n, same):\n    print('noise')\n    same(0, n - 1)\n    return 0\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(plain_file("mjrty"), "mine.py")
    Path("wrong.py").write_text(FIRST_BALL)


@pytest.mark.parametrize("name", [name for name, each in CATALOGUE.items() if not each.uses_chance])
def test_our_plain_versions_as_files_get_our_exact_means(name):
    m = CATALOGUE[name].most_colours or 3
    rows = majtui("exact", "-a", list_file(name), "-a", name, "-n", "0..8", "-m", m, "--json").json
    assert [row["mean"] for row in rows[::2]] == [row["mean"] for row in rows[1::2]]
    assert all(row["correct"] and row["phase2"] == 0 for row in rows[::2])


def test_it_stands_beside_ours_on_a_real_file():
    Path("poll.csv").write_text("id,vote\n1,red\n2,blue\n3,red\n")
    for command in ("count", "trace"):
        asked = ["poll.csv", "--column", "vote", "-a", "mine.py", "-a", "mjrty", "--json"]
        mine, ours = majtui(command, *asked).json["results"]
        assert (mine["algorithm"], mine["majority"], mine["correct"]) == ("mine", "red", True)
        assert (mine["phase1"], mine["phase2"]) == (ours["total"], 0)
    asked = ["-n", 30, "-m", 3, "--seed", 1, "-a", "mine.py", "-a", "mjrty", "--json"]
    mine, ours = majtui("simulate", *asked).json
    assert (mine["mean"], mine["sd"], mine["exact"]) == (ours["mean"], ours["sd"], None)


def test_its_name_is_its_stem_unless_that_is_taken():
    Path("other").mkdir()
    for copy in ("fs.py", "other/mine.py"):
        shutil.copy("mine.py", copy)
    chosen = [
        x for each in ("mine.py", "fs.py", "other/mine.py", "./mine.py") for x in ("-a", each)
    ]
    results = majtui("count", "AAB", *chosen, "--json").json["results"]
    assert [each["algorithm"] for each in results] == ["mine", "fs.py", str(Path("other/mine.py"))]


def test_a_wrong_verdict_is_shown_as_wrong_and_is_never_the_streams():
    for command in ("count", "trace"):
        found = majtui(command, "ABB", "-a", "wrong.py", "--json").json
        (row,) = found["results"]
        assert (found["majority"], row["majority"], row["correct"]) == ("B", "A", False)
        text = majtui(command, "ABB", "-a", "wrong.py").out
        assert "Majority: B" in text and "wrong." in text.lower().replace("wrong:", "wrong.")
        assert "noise" not in text
    size = ["-a", "wrong.py", "-n", 4, "-m", 2]
    assert "WRONG on the stream AABB" in majtui("exact", *size).out
    assert "wrong (wrong)" in majtui("optimum", *size).out
    assert majtui("optimum", *size, "--json").json[0]["algorithms"][0]["correct"] is False
    assert "WRONG" in majtui("exact", *size, "--latex").err
    (row,) = majtui("simulate", *size, "--seed", 1, "--json").json
    assert row["wrong"] > 0 and row["majority_rate"] < 1


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("def majority(n, same):\n    return 1 // 0", "line 2, on a stream like AAB: ZeroDiv"),
        ("def majority(n, same):\n    import os; os._exit(0)", "ended the Python process"),
        ("def majority(n, same):\n    return input()", "EOFError"),
        ("def majority(n, same):\n    while True: pass", "still running after 1 s"),
        ("def majority(n, same:\n", "line 1: SyntaxError"),
        ("def other(): pass", "majtui check --new FILE.py"),
    ],
)
def test_a_fault_names_its_cause(source, words, monkeypatch):
    monkeypatch.setattr("majtui.checker.runner.SECONDS", 1)
    Path("bad.py").write_text(source)
    assert words in refusal("count", "AAB", "-a", "bad.py")


def test_a_missing_file_and_a_missing_ending():
    assert "no such file" in refusal("count", "AAB", "-a", "gone.py")
    assert "Did you mean mine.py?" in refusal("count", "AAB", "-a", "mine")
    assert "is the input" in refusal("trace", "AAB", "-a", "mine.py", "-o", "mine.py")


def test_the_api_takes_a_function_where_it_takes_a_name():
    mine = CATALOGUE["tournament"].plain
    assert analysis.run(mine, "AABAC").total == analysis.run("tournament", "AABAC").total
    assert analysis.trace(mine, [[], {}, []]).result.majority == []
    assert analysis.expectation(mine, 6, 3).total == analysis.expectation("matula", 6, 3).total
    assert analysis.distribution(mine, 6, 3).counts == analysis.distribution("matula", 6, 3).counts
    found = analysis.simulate(20, 3, algorithms=[mine, "matula"], seed=1)
    assert found["majority"].mean == found["tournament"].mean
    assert analysis.check(mine, 5, 3) and not analysis.check(lambda n, same: 0)
    assert not analysis.run(lambda n, same: 0, "ABB").correct


def test_a_job_that_hangs_can_be_cancelled_and_the_next_one_works():
    Path("slow.py").write_text("def majority(n, same):\n    while n == 2: pass\n    return 0\n")
    program, reports = FileProgram(Path("slow.py"), timeout=60), []
    program.load()

    def cancel_at_the_third_report(fraction):
        reports.append(fraction)
        if len(reports) == 3:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        program.do(against_adversary, 2, progress=cancel_at_the_third_report)
    assert program.do(against_adversary, 1) == 0
