"""The command palette. Textual's own crashes when keys or clicks come quickly."""

from collections.abc import Callable
from typing import NamedTuple

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.widgets import Input, OptionList

from majtui.app.boxes import Box
from majtui.app.dialogs import Choices, Dialog


class PaletteEntry(NamedTuple):
    """One entry of the palette: its title, a line of detail, and the function to run."""

    title: str
    detail: str
    run: Callable[[], object]


class Palette(Dialog[PaletteEntry]):
    """A dialog that filters the commands as the user types, and returns the chosen one."""

    BINDINGS = [
        Binding(key, f"move({by})")
        for key, by in {"down": 1, "up": -1, "pagedown": 10, "pageup": -10}.items()
    ]

    def __init__(self, commands: list[PaletteEntry]) -> None:
        super().__init__()
        self._commands = self._shown = commands
        self._list = Choices(compact=True)
        self._list.can_focus = False

    def compose(self) -> ComposeResult:
        with self.frame("Commands", "↑ ↓ choose · Enter runs · Esc closes"):
            yield Box(placeholder="Type to search", compact=True)
            yield self._list

    def on_mount(self) -> None:
        self._search("")

    def on_input_changed(self, event: Input.Changed) -> None:
        self._search(event.value)

    def _search(self, text: str) -> None:
        def has_words(place: str) -> bool:
            return all(word in place.lower() for word in text.lower().split())

        found = [each for each in self._commands if has_words(f"{each.title} {each.detail}")]
        self._shown = sorted(found, key=lambda each: not has_words(each.title))
        rows = (Text.assemble(each.title, (f"  {each.detail}", "dim")) for each in self._shown)
        self._list.set_options(rows)
        self._list.highlighted = 0 if found else None

    def action_move(self, by: int) -> None:
        self._list.leap(by)

    def on_input_submitted(self) -> None:
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        if event.option_index < len(self._shown):
            self.dismiss(self._shown[event.option_index])
