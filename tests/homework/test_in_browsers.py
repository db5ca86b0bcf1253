"""Drafts and saving, in Chromium and in Firefox; and pages on paper and on a phone."""

import re
import subprocess
import time
from pathlib import Path

import pytest

from tests.browser import CHROMIUM, GECKODRIVER, chromium, firefox
from tests.course.samples import fenced
from tests.helpers import ROOT, needs
from tests.homework.tools import key, marks, ran, table, write

in_chromium = pytest.mark.skipif(not CHROMIUM, reason="Chromium is not on PATH")
in_firefox = pytest.mark.skipif(not GECKODRIVER, reason="geckodriver is not on PATH")


class ChromiumTab:
    def __init__(self, context, path):
        self._page = context.new_page()
        self._page.on(
            "download", lambda x: x.save_as(Path("downloads", x.suggested_filename).resolve())
        )
        self._page.goto(path.as_uri())

    def run(self, script):
        return self._page.frames[-1].evaluate(f"() => {{ {script} }}")

    def type(self, name, text):
        self._page.frames[-1].fill(f'[name="{name}"]', text)

    def click(self, name):
        self._page.frames[-1].click(f"#{name}")


class FirefoxTab:
    def __init__(self, driver, path):
        driver.switch_to.new_window("tab")
        driver.get(path.as_uri())
        self._driver, self._window = driver, driver.current_window_handle

    def _shown(self):
        self._driver.switch_to.window(self._window)
        for frame in self._driver.find_elements("tag name", "iframe"):
            self._driver.switch_to.frame(frame)
        return self._driver

    def run(self, script):
        return self._shown().execute_script(script)

    def type(self, name, text):
        box = self._shown().find_element("name", name)
        box.clear()
        box.send_keys(text)

    def click(self, name):
        self._shown().find_element("id", name).click()


@pytest.fixture(
    params=[pytest.param("chromium", marks=in_chromium), pytest.param("firefox", marks=in_firefox)]
)
def new_tab(request, week1):
    if request.param == "firefox":
        with firefox(week1.parent / "downloads") as driver:
            yield lambda path: FirefoxTab(driver, path)
    else:
        with chromium() as browser:
            context = browser.new_context(offline=True)
            yield lambda path: ChromiumTab(context, path)


def answers(tab):
    boxes = tab.run("return [...document.querySelectorAll('input')].map((x) => [x.name, x.value])")
    return {name: text for name, text in boxes if text}


def status(tab):
    return tab.run("return document.getElementById('saved').textContent")


def soon(condition):
    deadline = time.monotonic() + 20
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_two_tabs_merge_and_saved_shows_only_while_it_is_true(new_tab, week1):
    sheet, right = (
        week1 / "students/71.html",
        {x["question"]: x["answer"] for x in table("week1/key/71.csv")},
    )
    older, newer = new_tab(sheet), new_tab(sheet)
    # This is how the first release wrote a draft.
    draft = '[["fs-phase1", "9"], ["fs-phase2", "x"]]'
    newer.run(f"localStorage.setItem(document.querySelector('main').dataset.draft, '{draft}')")
    newer.type("construct", right["construct"])
    soon(lambda: "construct" in answers(older))
    older.type("fs-phase2", "")
    older.type("mjrty-phase1", right["mjrty-phase1"])
    wanted = {name: right[name] for name in ("construct", "mjrty-phase1", "fs-phase1")}
    soon(lambda: answers(older) == answers(newer) == wanted)
    assert answers(new_tab(sheet)) == wanted and "Saved" not in status(older)

    older.click("save")
    assert "Saved 3 of 37" in status(older)
    form = week1.parent / "downloads/71.csv"
    soon(lambda: status(older) and form.exists() and form.stat().st_size)
    ran("mark", "week1", "downloads")
    assert marks()["Ann Lee"] == ("marked", "5")
    newer.type("fs-phase2", "1")
    soon(lambda: "have changed" in status(older))


