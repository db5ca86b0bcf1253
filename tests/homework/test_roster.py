import re

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analysis.core.errors import InputError
from majtui.homework.roster import read_roster
from majtui.homework.students import Student, with_ids
from majtui.streams.source import Options
from tests.homework.tools import SAMPLES

PLAIN = [("Zoë Müller", ""), ("Ann Lee", "")]
WITH_IDS = [("Zoë Müller", "007"), ("Ann Lee", "8")]
SURNAME_FIRST = [("Müller, Zoë", "007"), ("Lee, Ann", "8")]
ROSTERS = [
    ("a.txt", "Zoë Müller\n\n Ann  Lee \n", PLAIN),
    ("a.txt", "Name\nZoë Müller\nAnn Lee", PLAIN),
    ("a.txt", "Class 7B\n\nName\nZoë Müller\nAnn Lee", PLAIN),
    ("a.txt", "Lee, Ann\nLi, Bo", [("Lee, Ann", ""), ("Li, Bo", "")]),
    ("a.txt", "Class 7B\n\nZoë Müller\nAnn Lee", PLAIN),
    ("a.txt", "Student 0\nStudent 1\nStudent 2", [(f"Student {k}", "") for k in range(3)]),
    ("a.txt", "Zoë Müller\nAnn Lee\nTotal: 2", PLAIN),
    ("a.csv", "Name,ID\nZoë Müller,007\n\nSection B\nName,ID\nAnn Lee,8", WITH_IDS),
    ("a.txt", "|Name|ID|\n|:--|--:|\n|Zoë Müller|007|\n|Ann Lee|8|", WITH_IDS),
    ("a.txt", "Ann Lee", [("Ann Lee", "")]),
    ("a.txt", "ID\tName\n007\tZoë Müller\n8\tAnn Lee", WITH_IDS),
    ("a.csv", "Zoë Müller\nAnn Lee", PLAIN),
    ("a.txt", "007\tZoë Müller\n8\tAnn Lee", WITH_IDS),
    (
        "a.xls",
        '"Last Name"\t"First Name"\t"Student ID"\n"Müller"\t"Zoë"\t"007"\n"Lee"\t"Ann"\t"8"',
        WITH_IDS,
    ),
    ("a.csv", "Zoë,Müller\nAnn,Lee", PLAIN),
    ("a.csv", "007,Zoë Müller\n8,Ann Lee", WITH_IDS),
    ("a.csv", "student,name\n007,Zoë Müller\n8,Ann Lee", WITH_IDS),
    ("a.csv", "Term 1\n\nName;Vorname;ID\nMüller;Zoë;007\nLee;Ann;8", WITH_IDS),
    ("a.csv", "First name,Surname,ID number,Email\nZoë,Müller,007,z@x\nAnn,Lee,8,a@x", WITH_IDS),
    (
        "a.csv",
        'Student,ID,SIS User ID,Quiz\n Points Possible,,,5\n"Müller, Zoë",1,007,4\n"Lee, Ann",2,8,',
        SURNAME_FIRST,
    ),
]


