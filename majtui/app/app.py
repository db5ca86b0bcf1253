"""The app: it holds the session, chooses the screen, and has the keys that work everywhere."""

import os
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

from textual.app import App, SystemCommand
from textual.binding import Binding
from textual.filter import LineFilter, NoColor
from textual.screen import Screen

from analysis.algorithms import ALGORITHMS, Rules
from analysis.core.errors import InputError
from majtui import files
from majtui.app import themes
from majtui.app.base import TABS, BaseScreen
from majtui.app.dialogs import Help
from majtui.app.duel_screen import DuelScreen
from majtui.app.open_dialog import OpenDialog
from majtui.app.race_screen import RaceScreen
from majtui.app.session import Session
from majtui.app.stream_screen import StreamScreen
from majtui.app.trace_screen import TraceScreen
from majtui.render import look
from majtui.streams.examples import EXAMPLES, read_example
from majtui.streams.reader import Request
from majtui.streams.source import ChoiceNeeded, Reading

if TYPE_CHECKING:
    from majtui.course.lesson import Lesson
    from majtui.course.library import Course

COMMANDS = {
    "o": ("open", "Open a stream, a file or an example"),
    "r": ("rules", "Change the rules: paper runs phase 2 in full, shortcuts may not"),
    "d": ("duel", "Duel with an adversary"),
    "i": ("inspect", "Show how the stream was read, and its colours' full names"),
    "t": ("theme", "Switch between the dark and light themes"),
    "s": ("save", "Save this frame as SVG"),
    "?": ("help", "Explain this screen"),
    "q": ("quit", "Quit"),
}


