import pytest

from majtui.streams.reader import Request
from majtui.views.predict import prediction
from tests.app.driving import driving
from tests.helpers import ROOT

SCREENS = {"mjrty": "1", "tournament": "2", "fischer-salzberg": "3", "race": "race"}


@pytest.mark.parametrize("screen", SCREENS)
async def test_a_frame_is_the_same_however_it_is_reached_and_is_never_cut(screen):
    async with driving(screen=SCREENS[screen]) as app:
        forwards = [await app.press("left")]
        while app.screen.frame < app.screen.film.last:
            forwards.append(await app.press("right"))
        assert await app.press("right") == forwards[-1]
        assert [await app.press("left") for _ in forwards[1:]] == forwards[-2::-1]
        await app.press("g")
        assert await app.enter("9") == forwards[9]
        assert await app.press("]") == forwards[app.screen.film.phase2_start]
        assert await app.press("end") == forwards[-1] and await app.press("home") == forwards[0]
    assert not any("…" in frame for frame in forwards)
    assert "C is the majority" in forwards[-1]


@pytest.mark.parametrize("screen", SCREENS)
async def test_the_screen_as_it_should_look(screen):
    """Delete a file in `frames` to draw it afresh, and look at it before you commit it."""
    async with driving(screen=SCREENS[screen]) as app:
        frame = await app.press("shift+right") + "\n"
    if not (path := ROOT / f"tests/app/frames/{screen}.txt").exists():
        path.write_text(frame)
        pytest.fail(f"Wrote {path}.")
    assert frame == path.read_text()


async def test_play_speed_and_the_timeline():
    async with driving() as app:
        await app.pilot.click("#timeline", offset=(32, 0))
        assert app.screen.frame == 14
        await app.press(*"++++++", "space")
        while app.screen.frame < app.screen.film.last:
            await app.pilot.pause(0.05)
        assert "C is the majority" in await app.press("right")


async def test_new_rules_or_a_new_stream_reset_every_screen():
    async with driving() as app:
        assert "shortcuts: phase 2 may stop early" in await app.press("right", "2", "right", "r")
        assert [screen.film.rules for screen in app.app._watching] == ["shortcuts"] * 2
        assert "step 0 of" in await app.press("1")
        await app.press("right", "o")
        assert "no file" in await app.enter("votes.csv")
        assert "ABABXYZ" in await app.enter("AB" * 50 + "XYZ.csv")
        assert "5 balls in 3 colours" in await app.enter("AABBC") and app.screen.frame == 0
        assert "No majority. The candidate" in await app.press("end")


async def test_open_takes_a_file_with_a_picker_a_random_stream_and_an_example(tmp_path):
    (tmp_path / "poll.csv").write_text("id,vote\n1,red\n2,red\n3,blue\n")
    async with driving() as app:
        await app.press("o")
        assert "Which column" in await app.enter(str(tmp_path / "poll.csv"))
        assert "red is the majority" in await app.press("down", "enter", "end")
        await app.press("o", "tab")
        assert "30 balls" in await app.enter("30")
        assert "misleading" in await app.press("o", "shift+tab", "down", "enter")


async def test_users_values_stay_text_and_keep_the_borders_straight():
    values = "[/],[red]x,\x1b[31m,=1+1,🙂,中文,[/],[/"
    async with driving(Request(values)) as app:
        for keys in (["right"], ["2", "end"], ["3", "]"], ["4", "end"], ["i"]):
            assert "\x1b" not in await app.press(*keys)
            assert {strip.cell_length for strip in app.screen._compositor.render_strips()} == {80}
        assert "[red]x" in app.text and r"\x1b[31m" in app.text


async def test_every_screen_survives_a_tiny_window():
    async with driving(Request(random=1000, m=40, seed=1)) as app:
        for keys in ("1", "2", "3", "4", "5", ["right"], "6", ["enter", "tab"], ["escape", "d"]):
            before = await app.press(*keys)
            await app.pilot.resize_terminal(20, 5)
            assert "Too small" in await app.press("f12")
            await app.pilot.resize_terminal(80, 24)
            assert await app.press("f12") == before


async def test_help_theme_palette_and_saving(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with driving() as app:
        assert "keeps one candidate" in await app.press("?")
        await app.press("escape", "t", "s", "s")
        assert not app.app.current_theme.dark
        assert "carries · 11 balls" in await app.press("ctrl+p", *"carr", "enter", "f12")
    assert sorted(path.name for path in tmp_path.iterdir()) == [
        f"majtui-mjrty-{k}.svg" for k in (1, 2)
    ]


async def test_predict_mode_gives_reasons_and_a_score():
    async with driving(Request("AAB")) as app:
        assert "✗ Wrong" in await app.press("p", "2") and "The counter is 0" in app.text
        story = app.screen.story
        for frame in range(1, story.last):
            assert "✓ Right" in await app.press("enter", str(prediction(story, frame).right + 1))
        assert "You predicted 7 of 8 steps." in await app.press("enter")


async def test_the_first_screen_explains_itself_and_keeps_the_winner_back():
    async with driving() as app:
        assert "Boyer–Moore" in app.text and "phase 2 runs in full" in app.text
        assert "change twice" in app.text and "wins" not in app.text and "C is" not in app.text
        assert "twice" not in await app.press("2")


async def test_warnings_cover_no_tally():
    async with driving(Request("red,NA,red,null,Red.,blue")) as app:
        assert "counts as a colour" in app.text and "phase 1: 0" in app.text
        assert "--missing" not in app.text and (await app.press("4")).count("0 + 0 = 0") == 3


async def test_forty_balls_and_three_tallies_are_in_view_at_every_step():
    async with driving(Request(random=40, m=3, seed=4), "race", (120, 36)) as app:
        race, text = app.screen.film, app.text
        for frame in range(race.last + 1):
            assert len(app.screen.stage.picture.balls("stream")) == 120
            for step in (story.trace[race.frame_of(story, frame)] for story in race.stories):
                assert f"{step.phase1} + {step.phase2} = {step.tally} │" in text
            text = await app.press("right")
