import csv
import json
import re
import shutil

import openpyxl
import pytest

from analysis import run
from majtui.homework.manifest import read_manifest
from tests.course.samples import computed, fenced
from tests.helpers import ROOT, majority_by_counter, majtui, refusal
from tests.homework.tools import contents, marks, ran, write

NAMES = ["Ann Lee", "Ann Lee", "Zoë Müller", "../x", "<b>", "=1+1", "李雷"]


def write_sheets(folder, *options, names=NAMES):
    (folder / "roster.txt").write_text("\n".join(names))
    return majtui("worksheet", "--roster", folder / "roster.txt", "--out", folder / "out", *options)


@pytest.fixture
def out(tmp_path):
    assert write_sheets(tmp_path, "--seed", 1).code == 0
    (tmp_path / "answers").mkdir()
    return tmp_path / "out"


def mark(out, answers=None, *options):
    marks = out.parent / "marks.csv"
    outcome = majtui("mark", out, answers or out.parent / "answers", "-o", marks, *options)
    assert outcome.code == 0, outcome.err
    with marks.open(encoding="utf-8") as file:
        return {row["student"]: row for row in csv.DictReader(file)}, outcome.out


def hand_in(out, text, name="form.csv", encoding="utf-8"):
    (out.parent / "answers" / name).write_bytes(text.encode(encoding))


def key(out, student="ann-lee"):
    return (out / "key" / f"{student}.csv").read_text()


def keys(out):
    return shutil.copytree(out / "key", out.parent / "copied")


def test_the_keys_get_full_marks_and_another_students_do_not(out):
    rows, _ = mark(out, keys(out))
    assert [row["name"] for row in rows.values()] == [*NAMES[:5], "'=1+1", NAMES[6]]
    assert all(row["score"] == row["out_of"] and row["status"] == "marked" for row in rows.values())
    for student, other in zip(rows, [*rows][1:], strict=False):
        copied = re.sub(f"(?m)^{other},(.*),fp-.*", rf"{student},\1", key(out, other))
        copied = copied.split("\n", 1)[1]
        hand_in(out, f"student,question,answer\n{copied}", f"{student}.csv")
    rows, _ = mark(out, None, "--any-sheet")
    assert all(0 <= float(row["score"]) < 0.7 * int(row["out_of"]) for row in rows.values())
    assert any(float(row["score"]) for row in rows.values())


def test_sheets_differ_but_are_equally_hard_and_their_keys_are_right(tmp_path):
    write_sheets(tmp_path, "--seed", 2, names=[f"S {k}" for k in range(60)])
    sheets = read_manifest(tmp_path / "out").sheets
    for name, prefix in (("mjrty", "mjrty"), ("tournament", "tournament"), ("fs", "fs")):
        streams, totals = [], []
        for sheet in sheets:
            asked = {q.id.removeprefix(f"{prefix}-"): q for q in sheet.questions}
            streams.append(balls := asked["phase1"].subject.stream)
            totals.append((result := run(name, balls)).total)
            shown = [asked[part].answer.shown for part in ("phase1", "phase2", "majority")]
            assert shown == [
                str(result.phase1),
                str(result.phase2),
                majority_by_counter(balls) or "none",
            ]
        assert len(set(streams)) == len(sheets) and max(totals) - min(totals) <= 2
        assert {(len(balls), len(set(balls))) for balls in streams} == {(10, 3)}
        assert 15 < sum(majority_by_counter(balls) is None for balls in streams) < 45


def test_no_sheet_holds_its_answers_and_names_stay_text(out):
    everyone = (out / "print-all.html").read_text()
    for sheet in read_manifest(out).sheets:
        page = (out / "students" / f"{sheet.student.id}.html").read_text()
        long_answers = [q.answer.shown for q in sheet.questions if len(q.answer.shown) > 6]
        assert long_answers and not any(re.search(f"(?<![A-Z]){x}", page) for x in long_answers)
        assert "value=" not in page and "Counting rules" in page and "<b><b>" not in page
        form = (out / "students" / f"{sheet.student.id}.csv").read_text().splitlines()
        assert form[0] == "student,question,answer,sheet"
        assert all(row.endswith(f",,{sheet.fingerprint}") for row in form[1:])
    assert everyone.count('class="sheet"') == len(NAMES) and "&lt;b&gt;" in everyone
    assert {path.name for path in out.parent.iterdir()} == {"out", "roster.txt", "answers"}


