"""What a lecturer does at a projector: edit the stream, jump about, and predict with a clicker."""

from collections import Counter

import pytest
from textual import events

import analysis
from majtui.render.board import FONT
from majtui.streams.reader import Request
from majtui.streams.typed import spelt
from tests.app.driving import driving

MOORE = "AAACCBBCCCBCC"


def balls(app):
    stream = app.app.state.session.reading.stream
    return [stream.colours[colour] for colour in stream.balls]


async def burst(app, *keys):
    for key in keys:
        app.app.post_message(events.Key(key, key if len(key) == 1 else None))
    await app.settle()


async def test_changing_a_ball_keeps_the_place_and_compares():
    async with driving() as app:
        text, edited = await app.press("shift+right", "w", "a"), "AAACCBBCCABCC"
        assert "".join(balls(app)) == edited and app.screen.frame == 10
        was, now = (analysis.run("mjrty", each).total for each in (MOORE, edited))
        assert (
            f"Ball 10 is now A. At the end: candidate C · majority C→none · cost {was}→{now}"
            in text
        )
        await app.press("plus", "home", "delete", "down", "end", "z", "q")
        assert "".join(balls(app)) == "CACCBBCCAABCCZQ" and app.screen.frame == 15
        await app.press("escape", "r", *"uuuuuu")
        assert "".join(balls(app)) == MOORE and app.app.state.session.rules == "shortcuts"


@pytest.mark.parametrize("screen", ["1", "2", "3", "race"])
async def test_a_verdict_stays_a_verdict_and_a_shuffle_keeps_the_balls(screen):
    async with driving(screen=screen) as app:
        await app.press("end", "x")
        assert Counter(balls(app)) == Counter(MOORE) and app.screen.frame == app.screen.film.last


async def test_a_click_chooses_a_ball_and_the_file_never_changes(tmp_path):
    (file := tmp_path / "poll.csv").write_text(content := "vote\npizza\ncurry\nsushi\n")
    async with driving(Request(str(file))) as app:
        stage = app.screen.stage
        ball = next(each for each in stage.picture.balls() if each.position == 1)
        await app.pilot.click("#stage", offset=(ball.x + 2, ball.y + 1 + stage._top))
        await app.press("p")
        assert balls(app) == ["pizza", "pizza", "sushi"]
        await app.press("right", "c", "escape")
        assert balls(app) == ["pizza", "pizza", "curry"] and file.read_text() == content
        assert "pizza, pizza, curry" in await app.press("o")


async def test_votes_survive_opening_another_stream_and_w_takes_the_ball_being_checked():
    async with driving() as app:
        assert "Ball 3 is:" in await app.press("right_square_bracket", *["right"] * 3, "w", "8")
        await app.press("end", "a", "b", "escape", "o")
        await app.enter("XY")
        await app.press("v", "x", "escape", "r")
        assert [*map(spelt, app.app.state.session.edited_streams())] == [MOORE + "AB", "XYX"]
        await app.press("u", "u")
        assert "".join(balls(app)) == MOORE + "AB"


async def test_a_label_of_two_letters_is_one_vote():
    async with driving(Request("Smith,Sanders,Jones")) as app:
        assert "S, then?" in await app.press("v", "s")
        await app.press("a", "s", "z", "j", "s", "m")
        assert balls(app)[3:] == ["Sanders", "Jones", "Smith"]


async def test_the_last_ball_stays_and_a_third_colour_leaves_pairing_out():
    async with driving(Request("A"), line_up=["mjrty", "pairing"], screen="2") as app:
        await app.press("w", "delete", "end", "b", "c")
        assert balls(app) == ["A", "B", "C"] and "Pairing is left out" in app.text


async def test_a_burst_of_keys_does_what_slow_typing_does():
    async with driving() as app:
        await burst(app, "right", "right", "w", "b", "end", "c", "c", "escape")
        assert "".join(balls(app)) == "ABACCBBCCCBCCCC"
        await burst(app, "5", "n", *"3,4", "enter", "m", "2", "enter", "right", "right")
        assert (app.screen.setup.n, app.screen.setup.m, app.screen.view) == ("3,4", 2, "Error")


@pytest.mark.parametrize(
    ("screen", "said"),
    [("1", "becomes the candidate"), ("2", "merge into one entry"), ("3", "from the bucket joins")],
)
async def test_one_key_goes_to_the_next_important_step(screen, said):
    async with driving(screen=screen, size=(200, 50)) as app:
        frames = []
        while (text := await app.press("n")) and app.screen.frame < app.screen.film.phase2_start:
            assert said in text
            frames.append(app.screen.frame)
        assert frames == {"1": [1, 7, 9], "2": [2], "3": [5, 8, 11]}[screen]
        await app.press("N")
        assert app.screen.frame == frames[-1]


async def test_predicting_with_a_clicker():
    async with driving() as app:
        assert "What next?" in await app.press("p")
        text = await app.press("pagedown")
        assert "The counter is 0" in text and "What next?" not in text
        assert "Ball 2 is A. What happens?" in await app.press("pagedown")
        assert "✓ Right" in await app.press("2")
        assert "score 1 of 1" in await app.press("pageup", "2", "pageup", "pageup", "pageup", "1")
        await app.press(*["pagedown"] * 6, "escape")
        assert app.screen.frame == 4


async def test_the_state_grows_with_the_terminal_and_stays_in_its_place():
    blocks = []
    for size in ((80, 24), (120, 36), (200, 50)):
        async with driving(size=size) as app:
            places = set()
            for _ in range(3):
                lines = (await app.press("shift+right")).splitlines()
                places |= {
                    (y, x.index("counter"))
                    for y, x in enumerate(lines)
                    if x.startswith(" candidate")
                }
            assert len(places) == 1
            blocks.append(
                sum(line.plain.count("█") for line in app.screen.query_one("#state").lines)
            )
    assert blocks[0] * 2 < blocks[1] < blocks[2] / 2


def test_no_two_block_letters_are_the_same():
    assert len(set(FONT.values())) == len(FONT)
