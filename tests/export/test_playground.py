"""The playground, on npm's Pyodide. It is served on loopback, and nothing else is reached."""

import json
import re
import subprocess
import sys
import time

import pytest

from majtui.export import playground
from majtui.playground import reply
from tests.browser import GECKODRIVER, PYODIDE, firefox, served
from tests.export.test_legibility import EVERY_FILM
from tests.helpers import majtui, refusal

needs_pyodide = pytest.mark.skipif(not PYODIDE.is_dir(), reason="see docs/design.md for Pyodide")
needs_firefox = pytest.mark.skipif(not GECKODRIVER, reason="geckodriver is not on PATH")
LESSON = (
    '# One\n```trace\nalgorithm = "misra-gries"\nk = 3\nstream = "tea, a&b, tea"\nstep = 1\n```\n'
)
NO_PHASE_2 = """def majority(n, same):
    counter = 0
    for ball in range(n):
        if counter == 0:
            candidate, counter = ball, 1
        else:
            counter += 1 if same(ball, candidate) else -1
    return candidate if counter else None
"""


def asked(job, **settings):
    return json.loads(reply(job, json.dumps(settings), lambda news: None))


@pytest.fixture
def build(tmp_path):
    def site(*flags):
        (tmp_path / "01-one.md").write_text(LESSON)
        assert majtui("site", "--from", tmp_path, "--out", tmp_path / "site", *flags).code == 0
        return tmp_path / "site"

    return site


class Tab:
    """The same few moves, in either browser."""

    def __init__(self, goto, evaluate):
        self.goto, self.evaluate = goto, evaluate

    def do(self, selector, what):
        return self.evaluate(f"document.querySelector({json.dumps(selector)})?.{what}")

    def shows(self, selector, text):
        deadline = time.monotonic() + 90
        while text not in (shown := self.do(selector, "innerText") or ""):
            assert time.monotonic() < deadline, self.do("main", "innerText")
            time.sleep(0.2)  # Each look takes processor time from the page.
        return shown

    def set(self, selector, value, event="change"):
        self.evaluate(f"document.querySelector({json.dumps(selector)}).value = {json.dumps(value)}")
        self.do(selector, f"dispatchEvent(new Event('{event}', {{ bubbles: true }})) && null")

    def click(self, *selectors):
        for selector in selectors:
            self.do(selector, "click()")


@pytest.fixture
def in_chromium(new_page):
    page, faults = new_page(viewport={"width": 375, "height": 700}), []
    page.on("pageerror", faults.append)
    page.on("request", lambda r: re.match("https?://(?!127.0.0.1)", r.url) and faults.append(r))
    yield Tab(page.goto, page.evaluate)
    assert faults == []


@pytest.fixture
def in_firefox(tmp_path):
    with firefox(tmp_path / "downloads") as driver:
        yield Tab(driver.get, lambda code: driver.execute_script(f"return {code}"))


@pytest.fixture(params=["in_chromium", pytest.param("in_firefox", marks=needs_firefox)])
def tab(request):
    return request.getfixturevalue(request.param)


