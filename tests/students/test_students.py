"""Functions over a list: one verdict everywhere, what counts, and the code as it runs."""

import json
import shlex
from pathlib import Path

import pytest

import analysis
from analysis import InputError
from analysis.algorithms.catalogue import find
from majtui.checker.choices import read_line_up
from majtui.checker.entry_points import entry_points
from majtui.checker.starters import starter
from majtui.playground import checking as playground
from majtui.streams.reader import Request
from majtui.streams.stream import Stream
from majtui.views import layout
from majtui.views.picture import Label, Room
from majtui.views.story import Story
from tests.app.driving import driving
from tests.helpers import list_file, majtui, needs, refusal
from tests.homework.tools import marks, ran, write
from tests.students import SOURCES, VERDICTS


@pytest.fixture(autouse=True)
def programs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, source in SOURCES.items():
        write(f"work/{name}.py", source)


def verdict_of_check(name):
    done = majtui("check", f"work/{name}.py", "-n", 6, "--json")
    if done.code == 2:
        return "outside" if "not wrong" in done.err else "unclear"
    found = json.loads(done.out)
    if found["correct"] or found["by_chance"]:
        return "right" if found["correct"] else "sometimes wrong"
    return "right if there is a majority" if found["correct_if_majority"] else "wrong"


def in_playground(source, stream=None):
    return playground.answer(source, None, stream, lambda news: None)


@pytest.mark.parametrize("name", SOURCES)
def test_check_and_the_playground_give_the_same_verdict(name, monkeypatch):
    monkeypatch.setattr(playground, "LONGEST", 6)
    reply, verdict = in_playground(SOURCES[name]), VERDICTS[name]
    words = {"right": "Correct on", "outside": "not wrong", "unclear": "Your code"}
    words |= {"wrong": "Wrong on", "sometimes wrong": "Sometimes wrong"}
    assert verdict_of_check(name) == verdict
    assert words.get(verdict, "right whenever a majority exists") in " ".join(reply["lines"])


@needs("bwrap")
@pytest.mark.parametrize("assumes", [False, True])
def test_so_does_mark_code(assumes):
    write("rubric.toml", f"n = 7\ncorrect = 6\nassume_majority = {str(assumes).lower()}")
    for form in ("", "_by_position"):
        write(f"work/starter{form}.py", starter(find("mjrty").problem, form))
    write("work/words.py", SOURCES["count"].replace("None", "'There is no majority'"))
    write("class.txt", "\n".join([*SOURCES, "words", "starter", "starter_by_position"]))
    ran("mark-code", "work", "--roster", "class.txt", "--rubric", "rubric.toml")
    scores = {"right": "6", "wrong": "0", "right if there is a majority": "6" if assumes else "0"}
    expected = {name: scores.get(verdict, "to-mark") for name, verdict in VERDICTS.items()}
    expected["words"] = "6" if assumes else "to-mark"
    found = {name: x if status == "marked" else status for name, (status, x) in marks().items()}
    assert found == expected | {"starter": "missing", "starter_by_position": "missing"}


@pytest.mark.parametrize(
    ("source", "chosen"),
    [
        ("def majority(size, eq): return 0\ndef first(items): return items[0]", "majority"),
        ("def majority(a, lo, hi): return a\ndef solve(a): return majority(a, 0, 1)", "solve"),
        ("def is_majority(a, x): return x\ndef solve(a): return is_majority(a, 0)", "solve"),
        ("def a(xs): return xs\ndef b(xs): return a(xs)\ndef main(argv): return b(argv)", "b"),
        ("class S:\n  @staticmethod\n  def f(xs): return xs", "S.f"),
        (
            "def majority_candidate(a): return a\ndef solve(a): return majority_candidate(a)",
            "solve",
        ),
        ("def find(a): return a\ndef has_majority(a): return find(a) is None", "find"),
        ("def heavy_hitters(balls, k): return []", ""),
    ],
)
def test_which_function_is_the_algorithm(source, chosen):
    assert " ".join(map(str, entry_points(source, "majority"))) == chosen


def test_a_function_can_be_named():
    assert "majority_slow, majority_fast" in refusal("count", "AAB", "-a", "work/two.py")
    rows = majtui(
        "count",
        "ABB",
        "-a",
        "work/two.py:majority_slow",
        "-a",
        "work/two.py:majority_fast",
        "--json",
    )
    assert [row["correct"] for row in rows.json["results"]] == [True, False]
    assert "no function called other" in refusal("check", "work/two.py:other")


