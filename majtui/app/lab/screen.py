"""The Lab screen: settings above, and one view of the results below."""

from collections.abc import Callable
from functools import partial
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Vertical

from analysis.core.errors import InputError
from analysis.core.progress import Progress
from majtui.app import stage
from majtui.app.base import BaseScreen, Hint, clickable
from majtui.app.dialogs import Ask, Pick, whole
from majtui.app.drawing import LinesWidget
from majtui.app.lab import chart, drawings, work
from majtui.app.lab.work import ByAlgorithm, Setup
from majtui.app.scroller import Scroller
from majtui.app.state import State, Watch, in_app
from majtui.render.panels import wrap
from majtui.streams.reader import read_typed
from majtui.streams.source import Options
from majtui.streams.stream import TRACE_LIMIT
from majtui.text import listed, shorten

Work = Callable[[Setup, Progress], Any]
ViewRequest = tuple[Work, Setup]

VIEWS: dict[str, Work] = {
    "Table": work.verifications,
    "Curves": work.verifications,
    "Error": work.verifications,
    "Distribution": work.distributions,
    "Derivation": work.derivations,
    "Optimum": work.optima,
    "Share": work.by_share,
}
CHARTS = ("Curves", "Error")


class LabScreen(BaseScreen):
    """The screen that shows exact costs in several views, and finds them in the background."""

    BINDINGS = [
        Binding("right,tab", "turn(1)"),
        Binding("left,shift+tab", "turn(-1)"),
        Binding("down", "scroll(1)"),
        Binding("up", "scroll(-1)"),
        Binding("pagedown,space", "scroll(15)"),
        Binding("pageup", "scroll(-15)"),
        Binding("n", "ask_n"),
        Binding("m", "ask_m"),
        Binding("p", "ask_odds"),
        Binding("f", "ask_formula"),
        Binding("x", "simulate"),
        Binding("plus,equals_sign", "lengthen(1)"),
        Binding("minus", "lengthen(-1)"),
        Binding("b", "watch('best')"),
        Binding("w", "watch('worst')"),
        Binding("enter", "resume"),
    ]
    ABOUT = (
        "What each algorithm costs on n random balls in m colours, at even odds or any others. A "
        "heuristic stands beside the exact mean: the paper's formula, or one that you type."
    )
    KEYS = {
        "← →   ↑ ↓": "Choose a view; scroll it",
        "n  m  p  a": "Choose the lengths, colours, odds, algorithms",
        "f": "Test a formula of your own, such as 2n - sqrt(n)",
        "x": f"Add the mean of {work.TRIALS} random streams to the curves",
        "+ -   b  w": "In a distribution: change n; watch the best or worst case",
        "Esc  Enter": "Cancel the work; take it up again",
    }

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.setup, self.view = Setup(), "Table"
        self._length, self._overlay = self.setup.quick_length(), False
        self._results: dict[ViewRequest, Any] = {}
        self._in_hand: ViewRequest | None = None
        self._to_watch = ""  # A case that was asked for before its distribution was ready.
        self._page = Scroller(self._draw_page, id="page")
        self._frame = Vertical(self._page, id="bench", classes="panel")

    def compose_body(self) -> ComposeResult:
        yield LinesWidget(self._draw_settings, id="settings")
        yield self._frame

    def hints(self) -> list[Hint]:
        own, formula = [("↑ ↓", "scroll", "down")], ("f", "your formula", "f")
        if self.view == "Table":
            own.append(formula)
        elif self.view in CHARTS:
            own = [formula, ("x", "hide the simulation" if self._overlay else "simulate", "x")]
        elif self.view == "Distribution":
            own = [("b", "watch best", "b"), ("w", "watch worst", "w"), ("+ -", "change n", "plus")]
            if isinstance(found := self.result, ByAlgorithm) and not any(
                x.counts for x in found.results.values()
            ):
                own = own[2:]
        elif self.view == "Share":
            own = [("n", "length", "n"), ("m", "colours", "m")]
        return [("← →", "view", "right"), *own]

    def _requests(self) -> list[ViewRequest]:
        """What this view needs: its own results, and then any overlay."""
        plain = self.setup._replace(formula="")
        setup = self.setup if self.view in ("Table", *CHARTS) else plain
        if self.view == "Distribution":
            setup = setup._replace(n=str(self._length))
        elif self.view == "Derivation":
            setup = Setup(algorithms=setup.algorithms, parts=setup.parts and (1,))
        elif self.view == "Share":
            setup = setup._replace(n=str(setup.lengths[-1]), parts=None)
        overlay = [(work.simulations, plain)] if self._overlay and self.view in CHARTS else []
        return [(VIEWS[self.view], setup), *overlay]

    @property
    def result(self) -> Any:
        """This view's results; or the `InputError` that refused them; or `None`, as yet."""
        if self.view == "Error" and self.setup.parts and not self.setup.formula:
            return InputError("The paper has no formula for unequal odds. Press f to type one.")
        return self._results.get(self._requests()[0])

    def catch_up(self) -> None:
        session, earlier = self.state.session, self.setup
        self.setup = earlier._replace(rules=session.rules, algorithms=session.line_up)
        if earlier.algorithms != session.line_up:
            self._length = self.setup.quick_length()
        request = next(
            (request for request in self._requests() if request not in self._results), None
        )
        if self._in_hand not in (request, None):
            self.job.cancel()
        self._in_hand = request
        if request and not self.job.running:
            keep = partial(self._keep, request)
            self.job.start("Working", partial(request[0], request[1]), keep, keep)
        self.redraw()

    def _keep(self, request: ViewRequest, result: Any) -> None:
        self._results[request] = result
        self.catch_up()
        if self._to_watch and self.is_active:
            self.action_watch(self._to_watch)

    def redraw(self) -> None:
        self._page.redraw()
        views = Text()
        for view in VIEWS:
            style = f"reverse {self.look.accent}" if view == self.view else "not bold"
            views.append(f" {view} ", style)
        remark = f"{work.TRIALS} streams each, seed {work.SEED}" if self._simulated() else ""
        if self.view in ("Table", *CHARTS) and isinstance(self.result, ByAlgorithm):
            own = next(iter(self.result.results.values())).own
            remark += f" heuristic: {shorten(own.text, 50)}" if own else ""
        if self.view in ("Distribution", "Share"):
            n = self._length if self.view == "Distribution" else self.setup.lengths[-1]
            remark = f"{remark} n = {n:,}".strip()
        stage.set_titles(self._frame, views, remark)
        super().redraw()

    def _simulated(self) -> chart.Simulations:
        found = self._results.get((work.simulations, self.setup._replace(formula="")))
        return found if self._overlay and self.view in CHARTS and isinstance(found, dict) else {}

    def _draw_page(self, width: int) -> list[Text]:
        result, look = self.result, self.look
        if result is None:
            waiting = "Working…" if self.job.running else "Cancelled. Enter takes it up again."
            return [Text(waiting, look.muted)]
        if isinstance(result, InputError):
            return wrap(Text(in_app(result.message), look.warn), width)
        if self.view == "Optimum":
            return drawings.optima(result, self.setup.algorithms, look, width)
        gaps = [line for gap in result.gaps for line in wrap(Text(gap, look.warn), width)]
        height = self._page.size.height - len(gaps)
        if self.view in CHARTS:
            simulated, errors = self._simulated(), self.view == "Error"
            return gaps + chart.against_n(result.results, simulated, errors, look, (width, height))
        if self.view == "Share":
            n = self.setup.lengths[-1]
            return gaps + chart.against_share(result.results, n, look, (width, height))
        if self.view == "Distribution":
            return gaps + drawings.distributions(result.results, look, width, height)
        if self.view == "Derivation":
            return gaps + drawings.derivations([*result.results.values()], look, width)
        return gaps + drawings.table(result.results, self.setup, look, width)

    def _draw_settings(self, width: int, height: int) -> list[Text]:
        setup, names = self.setup, listed([each.title for each in self.setup.algorithms])
        values = {"n": f"= {shorten(setup.n, 18)}", "m": f"= {setup.m:,}"}
        values["p"] = shorten(setup.odds.ratio, 14) if setup.parts else "even"
        values["p"] = "varies" if self.view == "Share" else values["p"]
        problem = setup.algorithms[0].problem
        values |= (
            {"r": problem.brief(setup.rules, 0).partition(":")[0]} if problem.has_rules else {}
        )
        values |= {name: str(value) for name, value in problem.settings.items()} | {"a": names}
        parts = (
            clickable(Text.assemble((key, f"bold {self.look.accent}"), f" {value}"), key)
            for key, value in values.items()
        )
        return [Text("   " if width > 90 else "  ").join(parts)]

    def _change(self, setup: Setup | None) -> None:
        if setup is not None and setup != self.setup:
            self.setup, self._length = setup, setup.quick_length()
            self._page.rewind()
            self.catch_up()

    def action_turn(self, by: int) -> None:
        views, self._to_watch = list(VIEWS), ""
        self.view = views[(views.index(self.view) + by) % len(views)]
        self._page.rewind()
        self.catch_up()

    def action_scroll(self, lines: int) -> None:
        self._page.move(lines)

    def action_cancel(self) -> None:
        self.job.cancel()
        self.redraw()

    def action_resume(self) -> None:
        self.catch_up()

    def action_ask_n(self) -> None:
        def read_n(text: str) -> Setup:
            return self.setup._replace(n=text.strip()).checked()

        prompt = "Such as 12, 2,3,5, 1..12 or 250..10000:250"
        self.app.push_screen(Ask("Balls, n", prompt, read_n, self.setup.n), self._change)

    def action_ask_m(self) -> None:
        def read_m(text: str) -> Setup:
            return self.setup._replace(m=whole(text.replace(",", " "), "m"), parts=None).checked()

        self.app.push_screen(
            Ask("Colours, m", "One number", read_m, str(self.setup.m)), self._change
        )

    def action_ask_odds(self) -> None:
        prompt, given = (
            "Such as 5,3,2 or zipf 1; or nothing, for even odds",
            map(str, self.setup.parts or ()),
        )
        self.app.push_screen(
            Ask("Odds, p", prompt, self.setup.with_odds, ",".join(given)), self._change
        )

    def action_ask_formula(self) -> None:
        def read_formula(text: str) -> Setup:
            setup = self.setup._replace(formula=text.strip())
            setup.own_heuristic()
            self.view = self.view if self.view in CHARTS else "Table"
            return setup

        prompt = "Such as 3n/2 - sqrt(n). Any letter but n and m is fitted, as in a*n + b. "
        prompt += "Leave it empty for the paper's formula."
        self.app.push_screen(
            Ask("Your formula", prompt, read_formula, self.setup.formula), self._change
        )

    def action_simulate(self) -> None:
        self._overlay = not self._overlay or self.view not in CHARTS
        self.view = self.view if self.view in CHARTS else CHARTS[0]
        self.catch_up()

    def action_lengthen(self, by: int) -> None:
        if self.view == "Distribution":
            self._length = max(1, self._length + by)
            self.catch_up()

    def action_watch(self, case: str) -> None:
        if self.view != "Distribution":
            self.view = "Distribution"
            self.catch_up()
        self._to_watch = case if self.result is None else ""
        if not isinstance(self.result, ByAlgorithm) or not 0 < self._length <= TRACE_LIMIT.balls:
            return
        streams = {a: getattr(each, f"{case}_stream") for a, each in self.result.results.items()}
        if not (streams := {algorithm: each for algorithm, each in streams.items() if each}):
            self.notify("Only a short stream at even odds has examples. A formula gives none.")
            return

        def watch(index: int | None) -> None:
            if index is None:
                return
            algorithm = list(streams)[index]
            reading = read_typed(streams[algorithm], f"{case} case", Options(), TRACE_LIMIT)
            summary = f"A {case} case for {algorithm.title}, with m = {self.setup.m:,}."
            self.post_message(Watch(reading._replace(summary=(summary,)), algorithm))

        if len(streams) == 1:
            watch(0)
        else:
            rows = [f"{each.title:<18}{shorten(s, 50)}" for each, s in streams.items()]
            self.app.push_screen(Pick(f"Watch which {case} case?", rows), watch)
