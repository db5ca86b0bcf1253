"""`mark-code`, on right programs, wrong ones, and ones that misbehave."""

import os
import re
import socket
from pathlib import Path

import pytest

from analysis import check
from analysis.core.chosen_problem import problem_of
from analysis.core.problem import MAJORITY
from majtui.checker import sandbox
from majtui.checker.grading import grade
from majtui.checker.marked_program import Conditions, ProgramFiles
from majtui.checker.rubric import USUAL, read_rubric
from majtui.checker.starters import starter
from tests.helpers import ROOT, majtui, needs, plain_file, refusal
from tests.homework.tools import SAMPLES, give_points, marks, ran, table, unzipped, write, zipped

pytestmark = [pytest.mark.usefixtures("here"), needs("bwrap")]
MJRTY, BEST = (Path(plain_file(name)).read_text() for name in ("mjrty", "fischer-salzberg"))
STARTER = starter(MAJORITY)
SMALL = 'n = 4\ncorrect = 6\n[[bound]]\nid = "fast"\nworst = "ceil(3n/2) - 2"\npoints = 4\n'


@pytest.fixture(autouse=True)
def no_longer_streams(monkeypatch):
    """The proof past 8 balls is slow, and `tests/exact/test_outcomes.py` tests it."""
    monkeypatch.setattr("majtui.checker.rubric.LONGEST", 8)


def after(statements):
    """The best program, which first does something else. It scores only if that works."""
    return f"import os, sys\n{statements}\n{BEST}"


def mark_class(programs, *options):
    write("class.txt", "\n".join(programs))
    for name, source in programs.items():
        write(f"work/{name}.py", source)
    ran("mark-code", "work", "--roster", "class.txt", *options)
    return {name: score for name, (_, score) in marks().items()}


def feedback(name):
    return Path(f"marks-feedback/{name}.html").read_text()


def test_the_usual_rubric():
    wasteful = MJRTY.replace("def majority", "def inner") + (
        "\ndef majority(n, same):\n    [same(0, 0) for _ in range({})]\n    return inner(n, same)\n"
    )
    programs = {
        "best": BEST,
        "mjrty": MJRTY,
        "tournament": Path(plain_file("tournament")).read_text(),
        "pairing": Path(plain_file("pairing")).read_text(),
        "just": wasteful.format(1),
        "over": wasteful.format(2),
        "later": wasteful.format("n if n > 50 else 0"),
        "short": BEST + "\nf = majority\nmajority = lambda n, same: f(n, same) if n < 9 else None",
        "broken": "def majority(n, same)\n",
        "beyond": "def majority(n, same):\n    return same(0, n)\n",
        "nameless": "print('hello')",
    }
    scores = [10, 8, 8, 0, 8, 6, 6, 0, 0, 0, 0]
    assert mark_class(programs) == dict(zip(programs, map(str, scores), strict=True))
    assert "Wrong on the stream ABC." in feedback("pairing") and "line 2" in feedback("beyond")
    assert "against the adversary, and the bound for n = 51 is 102" in feedback("later")
    assert "SyntaxError" in feedback("broken") and "no function" in feedback("nameless")


@pytest.mark.parametrize("name", ["mjrty", "tournament", "fischer-salzberg"])
def test_its_worst_cases_are_those_of_running_every_pattern(name):
    source, scope = Path(plain_file(name)).read_text(), {}
    exec(source, scope)
    found = check(scope["majority"], 7)
    rubric = read_rubric(None, MAJORITY)._replace(n=7)
    detail = grade(ProgramFiles("a.py", (("a.py", source),)), rubric, Conditions(2, True)).detail
    costs = [tuple(map(int, line.split()[:2])) for line in detail.splitlines()[1:]]
    assert costs == [*((row.n, row.worst_any) for row in found.rows), *found.adversary.items()]


