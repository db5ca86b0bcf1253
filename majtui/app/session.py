"""What the app is showing. A new stream, rule set or line-up makes a new session."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from analysis.algorithms.catalogue import PAPER, LineUp
from analysis.core.errors import InputError, Message
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from majtui.streams.edits import Edit
from majtui.streams.source import Reading
from majtui.streams.stream import Stream
from majtui.views.race import Race

EDITED = ", edited"


class Change(NamedTuple):
    """What an edit did to the stream, and the traces from before it."""

    words: str
    before: Race


class Session:
    """An algorithm that refuses the stream stays in the `line_up`, but is not in the `race`."""

    def __init__(
        self, reading: Reading, rules: Rules, line_up: LineUp = PAPER, progress: Progress = silent
    ) -> None:
        self.reading, self.rules, self.line_up = reading, rules, line_up
        self.unedited: Session | None = None  # What undo goes back to.
        self.change: Change | None = None
        m, self.problem = reading.stream.m, line_up[0].problem
        runners = tuple(each for each in line_up if each.takes(m))
        self.race = Race(reading.stream, rules, runners or PAPER, progress)
        self.warnings: list[Message] = [*reading.warnings]
        for each in line_up:
            if not each.takes(m):
                limit = f"it takes {each.most_colours} colours, and this stream has {m:,}"
                self.warnings.append((f"{each.title} is left out: {limit}.",))
            elif getattr(each.program, "has_changed", False):
                self.warnings.append(
                    (f"{each.title} has been edited. Press a and Enter to load it.",)
                )
        for story in self.race.stories:
            if fault := story.trace.fault:
                stop = f"{story.algorithm.title} stops at step {story.last:,}. "
                self.warnings.append((stop, *fault.problem))

    @property
    def is_edited(self) -> bool:
        return self.reading.title.endswith(EDITED)

    def history(self) -> Iterator["Session"]:
        """This session, and then each one that undo goes back to."""
        session: Session | None = self
        while session:
            yield session
            session = session.unedited

    def edited_streams(self) -> list[Stream]:
        """Each stream that was edited, as its last edit left it. The earliest is first."""
        runs = groupby(self.history(), lambda each: each.is_edited)
        return [next(run).reading.stream for is_edited, run in runs if is_edited][::-1]

    def edited(self, edit: Edit) -> "Session":
        """A session on the edited stream. It is kept in memory only, so no file changes."""
        if edit.stream == self.reading.stream:
            return self
        title = self.reading.title.removesuffix(EDITED) + EDITED
        summary = (f"An edited stream of {edit.stream.describe()}.",)
        after = Session(Reading(edit.stream, title, summary), self.rules, self.line_up)
        label = "" if edit.ball is None else after.race.names.labels[edit.stream.balls[edit.ball]]
        after.unedited, after.change = self, Change(f"{edit.words} {label}".strip(), self.race)
        return after

    def undone(self) -> "Session":
        """A session on the stream as it was before the last edit."""
        if self.unedited is None:
            raise InputError("There is no edit to undo.")
        after = Session(self.unedited.reading, self.rules, self.line_up)
        after.unedited, after.change = self.unedited.unedited, Change("Undone", self.race)
        return after
