"""A grade is uploaded only if it is sure. Anything else is held, and the gradebook is untouched."""

import csv
import io
import re
import shutil
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from majtui.homework.manifest import read_manifest
from tests.course.samples import computed, fenced
from tests.helpers import refusal
from tests.homework.tools import give_points, key, marks, ran, table, unzipped, write, zipped

pytestmark = pytest.mark.usefixtures("week1")
NAMES = ("Ann Lee", "Bo Kim", "Cy Ode")
BOOK = ["--gradebook", "book.csv", "--item", "HW"]


def graded(*options, book=",,", sheets="week1", forms="forms"):
    """The cells of Ann, Bo and Cy in the upload, from a spreadsheet that had those of `book`."""
    rows = (f"{k},{cell}\n" for k, cell in zip(NAMES, book.split(","), strict=True))
    write("book.csv", "Name,HW\n" + "".join(rows))
    graded.said = ran("mark", sheets, forms, *BOOK, *options)
    return [row["HW"] for row in table("marks-upload.csv")]


def right(student, question):
    return next(x["answer"] for x in table(f"week1/key/{student}.csv") if x["question"] == question)


def set_questions(*blocks):
    write("q.md", "".join(fenced(block, f"q{k}") for k, block in enumerate(blocks, 1)))
    ran("worksheet", "--roster", "class.csv", "--out", "week1", "--questions", "q.md", "--force")


def test_an_answer_that_cannot_be_read_is_held_until_it_is_marked():
    write("forms/a.csv", key(71, mjrty_state_10="cand=A, cnt=0"))
    write("forms/b.csv", key(72))
    assert graded(book="5,,") == ["5", "39", ""] and marks()["Ann Lee"] == ("to-mark", "38")
    *_, count, where, then = graded.said.out.splitlines()
    assert "1 student: Ann Lee" in count and "by-hand.csv" in where and "--overrides" in then
    (row,) = table("marks-by-hand.csv")
    assert row["response"] == "cand=A, cnt=0" and right(71, "mjrty-state-10") in row["reason"]
    assert "71.html" not in unzipped("marks-feedback.zip")
    give_points(1)
    assert graded() == ["39", "39", ""] and "Held" not in graded.said.out


@pytest.mark.parametrize("text", ["", "?", "—", "N/A", "don’t know", "I don't know."])
def test_no_answer_simply_scores_0(text):
    questions = dict.fromkeys(["mjrty_state_10", "mjrty_phase1", "construct"], text)
    write("forms/a.csv", key(71, **questions))
    assert graded() == ["34", "", ""] and not Path("marks-by-hand.csv").exists()


def test_an_answer_that_is_right_if_read_another_way_is_held():
    noted = right(71, "tournament-state-4") + " (C,A)"
    write("forms/a.csv", key(71, tournament_state_4=noted, construct=right(71, "construct")[4:]))
    assert graded() == ["", "", ""]
    assert {x["question"] for x in table("marks-by-hand.csv")} == {
        "tournament-state-4",
        "construct",
    }


def test_not_applicable_may_mean_that_there_is_no_majority():
    set_questions('stream = "AB"\nvary = false\n' + computed("majority"))
    write("forms/a.csv", key(71, q1="N/A"))
    assert graded() == ["", "", ""] and "may mean none" in table("marks-by-hand.csv")[0]["reason"]


def test_the_hardest_questions_count_the_marked_answers_of_a_held_student():
    write("forms/a.csv", key(71, mjrty_state_10="cand=A, cnt=0"))
    write("forms/b.csv", key(72, mjrty_phase1="99"))
    graded()
    assert "50%  mjrty-phase1" in graded.said.out and "mjrty-state-10" not in graded.said.out


def test_curly_quotes_and_full_width_signs_are_read():
    def wide(text):
        return "".join(chr(ord(x) + 0xFEE0) if x != " " else "\u3000" for x in text)

    answers = {x["question"].replace("-", "_"): x["answer"] for x in table("week1/key/71.csv")}
    write("forms/a.csv", key(71, **{name: f"“{wide(text)}”" for name, text in answers.items()}))
    assert graded() == ["39", "", ""]


@pytest.mark.parametrize(
    ("block", "text", "cause"),
    [
        ('answer = "2n"', "n + n", "other words"),
        ('answer = "17/4"', "2026-04-17", "date"),
        ('answer = "17/4"', "17-Apr", "date"),
        ('answer = "1024"', "1.024", "thousands"),
        (computed("states", algorithm="tournament", stream="AA") + "\nvary = false", "AA", "state"),
        ('answer = "4.44"', "4.4", "two places"),
        (computed("states", algorithm="mjrty", stream="AA") + "\nvary = false", "2: A 2", "state"),
    ],
)
def test_what_may_be_right_is_held(block, text, cause):
    set_questions(block)
    write("forms/a.csv", key(71, q1=text, q1_2=text))
    assert graded() == ["", "", ""] and cause in table("marks-by-hand.csv")[0]["reason"]
    give_points(1)
    assert graded() == ["1", "", ""]