def test_misbehaviour_gains_nothing_and_harms_nobody(here, monkeypatch):
    write("secret.txt", "marks")
    write("rubric.toml", SMALL)
    monkeypatch.setenv("SECRET", "marks")
    with socket.create_server(("127.0.0.1", 0)) as listener:
        programs = {
            "looper": "def majority(n, same):\n while True:\n  try: pass\n  except: pass",
            "printer": "def majority(n, same):\n    while True: print('x' * 9999)",
            "sleeper": after("import time; time.sleep(999)"),
            "babbler": after("while True: os.write(4, b'x' * 9999)"),
            "eater": after("x = bytearray(2**30)"),
            "forker": after("os.fork()"),
            "reader": after(f"open({str(here / 'secret.txt')!r})"),
            "copier": after(f"open({str(here / 'work/honest.py')!r})"),
            "borrower": f"import sys; sys.path.append({str(ROOT)!r})\n"
            "from analysis.algorithms.fischer_salzberg.plain import majority",
            "writer": after("open('/x', 'w')"),
            "prier": after("os.environ['SECRET']"),
            "caller": after(f"import socket; socket.socket().connect({listener.getsockname()})"),
            "deaf": "import os, signal\ndef majority(n, same):\n"
            "    signal.setitimer(signal.ITIMER_REAL, 0)\n"
            "    while True: os.write(4, b'same 1 0 0\\n')",
            "quitter": after("os._exit(0)"),
            "guesser": "runs = iter([0, 0, None, 0, 0, 0, 1, None] + [None] * 999)\n"
            "def majority(n, same): return next(runs)",
            "honest": after("import collections, decimal, heapq, random, typing; print('hello')"),
        }
        scores = mark_class(programs, "--rubric", "rubric.toml", "--timeout", 0.5)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()
    assert scores == dict.fromkeys(programs, "0") | {"honest": "10"}
    assert "Wrong on the stream AB." in feedback("guesser") and "MemoryError" in feedback("eater")
    assert "endless" in feedback("printer") and "endless" in feedback("sleeper")


@pytest.mark.parametrize(
    "deed",
    ["open(SECRET)", "open('/x', 'w')", "os.fork()", "socket.socket()", "os.environ['HOME']"],
)
def test_the_sandbox_itself_refuses(here, deed):
    write("secret.txt", "marks")
    script = f"import os, socket\nSECRET = {str(here / 'secret.txt')!r}\nprint('in')\n{deed}"
    said, _ = sandbox.start(is_sandboxed=True, script=script).communicate()
    assert b"in\n" in said and b"Error" in said


def test_pythons_own_libraries_are_shown_as_one_folder_without_the_folders_in_it(here, monkeypatch):
    for name in [*(f"lib{number}.so" for number in range(50)), "other/solution.py"]:
        write(f"python/lib/{name}", "")
    monkeypatch.setattr("sys.base_prefix", str(here / "python"))
    options = list(sandbox._options("python"))
    assert not [each for each in options if each.endswith(".so")]
    assert options[options.index(str(here / "python/lib")) - 1] == "--ro-bind"
    assert options[options.index(str(here / "python/lib/other")) - 1] == "--tmpfs"


def test_a_zip_a_gradebook_helpers_and_overrides():
    write("rubric.toml", SMALL)
    write("appeals.csv", "student,question,points\nS71002,fast,1\n")
    members = {
        "leeann_301_1_code.py": "from lib import best\ndef majority(n, same): return best(n, same)",
        "leeann_301_2_lib.py": BEST.replace("def majority", "def best"),
        "leeann_301_3_report.pdf": "%PDF",
        "vandijkzoë_302_4_mine.py": ("# é\n" + MJRTY).encode("utf-16"),
        "kimbo_303_5_work.ipynb": "{}",
        "odecy_304_6_S71001.py": BEST,
    }
    book = SAMPLES / "canvas-gradebook.csv"
    options = ["--rubric", "rubric.toml", "--gradebook", book, "--overrides", "appeals.csv"]
    ran("mark-code", zipped("all.zip", members), "--roster", book, *options)
    statuses = [("marked", "10"), ("marked", "7"), ("unreadable", "0"), ("mismatch", "0")]
    assert [*marks().values()] == statuses and not table("marks.csv")[0]["notes"]
    assert [row["HW1 (9001)"] for row in table("marks-upload.csv")][2:] == ["40", "28"]
    assert "leeann_301_1_feedback.txt" in unzipped("marks-feedback.zip")


