"""Open a typed stream, a file, a random stream or an example."""

import os

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal
from textual.widgets import Input, Label, OptionList, Static

from analysis.core.errors import InputError
from majtui.app.boxes import Box, FileNames
from majtui.app.dialogs import Dialog, Pick, whole
from majtui.app.jobs import Job
from majtui.app.session import Session
from majtui.app.state import State
from majtui.streams.examples import EXAMPLES
from majtui.streams.reader import Request
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.stream import TRACE_LIMIT
from majtui.streams.typed import split, unquote


class OpenDialog(Dialog[Session]):
    """It stays open while it reads, so that nothing typed is lost to an error."""

    BINDINGS = [Binding("down", "app.focus_next"), Binding("up", "app.focus_previous")]

    def __init__(self, state: State, unsettled: tuple[Request, ChoiceNeeded] | None = None) -> None:
        super().__init__()
        self._state, self._unsettled = state, unsettled
        self.job = Job(self, self._show_progress)

    def compose(self) -> ComposeResult:
        with self.frame("Open", "Tab moves · Enter opens · Esc closes"):
            with Horizontal():
                yield Label("Stream or file", classes="lead")
                hint = "AABCA   red, blue, red   votes.csv"
                yield Box(placeholder=hint, id="text", compact=True, suggester=FileNames())
            with Horizontal():
                yield Label("Skip values", classes="lead")
                yield Box(placeholder="optional, such as NA", id="missing", compact=True)
            with Horizontal(id="random"):
                yield Label("Random", classes="lead")
                for name, value in (("n", "20"), ("m", "3"), ("seed", ""), ("odds", "")):
                    yield Label(name)
                    yield Box(
                        value, placeholder="any" if name == "seed" else "", id=name, compact=True
                    )
            with Horizontal(id="examples"):
                yield Label("Example", classes="lead")
                rows = [Text(f"{name:<24}{each.balls}") for name, each in EXAMPLES.items()]
                yield OptionList(*rows, compact=True)
            yield Static(id="notice")
            yield Static(classes="problem")

    def on_mount(self) -> None:
        if self._unsettled:
            self.query_one("#text", Input).value = self._unsettled[0].text or ""
            self._refused(*self._unsettled)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self._open(self._typed() if event.input.id in ("text", "missing") else self._random())
        except InputError as error:
            self.refuse(error)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        notice = list(EXAMPLES.values())[event.option_index].notice
        self.query_one("#notice", Static).update(Text(notice))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._open(Request(example=list(EXAMPLES)[event.option_index]))

    def _value(self, name: str) -> str:
        return self.query_one(f"#{name}", Input).value.strip()

    def _typed(self) -> Request:
        text = self._value("text")
        if text == "-" and not self._unsettled:
            raise InputError("stdin can be read only as the app starts: cat FILE | majtui watch -")
        if os.path.isfile(unquote(text)):  # A terminal quotes a path that is dragged into it.
            text = unquote(text)
        missing, are_characters = split(self._value("missing"))
        skipped = ["".join(missing)] if are_characters else missing
        return Request(text, options=Options(missing=tuple(skipped)))

    def _random(self) -> Request:
        n, m = whole(self._value("n"), "n"), whole(self._value("m"), "m")
        seed = whole(self._value("seed"), "The seed") if self._value("seed") else None
        return Request(random=n, m=m, seed=seed, weights=self._value("odds") or None)

    def _open(self, request: Request) -> None:
        rules, line_up = self._state.session.rules, self._state.session.line_up
        self.job.start(
            "Reading",
            lambda progress: Session(request.read(TRACE_LIMIT), rules, line_up, progress),
            self.dismiss,
            lambda error: self._refused(request, error),
        )

    def _refused(self, request: Request, error: InputError) -> None:
        if not isinstance(error, ChoiceNeeded):
            self.refuse(error)
            return

        def chosen(index: int | None) -> None:
            if index is not None:
                self._open(request._replace(options=error.choices[index][1]))

        self.app.push_screen(Pick(error.question, [label for label, _ in error.choices]), chosen)

    def _show_progress(self) -> None:
        self.query_one("#notice", Static).update(
            self.job.status(self._state.look) if self.job.running else ""
        )
