"""The slips that a lecturer makes, none of which may cost a mark or a file."""

import os
import shutil
import zipfile
from pathlib import Path

import pytest

from majtui.homework import uploads
from majtui.homework.manifest import read_manifest
from tests.helpers import ROOT, refusal
from tests.homework.tools import contents, key, marks, ran, table, unzipped, write, zipped

pytestmark = pytest.mark.usefixtures("week1")
RELEASE = ROOT / "tests/release/8a0fb27"
AGAIN = ["worksheet", "--roster", "class.csv", "--out", "week1"]
NOBODY = ("missing", "0")


def week2():
    ran(*AGAIN[:-1], "week2", "--seed", 2)


def test_no_key_or_roster_is_a_form():
    week2()
    shutil.make_archive("backup", "zip", ".", "week1")
    os.symlink(Path("week1/key/73.csv").resolve(), "link.csv")
    write("appeals.csv", "student,question,points\n73,construct,3\n")
    for place in ("week1", ".", "week1/key", "week1/key/71.csv", "backup.zip", "week2"):
        assert "nothing to mark" in refusal("mark", "week1", place)
    assert not Path("marks-feedback").exists()
    write("week1/students/71.csv", key(71, construct=""))
    write("elsewhere/key/72.csv", key(72))
    for _ in range(2):
        ran("mark", "week1", ".")
        assert [*marks().values()] == [("marked", "36"), ("marked", "39"), NOBODY]


def test_another_weeks_form_is_not_marked():
    week2()
    write("forms/a.csv", key(71))
    ran("mark", "week2", "forms")
    assert marks()["Ann Lee"] == ("wrong-sheet", "0")
    write("forms/b.csv", "\n".join(x.rpartition(",")[0] for x in key(72, "week2").splitlines()))
    write("forms/c.csv", key(73) + key(73, "week2") + key(73))
    ran("mark", "week2", "forms")
    assert [*marks().values()] == [("wrong-sheet", "0"), ("to-mark", "0"), ("marked", "39")]
    ran("mark", "week2", "forms", "--any-sheet")
    assert marks()["Ann Lee"][0] == "marked" and marks()["Bo Kim"] == ("marked", "39")


def test_a_fingerprint_is_the_same_in_every_release():
    assert read_manifest(RELEASE / "week1").sheets[0].fingerprint == "fp-qnfvsgrbsc"


def test_good_marks_are_never_replaced_by_nothing():
    write("forms/a.csv", key(71))
    ran("mark", "week1", "forms")
    week2()
    os.mkdir("empty")
    write("broken.zip", b"PK\x03\x04")
    write("appeals.csv", "student,question,points\n73,construct,3\n")
    shutil.copytree("week1/students", "blank")
    before = contents(".")
    for arguments in (
        ["week1", "empty"],
        ["week1", "empty", "--overrides", "appeals.csv"],
        ["week1", "blank"],
        ["week1", "broken.zip"],
        ["week1", "marks-feedback.zip"],
        ["week2", "forms"],
    ):
        refusal("mark", *arguments)
        assert contents(".") == before


def test_marking_the_late_work_alone_lowers_no_grade():
    write("forms/a.csv", key(71))
    write("late/b.csv", key(72))
    write("appeals.csv", "student,question,points\n71,construct,3\n")
    ran("mark", "week1", "forms")
    assert "had marks for Ann" in ran("mark", "week1", "late", "--overrides", "appeals.csv").err
    assert [status for status, _ in marks().values()] == ["to-mark", "marked", "missing"]


def test_replaced_marks_are_kept_once_and_their_place_is_said():
    write("forms/a.csv", key(71))
    ran("mark", "week1", "forms")
    assert "Kept" not in ran("mark", "week1", "forms").err
    for copy, old, new in ((1, ",39,39,", ",20,39,"), (2, ",", ";"), (1, ",39,39,", ",20,39,")):
        write("marks.csv", edited := Path("marks.csv").read_text().replace(old, new))
        assert f"as marks-replaced-{copy}.csv" in ran("mark", "week1", "forms").err
        assert Path(f"marks-replaced-{copy}.csv").read_text() == edited


def test_a_changed_file_is_replaced_only_with_force():
    edits = {"students/71.csv": key(71), "print-all.html": "mine", "key/72.csv": "mine"}
    for name, text in edits.items():
        write(f"week1/{name}", text)
    for _ in range(2):
        assert "students/71.csv" in ran(*AGAIN).err
        assert all(Path("week1", x).read_bytes().decode() == text for x, text in edits.items())
    write("week1/key/manifest.json", Path("week1/key/manifest.json").read_text() + " ")
    assert "changed key/manifest.json" in refusal(*AGAIN)
    ran(*AGAIN, "--force")
    assert not any(row["answer"] for row in table("week1/students/71.csv"))
    assert Path("week1-replaced-1/print-all.html").read_text() == "mine"


