from threading import Event

from analysis import expectation, run
from majtui.app.lab import screen as lab
from tests.app.driving import driving


async def test_the_lab_shows_every_view():
    async with driving(screen="lab") as app:
        await app.press("n")
        assert "backwards" in await app.enter("6..2")
        assert "209/27" in await app.enter("1..6")
        assert "● exact mean" in await app.press("right")
        assert "s simulated" in await app.press("x")
        assert "above the exact mean" in await app.press("right")
        assert "over 729 streams" in await app.press("right")
        assert "over 243 streams" in await app.press("minus")
        assert "t = 2⋅p⋅t + 1" in await app.press("right", "pagedown", "up", "up", "up", "up")
        assert "6 /  4.198" in await app.press("right")


async def test_the_labs_table_and_charts_follow_a_formula():
    async with driving(screen="lab", line_up=["fs"]) as app:
        await app.press("f")
        assert "bracket is not closed" in await app.enter("(n")
        text = await app.enter("2n")
        assert "+4.5679" in text and "heuristic: 2*n" in text  # 10 − 440/81, at n = 5.
        (top,) = [line for line in (await app.press("right")).splitlines() if "│+" in line]
        assert top.count("+") == 9 and "●" not in top  # 2n is level, and above every mean.
        await app.press("left", "f")
        assert "The best fit is a = " in await app.enter("a n")
        await app.press("f")
        assert "Refined" in await app.enter("")


async def test_the_lab_follows_the_rules_and_the_algorithms():
    async with driving(screen="lab") as app:
        text = await app.press("r")
        assert "197/27" in text and "no formula for the shortcuts" in text
        text = await app.press("a", "space", "down", "down", "space", "enter")
        assert "400/81" in text and "197/27" not in text


async def test_the_lab_takes_odds_and_long_streams():
    async with driving(screen="lab") as app:
        await app.press("p")
        assert "weights" in await app.enter("3,x")
        assert "1703/216" in await app.enter("3,2,1")
        assert "● exact mean" in await app.press("right")
        assert "unequal odds" in await app.press("right")
        await app.press("right", "n")
        text = await app.enter("100")
        assert "99% point" in text and "n = 100" in text and "watch" not in text
        await app.press("w")
        assert "at any odds" in await app.press("right")
        assert "even odds" in await app.press("right")
        assert "Fischer–Salzberg to Tournament" in await app.press("right")
        await app.press("right", "p")
        assert "p even" in await app.enter("even")


async def test_a_trace_is_set_against_its_own_odds():
    async with driving() as app:
        mean = expectation("mjrty", 13, weights=(7, 3, 3)).total
        assert "on average" not in await app.press("end")
        text = " ".join((await app.press("e")).split())
        assert "took 23" in text and f"own odds 7:3:3, they take {float(mean):.2f}" in text
        assert f"take {float(expectation('mjrty', 13, 3).total):.2f} comparisons" in text
        assert "took" not in await app.press("home") and "average" not in await app.press("e")


async def test_a_worst_case_can_be_watched():
    async with driving(screen="lab") as app:
        await app.press("w", "down", "enter")
        assert app.app.current_mode == "2"
        assert run("tournament", app.app.state.session.reading.stream.balls).total == 17


async def test_too_much_is_refused_and_slow_work_can_be_cancelled(monkeypatch):
    stopped = Event()

    def endless(setup, progress):
        try:
            while not stopped.wait(0.01):
                progress(0.5)
        finally:
            stopped.set()

    monkeypatch.setitem(lab.VIEWS, "Optimum", endless)
    async with driving(screen="lab") as app:
        await app.press("n")
        await app.enter("20000")
        assert "10,000 balls" in await app.press("b")
        await app.press("right")
        await app.pilot.press("right")
        await app.pilot.pause(0.2)
        assert "Esc cancels" in app.text
        assert "Cancelled" in await app.press("escape")
        assert stopped.wait(10)


async def test_a_duel_refutes_haste_and_its_hints_make_par():
    async with driving() as app:
        assert "Not proved" in await app.press("d", "1", "2", "v", "enter")
        assert "Compare balls" in await app.press("home", "h")
        duel = app.screen.duel
        while pair := duel.best_pair():
            await app.press(*(str(ball + 1) for ball in pair))
        choice = next(k for k, verdict in enumerate((None, *range(5))) if not duel.refute(verdict))
        assert "which is par" in await app.press("v", *["down"] * choice, "enter")
        await app.press("m")
        assert "par 3" in await app.enter("2")
        await app.pilot.click("#balls", offset=(9, 2))
        assert "Compare ball 2 with which ball?" in await app.press("f12")


async def test_a_duel_of_twenty_balls_shows_the_adversarys_books():
    async with driving() as app:
        await app.press("d", "n")
        assert "20 balls in any number of colours" in await app.enter("20")
        assert "Pairs   1≠12" in await app.press(*"1", "enter", *"12", "enter")
        assert "Out     12" in await app.press(*"12", "enter", *"20", "enter")
        assert "There is no ball 21" in await app.press(*"21", "enter")
        assert "Out     12" in await app.press("escape", "d")
        assert "Not proved" in await app.press("v", "enter") and "par 28" in app.text
