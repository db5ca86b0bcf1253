"""Follow-through, questions with a literal answer or none, and what the feedback says."""

import csv
import re
import shutil
from collections import Counter
from html import unescape
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from majtui.course.facts import Subject, compute
from majtui.course.following import states_after
from majtui.homework.manifest import read_manifest
from tests.course.samples import computed, fenced
from tests.helpers import ROOT, majtui, refusal
from tests.homework.tools import give_points, key, marks, ran, table, write

STREAMS = st.text("ABC", min_size=1, max_size=12)


def state(algorithm, stream):
    return compute("state", Subject("paper", algorithm, stream))


@pytest.mark.parametrize("algorithm", ["mjrty", "tournament", "fischer-salzberg"])
@given(believed=STREAMS, ball=st.sampled_from("ABC"), data=st.data())
def test_a_state_is_followed_as_a_stream_that_led_to_it_would_be(algorithm, believed, ball, data):
    subject = Subject("paper", algorithm, "ABCABCABCABC" + ball, ball=13)
    before, after = state(algorithm, believed), state(algorithm, believed + ball)
    assert [each.shown for each in states_after(before.shown, subject)] == [after.shown]
    typed = data.draw(st.sampled_from(before.accepted))
    assert after.shown in [each.shown for each in states_after(typed, subject)]


@pytest.mark.parametrize(
    ("algorithm", "stream", "previous", "following"),
    [
        ("mjrty", "dark red, tan, tan", "Dark Red, 5", "dark red 4"),
        ("mjrty", "1, 2, 2", "2 12", "2 13"),
        ("tournament", "ABB", "b×1, A×4", "A4 B2"),
        ("tournament", "ABB", "A3", "A3 B1"),
        ("fischer-salzberg", "dark red, tan, tan", "TD | D", "TDTD / empty"),
        ("pairing", "AABBAAB", "A2 B1", "none"),
        ("mjrty", "ABB", "no idea", ""),
        ("fischer-salzberg", "ABB", "empty / A", "B / A"),
    ],
)
def test_states_as_students_type_them(algorithm, stream, previous, following):
    found = [
        each.shown for each in states_after(previous, Subject("paper", algorithm, stream, ball=3))
    ]
    assert found == ([following] if following else [])


def slipped(week, student):
    """MJRTY's table with too high a counter after ball 2, which is then carried on rightly."""
    sheet = next(x for x in read_manifest(Path(week)).sheets if x.student.id == student)
    balls = sheet.questions[0].subject.stream
    candidate, counter, answers = balls[0], 20, {"mjrty_state_2": f"{balls[0]} 20"}
    for number, ball in enumerate(balls[2:], 3):
        counter += 1 if ball == candidate else -1
        answers[f"mjrty_state_{number}"] = f"{candidate} {counter}"
    return answers


def words(path):
    text = re.sub(r"(?s)<(style|svg).*?</\1>", "", Path(path).read_text())
    return " ".join(unescape(re.sub("<.*?>", " ", text)).split())


def test_one_slip_costs_one_point_and_comes_first_in_the_feedback(week1):
    write("forms/a.csv", key(71, **slipped("week1", "71")))
    write(
        "forms/b.csv", key(72, **slipped("week1", "72") | {"mjrty_state_10": "A 50"}, fs_phase1="1")
    )
    said = ran("mark", "week1", "forms").out.splitlines()
    assert [score for _, score in marks().values()] == ["38", "36", "0"]
    assert [line.split() for line in said[-3:]] == [
        ["0%", "mjrty-state-2"],
        ["50%", "mjrty-state-10"],
        ["50%", "fs-phase1"],
    ]
    slips, rest = words("marks-feedback/72.html").split("All your answers")
    assert slips.count("✗") == 3 and "✓" not in slips and "Ball 2 is" in slips
    assert (
        "From your own row above, it would be" in slips and "Phase 1 makes 9 comparisons" in slips
    )
    assert rest.count("It follows from your row above") == 7
    assert Path("marks-feedback/72.html").read_text().count("<svg") == 3
    assert "counter: 1" in words("week1/key/solutions/71.html")


def test_a_folder_of_version_1_marks_each_row_alone_even_for_a_late_student(here):
    shutil.copytree(ROOT / "tests/release/8a0fb27", ".", dirs_exist_ok=True)
    write("forms/1.csv", key(1, **slipped("week1", "1")))
    ran("mark", "week1", "forms", "-o", "first.csv")
    assert table("first.csv")[0]["score"] == "30" and "Ball 2 is" in words("first-feedback/1.html")
    write("roster.csv", Path("roster.csv").read_text() + "Late Comer,4\n")
    for _ in range(2):
        ran("worksheet", "--roster", "roster.csv", "--out", "week1")
    write("forms/4.csv", key(4, **slipped("week1", "4")))
    ran("mark", "week1", "forms", "-o", "late.csv")
    assert Counter(row["score"] for row in table("late.csv")) == {"30": 2, "0": 2}
    assert "follows from" not in words("week1/students/4.html")


def set_questions(*blocks):
    write("class.txt", "Ann\nBo\nCy\n")
    write("q.md", "".join(fenced(block, f"q{k}") for k, block in enumerate(blocks, 1)))
    return ran(
        "worksheet", "--roster", "class.txt", "--out", "week1", "--questions", "q.md", "--seed", 1
    )