def test_a_row_earns_its_point_even_after_an_impossible_state():
    set_questions(computed("states", algorithm="mjrty", stream="CABACC") + "\nvary = false")
    rows = {"q1_2": "C 0", "q1_3": "C -1", "q1_4": "C -2", "q1_5": "C −1", "q1_6": "C 0"}
    write("forms/a.csv", key(71, **rows))
    write("forms/b.csv", key(72, **rows | {"q1_3": "cand C, cnt -1"}))
    assert graded() == ["4", "", ""]
    assert [row["question"] for row in table("marks-by-hand.csv")] == ["q1-3", "q1-4"]


def test_an_empty_form_is_missing():
    write("forms/a.csv", Path("week1/students/71.csv").read_text())
    assert graded() == ["", "", ""] and marks()["Ann Lee"][0] == "missing"


def test_a_form_with_no_sheet_column_is_held_and_its_feedback_has_no_answers():
    ran("worksheet", "--roster", "class.csv", "--out", "resit", "--seed", 2)
    write("forms/a.csv", re.sub(",(fp-.*|sheet)", "", key(71)))
    assert graded(sheets="resit") == ["", "", ""] and marks()["Ann Lee"][0] == "to-mark"
    assert "Expected" not in Path("marks-feedback/71.html").read_text()
    assert graded() == ["", "", ""] and graded("--any-sheet") == ["39", "", ""]


@pytest.mark.parametrize("path", ["Cy Ode/71.csv", "73/Ann Lee.csv", "Cy Ode.csv", "73.zip"])
def test_a_form_under_a_classmates_name_is_a_mismatch(path):
    write("forms/b.csv", key(72))
    write(f"forms/{path}", key(71))
    if path.endswith(".zip"):
        zipped(f"forms/{path}", {"71.csv": key(71)})
    assert graded() == ["", "39", ""]
    assert [status for status, _ in marks().values()] == ["missing", "marked", "mismatch"]
    words = Path("marks-feedback/73.html").read_text().partition("<body")[2]
    assert "not in your own name" in words and not re.search("Ann|Lee|71", words)


def test_of_two_forms_a_held_one_matters_only_if_it_could_be_better():
    write("forms/a1.csv", key(71, construct="see over"))
    write("forms/a2.csv", key(71, fs_phase1="0"))
    write("forms/b1.csv", key(72, construct="see over"))
    write("forms/b2.csv", key(72))
    write("forms/Cy Ode/draft.csv", key(73, construct=""))
    write("forms/Cy Ode/final.xlsx", b"PK\x03\x04")
    assert graded() == ["", "39", ""]
    give_points("0")
    assert graded() == ["38", "39", "0"]


def test_a_different_grade_stays_unless_it_is_replaced_on_purpose():
    for student in (71, 72, 73):
        write(f"forms/{student}.csv", key(student))
    assert graded(book="88,N/A,39.0") == ["88", "N/A", "39.0"]
    assert "has 88, and earns 39" in graded.said.err and marks()["Ann Lee"][0] == "marked"
    assert graded("--replace", book="88,N/A,0") == ["39", "N/A", "39"]
    write("appeals.csv", "student,question,points\n71,construct,2\n72,construct,2\n")
    assert graded("--overrides", "appeals.csv", book="88,N/A,0") == ["38", "N/A", "0"]
    assert graded(book="88,,") == ["38", "38", "39"]
    for overrides in ("appeals.csv", "marks-by-hand.csv"):  # The 35 was entered after the appeal.
        assert graded("--overrides", overrides, book="35,,") == ["35", "38", "39"]
    write("appeals.csv", "student,question,points\n71,construct,1\n")
    assert graded("--overrides", "appeals.csv", book="38,,") == ["37", "39", "39"]


def test_a_score_by_hand_is_not_replaced_by_a_lower_one_for_later_work():
    write("forms/Ann Lee/scan.pdf", "%PDF")
    graded()
    give_points(38)
    assert graded() == ["38", "", ""]
    Path("forms/Ann Lee/scan.pdf").unlink()
    write("forms/Ann Lee/form.csv", key(71, construct="ABC"))
    assert graded() == ["", "", ""] and "gave 38" in table("marks-by-hand.csv")[0]["reason"]


def test_work_in_two_parts_is_held_and_a_note_beside_a_form_is_no_answer():
    write("forms/a1.csv", key(71, construct=""))
    write("forms/a2.csv", key(71, fs_phase1="", fs_phase2="?"))
    write("forms/b.csv", re.sub(r"(fp-\w+)", r"\1,B", key(72)))
    assert graded() == ["", "39", ""]


def test_a_row_that_cannot_be_read_in_the_by_hand_file_stops_the_marking():
    write("forms/a.csv", key(71, construct="see over"))
    graded()
    with open("marks-by-hand.csv", "a") as file:
        file.write("71;fs-phase1;1\n")
    assert "row 3" in refusal("mark", "week1", "forms")


def test_overrides_that_an_earlier_release_did_not_remember_are_asked_for():
    write("forms/a.csv", key(71))
    write("marks-feedback/71.html", "<p>The lecturer set this mark.</p>")
    assert "--overrides once more" in refusal("mark", "week1", "forms")


