"""The app: it holds the state, chooses the screen, and has the keys that work everywhere."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from textual import events
from textual.app import App
from textual.binding import Binding
from textual.filter import LineFilter, NoColor

from analysis.core.algorithm import Algorithm
from analysis.core.rules import Rules
from majtui.app import themes
from majtui.app.base import BaseScreen
from majtui.app.key_queue import KeyQueue
from majtui.app.session import Session
from majtui.app.state import OTHERS, SLOTS, TAB_KEYS, Edited, State, Watch, in_app
from majtui.app.stream_screen import StreamScreen
from majtui.render import look
from majtui.streams.examples import EXAMPLES, read_example
from majtui.streams.reader import Request
from majtui.streams.source import ChoiceNeeded, Reading

if TYPE_CHECKING:
    from majtui.course.lesson import Lesson
    from majtui.course.library import Course

COMMANDS = {
    "o": ("open", "Open a stream, a file or an example"),
    "a": ("line_up", "Choose the algorithms, or add a file of your own"),
    "r": ("rules", "Switch shortcuts on or off: with them, phase 2 may stop early"),
    "k": ("k", "Find heavy hitters, on more than 1/k of the balls; or go back"),
    "d": ("duel", "Duel with an adversary"),
    "i": ("inspect", "Show how the stream was read, and its colours' full names"),
    "t": ("theme", "Switch between the dark and light themes"),
    "s": ("save", "Save this frame as an SVG figure"),
    "?": ("help", "Explain this screen"),
    "q": ("quit", "Quit"),
}


class MajtuiApp(App[None]):
    """Screens and dialogs are imported as they are wanted, so that the first need not wait."""

    TITLE = "majtui"
    CSS_PATH = "app.tcss"
    ENABLE_COMMAND_PALETTE = False
    ALLOW_SELECT = False  # Textual fails on a click at a widget that has just gone.
    BINDINGS = [
        *(Binding(key, f"show('{mode}')") for mode, key in TAB_KEYS.items()),
        *(Binding(key, action) for key, (action, _) in COMMANDS.items()),
        Binding("f1", "help"),
        Binding("ctrl+p", "search"),
        Binding("ctrl+c", "quit", priority=True),
    ]

    def __init__(
        self,
        session: Session,
        screen: str = SLOTS[0],
        *,
        ascii: bool = False,
        light: bool = False,
        unsettled: tuple[Request, ChoiceNeeded] | None = None,
        course: "Course | None" = None,
        lesson: "Lesson | None" = None,
    ) -> None:
        self.DEFAULT_MODE = screen  # type: ignore[misc]  # To switch to it would take longer.
        super().__init__()
        for mode in TAB_KEYS:
            self.add_mode(mode, partial(self._make_screen, mode))
        self.keys = KeyQueue(self, super().on_event)
        self._watching: list[StreamScreen] = []
        self._course, self._lesson, self._unsettled = course, lesson, unsettled
        self._ascii = ascii or not self.console.encoding.startswith("utf")
        self._extra_filters: list[LineFilter] = [themes.AsciiFilter()] if self._ascii else []
        if self.no_color:
            self._extra_filters.append(NoColor())
        for theme in (themes.DARK, themes.LIGHT):
            self.register_theme(theme)
        self.theme = (themes.LIGHT if light else themes.DARK).name
        request = unsettled[0] if unsettled else session.reading.request
        self.state = State(session, self._look(), has_stdin=bool(request) and request.text == "-")

    def _look(self) -> look.Look:
        colours = look.DARK if self.current_theme.dark else look.LIGHT
        return colours._replace(colour=not self.no_color, ascii=self._ascii)

    def get_line_filters(self) -> Sequence[LineFilter]:
        first = [themes.StyleFilter()] if self.no_color else []
        return [*first, *super().get_line_filters(), *self._extra_filters]

    def on_mount(self) -> None:
        if self._unsettled:
            self._open(self._unsettled)

    def _make_screen(self, mode: str) -> BaseScreen:
        if mode == "lab":
            from majtui.app.lab.screen import LabScreen

            return LabScreen(self.state)
        if mode == "learn":
            from majtui.app.learn_screen import LearnScreen

            return LearnScreen(self.state, self._course, self._lesson)
        from majtui.app.race_screen import RaceScreen
        from majtui.app.trace_screen import TraceScreen

        screen = RaceScreen(self.state) if mode == "race" else TraceScreen(self.state, mode)
        self._watching.append(screen)
        return screen

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            self.keys.put(event)
        else:
            await super().on_event(event)

    def adopt(self, session: Session | None, runner: Algorithm | None = None) -> None:
        """Show a new session from its start, on a screen that can show it."""
        if session is None or not self.screen_stack:  # The app may be closing.
            return
        earlier, self.state.session, mode = self.state.session, session, self.current_mode
        if session.reading is earlier.reading:  # New rules or algorithms keep the edits to undo.
            session.unedited = earlier.unedited
        elif earlier.unedited:  # A class's votes must not be lost to a slip in the Open dialog.
            session.unedited = earlier
        runners = [story.algorithm for story in session.race.stories]
        if (
            session.line_up != earlier.line_up
            and mode in SLOTS
            and session.problem == earlier.problem
        ):
            names = {each.name for each in earlier.line_up}
            runner = next((each for each in runners if each.name not in names), None)
        if runner is not None and runner in runners:
            place = min(runners.index(runner), len(SLOTS) - 1)
            mode, self.state.turn = SLOTS[place], runners.index(runner) - place
        elif mode in SLOTS and self.state.place(mode) is None:
            mode = SLOTS[0]
        elif session.reading is not earlier.reading and mode not in SLOTS:
            mode = "race"
        self.clear_notifications()
        self._catch_up()  # Now, so that no quick key can act on the old stream.
        self.switch_mode(mode)

    def _catch_up(self) -> None:
        shown = [self.screen] if self.screen.is_mounted else []  # Or it will, once it is built.
        for screen in dict.fromkeys([*self._watching, *shown]):
            if isinstance(screen, BaseScreen):
                screen.catch_up()

    def load(self, reading: Reading, rules: Rules, runner: Algorithm | None = None) -> None:
        if isinstance(screen := self.screen, BaseScreen):
            work = partial(Session, reading, rules, self.state.session.line_up)
            screen.job.start("Tracing", work, partial(self.adopt, runner=runner), screen.complain)

    def on_watch(self, message: Watch) -> None:
        self.load(message.reading, self.state.session.rules, message.algorithm)

    def on_edited(self, message: Edited) -> None:
        self.state.session = message.session
        if self.current_mode in SLOTS and self.state.place(self.current_mode) is None:
            self.switch_mode(SLOTS[0])  # A new colour has put this algorithm out of the race.
        self._catch_up()
        message.then()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """A screen without tabs is left before the stream or the rules can change."""
        screen = next((s for s in self.screen_stack[::-1] if isinstance(s, BaseScreen)), None)
        is_change = action in ("show", "open", "line_up", "rules", "k", "duel")
        return not is_change or screen is None or screen.HAS_TABS

    def action_search(self) -> None:
        from majtui.app.palette import Palette, PaletteEntry

        commands = [*map(PaletteEntry._make, self._commands())]

        def run(chosen: PaletteEntry | None) -> None:
            if chosen:
                self.call_later(chosen.run)

        self.push_screen(Palette(commands), run)

    def _commands(self) -> Iterable[tuple[str, str, Callable[[], object]]]:
        for key, (action, summary) in COMMANDS.items():
            if self.check_action(action, ()):
                yield (summary, f"Key: {key}", partial(self.run_action, action))
        if not self.check_action("show", ()):
            return
        session = self.state.session
        for story in session.race.stories:
            show = partial(self.adopt, session, story.algorithm)
            yield (f"Show {story.algorithm.title}", "Step by step", show)
        for mode, title in OTHERS.items():
            show = partial(self.action_show, mode)
            yield (f"Show {title}", f"Key: {TAB_KEYS[mode]}", show)
        for name, example in EXAMPLES.items():
            load = partial(self.load, read_example(name), session.rules)
            yield (f"Example: {name}", example.notice, load)

    def action_show(self, mode: str) -> None:
        if mode in SLOTS and self.state.place(mode) is None:
            self.notify(f"The line-up has no algorithm {mode}. Press a to add one.")
            return
        if mode == self.current_mode == SLOTS[-1]:
            self.state.turn += 1
            self._catch_up()
        self.switch_mode(mode)

    def action_duel(self) -> None:
        from majtui.app.duel_screen import DuelScreen

        if not self.is_screen_installed("duel"):  # It is kept, so that leaving loses no game.
            self.install_screen(DuelScreen(self.state), "duel")
        if self.get_screen("duel") not in self.screen_stack:
            self.push_screen("duel")

    def action_open(self) -> None:
        self._open(None)

    def _open(self, unsettled: tuple[Request, ChoiceNeeded] | None) -> None:
        from majtui.app.open_dialog import OpenDialog

        self.push_screen(OpenDialog(self.state, unsettled), self.adopt)

    def action_line_up(self) -> None:
        from majtui.app.line_up_dialog import LineUpDialog

        self.push_screen(LineUpDialog(self.state), self.adopt)

    def action_rules(self) -> None:
        session = self.state.session
        if not session.problem.has_rules:
            self.notify("These algorithms have one rule set. Press k to change the problem.")
        else:
            self.load(session.reading, "shortcuts" if session.rules == "paper" else "paper")

    def action_k(self) -> None:
        from majtui.app.problems import Work, ask_k
        from majtui.checker.choices import choice_of

        def start(work: Work | None) -> None:
            if work and isinstance(screen, BaseScreen):
                screen.job.start("Tracing", work, self.adopt, screen.complain)

        screen, session = self.screen, self.state.session
        self.state.choices[session.problem.given_k is not None] = [*map(choice_of, session.line_up)]
        self.push_screen(ask_k(session, self.state.choices), start)

    def action_inspect(self) -> None:
        from majtui.app.dialogs import Help

        session, names = self.state.session, self.state.session.race.names
        legend = dict(zip(names.labels[:200], names.full, strict=False))
        about = "\n".join(map(in_app, [session.reading.summary, *session.warnings]))
        self.push_screen(Help(about, legend, "The stream"))

    def action_theme(self) -> None:
        self.theme = (themes.LIGHT if self.current_theme.dark else themes.DARK).name
        self.state.look = self._look()
        self._catch_up()

    def action_help(self) -> None:
        from majtui.app.dialogs import Help

        if isinstance(self.screen, BaseScreen):
            keys = {
                key: does
                for key, (action, does) in COMMANDS.items()
                if self.check_action(action, ())
            }
            tabs = {"1 to 6": "Choose a screen. With over three algorithms, 3 shows the next."}
            shared = (
                (tabs if self.screen.HAS_TABS else {}) | keys | {"Ctrl+P": "Search the commands"}
            )
            own = self.screen.KEYS
            self.push_screen(
                Help(self.screen.about(), own | {k: v for k, v in shared.items() if k not in own})
            )

    def action_save(self) -> None:
        from majtui.app.saving import save

        if isinstance(self.screen, BaseScreen):
            save(self.screen)
