"""Models of what Moodle and Canvas do with an upload, from their source, and what we give them."""

import csv
import re
from pathlib import Path

import pytest

from tests.helpers import refusal
from tests.homework.tools import SAMPLES, key, ran, table, unzipped, write, zipped

pytestmark = pytest.mark.usefixtures("here")


def canvas_import(live, path):
    """Canvas posts each assignment's cell that differs from the live one, even a blank."""
    header, *rows = csv.reader(Path(path).read_text("utf-8-sig").splitlines())
    assert "Student" in header[0] and "ID" in header[1]
    first = header.index("Section") + 1
    for row in (row for row in rows if row[1]):
        for title, cell in zip(header[first:], row[first:], strict=True):
            if cell != "N/A" and not title.endswith("Score"):
                live[row[1], title] = cell


def moodle_worksheet_import(live, changed, path):
    """Moodle skips a row that has `changed` since the export, and a grade that PHP finds false."""
    for row in table(path):
        number = row["Identifier"].removeprefix("Participant ")
        is_stale = row["Last modified (grade)"] == "-" and number in changed
        if not is_stale and row["Grade"] not in ("", "0"):
            live[number] = row["Grade"]


def moodle_grade_import(live, path, column):
    """A row with a blank key goes to the student above, and a dash clears a grade."""
    user = None
    for row in table(path):
        user = row[column] or user
        live |= {(user, title): cell for title, cell in row.items() if title.endswith("(Real)")}


def hand_in(roster, names):
    """Ann is all right, Zoë has no points, Bo is held, and Cy hands in nothing."""
    ran("worksheet", "--roster", roster, "--out", "week1", "--seed", 1)
    ann, zoe, bo, _ = (row["student"] for row in table("week1/who-is-who.csv"))
    nothing = {x["question"].replace("-", "_"): "?" for x in table(f"week1/key/{zoe}.csv")}
    forms = [key(ann, fs_phase1=""), key(zoe, **nothing), key(bo, construct="see over")]
    return ["mark", "week1", zipped("all.zip", dict(zip(names, forms, strict=True)))]


CANVAS = ["leeann_301_1_S71001.csv", "vandijkzoe_302_2_main.py", "kimbo_303_3_a.csv"]
MOODLE = [
    f"{name}_{number}_assignsubmission_file/a.csv"
    for number, name in enumerate(["Ann Lee", "Zoë van Dijk", "Bo Kim"], 501)
]


def canvas_export(most="39.00"):
    lines = (SAMPLES / "canvas-gradebook.csv").read_text().splitlines()
    quiz = ["Quiz (9002)", "", "10.00", "7", "", "", "", ""]
    text = "\n".join(f"{line},{cell}" for line, cell in zip(lines, quiz, strict=True))
    write("book.csv", text.replace("40.00", f'"{most}"'))
    return ["--gradebook", "book.csv", "--item", "HW1"]


def test_canvas_keeps_every_grade_that_was_entered_after_the_export():
    options = canvas_export()
    ran(*hand_in("book.csv", CANVAS), *options)
    since = {("301", "Quiz (9002)"): "9", ("302", "Quiz (9002)"): "8"}
    since |= {("303", "HW1 (9001)"): "30", ("304", "HW1 (9001)"): "20"}
    canvas_import(live := dict(since), "marks-upload.csv")
    assert live == since | {("301", "HW1 (9001)"): "38", ("302", "HW1 (9001)"): "0"}
    canvas_import(live, "book.csv")
    assert live["302", "Quiz (9002)"] == "", "The model must show what a whole export does."


def test_a_maximum_of_a_thousand_is_read_or_else_asked_for():
    command = hand_in(SAMPLES / "canvas-gradebook.csv", CANVAS)
    ran(*command, *canvas_export("1,000.00"))
    assert table("marks-upload.csv")[2]["HW1 (9001)"] == "974.36"
    assert "out of 1000" in refusal(*command, *canvas_export("1,000.00"), "--out-of", 100)
    for most in ("1,000", "", "0.00"):
        assert "--out-of" in refusal(*command, *canvas_export(most))


def test_canvass_feedback_reads_as_a_program_and_as_one_column():
    options = canvas_export()
    ran(*hand_in("book.csv", CANVAS), *options)
    as_table, as_program = (x.decode("utf-8-sig") for x in unzipped("marks-feedback.zip").values())
    rows = list(csv.reader(as_table.splitlines()))
    assert all(len(row) == 1 and row[0].startswith("#") for row in rows)
    assert all(line.startswith("#") for line in as_program.splitlines())
    assert "38 of 39" in as_table and "0 of 39" in as_program and "Expected" in as_table
    assert not re.search(r"</?\w+>|&\w+;|font-size", as_table + as_program)


def test_moodles_worksheet_goes_first_and_keeps_a_zero():
    book = SAMPLES / "moodle-worksheet.csv"
    said = ran(*hand_in(book, MOODLE), "--gradebook", book).err
    assert said.index("grading worksheet") < said.index("second upload") < said.index("in a zip")
    since = {"503": "70", "504": "60"}
    moodle_worksheet_import(live := dict(since), set(since), "marks-upload.csv")
    assert live == since | {"501": "97.44", "502": "0.00"}
    # Feedback makes a grade's record, so a held student must get none before their grade.
    assert [name.split("_")[1] for name in unzipped("marks-feedback.zip")] == ["501", "502"]


def test_moodles_grade_import_changes_only_our_cells():
    book = SAMPLES / "moodle-grades-one-id-blank.csv"
    ran(*hand_in(book, MOODLE), "--gradebook", book, "--out-of", 39)
    item = "Assignment: HW1 (Real)"
    since = {("bkim@example.edu", item): "30", ("alee@example.edu", "Course total (Real)"): "5"}
    moodle_grade_import(live := dict(since), "marks-upload.csv", "Email address")
    assert live == since | {("alee@example.edu", item): "38", ("zdijk@example.edu", item): "0.00"}


def test_a_spreadsheet_of_the_lecturers_own_stays_whole():
    book = 'My class;;\r\nName;HW;Notes\r\nAnn Lee;;"a; b"\r\nZoë van Dijk;;\r\nBo Kim;2,5;x\r\n'
    write("own.csv", book.encode("cp1252"))
    command = hand_in(SAMPLES / "moodle-participants.csv", MOODLE)
    ran(*command, "--gradebook", "own.csv", "--item", "HW", "--out-of", 10)
    filled = book.replace("Lee;;", "Lee;9,74;").replace("Dijk;;", "Dijk;0;")
    assert Path("marks-upload.csv").read_bytes() == filled.encode("cp1252")
