"""Our own lessons, and what `--check` finds in a lecturer's."""

import json
from contextlib import suppress
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis import (
    ALGORITHMS,
    Summary,
    decimal_expectation,
    heuristic,
    optimum,
    run,
    trace,
    variance,
)
from analysis.core.colours import patterns
from analysis.game.adversary import Adversary
from majtui.course.blocks import SUBJECT_KEYS, LessonError
from majtui.course.facts import FACTS
from majtui.course.lesson import Lesson
from majtui.course.library import Course
from majtui.course.questions import KEYS
from tests.course.samples import computed, fenced, question
from tests.helpers import majtui, refusal

LESSONS = Course().lessons
every_lesson = pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.id)


@every_lesson
def test_each_lesson_has_all_its_parts(lesson):
    prose = " ".join(part for page in lesson.pages for part in page.parts if isinstance(part, str))
    said = prose + " ".join(f"{q.explain} {q.mistakes}" for q in lesson.questions)
    assert 10 <= lesson.minutes <= 30 and any(page.trace for page in lesson.pages)
    assert "**Goals.**" in prose and "invariant" in said and "usual mistake" in said
    assert lesson.pages[-1].heading == "References" and not list(lesson.advice())
    assert all(q.hint and q.explain and "{{" not in q.ask + q.explain for q in lesson.questions)


@every_lesson
def test_the_plain_course_with_wrong_answers_and_right_ones(lesson):
    total = len(lesson.questions)
    wrong = majtui("learn", lesson.id, "--plain", stdin="wrong\nhint\nskip\n" * total)
    assert wrong.out.count("not in the form") == total and f"Score: 0 of {total}" in wrong.out
    assert "The answer:" not in wrong.out and "✓" not in wrong.out
    typed = "".join(f"{q.answer.shown}\n" for q in lesson.questions)
    right = majtui("learn", lesson.number, "--plain", stdin=typed)
    assert right.out.count("✓ Right.") == total and f"Score: {total} of {total}" in right.out
    practice = majtui("learn", lesson.id, "--plain", stdin="wrong\nreveal\n" * total)
    assert f"Score: {total} of {total}" in practice.out


def test_the_plain_course_stops_at_the_end_of_its_input_and_keeps_the_score():
    outcome = majtui("learn", "--plain", stdin="A\n")
    assert outcome.code == 0 and "Stopped." in outcome.out
    assert majtui("learn", "--list", "--json").json[0]["score"] == 1


def test_the_plain_course_plays_a_trace_only_after_its_questions():
    out = majtui("learn", "verification", "--plain", stdin="skip\nskip\n").out
    assert out.index("Question 2") < out.index("step  1")


def test_what_the_lessons_say_in_prose():
    ends = [trace("mjrty", balls)[5].state for balls in ("ABACA", "BCBCA")]
    assert ends[0].candidate == ends[1].candidate and ends[0].counter == ends[1].counter
    halves = [question(computed("state", algorithm="mjrty", stream=s)) for s in ("AABA", "ACBB")]
    assert [each.answer.shown for each in halves] == ["A 2", "B 2"]
    assert all(optimum(n, 2).worst == n - n.bit_count() for n in range(1, 7))
    assert ALGORITHMS["fischer-salzberg"].worst_case(6) == optimum(6, 3).worst
    for balls in patterns(7, 3):
        frames = trace("tournament", balls)
        assert frames.result.total < 9 or len(frames[-1].state.tuples) == 3
    assert round(heuristic("fs", 10**5, 3) - decimal_expectation("fs", 10**5, 3).total) == -5
    assert optimum(5, 3).worst == optimum(5, 5).worst
    means = [decimal_expectation("mjrty", 100, m).total for m in range(2, 12)]
    assert means == sorted(means, reverse=True)
    walked = decimal_expectation("fs", 1000, 2).phase2
    assert walked == pytest.approx(Fraction(1000, 2), rel=0.05)


def test_the_proofs_in_the_lessons():
    for n in range(2, 12):
        assert run("tournament", range(n)).total == 3 * n // 2 - 1
        assert run("fs", ("AB" * n)[:n]).total == (3 * n + 1) // 2 - 2
    adversary = Adversary(5)
    assert not any(adversary.same(*pair) for pair in ((0, 1), (2, 3), (0, 4)))
    assert (adversary.out, adversary.groups, adversary.pairs) == ([0], [[1], [4]], [(2, 3)])
    assert adversary.same(1, 4)
    assert 10**4 - decimal_expectation("mjrty", 10**4, 2).phase1 == pytest.approx(79.8, abs=1)
    assert (255).bit_length() + (1000).bit_length() == 18
    assert len({trace("mjrty", x + "BCDAAAA")[8].state.counter for x in "AE"}) == 1
    merged = Summary(3).update({"A": 5, "B": 1}).merge(Summary(3).update({"B": 2, "C": 2}))
    assert [merged.bounds(colour)[0] for colour in "ABC"] == [3, 1, 0]
    spreads = [variance("tournament", n, weights=[3, 1, 1], decimal=True) for n in (100, 400)]
    assert spreads[1] / spreads[0] == pytest.approx(4, rel=0.05)


