"""The contracts of `Algorithm` and `View`, tested on every algorithm of every problem."""

import inspect
import random
from dataclasses import replace

import pytest

import analysis
from analysis.algorithms.catalogue import EVERY, find, named
from analysis.core import referee
from analysis.core.algorithm import Algorithm
from analysis.core.colours import patterns, spell
from analysis.core.program import Function
from analysis.core.rules import RULES
from analysis.engines import counting
from majtui.export.replay import recording
from majtui.streams.stream import Stream
from majtui.views.predict import prediction
from majtui.views.story import Story, view_of
from majtui.views.view import Drawing, Line, View, Words

CASES = [find(each, k) for each in EVERY for k in (None, 2, 3) if each.problem.with_k(k)]


def every(algorithms):
    names = lambda each: f"{each.name} {each.problem.given_k or ''}".strip()  # noqa: E731
    return pytest.mark.parametrize("algorithm", [*algorithms], ids=names)


def streams(algorithm, longest):
    colours = min(4, algorithm.most_colours or 4)
    longest += 4 * (colours == 2)
    return [balls for n in range(1, longest + 1) for balls in patterns(n, colours)]


def rule_sets(algorithm):
    return RULES if algorithm.problem.has_rules else ["paper"]


def comparisons(algorithm, balls):
    run = referee.RecordingReferee(algorithm, balls, "paper")
    list(run.moves())
    return [*map(run.comparison, range(run.tally))]


@every(EVERY)
def test_each_name_finds_its_own_algorithm(algorithm):
    assert all(named(name) is algorithm for name in (algorithm.name, *algorithm.aliases))


@every(CASES)
def test_every_answer_is_right_and_within_the_bound(algorithm):
    for balls in streams(algorithm, 7):
        for rules in rule_sets(algorithm):
            result = referee.run(algorithm, balls, rules)
            is_a_miss = algorithm.draws and not result.winners
            assert is_a_miss or sorted(result.winners) == sorted(algorithm.problem.winners(balls))
            assert not algorithm.bound or result.total <= algorithm.worst_case(len(balls), rules)


@every(each for each in CASES if not each.program)
def test_seen_never_falls_and_a_frame_never_changes(algorithm):
    for balls in streams(algorithm, 5):
        run = referee.Referee(algorithm, balls, "paper")
        frames = [(replace(run.state), repr(run.state)) for _ in run.moves()]
        assert all(repr(state) == was for state, was in frames), "Replace a field; never change it."
        seen = [state.seen for state, _ in frames]
        assert seen == sorted(seen) and 0 < seen[-1] <= len(balls), "Add 1 to `seen` for each ball."


@every(CASES)
def test_an_algorithm_uses_chance_only_if_it_says_so(algorithm):
    runs = [[comparisons(algorithm, balls) for balls in streams(algorithm, 6)] for _ in "12"]
    assert (runs[0] != runs[1]) == algorithm.uses_chance


@every(each for each in CASES if each.plain and not each.program)
def test_a_plain_version_fits_a_slide_and_makes_the_comparisons_of_the_steps(algorithm):
    lines, problem = inspect.getsource(algorithm.plain).splitlines(), algorithm.problem
    assert len(lines) <= 21 + 10 * len(problem.settings) and max(map(len, lines)) <= 84
    plain = Function(algorithm.plain, "plain", problem=problem)
    for balls in streams(algorithm, 8):
        play, ours = plain.play(balls, kept=1000), comparisons(algorithm, balls)
        assert problem.is_right(play.answer, balls), spell(balls)
        assert algorithm.uses_chance or play.comparisons == ours, spell(balls)


@every(each for each in CASES if each.kernel)
def test_a_kernel_gives_the_result_of_the_steps(algorithm):
    for balls in streams(algorithm, 6):
        for rules in rule_sets(algorithm):
            found = counting.count(algorithm, balls, max(balls) + 1, rules)
            assert found == referee.run(algorithm, balls, rules), spell(balls)


@every(CASES)
def test_every_frame_has_its_words_its_line_and_its_question(algorithm):
    view = view_of(algorithm)
    for balls in streams(algorithm, 5):
        for rules in rule_sets(algorithm):
            story = Story(algorithm, Stream.of(spell(balls)), rules)
            for frame, step in enumerate(story.trace):
                assert story.text(frame) and story.heading(frame) and story.guide(frame)
                assert not view.invariant or story.invariant(frame).holds
                if view.pseudocode and 0 < frame < story.last:
                    lines, lit = story.pseudocode(frame)
                    assert step.move in lines[lit].moves.split(), "A line must name each move."
                if view.teaching and frame < story.last:
                    asked = prediction(story, frame)
                    assert 0 <= asked.right < len(asked.choices)
            assert len(balls) != 4 or recording([story])  # This draws every frame.


def flip_coins(state, n, same):
    for _ in range(n):
        state.seen += 1
        if random.random() < 0.5:
            same(0, 0)
        yield "flip"


def test_an_algorithm_that_uses_chance_has_no_exact_figure_and_can_be_simulated():
    coins = Algorithm("coins", "Coins", phase1=flip_coins, uses_chance=True)
    for find_exact in (analysis.expectation, analysis.distribution, analysis.variance):
        for n, m in ((4, 2), (4, 1), (1, 3)):
            with pytest.raises(analysis.InputError, match=r"Coins uses chance.*simulate"):
                find_exact(coins, n, m)
    with pytest.raises(analysis.InputError, match="uses chance"):
        analysis.symbolic_expectation(coins, 3)
    random.seed(1)
    assert 4.5 < analysis.simulate(10, 2, algorithms=[coins], trials=400)["coins"].mean < 5.5


def test_pseudocode_needs_no_line_for_the_start_or_the_verdict():
    story = Story(Algorithm("coins", "Coins", phase1=flip_coins), Stream.of("AB"), "paper")
    code = [Line("for each ball:"), Line("  flip a coin", "flip"), Line("stop")]
    story.view = View(
        *("coins", "", ("flipping", ""), ("", ""), Drawing),
        words=lambda now: Words("It flips.", "flips"),
        state_text=lambda now: "",
        pseudocode=lambda phase, rules: code,
    )
    assert [story.pseudocode(frame)[1] for frame in range(4)] == [0, 1, 1, 2]
    assert recording([story])
