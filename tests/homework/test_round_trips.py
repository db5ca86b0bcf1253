"""From each system's export, through its zip, and back. What comes out is held to its rules."""

import csv
import io
import re
from html import escape
from pathlib import Path

import openpyxl
import pytest

from tests.helpers import refusal
from tests.homework.tools import SAMPLES, key, marks, ran, table, unzipped, write, zipped

pytestmark = pytest.mark.usefixtures("here")
ZIPS = {
    "moodle": "moodle-submissions.zip",
    "canvas": "canvas-submissions.zip",
    "blackboard": "blackboard-gradebook.zip",
    "gradescope": "gradescope-export.zip",
}


def deal(roster):
    """The ids of Ann, Zoë, Bo and Cy."""
    ran("worksheet", "--roster", roster, "--out", "week1", "--seed", 1)
    return [row["student"] for row in table("week1/who-is-who.csv")]


def hand_in(system, students):
    """The sample's zip, with our forms: Ann is all right, and Zoë loses 3 points."""
    members = unzipped(SAMPLES / ZIPS[system])
    for name, content in members.items():
        if name.endswith(".csv"):
            is_zoes = re.search(b"502|71002", content)
            members[name] = key(students[1], construct="") if is_zoes else key(students[0])
    return zipped("download.zip", members)


def cells(path):
    data = Path(path).read_bytes()
    is_wide = data.startswith(b"\xff\xfe")
    text = io.StringIO(data.decode("utf-16" if is_wide else "utf-8"), newline="")
    return list(csv.reader(text, delimiter="\t" if is_wide else ","))


def uploaded(path="marks-upload.csv"):
    return [[cell.strip("\ufeff") for cell in row] for row in cells(path)]


def statuses():
    return [status for status, _ in marks().values()]


@pytest.mark.parametrize(
    "roster", ["moodle-worksheet.csv", "moodle-participants.csv", "moodle-worksheet-anonymous.csv"]
)
@pytest.mark.parametrize("book", ["moodle-worksheet.csv", "moodle-worksheet-anonymous.csv"])
def test_moodles_worksheet(roster, book):
    download = hand_in("moodle", deal(SAMPLES / roster))
    ran("mark", "week1", download, "--gradebook", SAMPLES / book)
    assert statuses() == ["marked", "marked", "unreadable", "mismatch"]
    assert uploaded() == [
        ["Identifier", "Grade", "Last modified (grade)", "Feedback comments"],
        ["Participant 501", "100", "-", "Marked: 39 of 39."],
        ["Participant 502", "92.31", "-", "Marked: 36 of 39. Points were lost on construct."],
    ]
    found = {}
    for name, page in unzipped("marks-feedback.zip").items():
        _, number, kind, plugin, _ = name.split("/")[0].split("_", 4)
        assert (kind, plugin) == ("assignsubmission", "file")
        found[number] = page.decode()
    assert [*found] == ["501", "502", "503", "504"] and "36 of 39" in found["502"]
    assert "Expected" not in found["504"] and "Step by step" not in found["504"]


def test_moodles_grade_export_has_no_maximum_and_may_have_blank_keys():
    book = SAMPLES / "moodle-grades-one-id-blank.csv"
    command = ["mark", "week1", hand_in("moodle", deal(book)), "--gradebook", book]
    assert "--out-of" in refusal(*command) and not Path("marks.csv").exists()
    command[1:1] = ["--out-of", 10]
    assert 'identify users by "Email address"' in ran(*command, "--item", "hw1").err
    assert uploaded() == [
        ["Email address", "Assignment: HW1 (Real)", "Last downloaded from this course"],
        ["alee@example.edu", "10", "1790000000"],
        ["zdijk@example.edu", "9.23", "1790000000"],
    ]
    assert "no assignment" in refusal(*command[:-1], SAMPLES / "moodle-grades-de.csv")
    write("blank.csv", book.read_text().replace("bkim@example.edu", ""))
    assert "wrong student" in refusal(*command[:-1], "blank.csv")


@pytest.mark.parametrize("book", sorted(SAMPLES.glob("canvas-*.csv")), ids=lambda path: path.name)
def test_canvas(book):
    ran("mark", "week1", hand_in("canvas", deal(book)), "--gradebook", book)
    assert statuses() == ["marked", "marked", "unreadable", "mismatch"]
    *above, ann, zoe = uploaded()
    assert above[0][-2:] == ["Section", "HW1 (9001)"] and above[-1][-1] == "40.00"
    assert ("301" in ann, ann[-1], "302" in zoe, zoe[-1]) == (True, "40", True, "36.92")
    numbers = [[*filter(str.isdecimal, x.split("_"))] for x in unzipped("marks-feedback.zip")]
    assert numbers == [[f"30{k}", f"8800{k}"] for k in (1, 2, 3, 4)]