def test_a_link_is_not_followed_and_the_best_of_two_counts():
    write("class.txt", "Ann Lee\nBo Kim\n")
    write("rubric.toml", SMALL)
    write("work/Ann Lee/old.py", MJRTY)
    write("work/Ann Lee/new.py", BEST)
    os.symlink("Ann Lee/new.py", "work/bo-kim.py")
    ran("mark-code", "work", "--roster", "class.txt", "--rubric", "rubric.toml")
    assert [*marks().values()] == [("duplicate", "10"), ("unreadable", "0")]


def test_programs_in_several_files():
    write("rubric.toml", SMALL)
    library, main = BEST.replace("def majority", "def go"), "from {} import go as majority"
    options = ["--roster", SAMPLES / "canvas-gradebook.csv", "--rubric", "rubric.toml"]
    in_folders = {
        "code/Ann Lee/code.py": main.format("lib.best"),
        "code/Ann Lee/lib/best.py": library,
        "code/S71002/starter.py": STARTER,
        "code/S71002/mine.py": "seen = []\ndef majority(n, same):\n seen.append(n)\n"
        " return 0 if len(seen) == 1 and (n == 1 or same(0, 1)) else None",
        "code/Bo Kim/work.ipynb": "{}",
        "code/Bo Kim/extra.py": "x = 1",
    }
    ran("mark-code", zipped("all.zip", in_folders), *options)
    assert [*marks().values()] == [
        ("marked", "10"),
        ("marked", "0"),
        ("unreadable", "0"),
        ("missing", "0"),
    ]
    assert "global" in feedback("S71002")
    again = {
        "leeann_301_1_main-1.py": main.format("utils"),
        "leeann_301_2_utils-1.py": library,
        "leeann_301_3_utils.py": "go = None",
    }
    ran("mark-code", zipped("all.zip", again), *options)
    assert marks()["Lee, Ann"] == ("marked", "10")


UNSURE = {
    "package": (after("import numpy"), "No module named 'numpy'"),
    "asks": (after("input()"), "input"),
    "tests": (after("import unittest; unittest.main()"), "SystemExit"),
    "logs": (after("import logging; logging.basicConfig(filename='my.log')"), "my.log"),
    "later": ("def majority(n, same):\n    open('my.log', 'w')", "my.log"),
    "caught": ("def majority(n, same):\n try: open('x.txt', 'a')\n except: return None", "x.txt"),
    "thread": ("import threading\ndef majority(n, same): threading.Thread().start()", "thread"),
    "list": ("def majority(balls, low, high):\n    return None", "positional argument"),
    "yields": ("def majority(n, same):\n    yield 0", "yield"),
    "added": (STARTER + "\ndef mine(n, same): return 0", "starter's"),
}


def test_only_a_program_that_ran_and_was_wrong_gets_0():
    write("rubric.toml", SMALL)
    write("book.csv", "Name,HW\n" + "".join(f"{name},\n" for name in [*UNSURE, "wrong", "loop"]))
    programs = {name: source for name, (source, _) in UNSURE.items()}
    programs["wrong"] = "def majority(n, same):\n    return len(None)"
    programs["loop"] = "def majority(n, same):\n    while True: same(0, 0)"
    mark_class(programs, "--rubric", "rubric.toml", "--gradebook", "book.csv", "--item", "HW")
    assert [row["HW"] for row in table("marks-upload.csv")] == [""] * len(UNSURE) + ["0", "0"]
    reasons = {row["student"]: row["reason"] for row in table("marks-by-hand.csv")}
    assert [name for name, (_, cause) in UNSURE.items() if cause not in reasons[name]] == []
    assert {marks()[name][0] for name in UNSURE} == {"to-mark"}
    assert "0 of" not in feedback("package") and "package.html" not in unzipped(
        "marks-feedback.zip"
    )


