"""Every frame of every example and lesson can be read, on a phone, a laptop and a projector."""

from pathlib import Path

import pytest

from majtui.streams.examples import EXAMPLES
from tests.helpers import majtui

SCREENS = [(390, 844), (844, 390), (1366, 650), (1280, 720)]
NAMES = [
    f"{x} party of the {y}"
    for x in ("Green", "Labour", "Liberal", "National", "Reform")
    for y in ("north", "west")
]

EVERY_FILM = Path(__file__).with_name("legibility.js").read_text()


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("legible")
    majtui("site", "--out", folder / "site")
    asked = {name: ["--example", name, *["-k", 4] * (name == "heavy")] for name in EXAMPLES}
    asked |= {f"{m}-names": [",".join(NAMES[i * i // 7 % m] for i in range(40))] for m in (6, 10)}
    for name, arguments in asked.items():
        assert majtui("trace", *arguments, "-o", folder / f"{name}.html").code == 0
    return sorted([*folder.glob("*.html"), *folder.glob("site/[0-9]*.html")])


@pytest.mark.xdist_group("legibility")
def test_a_lessons_page_is_small_and_names_each_trace(pages):
    for path in (path for path in pages if path.parent.name == "site"):
        names = [x.split('"')[0] for x in path.read_text().split('tabindex="0" aria-label="')[1:]]
        assert path.stat().st_size < 250_000 and len({*names}) == len(names) > 0


@pytest.mark.xdist_group("legibility")
@pytest.mark.parametrize("screen", SCREENS, ids=str)
def test_no_text_is_too_small_clipped_or_covered(pages, visit, screen):
    page, found = visit(pages[0], *screen, reduced_motion="reduce"), {}
    for path in pages:
        page.goto(path.as_uri())
        page.wait_for_selector(".player:not(.ready)", state="detached")
        if faults := page.evaluate(EVERY_FILM):
            found[path.name] = faults
    assert not found, "\n".join(f"{name}: {faults}" for name, faults in found.items())