@pytest.mark.parametrize("book", sorted(SAMPLES.glob("black*.xls")), ids=lambda path: path.name)
def test_blackboard(book):
    ran("mark", "week1", hand_in("blackboard", deal(book)), "--gradebook", book)
    assert statuses() == ["marked", "marked", "unreadable", "missing"]
    assert [row["notes"] for row in table("marks.csv")][:2] == ["", ""]
    item = "HW1 [Total Pts: 40 Score] |123456"
    assert uploaded("marks-upload.xls") == [["Username", item], ["alee", "40"], ["zdijk", "36.92"]]


@pytest.mark.parametrize("book", sorted(SAMPLES.glob("classroom*")), ids=lambda path: path.name)
def test_classroom(book):
    write("forms/mine.csv", key(deal(book)[1], construct=""))
    assert "No import" in ran("mark", "week1", "forms", "--gradebook", book).err
    assert uploaded()[3:] == [["van Dijk", "Zoë", "zdijk@example.edu", "36.92"]]


def test_gradescope():
    students = deal(SAMPLES / "gradescope-roster.csv")
    members = unzipped(hand_in("gradescope", students))
    ran("mark", "week1", "download.zip")
    assert statuses() == ["marked", "missing", "unreadable", "missing"]
    zipped(
        "download.zip", members | {"assignment_1_export/submission_9002/x.csv": key(students[3])}
    )
    write("grades.csv", "Name,SID,Email,HW1,HW1 - Max Points\nAnn Lee,71001,a@x,,78.0\n")
    ran("mark", "week1", "download.zip", "--gradebook", "grades.csv")
    assert statuses() == ["marked", "missing", "mismatch", "missing"]
    assert uploaded()[1:] == [["Ann Lee", "71001", "a@x", "78"]]


def test_a_choice_of_items_and_grades_that_are_there_already():
    write("forms/a.csv", key(deal(SAMPLES / "canvas-gradebook.csv")[0], construct=""))
    book = (
        "\ufeffStudent;ID;SIS Login ID;Section;HW1 (1);HW2 (2);Final Score\r\n"
        "    Points Possible;;;;5,00;10,00;(read only)\r\nLee, Ann;301;alee;x;4;EX;1\r\n"
        "Kim, Bo;303;bkim;x;3;2;1"
    )
    write("book.csv", book)
    command = ["mark", "week1", "forms", "--gradebook", "book.csv"]
    assert '"HW1" or "HW2"' in refusal(*command) and "HW2" in refusal(*command, "--item", "HW3")
    assert not Path("marks.csv").exists()
    assert "has 4, and earns 4.62" in ran(*command, "--item", "\xa0ｈw1", "--replace").err
    assert Path("marks-upload.csv").read_bytes().decode() == (
        "\ufeffStudent;ID;SIS Login ID;Section;HW1 (1)\r\nPoints Possible;;;;5,00\r\n"
        "Lee, Ann;301;alee;x;4,62\r\n"
    )
    assert "excused: Lee, Ann" in ran(*command, "--item", "HW2", "--replace").err
    assert len(uploaded()) == 2
    write(
        "other.csv", book.replace("Lee, Ann;301;alee", "X;1;x").replace("Kim, Bo;303;bkim", "Y;2;y")
    )
    assert "this course" in refusal(*command[:-1], "other.csv", "--item", "HW1")


def test_a_lecturers_comment_and_a_locked_grade_are_kept():
    download = hand_in("moodle", deal(SAMPLES / "moodle-worksheet.csv"))
    head, ann, zoe, *rest = (SAMPLES / "moodle-worksheet.csv").read_text().splitlines()
    comment = '"See me, ""Ann"". Marked: 3 of 39."'
    write("book.csv", "\n".join([head, ann + comment, zoe.replace("Yes", "No"), *rest]))
    assert "excused: Zoë" in ran("mark", "week1", download, "--gradebook", "book.csv").err
    assert uploaded()[1:] == [["Participant 501", "100", "-", 'See me, "Ann". Marked: 39 of 39.']]


def test_workbooks_in_and_out():
    book = openpyxl.Workbook()
    for row in cells(SAMPLES / "moodle-grades.csv"):
        book.active.append(row)
    book.save("grades.xlsx")
    download = hand_in("moodle", deal("grades.xlsx"))
    command = ["mark", "week1", download, "--gradebook", "grades.xlsx", "-o", "marks.xlsx"]
    command += ["--out-of", 39]
    ran(*command)
    assert "Kept" not in ran(*command).err
    filled, own = (
        list(openpyxl.load_workbook(x).active.values) for x in ("marks-upload.xlsx", "marks.xlsx")
    )
    assert [row[:2] for row in filled[1:]] == [("0071001", 39), ("0071002", 36)]
    assert own[2][:6] == ("0071002", "Zoë van Dijk", "0071002", 36, 39, "marked")