def test_sheets_are_replaced_by_different_ones_only_with_force(out):
    before = contents(out)
    for options, names in (
        (["--seed", 2], NAMES),
        (["--rules", "shortcuts"], NAMES),
        ([], ["Another Class"]),
    ):
        outcome = write_sheets(out.parent, *options, names=names)
        assert outcome.code == 2 and "--force" in outcome.err
    assert write_sheets(out.parent).code == 0 and contents(out) == before
    assert write_sheets(out.parent, names=["Late Comer", *NAMES]).code == 0
    changed = {path.name for path, data in before.items() if path.read_bytes() != data}
    assert changed == {
        "manifest.json",
        "print-all.html",
        "who-is-who.csv",
        ".majtui-worksheet.json",
    }
    assert write_sheets(out.parent, "--force", names=["Bo"]).code == 0
    assert {path.name for path in (out / "students").iterdir()} == {"bo.html", "bo.csv"}


@pytest.mark.parametrize(
    ("save", "encoding"),
    [
        (lambda text: text.replace(",", ";").replace("\n", "\r\n"), "utf-8-sig"),
        (lambda text: text.replace(",", "\t"), "utf-16"),
        (lambda text: "My homework\n\n" + text.upper().replace("\n", ",,\n\n"), "cp1252"),
        (lambda text: text.split("\n", 1)[1], "utf-8"),
        (lambda text: text.replace("zoe-muller", "Zoë Müller"), "cp1252"),
        (lambda text: re.sub(r"(?m)^(.*?),(.*?),(.*)$", r"\3,\1,\2", text), "utf-8"),
        (lambda text: re.sub(r"([A-C]) (\d)", r"\1,\2", text), "utf-8"),
        (lambda text: re.sub(r",([^,\n]*),(fp-.*)", r",,\2\1", text), "utf-8"),
    ],
)
def test_forms_as_people_save_them(out, save, encoding):
    hand_in(out, save(key(out, "zoe-muller")), "whatever (1).txt", encoding)
    row = mark(out)[0]["zoe-muller"]
    assert (row["score"], row["notes"]) == (row["out_of"], "")


def test_an_id_that_a_spreadsheet_gave_a_thousands_mark(here):
    write("r.csv", "id,name\n-,-\n71001,Ann\n")
    ran("worksheet", "--roster", "r.csv", "--out", "w")
    write("form.csv", (here / "w/key/71001.csv").read_text().replace("71001", '"71,001"'))
    ran("mark", "w", "form.csv")
    assert marks() == {"Ann": ("marked", "39")}


def test_a_workbook_that_lost_its_leading_zeros_and_the_rosters_id(tmp_path):
    (tmp_path / "r.csv").write_text("id,name\n007,Ann\nx/1,Bo\n")
    majtui(
        "worksheet", "--roster", tmp_path / "r.csv", "--out", out := tmp_path / "out", "--seed", 1
    )
    book = openpyxl.Workbook()
    for row in csv.reader(key(out, "007").splitlines()):
        book.active.append([int(cell) if cell.isdecimal() else cell for cell in row])
    book.save(tmp_path / "form.xlsx")
    rows, _ = mark(out, tmp_path / "form.xlsx")
    assert [(row["id"], row["score"]) for row in rows.values()] == [("007", "39"), ("x/1", "0")]


