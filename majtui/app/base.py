"""What every screen has: the tabs, a line of keys, help, and a message when it is too small."""

from typing import ClassVar

from rich.style import Style
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding
from textual.screen import Screen
from textual.widgets import Static

from analysis.core.errors import InputError
from majtui.app.drawing import LinesWidget
from majtui.app.jobs import BackgroundJob
from majtui.app.state import OTHERS, SLOTS, TAB_KEYS, State, in_app
from majtui.render.look import Look
from majtui.text import shorten
from majtui.views.race import Race
from majtui.views.story import Story

SMALLEST = (70, 20)

Hint = tuple[str, str, str]
"""A key as it is shown, what it does, and the key that a click on it presses."""


class BaseScreen(Screen[object]):
    """A screen with tabs above and keys below. A subclass fills in `compose_body`."""

    AUTO_FOCUS = ""
    VERTICAL_BREAKPOINTS = [(0, "-short"), (32, "-tall")]
    HORIZONTAL_BREAKPOINTS = [(0, "-narrow"), (110, "-wide")]
    BINDINGS = [Binding("escape", "cancel")]
    HAS_TABS = True
    ABOUT: ClassVar[str]
    """What `?` says about the screen."""
    KEYS: ClassVar[dict[str, str]]

    def __init__(self, state: State) -> None:
        super().__init__()
        self.state = state
        self._keys = LinesWidget(self._draw_keys, id="keys")
        self.job, self.saving = (
            BackgroundJob(self, self._keys.redraw),
            BackgroundJob(self, self._keys.redraw),
        )

    @property
    def look(self) -> Look:
        return self.state.look

    def compose(self) -> ComposeResult:
        if self.HAS_TABS:
            yield LinesWidget(self._draw_tabs, id="tabs")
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

    def showing(self) -> tuple[Story | Race | None, int]:
        """The trace on the screen, if there is one, and its frame."""
        return None, 0

    def catch_up(self) -> None:
        """Show the state as it now is."""
        self.redraw()

    def redraw(self) -> None:
        for drawing in self.query(LinesWidget):
            drawing.redraw()

    def complain(self, error: InputError) -> None:
        self.notify(in_app(error.message), severity="error", markup=False, timeout=10)

    def on_unmount(self) -> None:
        self.job.abandon()

    def on_screen_resume(self) -> None:
        self.catch_up()

    def on_resize(self, event: events.Resize) -> None:
        # Textual answers a new size with another event, so two sizes could take turns for ever.
        width, height = event.size = self.app.size
        self.set_class(width < SMALLEST[0] or height < SMALLEST[1], "-too-small")
        self.redraw()

    def dismiss(self, result: object = None) -> AwaitComplete:
        """Close the screen, unless an earlier key has already closed it."""
        return super().dismiss(result) if self.is_active else AwaitComplete()

    def action_cancel(self) -> None:
        self.job.cancel()
        self.saving.cancel()

    def _draw_tabs(self, width: int, height: int) -> list[Text]:
        stories = self.state.session.race.stories
        places = {slot: place for slot in SLOTS if (place := self.state.place(slot)) is not None}
        titles = {slot: stories[place].algorithm.title for slot, place in places.items()}
        if stories[len(SLOTS) :]:
            titles[SLOTS[-1]] += f" +{len(stories) - len(SLOTS)}"
        while sum(map(len, titles.values())) > max(9, width - 45):
            longest = max(titles, key=lambda slot: len(titles[slot]))
            titles[longest] = shorten(titles[longest], len(titles[longest]) - 1)
        line = Text()
        for mode, title in (titles | OTHERS | {"duel": "Duel"}).items():
            key, current = TAB_KEYS.get(mode, "d"), mode == self.app.current_mode
            style = f"bold reverse {self.look.accent}" if current else ""
            tab = Text.assemble(
                (f" {key} ", "" if current else self.look.muted), f"{title} ", style=style
            )
            line.append_text(clickable(tab, key)).append(" " if width > 90 else "")
        return [line]

    def _draw_keys(self, width: int, height: int) -> list[Text]:
        for job in (self.job, self.saving):
            if job.running:
                return [job.status(self.look)]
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
    """The text, marked so that a click on it presses this key."""
    text.stylize(Style(meta={"press": key}))
    return text
