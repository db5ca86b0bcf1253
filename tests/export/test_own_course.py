"""A lecturer's own course and sheets, in a browser and on paper."""

import subprocess

import pytest

from majtui.course.library import Course
from tests.helpers import majtui, needs

LESSON = """# One
## Part A
## First things
See [part A](#part-a).
```question
id = "paper"
ask = "Trace it."
algorithm = "mjrty"
stream = "a*b,c_d,a*b"
answer = { by_hand = true }
```
```question
id = "half"
ask = "What share?"
answer = ["0.5", "50%"]
```
```question
id = "none"
ask = "Give a stream with a majority."
algorithm = "mjrty"
n = 3
answer = { construct = { majority = true } }
```
```question
id = "bits"
ask = "How many bits?"
answer = "18"
```
"""
RIGHT = {
    "half": ["0.50", ".5", "1/2", "50%", "50.0%", "50 percent", "half"],
    "none": ['["A","A","B"]', "'A', 'A', 'B'"],
    "bits": ["18 bits"],
}
NOT_RIGHT = {"half": ["50", "0.51"], "none": ['["A","C","B"]'], "bits": ["18 bytes"]}


@pytest.fixture
def site(tmp_path):
    (tmp_path / "01-one.md").write_text(LESSON)
    (tmp_path / "README.md").write_text(
        "# Votes <b>101</b>\n\n![x](x.png)\n\nOur *own*\ncourse.\n\nPrivate."
    )
    assert majtui("site", "--from", tmp_path, "--out", tmp_path / "site").code == 0
    return tmp_path / "site"


def test_the_index_is_the_lecturers_and_the_page_loses_nothing(site, visit):
    index = visit(site / "index.html")
    text = index.locator("main").inner_text()
    assert index.title() == "Votes <b>101</b>" and "Our own course." in text
    assert "Private" not in text and "coloured balls" not in text
    page = visit(site / "01-one.html")
    assert page.locator("h2").all_inner_texts() == ["Part A", "First things"]
    assert page.locator("#part-a").count() == 1
    assert "MJRTY · a*b,c_d,a*b" in page.locator("main").inner_text()


def test_answers_are_judged_alike_in_python_and_in_a_browser(site, visit):
    page = visit(site / "01-one.html")
    for question in Course(site.parent).lessons[0].questions:
        for text in RIGHT[question.id] + NOT_RIGHT[question.id]:
            judge = "([id, text]) => judgeAnswer(JSON.parse(document.querySelector(`#question-${id} script`).textContent), text).right"  # noqa: E501
            found = page.evaluate(judge, [question.id, text]), question.judge(text).right
            assert found == (text in RIGHT[question.id],) * 2, text


@pytest.mark.parametrize(
    ("lesson", "question", "text"),
    [
        ("14", "merge", "A3"),
        ("14", "merge", "three"),
        ("2", "zero", "none"),
        ("2", "zero", "empty"),
    ],
)
def test_our_own_notation_is_right(lesson, question, text):
    assert next(x for x in Course().find(lesson).questions if x.id == question).judge(text).right


@needs("pdftotext")
def test_a_pack_wastes_no_first_page_and_starts_each_student_on_a_new_leaf(tmp_path, visit):
    block = '```question\nid = "q{0}"\nask = "Ask {0}."\nanswer = "1"\n```\n'
    (tmp_path / "long.md").write_text("# Long\n" + "".join(map(block.format, range(70))))
    (tmp_path / "class.csv").write_text("name\nAda One\nBo Two\nCy Three\n")
    asked = "--roster", tmp_path / "class.csv", "--questions", tmp_path / "long.md"
    assert majtui("worksheet", *asked, "--out", tmp_path / "w").code == 0
    visit(tmp_path / "w/print-all.html").pdf(path=tmp_path / "all.pdf", format="A4")
    text = subprocess.run(["pdftotext", tmp_path / "all.pdf", "-"], capture_output=True, text=True)
    sides = text.stdout.split("\f")
    starts = [number for number, side in enumerate(sides) if "Counting rules" in side]
    assert "Ask 10." in sides[0] and "Ask 69." in sides[2] and starts == [0, 4, 8]
