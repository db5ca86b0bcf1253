import shutil

from majtui.app.lab import work
from majtui.streams.reader import Request
from tests.app.driving import driving
from tests.helpers import plain_file


async def test_the_picker_adds_a_file_and_a_fault_in_it_loses_nothing(tmp_path):
    (mine := tmp_path / "mine.py").write_text("def majority(n, same):\n    return oops\n")
    async with driving() as app:
        await app.press("a", "tab")
        assert "NameError" in await app.enter(str(mine))
        shutil.copy(plain_file("mjrty"), mine)
        assert "NameError" not in await app.press("a", "enter") and "3 mine +1" in app.text
        assert "same(1, 0) is True" in await app.press("right")
        assert "C is the majority" in await app.press("end")
        assert "candidate = counter = 0" in await app.press("c")
        assert "3 Fischer–Salzberg +1" in await app.press("escape", "3")
        assert "MJRTY" in await app.press("4") and "mine" in app.text


async def test_a_wrong_verdict_is_shown_as_wrong_and_wins_no_race(tmp_path):
    (wrong := tmp_path / "lazy.py").write_text("def majority(n, same):\n    return 0\n")
    async with driving(line_up=[str(wrong), "mjrty"]) as app:
        assert "Wrong. It returns 0" in await app.press("end")
        assert "C is the majority. MJRTY made the fewest" in await app.press("4", "end")
        await app.press("3")
        assert app.app.current_mode == "race"
        assert "lazy is WRONG on the stream AB" in await app.press("5")
        assert "wrong on AB" in await app.press("left", "left")


async def test_pairing_sits_out_a_stream_of_three_colours_and_comes_back():
    async with driving(Request("AABBAAB"), line_up=["mjrty", "pairing"]) as app:
        assert "in play" in await app.press("2", "end")
        await app.press("o")
        assert "Pairing is left out" in await app.enter("ABC") and "2 Pairing" not in app.text
        await app.press("o")
        assert "2 Pairing" in await app.enter("ABA")


async def test_a_key_shows_the_whole_plain_version():
    async with driving(screen="3") as app:
        text = await app.press("c")
        assert "def majority(" in text and "─ Fischer–Salzberg ─" in text
        assert "step 0 of" in await app.press("c")


async def test_k_changes_the_problem_and_an_empty_k_changes_it_back():
    async with driving() as app:
        await app.press("k")
        assert "from 2 to 12" in await app.enter("13")
        assert "1 Misra–Gries  2 Space-Saving  3 k-Tournament" in await app.enter("3")
        text = await app.press("4", "end")
        assert "C is heavy" in text and "23 + 26 = 49" in text and "★ 18 + 7 = 25" in text
        assert "k = 3" in await app.press("3", "p")
        await app.press("escape", "k")
        assert "1 MJRTY" in await app.enter("")


async def test_the_lab_tabulates_and_simulates_heavy_hitters(monkeypatch):
    monkeypatch.setattr(work, "QUICK_BY_STEPS", 100)  # The table that it opens with is not checked.
    async with driving(screen="lab", k=3) as app:
        await app.press("n")
        text = await app.enter("3,4,30")
        # Misra–Gries costs 2 + 3 on AAA, 2 + 4 on AAB and ABA, 3 + 5 on ABB, and 3 + 0 on ABC.
        rows = [line.strip("│ ").split() for line in text.splitlines()]
        assert ["n", "Phase", "1", "Phase", "2", "Exact", "Fraction"] in rows
        assert ["3", "2.4444", "3.2222", "5.6667", "17/3"] in rows
        assert "too many to run" in " ".join(word for row in rows for word in row)
        assert "hide the simulation" in await app.press("right", "x")