def students(path, *columns):
    return [(s.name, s.roster_id) for s in read_roster(path, Options(), *columns)[0]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize(("name", "text", "expected"), ROSTERS)
def test_rosters_as_people_save_them(tmp_path, name, text, expected, encoding):
    (tmp_path / name).write_bytes(text.replace("\n", "\r\n").encode(encoding))
    assert students(tmp_path / name) == expected


def test_a_workbook_with_columns_chosen_by_hand(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Kto", "Nr", "Group", "Tutor"], ["Ann Lee", 8.0, "x", "y"]):
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    assert students(tmp_path / "a.xlsx", ["kto"], "Nr") == [("Ann Lee", "8")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("name\n", "0 students"),
        ("id,name\n1,a\n1,b", "more than once"),
        ("a,b,c\nd,e,f", "name_column"),
    ],
)
def test_bad_rosters_name_their_cause(tmp_path, text, cause):
    (tmp_path / "a.csv").write_text(text)
    with pytest.raises(InputError, match=cause):
        students(tmp_path / "a.csv")


@given(st.lists(st.text() | st.sampled_from(["Ann", "ann", "ann-2", "CON", "../x"]), max_size=20))
def test_ids_are_safe_distinct_and_stable(names):
    first = with_ids([Student("", name) for name in names])
    assert [student.name for student in first] == names
    assert len({student.id.lower() for student in first}) == len(names)
    assert all(re.fullmatch(r"\w[\w-]*", s.id, re.ASCII) and s.id != "con" for s in first)
    later = with_ids([Student("", name) for name in ["Ann", *reversed(names)]], first)
    assert [student.id for student in later[:-1]] == [student.id for student in first]


EMAILS = [f"{user}@example.edu" for user in ("alee", "zdijk", "bkim", "code")]
NUMBERS = ["71001", "71002", "71003", "71004"]
PARTICIPANTS = [f"Participant {k}" for k in range(501, 505)]
SAMPLE_IDS = {
    "blackboard-gc-no-student-id.xls": ["alee", "zdijk", "bkim", "code"],
    "blackboard-gc.xls": NUMBERS,
    "canvas-gradebook-no-sis.csv": ["301", "302", "303", "304"],
    "canvas-gradebook-split-names.csv": [f"S{each}" for each in NUMBERS],
    "canvas-gradebook.csv": [f"S{each}" for each in NUMBERS],
    "classroom-grades-es.csv": EMAILS,
    "classroom-grades.csv": EMAILS,
    "gradescope-roster.csv": NUMBERS,
    "moodle-grades-de.csv": [f"00{each}" for each in NUMBERS[:3]],
    "moodle-grades-no-idnumbers.csv": EMAILS,
    "moodle-grades-one-id-blank.csv": EMAILS,
    "moodle-grades.csv": [f"00{each}" for each in NUMBERS],
    "moodle-participants.csv": EMAILS,
    "moodle-worksheet-anonymous.csv": PARTICIPANTS,
    "moodle-worksheet.csv": PARTICIPANTS,
}


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.[cx]??")), ids=lambda path: path.name)
def test_every_systems_export_is_a_roster(path):
    names = ["Ann Lee", "Zoë van Dijk", "Bo Kim", "Cy Ode"]
    if "anonymous" in path.name:
        names = PARTICIPANTS
    elif path.name in ("canvas-gradebook.csv", "canvas-gradebook-no-sis.csv"):
        names = ["Lee, Ann", "van Dijk, Zoë", "Kim, Bo", "Ode, Cy"]
    assert students(path) == list(zip(names, SAMPLE_IDS[path.name], strict=False))


def test_every_identity_column_is_kept_and_tells_namesakes_apart(tmp_path):
    (path := tmp_path / "a.csv").write_text(
        "Name,ID number,Email,Username\nAnn Lee,,a@x,\nAnn Lee,7,b@x,lee2\n"
    )
    first, second = with_ids(read_roster(path, Options())[0])
    assert (first.id, second.id) == ("a-x", "b-x")
    assert dict(second.ids) == {"ID number": "7", "Email": "b@x", "Username": "lee2"}


def test_a_student_keeps_their_id_through_another_export_but_a_namesake_does_not():
    def read(name):
        return read_roster(SAMPLES / name, Options())[0]

    first = with_ids(read("moodle-grades.csv"))
    for name in ("moodle-worksheet.csv", "canvas-gradebook.csv", "blackboard-gc.xls"):
        assert [x.id for x in with_ids(read(name)[::-1], first)] == [x.id for x in first]
    namesake = Student("", "Ann Lee", "9", (("ID number", "9"),))
    assert with_ids([namesake, *read("moodle-grades.csv")[1:]], first)[-1].id == "9"
