"""Small windows that ask one thing, or explain a screen."""

from collections.abc import Callable
from typing import TypeVar

from rich.table import Table
from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.await_complete import AwaitComplete
from textual.binding import Binding
from textual.containers import Vertical, VerticalScroll
from textual.geometry import Size
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from analysis.core.errors import InputError
from majtui.app.boxes import Box
from majtui.app.state import in_app

T = TypeVar("T")


class Choices(OptionList):
    """A list to choose from.

    Textual's own list fails when it has no width, or at a key or click before it is drawn.
    """

    async def _on_click(self, event: events.Click) -> None:
        if event.style.meta.get("option", 0) >= self.option_count:
            event.prevent_default()

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return super().get_content_height(container, viewport, max(8, width))

    def action_page_down(self) -> None:
        self.leap(max(1, self.size.height))

    def action_page_up(self) -> None:
        self.leap(-max(1, self.size.height))

    def leap(self, by: int) -> None:
        if self.option_count:
            self.highlighted = max(0, min((self.highlighted or 0) + by, self.option_count - 1))


class Dialog(ModalScreen[T | None]):
    """A window over the screen that returns an answer, or `None` if Escape closes it."""

    BINDINGS = [Binding("escape", "dismiss")]

    def __init__(self) -> None:
        super().__init__()
        self.problem = Static(classes="problem")

    def on_resize(self, event: events.Resize) -> None:
        event.size = self.app.size  # As in BaseScreen: an older size must not come back.

    def dismiss(self, result: T | None = None) -> AwaitComplete:
        """Close the dialog, unless an earlier key has already closed it."""
        return super().dismiss(result) if self.is_active else AwaitComplete()

    def frame(self, title: str, keys: str) -> Vertical:
        box = Vertical(classes="dialog")
        box.border_title, box.border_subtitle = Text(title), Text(keys)
        return box

    def refuse(self, error: InputError) -> None:
        self.problem.update(Text(in_app(error.message)))


class Ask(Dialog[T]):
    """Asks for a line of text, until `read` accepts it."""

    def __init__(self, title: str, prompt: str, read: Callable[[str], T], value: str = "") -> None:
        super().__init__()
        self._title, self._prompt, self._read, self._value = title, prompt, read, value

    def compose(self) -> ComposeResult:
        with self.frame(self._title, "Enter accepts · Esc closes"):
            yield Static(Text(self._prompt))
            yield Box(self._value, compact=True)
            yield self.problem

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self.dismiss(self._read(event.value))
        except InputError as error:
            self.refuse(error)


class Pick(Dialog[int]):
    """Asks for one of several choices, and gives its index."""

    def __init__(self, title: str, choices: list[str], start: int = 0) -> None:
        super().__init__()
        self._title, self._choices, self._start = title, choices, start

    def compose(self) -> ComposeResult:
        with self.frame(self._title, "↑ ↓ choose · Enter accepts · Esc closes"):
            options = Choices(*map(Text, self._choices), compact=True)
            options.highlighted = self._start
            yield options

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.dismiss(event.option_index)


class Help(Dialog[None]):
    """Shows what a screen is for, and a table of its keys."""

    BINDINGS = [Binding("question_mark,q", "dismiss")]

    def __init__(self, about: str, keys: dict[str, str], title: str = "Help") -> None:
        super().__init__()
        self._about, self._keys, self._title = about, keys, title

    def compose(self) -> ComposeResult:
        table = Table.grid(padding=(0, 2))
        table.add_column(style="bold", no_wrap=True)
        for key, does in self._keys.items():
            table.add_row(Text(key), Text(does))
        with self.frame(self._title, "↑ ↓ scroll · Esc closes"), VerticalScroll():
            yield Static(Text(self._about + "\n"))
            yield Static(table)


def whole(text: str, what: str) -> int:
    """The typed text as a whole number. `what` names the number in the error message."""
    try:
        return int(text.replace(",", ""))
    except ValueError:
        raise InputError(f"{what} must be a whole number.") from None