@pytest.mark.parametrize("name", UNSURE)
def test_check_tells_the_student_what_would_be_held(name):
    source, cause = UNSURE[name]
    write("mine.py", source)
    outcome = majtui("check", "mine.py", "-n", 2, "-m", 2)
    said = outcome.err if outcome.code == 2 else outcome.out.partition("As homework")[2]
    assert cause in said or "EOFError" in said


def test_check_has_no_remark_on_a_program_with_a_helper():
    write("lib.py", BEST.replace("def majority", "def best"))
    write("mine.py", "import decimal, random\nfrom lib import best as majority")
    assert majtui("check", "mine.py", "-n", 2, "--json").json["held"] is None


@pytest.mark.parametrize("loop", ["pass", "same(0, 1)"])
def test_a_program_that_never_ends_on_a_long_stream_is_held_with_the_stream_and_line(loop):
    source = f"def majority(n, same):\n    while n == 64: {loop}\n    return best(n, same)\n"
    write("rubric.toml", SMALL)
    options = ["--rubric", "rubric.toml", "--timeout", 0.7]
    mark_class({"ann": source + BEST.replace("def majority", "def best")}, *options)
    (row,) = table("marks-by-hand.csv")
    assert re.search(r"stream [A-Z]{64}, at line 2 \(while n == 64", row["reason"])
    assert marks()["ann"][0] == "to-mark" and "right answer" not in feedback("ann")
    give_points(7)
    assert mark_class({"ann": Path("work/ann.py").read_text()}, *options) == {"ann": "7"}
    write("work/ann.py", MJRTY)
    said = refusal("mark-code", "work", "--roster", "class.txt", *options)
    assert "another sheet or program" in said


def test_the_starter_is_missing_whatever_its_comments_and_layout():
    write("rubric.toml", SMALL)
    bare = re.sub(r'(?s)""".*?"""', "", STARTER).replace("    ", "\t").replace(": list[object]", "")
    programs = {"same": STARTER, "noted": f"# By me\n{STARTER}\n\n# To do", "bare": bare}
    mark_class(programs | {"own": STARTER.replace("/ 2", "// 2")}, "--rubric", "rubric.toml")
    assert [*marks().values()] == [("missing", "0")] * 3 + [("marked", "6")]


def test_a_classmates_program_in_a_students_folder_counts_for_nobody():
    write("class.txt", "Ann Lee\nBo Kim\n")
    write("work/Ann Lee/Bo Kim.py", BEST)
    ran("mark-code", "work", "--roster", "class.txt")
    assert [*marks().values()] == [("mismatch", "0"), ("missing", "0")]


def test_with_no_sandbox_it_refuses_unless_told(monkeypatch):
    write("class.txt", "Ann\n")
    write("work/ann.py", BEST)
    write("bin/bwrap", "#!/bin/sh\necho 'bwrap: No permissions' >&2\n")
    command = ["mark-code", "work", "--roster", "class.txt"]
    monkeypatch.setenv("PATH", os.path.abspath("bin"))
    assert "not on PATH" in (said := refusal(*command)) and "install bubblewrap" in said
    os.chmod("bin/bwrap", 0o755)
    assert "No permissions" in (said := refusal(*command)) and "--no-sandbox" in said
    assert "apparmor_restrict_unprivileged_userns=0" in said and "install bubblewrap" not in said
    ran(*command, "--no-sandbox")
    assert marks() == {"Ann": ("marked", "10")}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("correct = ", "not TOML"),
        ("corect = 6", "correct"),
        ("correct = 0", "no points"),
        ("version = 2", "newer"),
        ("correct = 1\nn = 12", "limit"),
        (SMALL.replace("ceil", "__import__"), "not a bound"),
        (SMALL.replace("- 2", "- k"), "not a bound"),
        (SMALL.replace("- 2", "^9^9^9"), "not a bound"),
        (SMALL.replace("- 2", "/ (n - 3)"), "n = 3"),
        (SMALL.replace("fast", "score"), "taken"),
    ],
)
def test_a_bad_rubric_names_its_cause(text, cause):
    write("rubric.toml", text)
    assert cause in refusal("mark-code", ".", "--roster", "x", "--rubric", "rubric.toml")


