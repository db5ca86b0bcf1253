"""What students can read holds no answers, no marks, and no name beside a student number."""

import json
import re
import shutil
from pathlib import Path

import pytest

from tests.course.samples import fenced
from tests.helpers import refusal
from tests.homework.tools import SAMPLES, contents, key, ran, table, write

pytestmark = pytest.mark.usefixtures("here")
SITE = ["site", "--from", "mine", "--out", "site"]
SECRET = "The secret is 1234567."


@pytest.fixture(autouse=True)
def lessons(here):
    write("mine/01-start.md", "# Start\nHello.")
    write("mine/teachers-notes.md", SECRET)


def is_published():
    return any(b"1234567" in content for content in contents("site").values())


@pytest.mark.parametrize("change", ["none", "edited", "from an earlier release"])
def test_the_notes_are_published_only_while_they_are_asked_for(change):
    ran(*SITE)
    assert not is_published()
    ran(*SITE, "--notes")
    assert is_published()
    if change == "edited":
        write("site/teachers-notes.html", f"{SECRET} Mine.")
    elif change != "none":
        names = json.loads(Path("site/.majtui-site.json").read_text())["files"]
        write("site/.majtui-site.json", json.dumps({"version": 1, "files": names}))
    assert "Removed teachers-notes.html" in ran(*SITE).err and not is_published()
    assert Path("site-replaced-1/teachers-notes.html").exists() == (change != "none")


def test_only_what_says_that_it_is_a_lesson_is_published():
    write("mine/homework-week1.md", fenced('answer = "1234567"') + "```lesson\n```\n")
    ran(*SITE)
    assert is_published()
    write("mine/homework-week1.md", fenced('answer = "1234567"'))
    write("mine/draft.md", fenced("not even TOML"))
    assert "Left out draft.md and homework-week1.md" in ran(*SITE).err and not is_published()
    assert "no lessons" in refusal("site", "--from", "mine/homework-week1.md", "--out", "site")


def test_answers_and_marks_are_never_written_where_students_can_read(week1):
    write("forms/a.csv", key(71))
    ran("site", "--from", "mine", "--out", "web/site")
    Path("link").symlink_to("web/site")
    before = contents(".")
    for folder in ("web/site", "web/site/week1", "link/a/b", "web"):
        assert "site" in refusal("worksheet", "--roster", "class.csv", "--out", folder)
    for folder in ("week1", "week1/site", "week1/students", "."):
        assert "worksheet's answers" in refusal("site", "--from", "mine", "--out", folder)
    for place in ("-o", "web/site/m.csv"), ("--feedback", "link/f"), ("-o", "week1/students/m.csv"):
        assert "private" in refusal("mark", "week1", "forms", *place)
    assert "private" in refusal("quiz", "-o", "web/site/bank.xml")
    assert contents(".") == before
    ran("mark", "week1", "forms", "--feedback", "other/feedback")
    assert "students' marks" in refusal("site", "--from", "mine", "--out", "other")


INTERNAL = ("moodle-worksheet.csv", "canvas-gradebook-no-sis.csv")
ROSTERS = sorted(x for x in SAMPLES.glob("*.[cx]??") if "anonymous" not in x.name)


@pytest.mark.parametrize("roster", ROSTERS, ids=lambda path: path.name)
def test_no_shared_file_pairs_a_name_with_an_id(roster):
    write("q.md", fenced('answer = "3"'))
    ran("worksheet", "--roster", roster, "--out", "week1", "--questions", "q.md")
    ann = table("week1/who-is-who.csv")[0]
    name, number = re.compile(r"\bAnn\b", re.IGNORECASE), ann["id"].split()[-1].split("@")[0]
    own = [f"{x.name} {x.read_text()}" for x in Path("week1/students").glob(f"{ann['student']}.*")]
    shows = [(bool(name.search(x)), bool(re.search(rf"\b{number}\b", x))) for x in own]
    assert shows == [(True, False) if roster.name in INTERNAL else (False, True)] * 2
    for private in ("print-all.html", f"key/solutions/{ann['student']}.html"):
        assert name.search(page := Path("week1", private).read_text()) and ann["id"] in page


def test_namesakes_and_names_in_other_scripts_still_find_their_own_sheets():
    people = ["1,Ann Lee,a@x", "2,Ann Lee,b@x", "3,李雷,li@x", "4,Bo Kim,bo@x"]
    write("r.csv", "Identifier,Full name,Email address\n" + "\nParticipant ".join(["", *people]))
    ran("worksheet", "--roster", "r.csv", "--out", "week1")
    assert [x["student"] for x in table("week1/who-is-who.csv")] == ["a-x", "b-x", "li-x", "bo-kim"]
    assert "Ann" not in Path("week1/students/a-x.html").read_text()


def test_running_again_takes_the_names_out_of_the_first_releases_sheets():
    shutil.copytree(SAMPLES.parent.parent / "release/8a0fb27", ".", dirs_exist_ok=True)
    assert "Sam Lee" in Path("week1/students/2.html").read_text()
    ran("worksheet", "--roster", "roster.csv", "--out", "week1")
    assert not any(b"Sam Lee" in content for content in contents("week1/students").values())
