"""Choose the line-up: any of our algorithms, and users' files."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Label, Static

from analysis.algorithms.catalogue import solvers_of
from analysis.core.errors import InputError
from analysis.core.progress import Progress
from majtui.app.boxes import Box, FileNames
from majtui.app.dialogs import Choices, Dialog
from majtui.app.jobs import BackgroundJob
from majtui.app.session import Session
from majtui.app.state import State
from majtui.checker.choices import choice_of, read_line_up
from majtui.streams.typed import dropped_path
from majtui.text import printable


class _Ticks(Choices):
    BINDINGS = [Binding("enter", "screen.accept")]


class LineUpDialog(Dialog[Session]):
    """It stays open while it loads, so that a fault in a file can be mended and tried again."""

    BINDINGS = [Binding("space", "tick")]

    def __init__(self, state: State) -> None:
        super().__init__()
        self._state, self.job = state, BackgroundJob(self, self._show_progress)
        self._chosen = [choice_of(each) for each in state.session.line_up]
        self._k = state.session.problem.given_k
        self._ours = {each.name: each for each in solvers_of(state.session.problem)}
        self._choices = list(dict.fromkeys([*self._ours, *self._chosen]))
        self._list, self._notice = _Ticks(compact=True), Static(id="notice")
        self._file = Box(placeholder="mine.py", compact=True, suggester=FileNames())

    def compose(self) -> ComposeResult:
        with self.frame("Algorithms", "space ticks · Tab moves · Enter accepts · Esc closes"):
            yield self._list
            with Horizontal(id="own"):
                yield Label("Add your file", classes="lead")
                yield self._file
            yield self._notice
            yield self.problem

    def on_mount(self) -> None:
        self._list.set_options(map(self._row, self._choices))
        self._list.highlighted = 0
        self._show_progress()

    def on_unmount(self) -> None:
        self.job.abandon()

    def _row(self, choice: str) -> Text:
        tick = self._chosen.index(choice) + 1 if choice in self._chosen else " "
        if (ours := self._ours.get(choice)) is None:
            return Text(f"[{tick}] {printable(choice)}")
        limit = f", for {ours.most_colours} colours" if ours.most_colours else ""
        return Text(f"[{tick}] {ours.title}{limit}")

    def action_tick(self) -> None:
        choice = self._choices[self._list.highlighted or 0]
        if choice in self._chosen:
            self._chosen.remove(choice)
        else:
            self._chosen.append(choice)
        for index, each in enumerate(self._choices):
            self._list.replace_option_prompt_at_index(index, self._row(each))

    def action_accept(self) -> None:
        file, session = dropped_path(self._file.value.strip()), self._state.session
        choices = [*self._chosen, *([file] if file else [])]

        def load(progress: Progress) -> Session:
            if not choices:
                raise InputError("Tick at least one algorithm with the space bar, or add a file.")
            line_up = read_line_up(choices, progress, self._k)
            return Session(session.reading, session.rules, line_up, progress)

        self.job.start("Tracing", load, self.dismiss, self.refuse)

    def on_input_submitted(self) -> None:
        self.action_accept()

    def on_option_list_option_selected(self) -> None:
        self.action_tick()

    def _show_progress(self) -> None:
        hint = (
            f"Your file must define {self._state.session.problem.signature}. "
            "The file runs with your permissions."
        )
        notice = self.job.status(self._state.look) if self.job.running else Text(hint)
        self._notice.update(notice)