def test_problems_are_listed_and_stop_nothing(out):
    hand_in(out, key(out))
    hand_in(out, (out / "students/ann-lee.csv").read_text(), "empty.csv")
    hand_in(out, "\0\1\2", "zoe-muller.csv")
    hand_in(out, key(out, "x").replace("x,", "Ann Lee,"), "ambiguous.csv")
    hand_in(out, "".join(key(out, "b").splitlines(keepends=True)[:6]), "short.csv")
    rows, said = mark(out)
    found = {student: (row["status"], row["score"]) for student, row in rows.items()}
    assert found["ann-lee"] == ("marked", "39") and found["b"] == ("to-mark", "0")
    assert found["zoe-muller"] == ("unreadable", "0") and found["x"] == ("missing", "0")
    assert all(name in said for name in ("empty.csv", "zoe-muller.csv", "ambiguous.csv", "李雷"))
    assert "Step by step" not in (out.parent / "marks-feedback/x.html").read_text()


def test_feedback_shows_both_answers_the_trace_and_the_other_rules(out):
    sheet, asked = next(
        (s, q) for s in read_manifest(out).sheets for q in s.questions if q.under_other_rules
    )
    student, other = sheet.student.id, asked.under_other_rules.shown
    typed = {asked.id: other, "construct": "<i>"}
    rows = (f"{student},{q.id},{typed.get(q.id, '')},{sheet.fingerprint}" for q in sheet.questions)
    hand_in(out, "\n".join(rows))
    assert mark(out)[0][student]["score"] == "0"
    page = (out.parent / f"marks-feedback/{student}.html").read_text()
    assert "would be right with shortcuts" in page and "&lt;i&gt;" in page
    assert "Phase 2 · counting" in page


def test_overrides_change_marks_and_their_mistakes_are_refused(out):
    hand_in(out, key(out))
    (path := out.parent / "appeals.csv").write_text(
        "student,question,points\nann-lee,construct,1,5"
    )
    row = mark(out, None, "--overrides", path)[0]["ann-lee"]
    assert (row["construct"], row["score"]) == ("1.5", "37.5")
    for bad, cause in (
        ("nobody,construct,1", "nobody"),
        ("x,,1", "question"),
        ("x,construct,4", "0 to 3"),
    ):
        path.write_text(f"student,question,points\n{bad}\n")
        message = refusal("mark", out, out / "key", "-o", out / "m.csv", "--overrides", path)
        assert "row 2" in message and cause in message


def test_marks_never_replace_a_file_that_is_not_marks(out):
    assert "not a file of marks" in refusal("mark", out, out / "key", "-o", out / "key/x.csv")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda text: text.replace('"version": 2', '"version": 3'), "newer"),
        (lambda text: text[:500], "damaged"),
        (lambda text: text.replace('"student": "x"', '"student": "../x"'), "damaged"),
    ],
)
def test_a_manifest_that_cannot_be_used_says_why(out, change, cause):
    (path := out / "key/manifest.json").write_text(change(path.read_text()))
    assert cause in refusal("mark", out, out / "key", "-o", out / "m.csv")
    assert write_sheets(out.parent).code == 2


def test_a_lecturers_own_questions_vary_only_where_that_is_safe(tmp_path):
    free = fenced(computed("candidate", algorithm="mjrty", stream="AABBC"), "free")
    free = free.replace("Well?", "Who survives AABBC?").replace(
        "answer", 'explain = "C does."\nanswer'
    )
    named = fenced(computed("total", algorithm="fs", stream="ABAB"), "named").replace(
        "Well", "B's cost"
    )
    kept = fenced(computed("total", algorithm="fs", stream="ABCAB") + "\nvary = false", "kept")
    words = fenced(computed("majority", stream="dark red, tan, tan, blue, tan"), "words")
    (tmp_path / "q.md").write_text(free + named + kept + words)
    outcome = write_sheets(tmp_path, "--questions", tmp_path / "q.md", "--seed", 1)
    assert 'Every student gets "ABAB"' in outcome.err
    sheets = read_manifest(tmp_path / "out").sheets
    streams = [{sheet.questions[k].subject.stream for sheet in sheets} for k in range(4)]
    assert [*map(len, streams)] == [len(NAMES), 1, 1, len(NAMES)]
    assert all(s.questions[0].subject.stream in s.questions[0].ask for s in sheets)
    assert "C does" not in (tmp_path / "out/key/solutions/x.html").read_text()
    assert {row["score"] for row in mark(tmp_path / "out", keys(tmp_path / "out"))[0].values()} == {
        "4"
    }