@needs_pyodide
def test_a_student_traces_predicts_duels_and_is_refuted(build, tab):
    with served(build("--pyodide", PYODIDE)) as address:
        tab.goto(f"{address}/01-one.html")
        tab.shows(".position", "step 1 of")
        tab.click(".player .main")
        tab.goto(tab.do(".onward", "href"))
        tab.shows("#film .sentence", "Ball 2 is a&b")

        for stream, name, k in (("🇬🇧é🇬🇧🇫🇷🇬🇧éx", "heavy-race", 3), ("QPQQRPQRRQQ", "tournament", 0)):
            tab.set("[name=algorithm]", name)
            tab.set("[name=stream]", stream)
            counted = majtui("count", stream, "--json", *(["-k", k] if k else [])).json
            tab.click("#beneath details:not([open]) summary")
            rows = tab.shows("#tallies", f"{counted['n']} balls").strip().splitlines()[1:]
            assert [row.split()[-3:] for row in rows] == [
                [str(x[part]) for part in ("phase1", "phase2", "total")] for x in counted["results"]
            ]
        tab.click("#predict", "#choices button")
        tab.shows("#feedback", "✓ Right")
        tab.click("#choices button")
        tab.shows("#feedback", "That step was: A pair is set aside")
        assert tab.evaluate("document.documentElement.scrollWidth <= innerWidth")

        tab.click("[data-tab=duel]", "#none-wins")
        tab.shows("#duel-said", "Not proved")
        for pair in ((1, 2), (3, 4), (1, 5), (3, 5), (2, 4), (4, 5)):
            tab.click(*(f"#balls :nth-child({ball}):is(button)" for ball in pair))
        tab.shows("#known", "6 comparisons")
        played = tab.evaluate("location.href")
        tab.goto(f"{address}/index.html")
        tab.goto(played)
        tab.shows("#known", "6 comparisons")
        tab.click("#balls button:nth-child(2)", "#it-wins")
        tab.shows("#duel-said", "6 comparisons, which is par")

        tab.click("[data-tab=write]")
        tab.set("#code", NO_PHASE_2, "input")
        tab.click("#check")
        tab.shows("#verdict", "Wrong on the stream ABC")
        tab.shows("#own-film .sentence", "C is on 1 of 3 balls")
        shared = tab.evaluate("location.href")
        assert "stream=QPQQRPQRRQQ" in shared and "step=2" in shared
        tab.goto(f"{address}/index.html")
        tab.goto(shared)
        assert tab.do("#code", "value") == NO_PHASE_2

        # The second version is as the release before kept it.
        old = json.dumps(json.dumps({"majority": NO_PHASE_2, "majority-before": "old"}))
        tab.evaluate(f"localStorage.setItem('majtui-code-1', {old})")
        tab.goto(f"{address}/index.html")
        tab.goto(shared)
        tab.shows("#watch", "QPQ")
        tab.click("#restart")
        tab.set("#code", typed := tab.do("#code", "value") + "x", "input")
        tab.click("#restart", "#restart")
        for place, code in enumerate(["old", NO_PHASE_2, typed]):
            tab.set("#earlier", str(place), "change")
            assert tab.do("#code", "value") == code


@needs_pyodide
def test_it_may_reach_only_the_pinned_pyodide(build):
    assert json.loads((PYODIDE / "package.json").read_text())["version"] == playground.PYODIDE
    page = (build() / "playground.html").read_text("utf-8")
    assert set(re.findall(r"https://[\w./-]+", page)) == {playground.ADDRESS}


@needs_pyodide
def test_from_a_folder_it_waits_for_pyodide_and_stops_an_endless_loop(
    tmp_path, monkeypatch, build, tab
):
    (tmp_path / "host").mkdir()
    with served(tmp_path / "host") as address:
        monkeypatch.setattr(playground, "ADDRESS", f"{address}/full/")
        tab.goto((build() / "playground.html").as_uri())
        tab.shows("main", "Python could not be loaded")
        (tmp_path / "host/full").symlink_to(PYODIDE)
        tab.click("[data-tab=write]")
        tab.set(
            "#code", "def majority(n, same):\n    while n > 1:\n        pass\n    return 0", "input"
        )
        tab.click("#check")
        tab.shows("#verdict", "Your code, line 2")
        assert tab.do("#numbers", "textContent").split() == ["1", "2", "3", "4"]
        assert not tab.do("#check", "disabled")


def test_its_python_needs_nothing_but_the_standard_library(tmp_path):
    (tmp_path / "ours.zip").write_bytes(playground.sources())
    jobs = {
        "tracing": {"stream": "AAB", "algorithm": "fs", "rules": "paper", "k": None},
        "duelling": {"n": 4, "m": 2, "pairs": [[0, 1]], "ask": "hint", "ball": None},
        "checking": {"code": NO_PHASE_2, "k": None, "stream": None},
    }
    script = "import sys; sys.path.insert(0, 'ours.zip'); from majtui.playground import reply\n"
    script += "".join(f"print(reply({x!r}, {json.dumps(y)!r}, str))\n" for x, y in jobs.items())
    printed = subprocess.check_output([sys.executable, "-I", "-S", "-c", script], cwd=tmp_path)
    assert [*map(json.loads, printed.splitlines())] == [asked(x, **y) for x, y in jobs.items()]


