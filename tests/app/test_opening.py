from textual import events

from majtui.streams.reader import Request
from majtui.streams.source import Options
from tests.app.driving import driving
from tests.streams.test_cases import CASES


async def paste(app, text):
    app.app.post_message(events.Paste(text))
    await app.pilot.pause(0.1)
    await app.settle()
    return app.text


async def fill(app, **boxes):
    for name, text in boxes.items():
        app.screen.query_one(f"#{name}").value = text
    await app.pilot.pause(0.1)
    await app.settle()
    return app.text


async def test_a_pasted_column_is_a_ball_a_line_and_a_pasted_table_has_columns():
    async with driving() as app:
        await app.press("o")
        await paste(app, "A\r\nB, b\r\nB, b\r\nC\r\nB, b\r\n")
        assert "5 balls in 3 colours" in await app.press("enter")
        await app.press("o")
        await paste(app, "id\tvote\r1\ttea\r2\ttea\r3\tale")
        assert "tea is the majority" in await app.press("enter", "down", "enter", "end")


async def test_a_dropped_file_opens_however_the_terminal_spells_it(tmp_path):
    (file := tmp_path / "my poll (1).txt").write_text("A\nB\nA\n")
    escaped = str(file).replace(" ", "\\ ").replace("(", "\\(").replace(")", "\\)")
    async with driving() as app:
        for text in (f"{escaped} ", f"'{file}'", file.as_uri()):
            await app.press("o")
            await paste(app, text)
            assert "my poll (1).txt · 3 balls" in await app.press("enter")


async def test_the_dialog_has_every_option_over_a_preview():
    async with driving() as app:
        await app.press("o")
        text = await paste(app, str(CASES / "ranked.csv"))
        assert "ballot  rank  choice" in text and "Which column" in text
        assert {box.id for box in app.screen.query("ReadingForm Input")} == set(Options._fields)
        assert "3 unwanted rows" in await fill(app, column="choice", where="rank=1")
        assert "rows, 6" in await fill(app, count_column="ballot")
        assert "must be yes or no" in await fill(app, header="maybe") + await app.press("enter")
        await fill(app, header="yes", rows="2..4")
        assert "3 balls in 1 colour" in await app.press("enter")


async def test_each_reading_of_a_doubtful_file_is_a_choice():
    async with driving() as app:
        await app.press("o")
        assert 'depends on row 5 ("Total")' in await paste(app, str(CASES / "total_or_vote.csv"))
        text = await app.press("enter")
        assert "Rows 2..5: no majority" in text and "is the majority" in text
        assert "3 balls in 2 colours" in await app.press("down", "enter")


async def test_a_hint_names_a_box_and_the_dialog_comes_back_filled_in():
    request = Request(str(CASES / "errors.csv"), options=Options(column="vote"))
    async with driving(request) as app:
        assert "add [Skip values:" in app.text and "--" not in app.text
        await app.press("o")
        await fill(app, missing="#N/A")
        assert "3 balls in 2 colours" in await app.press("enter") and "! " not in app.text


async def test_a_stream_may_arrive_while_a_screen_is_built_or_the_app_closes():
    async with driving() as app:
        session = app.app.state.session
        app.app.action_show("learn")
        app.app.adopt(session)
        await app.settle()
        assert "The course" in app.text
    app.app.adopt(session)