@pytest.mark.parametrize("path", sorted((ROOT / "lessons").glob("0[36]*.md")), ids=lambda p: p.stem)
def test_a_lesson_can_be_set_as_homework(tmp_path, path):
    assert write_sheets(tmp_path, "--questions", path).code == 0
    rows, _ = mark(tmp_path / "out", keys(tmp_path / "out"))
    assert all(row["score"] == row["out_of"] for row in rows.values())


def test_sheets_of_version_1_are_marked_as_they_were(tmp_path):
    shutil.copytree(ROOT / "tests/homework/version-1", tmp_path / "old")
    assert json.loads((tmp_path / "old/key/manifest.json").read_text())["version"] == 1
    mark(tmp_path / "old", tmp_path / "old/answers")
    assert (tmp_path / "marks.csv").read_text() == (tmp_path / "old/marks.csv").read_text()


def test_sheets_and_marks_by_hand_of_version_2_are_marked_as_they_were(here):
    old = ROOT / "tests/homework/version-2"
    shutil.copytree(old, ".", dirs_exist_ok=True)
    assert "give it as --overrides" in refusal("mark", "week1", "answers")
    for options in (["--overrides", "marks-by-hand.csv"], []):
        ran("mark", "week1", "answers", *options)
        assert marks() == marks(old / "marks.csv")
        ran("worksheet", "--roster", "roster.csv", "--questions", "q.md", "--out", "week1")
    draft = re.search('data-draft=".*?"', (old / "week1/students/Participant-1.html").read_text())
    page = (here / "week1/students/Participant-1.html").read_text()
    assert draft[0] in page and "<b>Ann Lee</b>" in page and "<code>Participant-1<" not in page


def test_an_id_filled_down_a_spreadsheet_is_still_one_form(tmp_path):
    (tmp_path / "r.csv").write_text("id,name\n0123,Ann\n0124,Bo\n")
    majtui(
        "worksheet", "--roster", tmp_path / "r.csv", "--out", out := tmp_path / "out", "--seed", 1
    )
    lines = key(out, "0123").splitlines()[1:]
    counted = (line.replace("0123", str(k)) for k, line in enumerate(lines, 123))
    (tmp_path / "form.csv").write_text("\n".join(counted))
    rows, _ = mark(out, tmp_path / "form.csv")
    assert rows["0123"]["score"] == "39"
    assert rows["0124"]["status"] == "missing"


def test_one_file_can_hold_the_whole_class(out):
    hand_in(out, key(out) + key(out, "x"))
    rows, _ = mark(out)
    assert rows["ann-lee"]["score"] == rows["x"]["score"] == "39"


def test_an_unreadable_file_is_known_by_the_name_that_a_gradebook_gave_it(out):
    hand_in(out, "\0\1", "Zoë Müller_4411_submission.png")
    hand_in(out, "\0\1", "late ann-lee-2 (1).png")
    rows, said = mark(out)
    unreadable = [student for student, row in rows.items() if row["status"] == "unreadable"]
    assert unreadable == ["ann-lee-2", "zoe-muller"] and "--encoding" not in said


def test_a_sheet_done_on_paper_gets_a_score_and_an_empty_form_no_answers(out):
    hand_in(out, (out / "students/b.csv").read_text())
    (path := out.parent / "paper.csv").write_text("student,question,points\nx,score,30")
    row = mark(out, None, "--overrides", path)[0]["x"]
    assert (row["status"], row["score"]) == ("by-hand", "30")
    assert "Expected" not in (out.parent / "marks-feedback/b.html").read_text()


def test_a_sheet_has_the_rules_of_every_algorithm_that_it_needs(tmp_path):
    block = fenced(computed("cheapest", stream="AABCA")).replace("Well", "With 3 alike, who wins")
    (tmp_path / "q.md").write_text(block)
    assert 'says "3"' in write_sheets(tmp_path, "--questions", tmp_path / "q.md").err
    assert "Fischer–Salzberg, without shortcuts" in (tmp_path / "out/students/x.html").read_text()
