"""Other people's readers parse each bank, and its answers are those of the sheets' key."""

import re
from itertools import product
from xml.etree import ElementTree

import pytest
import qti2latex as qti
from moodle_xml_parser.parser import parse_file

from majtui.homework.manifest import read_manifest
from tests.course.samples import computed, fenced
from tests.helpers import refusal
from tests.homework.tools import ran, unzipped, write

pytestmark = pytest.mark.usefixtures("here")
OWN = [
    computed("mean", algorithm="mjrty", n=5, m=3),
    'choices = ["n < 1", "a*b*c"]\nanswer = "n < 1"\npoints = 2\nexplain = "Since."',
    'answer = ["2*n", "n + n"]',
    "answer = { by_hand = true }\npoints = 4",
    'algorithm = "mjrty"\nn = 10\nanswer = { construct = { majority = true } }',
]


def from_moodle(path):
    """For each group, each version's gaps, as (points, right answers)."""
    groups = {}
    for question in parse_file(path)["cloze"]:
        gaps = [
            (gap.sub_grade, [x.answer.removesuffix(":0") for x in gap.options if x.score == 100])
            for gap in question.gaps
        ]
        groups.setdefault(question.name.split()[0], []).append(gaps)
    return groups


def from_qti(path):
    files = unzipped(path)
    resources = qti.findall_anyns(ElementTree.fromstring(files["imsmanifest.xml"]), "resource")
    assert all(each[0].get("href") in files for each in resources)
    (main,) = (each[0].get("href") for each in resources if each.get("type") == "imsqti_xmlv1p2")
    groups = {}
    for section in qti.child_anyns(ElementTree.fromstring(files[main])[0], "section"):
        picked, points, items = qti.get_group(section)
        assert picked == 1
        groups[section.get("title")] = [[*qti_gaps(item, points)] for item in items]
    return groups


def qti_gaps(item, points):
    right, blanks = qti.get_correct_idents(item), qti.findall_anyns(item, "response_lid")
    if len(blanks) > 1:
        names = [blank.get("ident").removeprefix("response_") for blank in blanks]
        assert re.findall(r"\[(\w+)\]", qti.get_item_stem(item)) == names
    for blank in blanks:
        yield points / len(blanks), [text for x, text in qti.get_choices(blank) if x in right]
    if not blanks:
        yield points, sorted(right)


@pytest.mark.parametrize(
    ("format", "file", "read"), [("moodle", "b.xml", from_moodle), ("qti", "b.zip", from_qti)]
)
def test_each_version_has_the_answers_of_a_sheet(here, format, file, read):
    write("class.txt", "\n".join(f"S{k}" for k in range(6)))
    ran("worksheet", "--roster", "class.txt", "--out", "week1", "--seed", 3)
    ran("quiz", "--format", format, "--variants", 6, "-o", file, "--seed", 3)
    groups = read(file)
    assert [*map(len, groups.values())] == [6] * 4
    for k, sheet in enumerate(read_manifest(here / "week1").sheets):
        gaps = [gap for versions in groups.values() for gap in versions[k]]
        for question, (points, right) in zip(sheet.questions, gaps, strict=True):
            assert points == question.points and question.answer.shown in right
            assert all(question.judge(text).right for text in right)
        streams = (question.answer.condition.starts + "".join(x) for x in product("ABC", repeat=5))
        assert sorted(right) == [each for each in streams if question.judge(each).right]


def test_a_lecturers_own_questions(here):
    write("q.md", "A set {1}.\n\n" + "".join(fenced(x, f"q{k}") for k, x in enumerate(OWN, 1)))
    assert '"q5" is left out' in ran("quiz", "-o", "b.xml", "--questions", "q.md").err
    texts = [each[1][0].text for each in ElementTree.parse("b.xml").getroot() if each[1:]]
    assert re.findall(r"\{.*\}", "".join(texts)) == [
        "{1:NUMERICAL:=7.740741:0.005}",
        "{2:MULTICHOICE:=n &lt; 1~%0%abc}",
        r"{1:SHORTANSWER:=2\*n~=2n~=n+n~=n + n}",
    ]
    assert (here / "b.xml").read_text().count('type="essay"') == 1
    ran("quiz", "-o", "b.zip", "--questions", "q.md")
    assert from_qti("b.zip") == {
        "q1": [[(1, ["7.740741"])]],
        "q2": [[(2, ["n &lt; 1"])]],
        "q3": [[(1, ["2*n", "2n", "n + n", "n+n"])]],
        "q4": [[(4, [])]],
    }


def test_every_colour_of_a_tie_is_right():
    write("q.md", fenced(computed("commonest", stream="AABBC") + "\nvary = false"))
    ran("quiz", "-o", "b.xml", "--questions", "q.md")
    assert from_moodle("b.xml") == {"q": [[(1, ["A", "B"])]]}


def test_mistakes_are_refused_and_another_file_is_kept(here):
    assert "--format" in refusal("quiz", "-o", "b") + refusal(
        "quiz", "--format", "qti", "-o", "b.xml"
    )
    assert "--variants" in refusal("quiz", "-o", "b.xml", "--variants", 0)
    write("b.zip", "submissions")
    ran("quiz", "-o", "b.zip", "--variants", 1)
    assert (here / "b-replaced-1.zip").read_text() == "submissions"
