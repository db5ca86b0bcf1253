"""Open a typed or pasted stream, a file, a random stream or an example."""

import os
from contextlib import suppress

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import Input, Label, OptionList, Static

from analysis.core.errors import InputError
from analysis.core.problem import Problem
from analysis.core.progress import Progress
from majtui.app.boxes import Box, FileNames, StreamBox
from majtui.app.dialogs import Choices, Dialog, Pick, whole
from majtui.app.drawing import LinesWidget
from majtui.app.jobs import BackgroundJob
from majtui.app.reading_form import ReadingForm
from majtui.app.session import Session
from majtui.app.state import State, in_app
from majtui.render import panels
from majtui.streams.cells import NumberedRow
from majtui.streams.examples import EXAMPLES
from majtui.streams.reader import Request
from majtui.streams.settings import split_odds
from majtui.streams.source import ChoiceNeeded, Options
from majtui.streams.stream import TRACE_LIMIT
from majtui.streams.typed import spelt
from majtui.text import printable, shorten

PREVIEW_ROWS, PREVIEW_COLUMNS, MOST_SPELT = 6, 12, 1000
Preview = tuple[list[NumberedRow], str]


class OpenDialog(Dialog[Session]):
    """Asks for a stream, previews how it will be read, and returns a `Session` on it.

    The dialog stays open while it reads, so that nothing typed is lost to an error.
    """

    BINDINGS = [Binding("down", "app.focus_next"), Binding("up", "app.focus_previous")]

    def __init__(self, state: State, unsettled: tuple[Request, ChoiceNeeded] | None = None) -> None:
        super().__init__()
        self._state, self._unsettled = state, unsettled
        self.job, self.previewing = (
            BackgroundJob(self, self._show_progress),
            BackgroundJob(self, lambda: None),
        )
        hint = "AABCA   red, blue, red   votes.csv   or paste"
        self._text = StreamBox(placeholder=hint, id="text", compact=True, suggester=FileNames())
        self._form, self._notice = ReadingForm(), Static(id="notice")
        self._path: str | None = None
        self._untouched = ""  # While the box holds only this, the other ways to open stay in view.
        self._preview: Preview = [], ""
        self._sheet = LinesWidget(self._draw_preview, id="first-rows")

    def compose(self) -> ComposeResult:
        with self.frame("Open", "Tab moves · Enter opens · Esc closes"):
            with Horizontal():
                yield Label("Stream or file", classes="lead")
                yield self._text
            yield self._form
            yield self._sheet
            with Vertical(id="instead"):
                with Horizontal(id="random"):
                    yield Label("Random", classes="lead")
                    for name, value in (("n", "20"), ("m", "3"), ("seed", ""), ("odds", "")):
                        yield Label(name)
                        hint = {"seed": "any", "odds": "zipf 1"}.get(name, "")
                        yield Box(value, placeholder=hint, id=name, compact=True)
                with Horizontal():
                    yield Label("Bag", classes="lead")
                    yield Box(placeholder="6,3,2   pizza=14,curry=9", id="bag", compact=True)
                with Horizontal(id="examples"):
                    yield Label("Example", classes="lead")
                    rows = [Text(f"{name:<24}{each.balls}") for name, each in EXAMPLES.items()]
                    yield Choices(*rows, compact=True)
            yield self._notice
            yield self.problem

    def on_mount(self) -> None:
        """Start with the present stream. One that needs a choice can then be mended."""
        reading = self._state.session.reading
        request = self._unsettled[0] if self._unsettled else reading.request
        if request and (request.text != "-" or reading.warnings or self._unsettled):
            self._text.value = self._text.one_line(request.text or "")
            self._form.fill(request.options)
        elif reading.stream.n <= MOST_SPELT:
            self._text.value = self._text.one_line(spelt(reading.stream))
        self._untouched = "" if self._unsettled or reading.warnings else self._text.value
        self._text.select_all()
        if self._unsettled:
            self._refused(*self._unsettled)

    def on_unmount(self) -> None:
        self.job.abandon()
        self.previewing.abandon()

    def on_input_changed(self, event: Input.Changed) -> None:
        self.problem.update("")
        if self._text.value != self._untouched and not self.job.running:
            self._notice.update("")
        request = Request(self._text.text, is_pasted=self._text.is_pasted)
        if request.path and self._path not in (None, request.path):
            self._form.fill(Options())  # One file's rows and columns are not another's.
        self._path = request.path or self._path
        self.set_class(self._text.value not in ("", self._untouched), "-typed")
        self.set_class(request.path is not None and self.has_class("-typed"), "-file")
        self.previewing.cancel()
        self._show_preview(([], ""))
        problem = self._state.session.problem
        with suppress(InputError):
            if self._text.value and _is_harmless(request := self._typed()):
                self.previewing.start(
                    "", lambda _: _preview(request, problem), self._show_preview, self.refuse
                )

    def _show_preview(self, preview: Preview) -> None:
        self._preview = preview
        self._sheet.redraw()

    def _draw_preview(self, width: int, height: int) -> list[Text]:
        (rows, outcome), look = self._preview, self._state.look
        lines = []
        if rows:
            count = min(PREVIEW_COLUMNS, max(len(row.cells) for row in rows))
            cells = [
                [
                    str(number),
                    *(
                        shorten(printable(x[:30].strip()), 18)
                        for x in [*row, *[""] * count][:count]
                    ),
                ]
                for number, row in rows
            ]
            top, _, *body = panels.table_lines(["Row", *map(str, range(1, count + 1))], cells, look)
            lines = [top, *body]
        return [*lines, *panels.wrap(Text(outcome, look.muted), width)]

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            if event.input.id == "bag":
                self._open(Request(bag=self._value("bag"), seed=self._seed()))
            else:
                is_random = event.input.id in ("n", "m", "seed", "odds")
                self._open(self._random() if is_random else self._typed())
        except InputError as error:
            self.refuse(error)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if not self.has_class("-typed"):
            self._notice.update(Text(list(EXAMPLES.values())[event.option_index].notice))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self._open(Request(example=list(EXAMPLES)[event.option_index]))

    def _value(self, name: str) -> str:
        return self.query_one(f"#{name}", Input).value.strip()

    def _typed(self) -> Request:
        request = Request(self._text.text, is_pasted=self._text.is_pasted)
        if request.text == "-" and not self._state.has_stdin:
            raise InputError("stdin can be read only as the app starts: cat FILE | majtui watch -")
        return request._replace(options=self._form.options(is_file=request.path is not None))

    def _random(self) -> Request:
        n, m = whole(self._value("n"), "n"), whole(self._value("m"), "m")
        weights, zipf = split_odds(self._value("odds"))
        return Request(random=n, m=m, seed=self._seed(), weights=weights, zipf=zipf)

    def _seed(self) -> int | None:
        return whole(self._value("seed"), "The seed") if self._value("seed") else None

    def _open(self, request: Request) -> None:
        rules, line_up = self._state.session.rules, self._state.session.line_up

        def work(progress: Progress) -> Session:
            return Session(request.read(TRACE_LIMIT, line_up[0].problem), rules, line_up, progress)

        self.job.start("Reading", work, self.dismiss, lambda error: self._refused(request, error))

    def _refused(self, request: Request, error: InputError) -> None:
        if not isinstance(error, ChoiceNeeded):
            self.refuse(error)
            return

        def chosen(index: int | None) -> None:
            if index is not None:
                self._form.fill(error.choices[index][1])
                self._open(request._replace(options=error.choices[index][1]))

        self.app.push_screen(Pick(error.question, [label for label, _ in error.choices]), chosen)

    def _show_progress(self) -> None:
        self._notice.update(self.job.status(self._state.look) if self.job.running else "")


def _is_harmless(request: Request) -> bool:
    """Whether the input is safe to preview. A pipe or a device can be read only once."""
    return request.path is None or request.is_pasted or os.path.isfile(request.path)


def _preview(request: Request, problem: Problem) -> Preview:
    rows: list[NumberedRow] = []
    try:
        rows = request.first_rows(PREVIEW_ROWS) if request.path else []
        reading = request.read(TRACE_LIMIT, problem)
    except ChoiceNeeded as choice:
        return rows, choice.question
    except InputError as error:
        return rows, in_app(error.message) if request.path else ""
    return rows, " ".join(map(in_app, [*reading.warnings, reading.summary]))