def test_a_sheet_warns_before_it_saves_no_answers(new_tab, week1):
    tab, form = new_tab(week1 / "students/71.html"), week1.parent / "downloads/71.csv"
    tab.click("save")
    assert "no answers" in status(tab) and not form.exists()
    tab.click("save")
    soon(lambda: "Saved 0 of 37" in status(tab) and form.exists())


def test_in_a_sandboxed_frame_the_answers_can_be_copied(new_tab, week1):
    frame = '<iframe sandbox="allow-scripts" src="week1/students/71.html" width=700 height=500>'
    write("lms.html", frame)
    tab = new_tab(week1.parent / "lms.html")
    assert tab.run("return !document.getElementById('no-draft').hidden")
    tab.type("fs-phase1", "9")
    tab.click("save")
    assert "Saved" not in status(tab) and "copy the text" in status(tab)
    tab.click("show")
    copied = tab.run(
        "const x = document.activeElement; return x.value.slice(x.selectionStart, x.selectionEnd)"
    )
    write("forms/pasted.txt", copied)
    ran("mark", "week1", "forms")
    assert marks()["Ann Lee"] == ("marked", "1")


@in_chromium
@needs("pdftotext")
def test_every_printed_page_says_whose_it_is_and_which(week1):
    write("q.md", "".join(fenced("answer = { by_hand = true }", f"q{k}") for k in range(12)))
    ran("worksheet", "--roster", "class.csv", "--out", "long", "--questions", "q.md")
    with chromium() as browser:
        for folder, each in (("week1", 2), ("long", 3)):
            page = browser.new_page()
            page.goto((week1.parent / folder / "print-all.html").as_uri())
            text = subprocess.check_output(["pdftotext", "-", "-"], input=page.pdf(format="A4"))
            pages = text.decode().split("\f")[:-1]
            names = "Ann Lee 71", "Bo Kim 72", "Cy Ode 73"
            wanted = [x if k < each else None for x in names for k in range(each + each % 2)]
            for number, (text, who) in enumerate(zip(pages, wanted, strict=False), 1):
                assert f"Page {number}\n" in text
                assert (
                    who in " ".join(text.split()) if who else text.split() == ["Page", str(number)]
                )
            assert len(pages) == len(wanted) - each % 2


@in_chromium
def test_feedback_and_solutions_fit_a_phone(week1):
    write("forms/a.csv", key(71, fs_state_9="A" * 300, tournament_phase2="0", construct="AB"))
    ran("mark", "week1", "forms")
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 390, "height": 800})
        for name in ("marks-feedback/71.html", "week1/key/solutions/71.html"):
            page.goto((week1.parent / name).as_uri())
            boxes = [each.bounding_box() for each in page.locator(".points, svg").all()]
            assert len(boxes) >= 37 and all(box["x"] + box["width"] <= 390 for box in boxes)
            assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_draft_of_the_first_release_has_the_same_key(here):
    release = ROOT / "tests/release/8a0fb27"
    ran("worksheet", "--roster", release / "roster.csv", "--out", "week1", "--seed", 7)
    old, new = ((x / "week1/students/1.html").read_text() for x in (release, here))
    assert re.search('data-draft=".*?"', old)[0] in new


@pytest.mark.parametrize(
    ("asked", "key"),
    [
        ("week1", "156d7d4af855"),
        ("week1 --rules shortcuts", "60ff3acb741f"),
        ("week2", "16d290490fde"),
    ],
)
def test_a_draft_of_release_13ca999_has_the_same_key(here, asked, key):
    write("r.csv", "name\nAnn Lee\n")
    ran("worksheet", "--roster", "r.csv", "--out", "o", "--seed", 1, "--questions", *asked.split())
    assert f'"majtui-sheet-1-ann-lee-{key}"' in (here / "o/students/ann-lee.html").read_text()
