"""A lecturer's own lessons as pages, and the scores that students keep on them."""

import json
import shutil

import pytest
from PIL import Image

from tests.browser import GECKODRIVER, firefox, served
from tests.course.samples import fenced
from tests.export.test_pages import ANSWER, fits
from tests.helpers import majtui, refusal

QUIZ = fenced('answer = "3"')
WIDE = "|" + " a long heading |" * 12 + "\n|" + "---|" * 12 + "\n"


def course(folder, **lessons):
    folder.mkdir(exist_ok=True)
    for name, text in lessons.items():
        (folder / f"{name}.md").write_text(text + "\n```lesson\n```\n", "utf-8")
    outcome = majtui("site", "--from", folder, "--out", folder / "site")
    assert outcome.code == 0, outcome.err
    return outcome


def test_images_links_headings_and_wide_tables(tmp_path, visit):
    (tmp_path / "my pics").mkdir()
    Image.new("RGB", (900, 20)).save(tmp_path / "my pics/wide.png")
    start = (
        f"# The *first*\n\n[on](03-más.md)\n\n{WIDE}\n## A `part`\n\n![a bar](my%20pics/wide.png)\n"
    )
    start += fenced('answer = "3"\nhint = "![hint](<my pics/wide.png>)"')
    course(tmp_path, **{"01-start": start, "03-más": "# More\n\n[back](./01-start.md#a-part)"})
    assert majtui("learn", "--check", "--from", tmp_path).code == 0
    page = visit(tmp_path / "site/01-start.html", width=375)
    page.click(".hint")
    assert (
        page.evaluate("[...document.images].map((x) => x.src.slice(0, 14))")
        == ["data:image/png"] * 2
    )
    assert (page.inner_text("h1 em"), page.title(), fits(page)) == ("first", "The first", True)
    page.get_by_role("link", name="on", exact=True).click()
    page.get_by_role("link", name="back").click()
    assert page.inner_text(":target code") == "part"


def test_check_finds_dead_links_but_they_never_stop_a_lesson(tmp_path):
    Image.new("RGB", (2, 2)).save(tmp_path / "private.png")
    dead = ["[a](02-gone.md)", "[b](#nowhere)", "![c](lost.png)", "![d](../private.png)"]
    text = "# One\n" + "\n".join([*dead, "[notes](teachers-notes.md)"]) + "\n"
    course(tmp_path / "mine", a=text + fenced('choices = ["x", "y"]\nanswer = "x"'))
    outcome = majtui("learn", "--check", "--from", tmp_path / "mine", "--json")
    assert outcome.code == 1 and [x["line"] for x in json.loads(outcome.out)] == [2, 3, 4, 5]
    page = (tmp_path / "mine/site/a.html").read_text()
    assert "<img" not in page and ".md" not in page.split("<main>")[1].split("</main>")[0]
    (tmp_path / "mine/a.md").write_text(fenced('choices = ["x", "y"]\nanswer = "x"'))
    outcome = majtui("learn", "--check", "--from", tmp_path / "mine")
    assert outcome.code == 0 and 'a.md:4: There is no reply to "y"' in outcome.out


def test_a_site_is_not_written_beside_a_worksheets_key(tmp_path):
    (tmp_path / "key").mkdir()
    (tmp_path / "key/manifest.json").write_text("{}")
    assert "worksheet's answers" in refusal("site", "--out", tmp_path)


def test_a_renamed_lessons_page_goes_but_nothing_of_the_lecturers_does(tmp_path):
    course(tmp_path, a="One.", b="Two.")
    (tmp_path / "site/b.html").write_text("mine now")
    for name in "ab":
        (tmp_path / f"{name}.md").unlink()
    assert "Removed a.html" in course(tmp_path, c="Three.").err
    pages = {path.stem for path in tmp_path.glob("site/*.html")}
    assert pages == {"b", "c", "index", "playground"}


def test_courses_keep_their_scores_apart_and_keep_those_of_version_1(tmp_path, new_page):
    for name in ("maths", "logic"):
        course(tmp_path / name, start=QUIZ + fenced('answer = "4"', "r"))
    shutil.copytree(tmp_path / "maths/site", tmp_path / "moved/site")
    with served(tmp_path) as address:
        page = new_page()

        def score(name, file="index"):
            page.goto(f"{address}/{name}/site/{file}.html")
            return page.inner_text("[data-questions]")

        page.goto(address)
        page.evaluate("""localStorage.setItem("majtui-progress-1", '["start/q"]')""")
        assert (score("maths"), score("logic"), score("maths", "start")) == (
            "1 of 2",
            "0 of 2",
            "1 of 2",
        )
        assert page.evaluate(ANSWER, ["r", "4"]).startswith("✓")
        page.fill("#question-r [type=text]", "5")
        assert page.inner_text("#question-r .reply") == ""
        course(tmp_path / "maths", start=(QUIZ + fenced('answer = "4"', "r")).replace("Well", "So"))
        assert [score(name) for name in ("moved", "maths", "logic")] == [
            "2 of 2",
            "2 of 2",
            "0 of 2",
        ]


@pytest.mark.skipif(not GECKODRIVER, reason="geckodriver is not on PATH")
def test_in_firefox_a_folders_index_gets_the_scores(tmp_path):
    course(tmp_path, a=f"# A\n{QUIZ}", b=f"# B\n{QUIZ}")
    with firefox(tmp_path / "downloads") as driver:
        driver.implicitly_wait(10)
        driver.get((tmp_path / "site/a.html").as_uri())
        for link in ("B →", "All lessons"):
            driver.find_element("name", "answer").send_keys("three\ue007")
            driver.find_element("link text", link).click()
        driver.get((tmp_path / "site/index.html").as_uri())
        assert [x.text for x in driver.find_elements("css selector", "[data-questions]")] == [
            "1 of 1"
        ] * 2