def test_a_rubric_for_two_colours():
    write("rubric.toml", "m = 2\n" + SMALL.replace("ceil(3n/2) - 2", "n - popcount(n)"))
    programs = {"pairing": Path(plain_file("pairing")).read_text(), "best": BEST}
    assert mark_class(programs, "--rubric", "rubric.toml") == {"pairing": "10", "best": "6"}


MISRA_GRIES = Path(plain_file("misra-gries")).read_text()


def heavy_hitters_with(body):
    """A function that may call Misra–Gries, as `inner`."""
    inner = MISRA_GRIES.replace("def heavy_hitters", "def inner")
    return f"{inner}\ndef heavy_hitters(n, k, same):\n    {body}\n"


def test_heavy_hitters_are_marked_with_k():
    programs = {
        "best": MISRA_GRIES,
        "yields": heavy_hitters_with("yield from inner(n, k, same)"),
        "wasteful": heavy_hitters_with("[same(0, 0) for _ in range(n)]; return inner(n, k, same)"),
        "quadratic": starter(problem_of(3)).replace("/ k", "// k"),
        "twice": heavy_hitters_with("return inner(n, k, same) * 2"),
        "named": heavy_hitters_with("return ['A']"),
        "starter": starter(problem_of(3)),
        "majority": BEST,
    }
    write("rubric.toml", "n = 4\n" + USUAL["heavy_hitters"])
    scores = mark_class(programs, "-k", 3, "--rubric", "rubric.toml")
    assert read_rubric(None, problem_of(3)) == read_rubric(
        Path("rubric.toml"), problem_of(3)
    )._replace(n=8, longest=8)
    assert [*scores.values()] == ["10", "10", "8", "6", "0", "0", "0", "0"]
    assert [status for status, _ in marks().values()][-4:] == [
        "marked",
        "to-mark",
        "missing",
        "to-mark",
    ]
    assert "the bound for n = 50 is 450" in feedback("quadratic")
    assert "more than once" in feedback("twice")
    assert "Your heavy hitters algorithm" in feedback("best") and "FILE.py -k 3" in feedback("best")
    named, majority = (row["reason"] for row in table("marks-by-hand.csv"))
    assert "list of positions" in named and "no function heavy_hitters(balls, k)" in majority
    assert "from 2 to 100" in refusal("mark-code", "work", "--roster", "class.txt", "-k", 101)


def test_a_slip_with_k_replaces_no_marks():
    write("rubric.toml", "n = 4\n" + USUAL["heavy_hitters"])
    mark_class({"best": MISRA_GRIES}, "-k", 3, "--rubric", "rubric.toml")
    before = marks()
    assert "Add -k" in refusal("mark-code", "work", "--roster", "class.txt")
    assert marks() == before and "for k = 3" in feedback("best")


def test_check_with_k_tells_the_student_what_would_be_held():
    write("mine.py", MISRA_GRIES)
    assert majtui("check", "mine.py", "-k", 3, "-n", 2, "--json").json["held"] is None
    write("mine.py", f"import numpy\n{MISRA_GRIES}")
    assert "numpy" in majtui("check", "mine.py", "-k", 3, "-n", 2, "--json").json["held"]
