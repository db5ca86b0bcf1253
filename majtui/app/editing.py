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
    typed: str = ""  # The first letter of a longer label.

    def take(self, key: events.Key, session: Session) -> Callable[[], Edit] | None:
        """Move, if the key asks for that; or else give the edit that the key asks for."""
        stream, ball = session.reading.stream, self.ball
        moves = {"left": ball - 1, "right": ball + 1, "home": 0, "end": stream.n}
        last = min(ball, stream.n - 1)
        typed, self.typed = self.typed, ""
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
            name = self._colour_for(typed + key.character, _labelled(session))
            return (lambda: edits.changed(stream, ball, name)) if name else None
        return None

    def _colour_for(self, typed: str, colours: dict[str, str]) -> str | None:
        """The colour with this label, or a new colour. The start of a label waits for the rest."""
        folded = {label.casefold(): name for label, name in colours.items()}
        if name := colours.get(typed) or folded.get(typed.casefold()):
            return name
        if any(label.startswith(typed.casefold()) for label in folded):
            self.typed = typed
            return None
        return typed.upper() if len(typed) == 1 and typed.isalpha() else None  # Else it is a slip.

    def line(self, session: Session, look: Look, width: int) -> Text:
        """The balls near the cursor, with brackets round the chosen one."""
        stream, names = session.reading.stream, session.race.names
        ask = f"{self.typed.upper()}, then?" if self.typed else f"Ball {self.ball + 1:,} is:"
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


def _labelled(session: Session) -> dict[str, str]:
    """Each colour by its label. A colour whose last ball was edited away can come back."""
    opened = next(each for each in session.history() if not each.is_edited)
    before, now = (
        dict(zip(each.race.names.labels, each.reading.stream.colours, strict=True))
        for each in (opened, session)
    )
    return {label: name for label, name in before.items() if name not in now.values()} | now
