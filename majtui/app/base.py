"""What every screen has: the tabs, a line of keys, help, and a message when it is too small."""

from typing import TYPE_CHECKING, ClassVar, cast

from rich.style import Style
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Static

from analysis.algorithms import ALGORITHMS
from analysis.core.errors import InputError
from majtui.app.drawing import Drawing
from majtui.app.jobs import Job
from majtui.render.look import Look

if TYPE_CHECKING:
    from majtui.app.app import MajtuiApp

TABS = {name: algorithm.title for name, algorithm in ALGORITHMS.items()}
TABS |= {"race": "Race", "lab": "Lab", "learn": "Learn"}
SMALLEST = (70, 20)

Hint = tuple[str, str, str]
"""A key as it is shown, what it does, and the key that a click on it presses."""


class BaseScreen(Screen[object]):
    AUTO_FOCUS = ""
    VERTICAL_BREAKPOINTS = [(0, "-short"), (32, "-tall")]
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]
    BINDINGS = [Binding("escape", "cancel")]
    HAS_TABS = True
    ABOUT: ClassVar[str]
    """What `?` says about the screen."""
    KEYS: ClassVar[dict[str, str]]

    def __init__(self) -> None:
        super().__init__()
        self._keys = Drawing(self._draw_keys, id="keys")
        self.job = Job(self, self._keys.redraw)

    @property
    def majtui(self) -> "MajtuiApp":
        return cast("MajtuiApp", self.app)

    @property
    def look(self) -> Look:
        return self.majtui.look

    def compose(self) -> ComposeResult:
        if self.HAS_TABS:
            yield Drawing(self._draw_tabs, id="tabs")
        yield from self.compose_body()
        yield self._keys
        yield Static("Too small. Make the window 80×24.", id="too-small")

    def compose_body(self) -> ComposeResult:
        yield from ()

    def hints(self) -> list[Hint]:
        """The keys for the footer. The last are dropped if there is no room."""
        return []

    def last_hints(self) -> list[Hint]:
        """The keys that end the footer, and are never dropped."""
        return [("?", "help", "question_mark"), ("q", "quit", "q")]

    def about(self) -> str:
        return self.ABOUT

    def catch_up(self) -> None:
        """Show the app's present session and theme."""
        self.redraw()

    def redraw(self) -> None:
        for drawing in self.query(Drawing):
            drawing.redraw()

    def complain(self, error: InputError) -> None:
        self.notify(str(error), severity="error", markup=False, timeout=10)

    def on_screen_resume(self) -> None:
        self.catch_up()

    def on_resize(self, event: events.Resize) -> None:
        width, height = event.size
        self.set_class(width < SMALLEST[0] or height < SMALLEST[1], "-too-small")
        self.redraw()

    def action_cancel(self) -> None:
        self.job.cancel()

    def _draw_tabs(self, width: int, height: int) -> list[Text]:
        line = Text()
        for number, (mode, title) in [*enumerate(TABS.items(), 1), ("d", ("duel", "Duel"))]:
            current = mode == self.app.current_mode
            style = f"bold reverse {self.look.accent}" if current else ""
            tab = Text.assemble(
                (f" {number} ", "" if current else self.look.muted), f"{title} ", style=style
            )
            line.append_text(clickable(tab, str(number))).append(" " * (width > 90))
        return [line]

    def _draw_keys(self, width: int, height: int) -> list[Text]:
        if self.job.running:
            return [self.job.status(self.look)]
        hints, always = self.hints(), self.last_hints()
        while (
            hints and sum(len(key) + len(does) + 3 for key, does, _ in hints + always) > width + 2
        ):
            hints.pop()
        parts = (
            clickable(Text.assemble((key, f"bold {self.look.accent}"), f" {does}"), press)
            for key, does, press in hints + always
        )
        return [Text("  ").join(parts)]

    def on_click(self, event: events.Click) -> None:
        if key := event.style.meta.get("press"):
            if key.isdecimal() or key == "q":
                self.set_focus(None)  # Or it would be typed into a box.
            self.app.simulate_key(key)


def clickable(text: Text, key: str) -> Text:
    text.stylize(Style(meta={"press": key}))
    return text