def test_a_right_function_gets_the_costs_that_exact_finds():
    found = asked("checking", code=asked_code("mjrty"), k=None, stream=None)
    means = [f"{row['value']:.3f}" for row in majtui("exact", "-n", 8, "-m", 3, "--json").json]
    assert found["mood"] == "good" and [row[2] for row in found["costs"][1:]] == [means[0], *means]


def test_a_right_verdict_of_no_majority_is_no_failure():
    assert asked("checking", code=asked_code("mjrty"), k=None, stream="AABCC")["mood"] == "good"
    assert asked("checking", code=NO_PHASE_2, k=None, stream="AABBC")["mood"] == "warn"


def asked_code(algorithm):
    return asked("tracing", stream="AB", algorithm=algorithm, rules="paper", k=None)["code"]


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("def majority(n, same)\n    pass", "line 1: SyntaxError"),
        ("def other(): pass", "no function majority(balls)"),
        ("def majority(n, same):\n    print('hi')\n    return same(0, n)", "hi"),
        ("import sys\nsys.exit()", "SystemExit"),
    ],
)
def test_a_fault_in_the_code_is_named(code, said):
    found = asked("checking", code=code, k=None, stream=None)
    assert found["mood"] == "warn" and said in "\n".join(found["lines"])


def test_bad_settings_get_a_reason(tmp_path):
    usual = {"stream": "ABC", "algorithm": "mjrty", "rules": "paper", "k": None}
    for change, said in (
        ({"stream": " "}, "no balls"),
        ({"stream": "A" * 501}, "500"),
        ({"algorithm": "pairing"}, "2 colours"),
        ({"algorithm": "misra-gries", "k": "13"}, "2 to 12"),
    ):
        assert said in asked("tracing", **usual | change)["error"]
    assert "npm install" in refusal("site", "--out", tmp_path, "--pyodide", tmp_path)


@needs_pyodide
def test_any_server_will_do_and_the_address_keeps_the_place(build, tab):
    site = build("--pyodide", PYODIDE)
    wasm, unknown = site / "pyodide/pyodide.asm.wasm", "application/octet-stream"
    wasm.write_bytes((whole := wasm.read_bytes())[:100_000])
    with served(site) as address:
        tab.goto(f"{address}/playground.html")
        assert "Try again" in tab.shows("#failed", "pyodide.asm.wasm did not arrive whole")
    wasm.write_bytes(whole)
    with served(site, {".mjs": unknown, ".wasm": unknown}) as address:
        tab.goto(f"{address}/playground.html#tab=duel&n=3&m=2&pairs=1-2&verdict=none")
        tab.shows("#duel-said", "Not proved")
        tab.click("#balls button:nth-child(1)", "#balls button:nth-child(3)")
        said = tab.shows("#duel-said", "Balls 1 and 3")
        winner = 1 if "the same" in said or "1=2" in tab.do("#known", "innerText") else 3
        tab.click(f"#balls button:nth-child({winner})", "#it-wins")
        verdict = tab.shows("#duel-said.good", " ")
        time.sleep(0.2)
        won = tab.evaluate("location.href")
        tab.goto("about:blank")
        tab.goto(won)
        assert tab.shows("#duel-said.good", verdict) and tab.do("#none-wins", "disabled")

        tab.click("[data-tab=trace]")
        tab.shows("#film .position", "step 0 of")
        tab.click("#predict", "#choices button", "#film [data-key=ArrowLeft]", "#choices button")
        tab.shows("#feedback", "Score 1 of 1")
        tab.click("#predict")
        tab.set("#film .speed", "4")
        tab.click("#film .play")
        while tab.do("#film .timeline", "valueAsNumber") < 8:
            time.sleep(0.1)
        assert int(tab.evaluate("location.hash").split("step=")[1].split("&")[0]) >= 4


@needs_pyodide
def test_the_race_can_be_read_on_a_laptop(build, new_page):
    page = new_page(viewport={"width": 1366, "height": 650}, reduced_motion="reduce")
    with served(build("--pyodide", PYODIDE)) as address:
        page.goto(f"{address}/playground.html#algorithm=race")
        page.wait_for_selector("#film .ready", timeout=90_000)
        assert page.evaluate(EVERY_FILM) == []
        picture = page.locator("#film .picture").bounding_box()
        assert picture["y"] + picture["height"] < 650