def test_a_filled_form_in_a_folder_of_version_1_outlives_a_late_student():
    shutil.copytree(RELEASE / "week1", "old")
    write("old/students/1.csv", form := key(1, "old"))
    write("late.csv", (RELEASE / "roster.csv").read_text() + "Late Comer,4\n")
    for _ in range(2):
        ran("worksheet", "--roster", "late.csv", "--out", "old")
        assert Path("old/students/1.csv").read_bytes().decode() == form
    assert (
        Path("old-replaced-1/print-all.html").read_bytes()
        == (RELEASE / "week1/print-all.html").read_bytes()
    )


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_one_leaves_and_one_joins(force):
    anns, before = key(71), contents("week1")
    write("class.csv", "id,name\n70,Di New\n73,Cy Ode\n72,Bo Kim\n")
    assert "Ann Lee" in ran(*AGAIN, *force).err
    stayed = {path: data for path, data in before.items() if path.stem in ("72", "73")}
    assert len(stayed) == 8 and stayed.items() <= contents("week1").items()
    assert table("week1/key/70.csv")[0]["sheet"] not in anns
    assert "Ann Lee" not in Path("week1/print-all.html").read_text()
    write("forms/di.csv", key(70))
    ran("mark", "week1", "forms")
    assert marks() == {"Bo Kim": NOBODY, "Cy Ode": NOBODY, "Di New": ("marked", "39")}
    write("forms/ann.csv", anns)
    ran("mark", "week1", "forms")
    assert marks()["Ann Lee"] == ("marked", "39")
    write("class.csv", Path("class.csv").read_text() + "71,Ann Lee\n")
    ran(*AGAIN)
    assert key(71) == anns


def test_what_cannot_be_read_is_listed(monkeypatch):
    write("forms/a.csv", key(71))
    zipped("forms/72.xlsx", {"xl/workbook.xml": "<odd"})
    write("forms/Cy Ode/form.csv", key(73))
    listing = Path.iterdir

    def iterdir(folder):
        if folder.name == "Cy Ode":
            raise PermissionError(13, "Permission denied")
        return listing(folder)

    monkeypatch.setattr(Path, "iterdir", iterdir)
    assert "permission denied" in ran("mark", "week1", "forms").out
    assert [status for status, _ in marks().values()] == ["marked", "unreadable", "unreadable"]


def test_an_empty_form_beside_a_scan_is_no_zero():
    write("forms/a.csv", key(71))
    write("forms/Bo Kim.pdf", "%PDF")
    shutil.copy("week1/students/72.csv", "forms")
    ran("mark", "week1", "forms")
    assert marks()["Bo Kim"][0] == "unreadable"


def test_a_zip_is_never_unpacked_and_a_bad_member_stops_nothing(here):
    os.mkdir("deep")
    inner = zipped("inner.zip", {"work/form.csv": key(71)})
    members = {"../../mine.zip": Path(inner).read_bytes(), "/tmp/Bo Kim.csv": "0" * 6 * 2**20}
    zipped("deep/all.zip", members)
    with zipfile.ZipFile("deep/all.zip", "a") as archive:
        archive.writestr("Cy Ode.csv", key(73))
    write("deep/all.zip", Path("deep/all.zip").read_bytes().replace(b"73,constr", b"74,constr"))
    before = set(contents("."))
    said = ran("mark", "week1", "deep/all.zip", "-o", "deep/m.csv").out
    assert [x for x, _ in marks("deep/m.csv").values()] == ["marked", "unreadable", "unreadable"]
    assert "limit of 5 MB" in said and "CRC" in said
    assert all(str(path).startswith("deep/m") for path in set(contents(".")) - before)
    assert [*unzipped("deep/m-feedback.zip")] == ["71.html", "72.html", "73.html"]


def test_a_zip_past_its_limits_is_refused(monkeypatch):
    zipped("all.zip", {f"{k}.csv": key(71) for k in range(3)})
    for limits in (uploads.Limits(2, 10**9), uploads.Limits(9, 1000)):
        monkeypatch.setattr(uploads, "DOWNLOAD", limits)
        assert "past the limit" in refusal("mark", "week1", "all.zip")


def test_someone_elses_zip_is_not_replaced_by_feedback():
    zipped("marks-feedback.zip", {"a.csv": key(71)})
    assert "did not write it" in refusal("mark", "week1", "marks-feedback.zip")