def moodle(name, number):
    return f"{name}_{number}_assignsubmission_file/form.csv"


def test_namesakes_are_told_apart_by_the_gradebook_and_never_by_a_guess():
    write("class.csv", "Name,Email\nAnn Lee,a@x\nAnn Lee,b@x\n")
    first, _ = deal("class.csv")
    zipped(
        "all.zip",
        {moodle("Ann Lee", 1): key(first), moodle("Ann Lee", 2): key(first, construct="")},
    )
    ran("mark", "week1", "all.zip")
    assert [row["status"] for row in table("marks.csv")] == ["mismatch", "missing"]
    write(
        "book.csv",
        "Identifier,Full name,Email address,Grade,Maximum grade\n"
        "Participant 1,Ann Lee,b@x,,39\nParticipant 2,Ann Lee,a@x,,39\n",
    )
    ran("mark", "week1", "all.zip", "--gradebook", "book.csv")
    assert [row["status"] for row in table("marks.csv")] == ["marked", "mismatch"]
    assert uploaded()[1:] == [["Participant 2", "36"]]


def test_work_from_an_uploader_who_is_not_on_the_roster_is_held(week1):
    members = {moodle("Robert Kim", 1): key(72), moodle("Eve Stranger", 2): key(71, construct="")}
    ran("mark", "week1", zipped("all.zip", members | {moodle("Ann Lee", 3): key(71)}))
    assert [*marks().values()] == [("marked", "39"), ("to-mark", "0"), ("missing", "0")]
    assert "Robert Kim" in table("marks-by-hand.csv")[0]["reason"]
    assert [name.split("_")[0] for name in unzipped("marks-feedback.zip")] == ["Ann Lee"]


def test_a_student_cannot_pass_for_another_by_the_name_of_a_file(week1):
    forged = "Cy Ode_3_assignsubmission_file/Ann Lee_1_assignsubmission_file_leeann_71_5_x.csv"
    ran("mark", "week1", zipped("all.zip", {forged: key(71)}))
    assert statuses() == ["missing", "missing", "mismatch"]


def test_a_plain_name_is_not_taken_for_canvass(week1):
    write("forms/hw_72_2026_final.csv", key(71))
    ran("mark", "week1", "forms")
    assert statuses() == ["marked", "missing", "missing"]


def test_answers_pasted_into_each_systems_text_box(week1):
    typed = "<p>Here:</p><p>" + escape(key(71)).replace("\r\n", "<br>") + "</p>"
    receipt = f"Name: Ann Lee (a_l)\n\nSubmission Field:\n{typed}\n\nComments:\nHi\n"
    cut = [
        [f"\n<td><p>{cell}</p></td>" for cell in row] for row in csv.reader(key(71).splitlines())
    ]
    for name, content in {
        "leeann_71_1_table.html": "<table>" + "".join(f"<tr>{''.join(x)}</tr>\n" for x in cut),
        "leeann_71_2_run-on.html": typed.replace("<br>", " ") + "<p>Thanks, Ann</p>",
        "leeann_71_3_column-a.csv": "".join(f'"{line}"\n' for line in key(71).splitlines()),
        "leeann_71_4_no-student.csv": re.sub("(?m)^(71|student),", "", key(71)),
        "Ann Lee_1_assignsubmission_onlinetext/onlinetext.html": typed,
        "leeann_71_text.html": f"<html><title>HW: Ann</title><body>{typed}</body></html>",
        "HW_1_a_l_attempt_2026-10-05-09-00-00.txt": receipt,
    }.items():
        assert "not counted" not in ran("mark", "week1", zipped("all.zip", {name: content})).out
        assert marks("marks.csv", "score", "notes")["Ann Lee"] == ("39", "")


def test_another_assignments_worksheet_is_refused():
    download = hand_in("moodle", deal(book := SAMPLES / "moodle-worksheet.csv"))
    write("other.csv", book.read_text().replace("Participant ", "Participant 1"))
    assert "different assignments" in refusal("mark", "week1", download, "--gradebook", "other.csv")


def test_a_participants_number_does_not_outweigh_a_name():
    students = deal(SAMPLES / "moodle-worksheet.csv")
    members = {
        moodle("Eve Stranger", 501): key(students[0]),
        moodle("Bo Kim", 502): key(students[2]),
    }
    ran("mark", "week1", zipped("all.zip", members))
    assert statuses() == ["to-mark", "missing", "to-mark", "missing"]