class MajtuiApp(App[None]):
    TITLE = "majtui"
    CSS_PATH = "app.tcss"
    BINDINGS = [
        *(Binding(str(number), f"show('{mode}')") for number, mode in enumerate(TABS, 1)),
        *(Binding(key, action) for key, (action, _) in COMMANDS.items()),
        Binding("f1", "help"),
        Binding("ctrl+c", "quit", priority=True),
    ]

    def __init__(
        self,
        session: Session,
        screen: str = "mjrty",
        *,
        ascii: bool = False,
        light: bool = False,
        unsettled: tuple[Request, ChoiceNeeded] | None = None,
        course: "Course | None" = None,
        lesson: "Lesson | None" = None,
    ) -> None:
        super().__init__()
        self._watching: list[StreamScreen] = []
        self._course, self._lesson = course, lesson
        self.session, self._first, self._unsettled = session, screen, unsettled
        self._ascii = ascii or not self.console.encoding.startswith("utf")
        self._extra_filters: list[LineFilter] = [themes.AsciiFilter()] if self._ascii else []
        if self.no_color:
            self._extra_filters.append(NoColor())
        for theme in (themes.DARK, themes.LIGHT):
            self.register_theme(theme)
        self.theme = (themes.LIGHT if light else themes.DARK).name

    @property
    def look(self) -> look.Look:
        colours = look.DARK if self.current_theme.dark else look.LIGHT
        return colours._replace(colour=not self.no_color, ascii=self._ascii)

    def get_line_filters(self) -> Sequence[LineFilter]:
        first = [themes.StyleFilter()] if self.no_color else []
        return [*first, *super().get_line_filters(), *self._extra_filters]

    async def on_mount(self) -> None:
        for mode in TABS:
            self.add_mode(mode, partial(self._make_screen, mode))
        await self.switch_mode(self._first)
        self._warn()
        if self._unsettled:
            self.push_screen(OpenDialog(self.session.rules, self.look, self._unsettled), self.adopt)

    def _make_screen(self, mode: str) -> BaseScreen:
        # Two are imported here, so that the app opens without waiting for them.
        if mode == "lab":
            from majtui.app.lab.screen import LabScreen

            return LabScreen()
        if mode == "learn":
            from majtui.app.learn_screen import LearnScreen

            return LearnScreen(self._course, self._lesson)
        screen = RaceScreen(self.session) if mode == "race" else TraceScreen(self.session, mode)
        self._watching.append(screen)
        return screen

    def adopt(self, session: Session | None, mode: str | None = None) -> None:
        """Show a new session from its start, on a screen that can show it."""
        if session is None:
            return
        is_new_stream, self.session = session.reading is not self.session.reading, session
        for screen in self._watching:  # Now, so that no quick key can act on the old stream.
            screen.catch_up()
        if is_new_stream:
            self._warn()
            if mode or self.current_mode not in (*ALGORITHMS, "race"):
                self.switch_mode(mode or "race")
        if isinstance(self.screen, BaseScreen):
            self.screen.catch_up()

    def load(self, reading: Reading, rules: Rules, mode: str | None = None) -> None:
        if isinstance(screen := self.screen, BaseScreen):
            work = partial(Session, reading, rules)
            screen.job.start("Tracing", work, partial(self.adopt, mode=mode), screen.complain)

    def _warn(self) -> None:
        self.clear_notifications()
        for warning in self.session.reading.warnings:
            warning = warning.replace("add --missing", "press o, and under Skip values put")
            warning += " (Give options to majtui watch.)" * (" --" in warning or "(--" in warning)
            self.notify(warning, severity="warning", markup=False, timeout=10)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """A screen without tabs is left before the stream or the rules can change."""
        screen = next((s for s in self.screen_stack[::-1] if isinstance(s, BaseScreen)), None)
        return action not in ("show", "open", "rules", "duel") or screen is None or screen.HAS_TABS

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for key, (action, summary) in COMMANDS.items():
            if self.check_action(action, ()):
                yield SystemCommand(summary, f"Key: {key}", partial(self.run_action, action))
        if not self.check_action("show", ()):
            return
        for number, (mode, title) in enumerate(TABS.items(), 1):
            yield SystemCommand(f"Show {title}", f"Key: {number}", partial(self.action_show, mode))
        for name, example in EXAMPLES.items():
            load = partial(self.load, read_example(name), self.session.rules)
            yield SystemCommand(f"Example: {name}", example.notice, load)

    def action_show(self, mode: str) -> None:
        self.switch_mode(mode)

    def action_duel(self) -> None:
        self.push_screen(DuelScreen())

    def action_open(self) -> None:
        self.push_screen(OpenDialog(self.session.rules, self.look), self.adopt)

    def action_rules(self) -> None:
        self.load(self.session.reading, "shortcuts" if self.session.rules == "paper" else "paper")

    def action_inspect(self) -> None:
        reading, names = self.session.reading, self.session.race.names
        legend = dict(zip(names.labels[:200], names.full, strict=False))
        self.push_screen(Help(" ".join([reading.summary, *reading.warnings]), legend, "The stream"))

    def action_theme(self) -> None:
        self.theme = (themes.LIGHT if self.current_theme.dark else themes.DARK).name
        if isinstance(self.screen, BaseScreen):
            self.screen.catch_up()

    def action_help(self) -> None:
        if isinstance(self.screen, BaseScreen):
            keys = {
                key: does
                for key, (action, does) in COMMANDS.items()
                if self.check_action(action, ())
            }
            tabs = {f"1 to {len(TABS)}": "Choose a screen"} if self.screen.HAS_TABS else {}
            shared = tabs | keys | {"Ctrl+P": "Search the commands"}
            own = self.screen.KEYS
            self.push_screen(
                Help(self.screen.about(), own | {k: v for k, v in shared.items() if k not in own})
            )

    def action_save(self) -> None:
        names = (Path(f"majtui-{self.current_mode}-{number}.svg") for number in count(1))
        try:
            path = next(name for name in names if not os.path.lexists(name))
            files.write(path, self.export_screenshot())
        except InputError as error:
            self.notify(str(error), severity="error", markup=False)
        else:
            self.notify(f"Saved {path}", markup=False)