def test_a_lecturers_words_reach_the_feedback_where_they_are_true(here):
    varied = computed("phase1", algorithm="mjrty", stream="AABCCBC")
    said = set_questions(
        'answer = "3"\nexplain = "Count *pairs*."\nmistakes = { 4 = "One is free." }',
        varied
        + '\nexplain = "A ball that meets 0 is free, so {{phase1}}."\n'
        + 'mistakes = { "{{n}}" = "Not all.", 2 = "No." }',
        varied + '\nexplain = "C wins."',
        'algorithm = "mjrty"\nstream = "ABAB"\nanswer = 2',
    ).err
    assert '"C" might not be true' in said and '"2" might not' in said and "literal answer" in said
    write("forms/a.csv", key("ann", q1="4", q2="7", q3="2", q4="2.0"))
    ran("mark", "week1", "forms")
    page, right = words("marks-feedback/ann.html"), table("week1/key/ann.csv")[1]["answer"]
    for sentence in ("One is free.", "Count pairs", "Not all.", f"is free, so {right}.", "1 of 4"):
        assert sentence in page
    assert "C wins" not in page and "No." not in page


PROOF = '=Each pair,\nis "unlike".'


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_proofs_are_gathered_and_hold_back_the_grade_until_they_are_marked(here, ending):
    set_questions('answer = "3"', 'answer = { by_hand = true }\npoints = 4\nexplain = "Pair them."')
    write("forms/a.csv", key("ann", q2=PROOF))
    write("forms/b.csv", key("bo"))
    write("book.csv", "Name,HW\nAnn,\nBo,\nCy,\n")
    command = [
        "mark",
        "week1",
        "forms",
        "-o",
        f"m.{ending}",
        "--gradebook",
        "book.csv",
        "--item",
        "HW",
    ]
    outcome, by_hand = ran(*command), f"m-by-hand.{ending}"
    assert "1 to-mark" in outcome.out and f"--overrides {by_hand}" in outcome.out
    assert [row["HW"] for row in table("m-upload.csv")] == ["", "1", ""]
    if ending == "csv":
        (row,) = table(by_hand)
        assert row["response"] == "'" + PROOF
        with open(by_hand, "w", newline="") as file:
            csv.writer(file).writerows(
                [row, (row | {"points": "2,5", "comment": "<Why?>"}).values()]
            )
    else:
        book = openpyxl.load_workbook(by_hand)
        assert (book.active["G2"].value, book.active["G2"].data_type) == (PROOF, "s")
        book.active["C2"], book.active["D2"] = 2.5, "<Why?>"
        book.save(by_hand)
    write("forms/c.csv", key("cy", q2="Late."))
    for again in (["--overrides", by_hand], []):
        assert "1 student: Cy" in ran(*command, *again).out
        assert [row["HW"] for row in table("m-upload.csv")] == ["3.5", "1", ""]
    assert all(x in words("m-feedback/ann.html") for x in ("2.5 of 4", "<Why?>", "Pair them."))


def test_points_by_hand_belong_to_the_answer_that_earned_them(here):
    set_questions('answer = "2n"', "answer = { by_hand = true }\npoints = 4")
    typed = "First,pair them.\nSecond,count."
    write("forms/a.csv", key("ann", q2="@").replace("@", typed))
    write("forms/b.csv", key("bo"))
    write("forms/Bo.pdf", "%PDF")
    ran("mark", "week1", "forms")
    assert [row["response"] for row in table("marks-by-hand.csv")] == [typed, "See Bo.pdf"]
    give_points(3)
    ran("mark", "week1", "forms")
    assert [*marks().values()][:2] == [("marked", "4"), ("marked", "4")]
    write("late/c.csv", key("cy"))
    ran("mark", "week1", "late")
    assert [*marks().values()] == [("missing", "0"), ("missing", "0"), ("marked", "1")]
    write("forms/a.csv", key("ann", q2="A better proof."))
    assert "3 by hand for q2 of Ann (ann) is not used" in ran("mark", "week1", "forms").err
    assert [*marks().values()][:2] == [("to-mark", "1"), ("marked", "4")]
    assert [row["points"] for row in table("marks-by-hand.csv")] == ["", "3", "3"]


def test_a_corrected_key_marks_the_forms_that_were_handed_out(here):
    set_questions('answer = "2"')
    write("forms/a.csv", key("ann", q1="3"))
    write("q.md", Path("q.md").read_text().replace('"2"', '"3"'))
    command = ["worksheet", "--roster", "class.txt", "--out", "week1", "--questions", "q.md"]
    assert "will still count" in refusal(*command)
    ran(*command, "--force")
    ran("mark", "week1", "forms")
    assert marks()["Ann"] == ("marked", "1")


def test_a_lesson_only_shows_a_question_that_is_marked_by_hand(here):
    write("01-a.md", fenced("answer = { by_hand = true }", "proof") + fenced('answer = "x"'))
    assert majtui("learn", "--from", ".", "--list", "--json").json[0]["out_of"] == 1
    said = majtui("learn", "--from", ".", "--plain", "1", stdin="X\n").out
    assert "To work out on paper" in said and "✓" in said
