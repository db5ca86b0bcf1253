import json
from textwrap import dedent, indent

import pytest

from analysis import distribution
from tests.helpers import every_algorithm, majtui, refusal

PHASE_1 = """
candidate = counter = 0
for ball in range(n):
    if counter == 0:
        candidate, counter = ball, 1
    else:
        counter += 1 if same(ball, candidate) else -1
"""
COUNTS = "counts = [sum(same(i, j) for j in range(n)) for i in range(n)]\n"
BEST = "counts.index(max(counts))"


def check(tmp_path, body, *options):
    source = "def majority(n, same):\n" + indent(dedent(body).strip(), "    ") + "\n"
    (tmp_path / "mine.py").write_text(source)
    return majtui("check", tmp_path / "mine.py", *options)


@every_algorithm
def test_our_algorithms_pass_with_their_exact_costs(tmp_path, algorithm):
    body = f"""
        from analysis.core.trace import find, play
        chosen = find({algorithm!r})
        state = chosen.state()
        list(play(chosen, state, n, same, "paper"))
        return state.majority
    """
    found = check(tmp_path, body, "--json").json
    assert found["correct"] and found["counterexample"] is None
    exact = [distribution(algorithm, n, 3) for n in range(1, 9)]
    costs = [(row["worst"], row["mean"]) for row in found["rows"]]
    assert costs == [(each.worst, str(each.expectation.total)) for each in exact]


@pytest.mark.parametrize(
    ("body", "stream"),
    [
        (PHASE_1 + "return candidate", "AB"),
        (PHASE_1 + "return candidate if counter else None", "ABC"),
        (COUNTS + f"return {BEST} if 2 * max(counts) >= n else None", "AB"),
        (COUNTS + f"return {BEST}", "AB"),
    ],
)
def test_the_usual_mistakes_get_a_shortest_counterexample(tmp_path, body, stream):
    outcome = check(tmp_path, body, "--json")
    assert outcome.code == 1 and json.loads(outcome.out)["counterexample"] == stream
    assert "same(1, 0) is False" in check(tmp_path, body).out


@pytest.mark.parametrize(
    ("body", "cause", "line"),
    [
        ("x = 1\nreturn x // 0", "ZeroDivisionError", 3),
        ("while True: pass", "endless", 2),
        ("while True: same(0, 0)", "endless", 2),
        ("x = 1\nreturn True", "returned True", 3),
        ("return 'A'", "returned 'A'", 2),
        ("same(0, n)", "same(0, 1)", 2),
        ("raise SystemExit", "SystemExit", 2),
    ],
)
def test_a_fault_is_shown_with_its_line_and_stream(tmp_path, body, cause, line):
    outcome = check(tmp_path, body, "--timeout", 1)
    assert outcome.code == 1
    assert cause in outcome.out and f"line {line}:" in outcome.out and "stream A." in outcome.out


def test_a_file_that_cannot_be_loaded_is_bad_input(tmp_path):
    outcome = check(tmp_path, "return (")
    assert outcome.code == 2 and "line 2: SyntaxError" in outcome.err


def test_the_starter_is_correct_and_never_replaces_a_file(tmp_path):
    assert majtui("check", "--new", tmp_path / "new.py").code == 0
    assert "exists" in refusal("check", "--new", tmp_path / "new.py")
    outcome = majtui("check", tmp_path / "new.py", "-n", 5)
    assert outcome.code == 0 and "Optimum" in outcome.out
    assert "\n2,3,4,10/3," in majtui("check", tmp_path / "new.py", "-n", 2, "--csv").out


def test_the_improvement_in_the_lesson_is_right_and_cheaper(tmp_path):
    body = """
        start = counter = count = 0
        for ball in range(n):
            if counter == 0:
                start, counter, count = ball, 1, 1
            elif same(ball, start):
                counter, count = counter + 1, count + 1
            else:
                counter -= 1
        count += sum(same(ball, start) for ball in range(start))
        return start if count > n / 2 else None
    """
    last = check(tmp_path, body, "--json").json["rows"][-1]
    assert last["value"] < distribution("mjrty", 8, 3).expectation.total


def test_with_two_colours_the_counter_alone_is_right(tmp_path):
    assert check(tmp_path, PHASE_1 + "return candidate if counter else None", "-m", 2).code == 0
