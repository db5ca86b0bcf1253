import json
from textwrap import dedent, indent

import pytest

from analysis import ALGORITHMS, distribution
from tests.helpers import every_algorithm, majtui, plain_file, refusal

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
def test_our_algorithms_pass_with_their_exact_costs(algorithm):
    found = majtui("check", plain_file(algorithm), "--json").json
    assert found["correct"] and found["counterexample"] is None
    exact = [distribution(algorithm, n, 3) for n in range(1, 9)]
    costs = [(row["worst"], row["mean"]) for row in found["rows"]]
    assert costs == [(each.worst, str(each.expectation.total)) for each in exact]
    worst = ALGORITHMS[algorithm].worst_case
    assert [row["worst_any"] for row in found["rows"]] == [worst(n) for n in range(1, 9)]
    assert all(-(-3 * x["n"] // 2) - 2 <= x["cost"] <= worst(x["n"]) for x in found["adversary"])
    assert found["adversary"] and not found["randomised"] and not found["too_dear"]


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
    assert "ball 2 (B) ≠ ball 1 (A)" in check(tmp_path, body).out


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


COUNT_IT = "return candidate if sum(same(i, candidate) for i in range(n)) > n / 2 else None"
LUMPS = """
firsts, sizes = [], []
for ball in range(n):
    found = next((k for k, first in enumerate(firsts[:2]) if same(ball, first)), 2)
    if found >= len(firsts):
        firsts.append(ball), sizes.append(1)
    else:
        sizes[found] += 1
return firsts[sizes.index(max(sizes))] if max(sizes) > n / 2 else None
"""
SHUFFLES = "import random\norder = random.sample(range(n), n)\n" + PHASE_1.replace(
    "range(n)", "order"
)


def test_lumping_the_later_colours_together_fails_unless_they_are_limited(tmp_path):
    assert json.loads(check(tmp_path, LUMPS, "--json").out)["counterexample"] == "ABCCD"
    limited = check(tmp_path, LUMPS, "-m", 3, "--json").json
    assert limited["correct"] and limited["adversary"] == []


def test_a_fault_that_needs_a_long_stream_is_found(tmp_path):
    outcome = check(tmp_path, "n = min(n, 40)\n" + PHASE_1 + COUNT_IT, "--json")
    assert outcome.code == 1 and 50 <= len(json.loads(outcome.out)["counterexample"]) <= 100


@pytest.mark.parametrize("waste", ["pass", "same(0, 0)"])
def test_a_long_trial_that_runs_out_is_too_dear_and_not_wrong(tmp_path, waste):
    body = f"for _ in range(2**n): {waste}\n" + PHASE_1 + COUNT_IT
    found = check(tmp_path, body, "-n", 4, "--timeout", 0.5, "--json").json
    assert found["correct"] and {x["trial"] for x in found["too_dear"]} == {"streams", "adversary"}


def test_a_randomised_function_gets_a_sample_and_no_exact_mean(tmp_path):
    assert check(tmp_path, SHUFFLES + COUNT_IT, "-n", 4, "--json").json["randomised"]
    text = check(tmp_path, SHUFFLES + COUNT_IT, "-n", 4).out
    assert "sample" in text and "exactly" not in text
    mine = ["-a", tmp_path / "mine.py", "-n", 6, "-m", 3]
    assert "majtui simulate" in refusal("exact", *mine)
    first, second = (majtui("simulate", *mine, "--seed", 1, "--json").json for _ in range(2))
    assert first == second and first[0]["wrong"] == 0


def test_a_slow_wrong_answer_is_not_taken_for_an_endless_loop(tmp_path):
    """Each of two runs on one stream is within the limit of 2 s, and their sum is not."""
    outcome = check(tmp_path, "import time\ntime.sleep(1.2 if n == 1 else 0)\nreturn None")
    assert "It named no ball" in outcome.out and "endless" not in outcome.out