def test_what_counts_as_a_comparison():
    def costs(work):
        return analysis.run(lambda balls: [work(balls), None][1], "ABAC").total

    assert costs(lambda x: x[0] == x[0]) == costs(lambda x: x[0] != x[1]) == 1
    assert costs(lambda x: x.count(x[0])) == 3 and costs(lambda x: x.index(x[3])) == 3
    assert costs(lambda x: x[0] in x) == costs(lambda x: x[0] in (None, 0, "A")) == 0
    result = analysis.run(find("mjrty").plain, [2, 2, 1])
    assert (result.majority, result.total) == (2, 5)
    assert analysis.run(lambda n, same: -1, "AB").correct
    with pytest.raises(InputError, match="orders balls"):
        analysis.check(lambda balls: max(balls))
    assert "one of the balls" in analysis.check(lambda balls: 0).problem


def test_a_ball_has_its_name_only_in_a_trace(capsys):
    def talk(balls):
        print(balls, f"{balls[1]}")

    analysis.trace(talk, "BA")
    analysis.run(talk, "BA")
    assert capsys.readouterr().out.splitlines() == [
        "[B, A] A",
        "[<ball at 0>, <ball at 1>] <ball at 1>",
    ]
    write("talk.py", "def majority(balls):\n    print(balls)\n    return balls[0]")
    assert "    [A, B]" in majtui("check", "talk.py").out


def test_heavy_hitters_over_a_list():
    majtui("check", "--new", "mine.py", "-k", 3)
    assert majtui("check", "mine.py", "-k", 3, "-n", 6, "--json").json["correct"]
    assert analysis.check(lambda balls, k=9: balls[:k], 4, k=3).counterexample == "AA"
    assert "does not go with -k" in refusal("check", "mine.py", "-k", 3, "--assume-majority")


def test_mjrty_over_a_list_has_the_exact_means_of_ours():
    rows = majtui(
        "exact", "-a", list_file("mjrty"), "-a", "mjrty", "-n", "1..8", "-m", "2,3,8", "--json"
    )
    assert [row["mean"] for row in rows.json[::2]] == [row["mean"] for row in rows.json[1::2]]


def test_the_kind_of_wrong_is_named():
    assert "missing is phase 2" in majtui("check", "work/unchecked.py", "-n", 5).out
    assert "Exactly half is not enough" in majtui("check", "work/half.py", "-n", 5).out
    assert majtui("check", "work/unchecked.py", "--assume-majority").code == 0
    write(
        "is.py",
        SOURCES["guard"].replace("ballots.count(ballot)", "sum(x is ballot for x in ballots)"),
    )
    assert "use ==" in majtui("check", "is.py", "-n", 3).out


def test_the_rate_of_misses_is_near_the_one_that_theory_gives():
    found = json.loads(majtui("check", "work/sampling.py", "--json").out)["by_chance"]
    balls = found["stream"].split(",") if "," in found["stream"] else found["stream"]
    theory = (1 - max(map(balls.count, balls)) / len(balls)) ** 5
    assert found["ci99"][0] < theory < found["ci99"][1] and theory > 0.02
    assert not found["false_majority"]
    write(
        "guess.py", "import random\ndef majority(balls):\n    return random.choice([*balls, None])"
    )
    assert "sometimes named a false majority" in majtui("check", "guess.py").out


@pytest.mark.parametrize(
    ("name", "words"), [("unchecked", "A is on 1 of 2"), ("index", "IndexError")]
)
async def test_a_failing_check_ends_with_a_command_that_shows_the_failure(name, words):
    _, command, stream, _, file = shlex.split(
        majtui("check", f"work/{name}.py").out.splitlines()[-1]
    )
    async with driving(Request(stream), line_up=[file]) as app:
        assert command == "watch" and words in await app.press("end")
        assert f"▶ {7 if name == 'unchecked' else 3:>2} " in app.text


def test_each_step_has_its_line_and_its_variables():
    (result,) = majtui("trace", "AABA", "-a", list_file("mjrty"), "--json").json["results"]
    second, last = result["steps"][1], result["steps"][-1]
    lines = Path(list_file("mjrty")).read_text().splitlines()
    assert lines[second["line"] - 1].strip() == "elif ball == candidate:"
    balls = [{"ball": position} for position in range(4)]
    assert second["variables"] == {
        "balls": balls,
        "candidate": balls[0],
        "counter": 2,
        "ball": balls[2],
    }
    assert (last["line"], last["variables"]["count"]) == (len(lines), 3)


def story_of(name, balls):
    return Story(*read_line_up([f"work/{name}.py"]), Stream.of(balls), "paper")


@pytest.mark.parametrize("name", ["recursion", "slices"])
def test_each_recursive_call_shows_its_part_of_the_stream(name):
    story = story_of(name, "AABCABBA")
    for frame in range(1, story.last):
        balls = layout.picture(story, frame, Room(76, 30)).balls("call")
        parts = [{x.position for x in balls if x.y == y} for y in sorted({x.y for x in balls})]
        assert [len(part) for part in parts] == [8, 4, 2][: len(parts)]
        assert {*story.trace[frame].comparison[:2]} <= parts[-1] <= parts[0]