def test_a_second_run_keeps_an_appeal_until_the_lecturer_changes_or_removes_it():
    write("forms/a.csv", key(71, construct=""))
    write("forms/b.csv", key(72, construct=""))
    write("other.csv", "student,question,points\n72,score,20\n")
    write("appeals.csv", "student,question,points\n71,construct,3\n")
    assert graded("--overrides", "appeals.csv") == graded() == ["39", "36", ""]
    assert graded("--overrides", "other.csv") == graded() == ["39", "20", ""]
    write("appeals.csv", "student,question,points\n71,construct,1\n")
    assert graded("--overrides", "appeals.csv") == graded() == ["37", "20", ""]
    write("appeals.csv", "student,question,points\n")
    assert graded("--overrides", "appeals.csv") == graded() == ["36", "20", ""]
    write("marks-by-hand.csv", Path("marks-by-hand.csv").read_text().replace(",20,", ",,"))
    assert graded() == ["36", "36", ""]


def test_one_weeks_marks_by_hand_never_count_in_another():
    write("forms/a.csv", key(71))
    write("appeals.csv", "student,question,points\n71,construct,0\n")
    graded("--overrides", "appeals.csv")
    ran("worksheet", "--roster", "class.csv", "--out", "week2", "--seed", 2)
    write("second/a.csv", key(71, "week2"))
    assert "own -o" in refusal("mark", "week2", "second") and marks()["Ann Lee"][1] == "36"


def test_an_upload_that_no_longer_holds_is_put_aside():
    write("forms/a.csv", key(71))
    graded()
    write("forms/a.csv", key(71, construct=""))
    assert "marks-upload-replaced-1.csv" in ran("mark", "week1", "forms").err
    assert not Path("marks-upload.csv").exists()


def test_an_edited_page_stays_and_is_uploaded_while_its_marks_hold():
    write("forms/a.csv", key(71))
    graded()
    write("marks-feedback/71.html", "Good work.")
    graded()
    assert unzipped("marks-feedback.zip")["71.html"] == b"Good work."
    write("forms/a.csv", key(71, construct=""))
    graded()
    assert b"36 of 39" in unzipped("marks-feedback.zip")["71.html"]
    assert Path("marks-feedback/71.html").read_text() == "Good work."


def as_csv(rows):
    csv.writer(text := io.StringIO()).writerows(rows)
    return text.getvalue()


STUDENTS = st.sampled_from(["71", "72", "73"])
ROWS = st.integers(1, 37)
DAMAGE = st.one_of(
    st.tuples(st.sampled_from(["empty", "swap", "other week", "no sheet column", "binary"]), ROWS),
    st.tuples(st.sampled_from(["blank", "cut", "question", "student", "sheet", "twice"]), ROWS),
    st.tuples(st.sampled_from(["ans: {}", "{} i think", "{} ;-)", "“{}”", " {}."]), ROWS),
    st.tuples(st.just("wrong"), st.sampled_from([10, 11, 22, 23, 34, 35])),
)


def damaged(student, damages, worth):
    """The student's form after these damages, and the points that they may rightly lose."""
    rows, lost = list(csv.reader(key(student).splitlines())), {}
    for kind, place in damages:
        row = rows[place] if place < len(rows) else [""] * 4
        if kind in ("blank", "wrong"):
            row[2], lost[place] = "99" if kind == "wrong" else "", worth[place - 1]
        elif "{}" in kind:
            row[2] = kind.format(row[2])
        elif kind in ("student", "question", "sheet"):
            row[rows[0].index(kind)] += "x"
        elif kind == "twice":
            rows.append([*row[:2], "99", row[3]])
        elif kind == "cut":
            del rows[place:]
    kinds = {kind for kind, _ in damages}
    if "no sheet column" in kinds:
        rows = [row[:3] for row in rows]
    whole = {
        "empty": Path(f"week1/students/{student}.csv").read_text(),
        "swap": key(72 if student == "71" else 71),
        "other week": key(student, "week2"),
        "binary": "\0\1",
    }
    return next((whole[x] for x in whole if x in kinds), as_csv(rows)), sum(lost.values())


@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.dictionaries(STUDENTS, st.lists(DAMAGE, min_size=1, max_size=3)), st.booleans())
def test_damage_never_lowers_an_uploaded_grade(damages, from_moodle):
    if not Path("week2").exists():
        ran("worksheet", "--roster", "class.csv", "--out", "week2", "--seed", 2)
    for path in [*Path().glob("marks*"), *Path().glob("forms")]:
        shutil.rmtree(path) if path.is_dir() else path.unlink()
    least = []
    for sheet in read_manifest(Path("week1")).sheets:
        student, worth = sheet.student, [*sheet.points.values()]
        form, lost = damaged(student.id, damages.get(student.id, []), worth)
        folder = student.name + f"_{student.id}_assignsubmission_file" * from_moodle
        write(f"forms/{folder}/form.csv", form)
        least.append(39 - lost)
    for student, grade, floor in zip(("71", "72", "73"), graded(), least, strict=True):
        assert float(grade or floor) >= floor and (student in damages or grade == "39")
