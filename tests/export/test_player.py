"""The web player, in a browser."""

import pytest

from analysis import RULES
from majtui.export.replay import rooms
from majtui.streams.examples import EXAMPLES
from majtui.streams.stream import Stream
from majtui.views import layout
from majtui.views.race import Race
from tests.export.test_pages import fits
from tests.helpers import majtui

EVERY_FRAME = """([steps, look]) => Array.from({ length: steps + 1 }, () => {
  const seen = eval(look);
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
  return seen;
})"""
FRAME = """[
  document.querySelector(".sentence").textContent,
  document.querySelector(".tallies").textContent.split(" ").pop(),
  [...document.querySelectorAll("[data-role]:not([data-role=''])")]
    .map((ball) => `${ball.dataset.role} ${ball.textContent}`).sort(),
]"""
IN_VIEW = """["[data-role=stream]", ".picture text"].map((kind) =>
  [...document.querySelectorAll(kind)].filter((each) => {
  const { left, right, top, bottom } = each.getBoundingClientRect();
  const isWanted = each.dataset.role || /\\d+ \\+ \\d+ = \\d+$/.test(each.textContent);
  return isWanted && left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight;
}).length)"""


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_page_draws_the_balls_of_every_frame(tmp_path, visit, name):
    rules = RULES[len(name) % 2]
    majtui("trace", "--example", name, "--rules", rules, "-o", tmp_path / "t.html")
    race = Race(Stream.of(EXAMPLES[name].balls), rules)
    for width, size in ((1280, 0), (390, 2)):
        page = visit(tmp_path / "t.html", width=width)
        for number, film in enumerate([*race.stories, race], 1):
            page.keyboard.press(str(number))
            for frame, seen in enumerate(page.evaluate(EVERY_FRAME, [film.last, FRAME])):
                balls = layout.picture_of(film, frame, rooms(film)[size]).balls()
                tally = "" if film is race else str(film.trace[frame].tally)
                drawn = sorted(f"{x.role} {race.names.labels[x.colour]}" for x in balls)
                assert seen == [film.text(frame), tally, drawn]
            assert fits(page)


def test_forty_balls_and_all_tallies_fit_a_projector_at_every_step(tmp_path, visit):
    majtui("trace", "--random", 40, "-m", 3, "--seed", 4, "-o", tmp_path / "t.html")
    page = visit(tmp_path / "t.html", 1280, 720, reduced_motion="reduce")
    # The race shows fewer balls in each of its three lanes, so that its text can be read.
    for number, (fewest, tallies) in enumerate([(40, 0), (40, 0), (40, 0), (3 * 18, 3)], 1):
        page.keyboard.press(str(number))
        seen = page.evaluate(EVERY_FRAME, [90, IN_VIEW])
        assert all(balls >= fewest and sums == tallies for balls, sums in seen)
        assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


@pytest.mark.parametrize("motion", ["reduce", "no-preference"])
def test_a_ball_moves_unless_the_reader_asks_for_stillness(tmp_path, visit, motion):
    majtui("trace", "AAB", "-a", "fs", "-o", tmp_path / "t.html")
    page = visit(tmp_path / "t.html", reduced_motion=motion)
    look = "document.getAnimations().filter((each) => each.transitionProperty).length"
    assert any(page.evaluate(EVERY_FRAME, [3, look])) == (motion != "reduce")


def test_the_player_has_the_apps_keys_and_plays(tmp_path, visit):
    majtui("trace", "<img src=x>,</script>,<img src=x>,<i", "-o", tmp_path / "t.html")
    page = visit(tmp_path / "t.html")
    page.focus(".speed")
    keys = {"ArrowLeft": 0, "]": 5, "End": 10, "PageDown": 10, "[": 5, "Home": 0}
    for key, step in keys.items():
        page.keyboard.press(key)
        assert page.inner_text(".position") == f"step {step} of 10"
    page.select_option(".speed", "16")
    page.keyboard.press(" ")
    page.get_by_text("step 10 of 10").wait_for()
    assert "= <img src=x>" in page.inner_text(".legend") and not page.locator("img, i").count()
    page.get_by_role("button", name="Full screen").click()
    page.get_by_role("button", name="Exit").wait_for()
    page.select_option(".speed", "0.25")
    page.get_by_role("button", name="Start").click()
    page.keyboard.press(" ")
    assert page.inner_text(".play") == "Pause"


def test_in_a_lesson_the_keys_go_to_the_trace_in_view(tmp_path, visit):
    block = '```trace\nalgorithm = "mjrty"\nexample = "moore"\n```\n'
    (tmp_path / "1-a.md").write_text(block + "\nWords.\n" * 40 + block)
    majtui("site", "--from", tmp_path, "--out", tmp_path / "site")
    page = visit(tmp_path / "site/1-a.html")
    for place, presses in enumerate((1, 2)):
        page.locator(".player").nth(place).scroll_into_view_if_needed()
        for _ in range(presses):
            page.keyboard.press("ArrowRight")
    assert page.locator(".position").all_inner_texts() == ["step 1 of 28", "step 2 of 28"]


def test_an_exported_trace_is_small(tmp_path):
    for n, limit in ((13, 150_000), (500, 2_000_000)):
        majtui("trace", "--random", n, "-m", 3, "--seed", 1, "-o", tmp_path / "t.html")
        assert (tmp_path / "t.html").stat().st_size < limit
