"""Boxes to type in."""

import glob

from textual import events
from textual.suggester import Suggester
from textual.widgets import Input

from majtui.text import printable


class Box(Input):
    """A one-line text box that keeps all of a paste, and never reorders Backspace."""

    def on_key(self, event: events.Key) -> None:
        # As a binding, Backspace is overtaken by keys that arrive with it, as over a slow link.
        if event.key == "backspace":
            self.action_delete_left()
            event.stop()

    def on_paste(self, event: events.Paste) -> None:
        """Insert the whole paste as one line. Textual would keep only its first line."""
        event.prevent_default()
        event.stop()
        self.replace(self.one_line(event.text), *sorted(self.selection))

    def one_line(self, text: str) -> str:
        return printable(" ".join(text.split()))


class StreamBox(Box):
    """A box for a stream. It keeps a paste's line breaks and tabs, and shows them as marks."""

    MARKS = {"\n": "⏎", "\t": "⇥"}

    def one_line(self, text: str) -> str:
        lines = "\n".join(text.splitlines()).strip("\n")
        return printable(lines.translate(str.maketrans(self.MARKS)))

    @property
    def is_pasted(self) -> bool:
        return self.MARKS["\n"] in self.value

    @property
    def text(self) -> str:
        text = self.value.translate({ord(mark): x for x, mark in self.MARKS.items()})
        return text if self.is_pasted else text.strip()


class AnswerBox(Box):
    """A box for an answer. While it is empty, the arrows, space and ? go to the screen."""

    def __init__(self) -> None:
        super().__init__(placeholder="Your answer", id="answer", compact=True, max_length=2000)

    def check_consume_key(self, key: str, character: str | None) -> bool:
        if not self.value and character in (" ", "?"):
            return False
        return super().check_consume_key(key, character)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        return bool(self.value) or not action.startswith(("cursor", "home", "end"))

    def on_key(self, event: events.Key) -> None:  # Textual calls Box's too.
        if event.is_printable and not self.check_consume_key(event.key, event.character):
            event.prevent_default()


class FileNames(Suggester):
    """Suggests how to complete a path, once three characters have been typed."""

    def __init__(self) -> None:
        super().__init__(use_cache=False, case_sensitive=True)

    async def get_suggestion(self, value: str) -> str | None:
        if not 3 <= len(value) < 1000 or not value.isprintable():
            return None
        return min(filter(str.isprintable, glob.glob(glob.escape(value) + "*")), default=None)