@pytest.mark.parametrize("room", [Room(76, 13), Room(40, 19, in_shapes=True)])
@pytest.mark.parametrize("name", [x for x in SOURCES if VERDICTS[x] == "right"])
def test_the_lit_line_is_in_view_and_nothing_is_cut_off(name, room):
    story = story_of(name, "ABACABAAB")
    for frame in range(1, story.last + 1):
        picture, (*_, call) = layout.picture(story, frame, room), story.trace.listing.stack(frame)
        labels = [x for x in picture.marks if isinstance(x, Label) and x.is_code]
        assert [x.text[:4] for x in labels if x.text[0] == "▶"] == [f"▶{call.line:>3}"]
        assert all(x.x + len(x.text) <= picture.width and x.y < picture.height for x in labels)


def test_only_what_changed_is_marked():
    labels = layout.picture(story_of("leetcode", "AABA"), 2, Room(76, 20)).marks
    changed = {x.text.strip() for x in labels if isinstance(x, Label) and x.text[0] == "*"}
    assert changed == {"*votes", "*num"}


def test_a_long_list_is_cut_short_so_that_a_step_has_a_fixed_size():
    call = analysis.trace(find("mjrty").plain, "AB" * 500).listing.stack(7)[-1]
    assert json.loads(call.variables["balls"])[39:] == [{"ball": 39}, {"more": 960}]


def test_the_playground_shows_what_was_printed_and_where_a_loop_is(monkeypatch):
    monkeypatch.setattr(playground, "SECONDS", 0.1)
    loop = "def majority(balls):\n    print('hi', balls)\n"
    loop += "    while balls[1:]:\n        pass\n    return balls[0]"
    lines = "\n".join(in_playground(loop)["lines"])
    assert "line 3" in lines and "endless" in lines and "hi [A, A]" in lines
    assert "hi [B, A]" in in_playground(loop, "BA")["printed"]
    assert "nothing can be typed" in in_playground("print(1)\nvotes = input()")["lines"][0]
    monkeypatch.setattr(playground, "LONGEST", 3)
    printed = in_playground(SOURCES["prints"])["printed"]
    assert "loaded, it printed:\nlooking at [2, 2, 1]" in printed and "[A, B, A, C, A]" in printed


FINDS = "def majority(balls, seen=[]):\n  for b in balls:\n    if {}:\n      return {}\n  {}"
WINS = "2 * balls.count(b) > len(balls)"
IN_THEIR_OWN_WAY = {
    "kept": FINDS.format(f"b not in seen and not seen.append(b) and {WINS}", "b", "return None"),
    "zero": FINDS.format(WINS, "b", "return 0"),
    "index": FINDS.format(WINS, "balls.index(b)", "return -1"),
    "raises": FINDS.format(WINS, "b", "raise ValueError('no majority')"),
    "exits": FINDS.format(WINS, "b", "exit()"),
    "joins": FINDS.format("2 * ''.join(balls).count(b) > len(balls)", "b", "return None"),
    "lowers": FINDS.format(f"b.lower() and {WINS}", "b", "return None"),
    "words": "def majority(n, same):\n  return 0 if n == 1 or same(0, 1) else 'none'",
}


@needs("bwrap")
def test_a_program_that_may_be_right_in_its_own_way_is_held_and_a_crash_is_not():
    crash = {"crash": FINDS.format(WINS, "b", "return balls[len(balls)]")}
    for name, source in (IN_THEIR_OWN_WAY | crash).items():
        write(f"own/{name}.py", source)
    write("class.txt", "\n".join([*IN_THEIR_OWN_WAY, *crash]))
    ran("mark-code", "own", "--roster", "class.txt")
    found = {name: status for name, (status, _) in marks().items()}
    assert found == dict.fromkeys(IN_THEIR_OWN_WAY, "to-mark") | {"crash": "marked"}


@pytest.mark.parametrize("command", ["check own.py", "exact -n 4 -m 2 -a own.py"])
def test_a_ball_from_an_earlier_run_is_refused(command):
    write("own.py", IN_THEIR_OWN_WAY["kept"])
    assert "kept from an earlier run" in refusal(*command.split())


@pytest.mark.parametrize("nothing", [None, -1, []])
def test_no_heavy_colour_can_be_said_as_no_majority_is(nothing):
    assert analysis.run(lambda balls, k: nothing, "ABC", k=3).correct
    assert not analysis.run(lambda balls, k: nothing, "AAC", k=3).correct
