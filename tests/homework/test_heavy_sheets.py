from collections import Counter
from pathlib import Path

from analysis import heavy_hitters
from majtui.homework.manifest import read_manifest
from tests.course.samples import computed, fenced
from tests.homework.tools import give_points, key, marks, ran, write

STREAM = {"stream": "AABCABDAB", "k": 3}
QUESTIONS = "# Heavy\n" + "".join(
    fenced(block, name)
    for name, block in {
        "mg": computed("states", algorithm="misra-gries", **STREAM),
        "kt": computed("states", algorithm="k-tournament", **STREAM),
        "ss": computed("total", algorithm="space-saving", **STREAM),
        "heavy": computed("heavy", **STREAM),
        "make": 'algorithm = "misra-gries"\nk = 3\nn = 5\nm = 5\n'
        "answer = { construct = { heavy = 0, candidates = 2 } }",
    }.items()
)


def test_sheets_on_heavy_hitters_are_varied_marked_and_followed_through(here):
    write("q.md", QUESTIONS)
    write("class.csv", "id,name\n1,Ann\n2,Bo\n3,Cy\n")
    ran("worksheet", "--roster", "class.csv", "--questions", "q.md", "--out", "week1", "--seed", 1)
    sheets = read_manifest(Path("week1")).sheets
    assert len({sheet.questions[0].subject.stream for sheet in sheets}) == 3
    for sheet in sheets:
        asked = {question.id: question for question in sheet.questions}
        balls = asked["ss"].subject.stream
        heavy = sorted(colour for colour, size in Counter(balls).items() if size > 3)
        assert asked["heavy"].judge(" and ".join(heavy) or "none").right
        assert asked["ss"].judge(str(heavy_hitters("space-saving", balls, 3).total)).right
        assert asked["make"].judge("ABCDE").right and not asked["make"].judge("AABCD").right
    last = sheets[0].questions[0].subject.stream[-1]
    write("in/1.csv", key(1, mg_8=f"{last}5", mg_9=f"{last} 6"))
    write("in/2.csv", key(2))
    ran("mark", "week1", "in")
    assert [score for _, score in marks().values()][:2] == ["18", "19"]
    ran("quiz", "--questions", "q.md", "--format", "moodle", "-o", "bank.xml", "--seed", 1)
    assert "('" not in Path("week1/students/1.html").read_text().split("<script")[0]
    assert "more than n/k" in Path("bank.xml").read_text()


def test_one_slip_in_space_saving_costs_one_point_however_its_ties_then_fall(here):
    block = computed("states", algorithm="space-saving", stream="AEBCDBEB", k=3)
    write("q.md", fenced(f"{block}\nvary = false", "s"))
    write("class.csv", "id,name\n1,Ann\n")
    ran("worksheet", "--roster", "class.csv", "--questions", "q.md", "--out", "week1")
    rows = "A1 C2 B1", "D2 C2 B1", "D2 C2 B2", "E3 C2 B2", "B3 C2 E3"
    write("in/1.csv", key(1, **{f"s_{ball}": row for ball, row in enumerate(rows, 4)}))
    ran("mark", "week1", "in")
    assert marks()["Ann"][1] == "6"


def test_a_right_row_in_another_spelling_does_not_excuse_the_next(here):
    block = computed("states", algorithm="space-saving", stream="AEBCDBEB", k=3)
    write("q.md", fenced(f"{block}\nvary = false", "s"))
    write("class.csv", "id,name\n1,Ann\n2,Bo\n")
    ran("worksheet", "--roster", "class.csv", "--questions", "q.md", "--out", "week1")
    for student, row in enumerate(("A1 E1 B1", "A is 1 and E is 1 and B is 1"), 1):
        write(f"in/{student}.csv", key(student, s_3=row, s_4="A1 C2 B1"))
    ran("mark", "week1", "in")
    assert [score for _, score in marks().values()] == ["6", "6"]


def test_the_second_sheet_is_dealt_and_its_answers_are_read_kindly(here):
    write("class.csv", "id,name\n1,Ann\n2,Bo\n")
    ran("worksheet", "--roster", "class.csv", "--questions", "week2", "--out", "week1", "--seed", 1)
    write("in/1.csv", key(1, mean="4¼", fs_worst="24 + 12", two_colours="ten", odds="4 11/25"))
    write("in/2.csv", key(2, estimate="see over", fs_worst="49"))
    ran("mark", "week1", "in")
    found = marks("marks.csv", "score", "out_of", "notes")
    assert found["Ann"] == ("31", "31", "") and found["Bo"][0] == "28"
    assert found["Bo"][2] == "To mark by hand: estimate."


def test_a_hedge_is_held(here):
    floors = computed("floors", algorithm="misra-gries", stream="AABCABD", k=3)
    build = 'algorithm = "mjrty"\nn = 3\nanswer = { construct = { candidate = "loses" } }'
    write("q.md", fenced(f"{floors}\nvary = false", "floors") + fenced(build, "build"))
    write("class.csv", "id,name\n1,Ann\n")
    ran("worksheet", "--roster", "class.csv", "--questions", "q.md", "--out", "week1")
    write("in/1.csv", key(1, floors="2 (or 1)", build="ABC costs 4"))
    ran("mark", "week1", "in")
    score, notes = marks("marks.csv", "score", "notes")["Ann"]
    assert score == "0" and "floors and build" in notes
    give_points("0")
    ran("mark", "week1", "in")
    assert "Balls that drop a floor: 4 and 7." in Path("marks-feedback/1.html").read_text()
