"""One run for each way that the comparisons come out, against running every stream."""

import json
import random
from itertools import combinations, product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import analysis
from analysis import InputError
from analysis.algorithms.catalogue import EVERY, find
from analysis.core.chosen_problem import problem_of
from analysis.core.colours import patterns
from analysis.engines import outcomes
from analysis.game.knowledge import Knowledge
from tests.helpers import majtui, needs, plain_file, refusal
from tests.homework.tools import marks, ran, write
from tests.students import SOURCES


def erratic(seed):
    """A function that compares at random, but always alike after the same answers."""

    def function(n, same):
        heard = [seed]
        while (source := random.Random(str(heard))).random() > 0.12 and len(heard) < 3 * n:
            heard.append(same(source.randrange(n), source.randrange(n)))
        return source.choice([None, *range(n)])

    return function


def agree(algorithm, k=None, colours=(2, 3, 4)):
    for n, m in product(range(8), colours):
        methods = ("outcomes", "patterns", *["streams"] * (m**n < 300))
        found = [analysis.distribution(algorithm, n, m, k=k, method=x) for x in methods]
        facts = [
            (
                x.joint,
                x.best_stream,
                x.worst_stream,
                x.expectation.bucket,
                x.expectation.counterexample,
            )
            for x in found
        ]
        assert facts[1:] == facts[:1] * len(methods[1:])


@pytest.mark.parametrize("algorithm", EVERY, ids=lambda each: each.name)
def test_the_catalogue_has_one_distribution_by_every_method(algorithm):
    k, colours = algorithm.problem.given_k and 3, range(2, (algorithm.most_colours or 4) + 1)
    for form in (algorithm.name, algorithm.plain) if not algorithm.uses_chance else ():
        agree(form, k, colours)


@pytest.mark.parametrize("seed", range(20))
def test_so_does_a_function_that_compares_at_random(seed):
    agree(erratic(seed))
    symbolic = analysis.symbolic_expectation(erratic(seed), 5)
    assert symbolic.method == "outcomes"
    assert (
        symbolic.total.subs("m", 6)
        == analysis.expectation(erratic(seed), 5, 6, method="patterns").total
    )


@pytest.mark.parametrize("name", analysis.ALGORITHMS)
def test_users_files_equal_the_formulas_at_fourteen_balls(name):
    rows = majtui(
        "exact", "-a", plain_file(name), "-a", name, "-n", 14, "-m", "2,3,10", "--json"
    ).json
    assert [row["method"] for row in rows[2:]] == ["outcomes", "formula"] * 2
    assert [(x["mean"], x["correct"]) for x in rows[::2]] == [(x["mean"], True) for x in rows[1::2]]


@given(
    st.lists(st.tuples(*[st.integers(0, 5)] * 2, st.integers(0, 3)), max_size=14), st.integers(1, 4)
)
def test_a_graphs_colourings_against_listing_them(answers, m):
    known, told = Knowledge.none(6), []
    for i, j, luck in answers:
        if known.is_open(i, j):
            known = known.told(i, j, not luck)
            told.append((i, j, not luck))

    def fits(balls):
        return all((balls[i] == balls[j]) == same for i, j, same in told)

    fitting = [*filter(fits, patterns(6, m))]
    assert known.colourings(m, {}) == sum(map(fits, product(range(m), repeat=6)))
    assert known.first_colouring(m) == next(iter(fitting), None)
    claims = {None: [None, 0, 3], 3: [(), (0,), (5,), *combinations(range(3), 2)]}
    for k, needs_winner in ((None, False), (None, True), (3, False)):
        problem = problem_of(k)
        for answer in claims[k]:
            wrong = [x for x in fitting if not problem.is_right(answer, x)]
            wrong = [x for x in wrong if problem.winners(x) or not needs_winner]
            assert known.refutation(m, answer, problem, needs_winner) == next(iter(wrong), None)


def test_the_figures_in_the_docs():
    def tree(n, same):
        if not same(0, 1):
            return 2 if same(2, 0) or same(2, 1) else None
        same(2, 0)
        return 0

    assert analysis.distribution(tree, 3, 5).counts == {2: 5 + 20 + 20, 3: 20 + 60}
    assert outcomes._counted(find(find("mjrty").plain), 14, 14) == 57_640


LATE = """
def majority(balls):
    if len(balls) >= 11:
        colours = []
        for ball in balls:
            if ball not in colours:
                colours.append(ball)
        if len(colours) >= 5:
            return colours[-1]
    return inner(balls)
"""


@pytest.mark.parametrize("inner", ["leetcode", "count"])
def test_a_fault_from_eleven_balls_and_five_colours_is_caught(tmp_path, monkeypatch, inner):
    monkeypatch.chdir(tmp_path)
    source = SOURCES[inner].replace("def majority(", "def inner(")
    source += "inner = Solution().majorityElement\n" * (inner == "leetcode")
    write("work/late.py", source + LATE)
    found = json.loads(majtui("check", "work/late.py", "--json").out)
    assert found["counterexample"] == "AAAAAAABCDE"
    assert ("No shorter" in majtui("check", "work/late.py").out) == (found["proved_to"] == 10)
    assert found["proved_to"] == (10 if inner == "leetcode" else 8)


@needs("bwrap")
def test_mark_code_catches_it_too(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("work/late.py", SOURCES["leetcode"] + "inner = Solution().majorityElement\n" + LATE)
    write("class.txt", "late")
    ran("mark-code", "work", "--roster", "class.txt")
    assert marks()["late"] == ("marked", "0")
    assert "stream AAAAAAABCDE" in Path("marks-feedback/late.html").read_text()


def test_the_cheaper_method_is_chosen_and_too_much_is_refused(tmp_path):
    majtui("check", "--new", brute := tmp_path / "brute.py")
    assert majtui("exact", "-a", brute, "-n", 8, "-m", 8, "--json").json[0]["method"] == "patterns"
    assert "10^7 runs" in refusal("exact", "-a", brute, "-n", 13, "-m", 10)
    assert "10^7 runs" in refusal("exact", "-a", plain_file("mjrty"), "-n", 24, "-m", 10)
    assert 0.5e6 < outcomes.estimate(find(find("mjrty").plain), 18, 10) < 3e6
    with pytest.raises(InputError, match="even odds"):
        analysis.expectation(erratic(0), 4, weights=[2, 1], method="outcomes")


def test_chance_that_shows_only_deep_in_the_tree_is_noticed():
    def function(n, same):
        if not sum(same(0, i) for i in range(1, n)):
            same(1, random.randrange(2, n))
            same(2, random.randrange(3, n))

    random.seed(1)
    with pytest.raises(InputError, match="randomised"):
        analysis.expectation(function, 12, 4)