def test_tournaments_worst_streams_in_two_colours():
    for n in range(2, 40):
        stream = "AB" * ((n - 1) // 2) + ("B" if n % 2 else "BA")
        assert run("tournament", stream).total == 3 * n // 2 - 1


def test_a_caption_counts_the_phase_that_it_speaks_of():
    captions = [page.trace.caption for page in LESSONS[3].pages if page.trace]
    assert any("makes 3 comparisons, and under the shortcuts it makes 0" in x for x in captions)


def test_each_plan_in_the_teachers_notes_fills_90_minutes():
    plans = Course().notes.split("\n## Week ")[1:]
    for plan in plans:
        rows = [line.split("|") for line in plan.split("### What")[0].splitlines() if "|" in line]
        assert sum(int(row[1]) for row in rows if row[1].strip().isdecimal()) == 90
    assert len(plans) == 4 and "Week 2: the lab" in majtui("learn", "--notes").out


GOOD = computed("total", algorithm="mjrty", stream="AAB")
FAULTY = {
    fenced(GOOD.replace("mjrty", "quick")): (4, "no algorithm"),
    fenced(GOOD.replace("total", "totl")): (6, "Did you mean total?"),
    fenced(GOOD + '\nhnit = "x"'): (7, "Did you mean hint?"),
    fenced(GOOD + "\nhint = unquoted"): (7, "not TOML"),
    fenced(GOOD + '\nexplain = "{{nope}}"'): (7, "does not compute"),
    fenced(GOOD + "\nstep = 99"): (6, "only 8 steps"),
    fenced(GOOD + '\nmistakes = { "5" = "No." }'): (7, "it is right"),
    fenced(GOOD) + fenced(GOOD): (9, "earlier question"),
    fenced('answer = { computed = "total" }'): (4, "needs a value for algorithm"),
    fenced('choices = ["a", "b"]\nanswer = "c"'): (5, "one of the choices"),
    fenced("answer = true"): (4, "answer must be"),
    fenced('answer = " "'): (4, "empty"),
    fenced('algorithm = "fs"\nanswer = "total"'): (5, "worked out"),
    fenced('algorithm = "fs"\nn = 3\nanswer = { construct = { total = 9 } }'): (6, "No stream"),
    fenced(GOOD)[:-4]: (1, "not closed"),
    fenced(GOOD).replace("question", "qeustion"): (1, "Did you mean question?"),
    "text\n\n```table\nkind = 'means'\nn = 5\n```": (5, "needs a line for m"),
    "`{{fine}}`\n\nIt costs {{total}}.": (3, "only inside a block"),
    "```lesson\nversion = 2\n```\ntext": (2, "newer"),
}


@pytest.mark.parametrize("source", FAULTY, ids=[cause for _, cause in FAULTY.values()])
def test_check_finds_a_mistake_by_file_and_line(tmp_path, source):
    (path := tmp_path / "01-mine.md").write_text(source)
    line, cause = FAULTY[source]
    outcome = majtui("learn", "--from", tmp_path, "--check")
    assert outcome.code == 1 and f"{path}:{line}: " in outcome.out and cause in outcome.out
    assert cause in refusal("learn", "--from", tmp_path, "--plain")


def test_check_reports_every_mistake_at_once(tmp_path):
    (tmp_path / "a.md").write_text(fenced("answer = []", "a") + fenced("answer = {}", "b"))
    (tmp_path / "01-a.md").write_text("The same id.")
    assert len(json.loads(majtui("learn", "--from", tmp_path, "--check", "--json").out)) == 3
    assert "No mistakes in 17" in majtui("learn", "--check").out


VALUES = ['"mjrty"', '"AAB"', "0", "3", "-1", "true", "1.5", "[]", '["a", "b"]', "{}", '"{{n}}"']
VALUES += [f'{{ computed = "{fact}" }}' for fact in (*FACTS, "states")]
VALUES += ["{ construct = { total = 3 } }", "{ construct = 1 }", "{ a = 1 }", "2026-01-01"]


@given(st.dictionaries(st.sampled_from(KEYS + SUBJECT_KEYS), st.sampled_from(VALUES), max_size=3))
def test_any_question_is_read_or_has_a_mistake(changes):
    values = {"id": '"q"', "ask": '"?"', "algorithm": '"fs"', "stream": '"AAB"'}
    values |= {"answer": '{ computed = "total" }'} | changes
    block = "\n".join(f"{key} = {value}" for key, value in values.items())
    with suppress(LessonError):
        for asked in Lesson(f"```question\n{block}\n```", "x.md").questions:
            assert asked.judge(asked.answer.shown).right


@pytest.mark.parametrize("fact", FACTS)
def test_every_fact_accepts_its_own_answer(fact):
    algorithm = {"counter": "mjrty", "tuples": "tournament"}.get(fact, "fs")
    subject = {"algorithm": algorithm, "stream": "AABCA", "colour": "A"}
    if fact in ("k", "heavy", "candidates", "least", "most", "floors"):
        subject |= {"algorithm": "misra-gries", "k": 3}
    asked = question(computed(fact, **subject))
    assert asked.judge(asked.answer.shown).right and not asked.judge("99").right
