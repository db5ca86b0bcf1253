"""What if this ball were B? The keys that edit the open stream, and the line that shows them."""

from collections.abc import Callable
from dataclasses import dataclass

from rich.text import Text
from textual import events

from majtui.app.base import Hint
from majtui.app.session import Session
from majtui.render.chips import chip
from majtui.render.look import Look
from majtui.streams import edits
from majtui.streams.edits import Edit
from majtui.views.names import Names

HINTS: list[Hint] = [
    ("A-Z ↑↓", "colour", "down"),
    ("← →", "ball", "right"),
    ("+", "insert", "plus"),
    ("Del", "delete", "delete"),
    ("^z", "undo", "ctrl+z"),
    ("End", "add votes", "end"),
]
LEAVING = ("escape", "enter")


@dataclass
class Cursor:
    """The ball that is being edited. The place after the last ball is for a new one."""

    ball: int

    def take(self, key: events.Key, session: Session) -> Callable[[], Edit] | None:
        """Move, if the key asks for that; or else give the edit that the key asks for."""
        stream, ball = session.reading.stream, self.ball
        moves = {"left": ball - 1, "right": ball + 1, "home": 0, "end": stream.n}
        last = min(ball, stream.n - 1)
        if key.key in moves:
            self.ball = max(0, min(moves[key.key], stream.n))
        elif key.key in ("plus", "insert"):
            return lambda: edits.inserted(stream, ball)
        elif key.key in ("delete", "backspace", "minus"):
            return lambda: edits.deleted(stream, last)
        elif key.key in ("up", "down"):
            colour = (stream.balls[last] + (1 if key.key == "down" else -1)) % stream.m
            return lambda: edits.changed(stream, last, stream.colours[colour])
        elif key.character and key.character.isalnum():
            name = _colour_for(key.character, session)
            if not name.isdecimal() or name in stream.colours:  # A digit is more likely a slip.
                return lambda: edits.changed(stream, ball, name)
        return None

    def line(self, session: Session, look: Look, width: int) -> Text:
        """The balls near the cursor, with brackets round the chosen one."""
        stream, names = session.reading.stream, session.race.names
        ask = f"Ball {self.ball + 1:,} is:"
        count = max(1, (width - 13) // (names.width + 2))
        start = max(0, min(self.ball - count // 2, stream.n + 1 - count))
        line = Text.assemble((ask.ljust(13), look.tone("accent")))
        for ball in range(start, min(start + count, stream.n + 1)):
            sides = "[]" if ball == self.ball else "  "
            if ball < stream.n:
                line.append_text(chip(stream.balls[ball], names, look, sides))
            else:
                line.append(f"{sides[0]}_{sides[1]}", "bold")
        return line


def _colour_for(letter: str, session: Session) -> str:
    """The colour whose label is this letter, or starts with it; or else a new colour.

    A colour whose last ball was edited away can come back.
    """
    first = session
    while first.unedited:
        first = first.unedited
    for colours in (session.reading.stream.colours, first.reading.stream.colours):
        labels = Names(colours).labels
        starting = [x for x in labels if x.casefold().startswith(letter.casefold())]
        if starting:
            return colours[labels.index(letter if letter in labels else min(starting, key=len))]
    return letter.upper()
