"""A trace that can tell itself: for any frame, its words, rows, marks and pseudocode."""

from collections import Counter
from functools import cache
from importlib import import_module
from typing import cast

from analysis.algorithms import ALGORITHMS, Rules, trace
from analysis.core.progress import Progress, silent
from majtui.streams.stream import Stream
from majtui.views.names import Names
from majtui.views.scene import Line, Moment, Room, Row, View, Words


@cache
def view_of(algorithm: str) -> View:
    return cast(View, import_module(f"majtui.views.algorithms.{ALGORITHMS[algorithm].module}"))


class Story:
    """One algorithm on one stream. Everything here is a pure function of the frame."""

    def __init__(
        self,
        algorithm: str,
        stream: Stream,
        rules: Rules,
        names: Names | None = None,
        progress: Progress = silent,
    ) -> None:
        self.trace = trace(algorithm, stream.balls, rules, progress=progress)
        self.stream, self.names = stream, names or Names(stream.colours)
        self.algorithm, self.rules = self.trace.algorithm, rules
        self.view = view_of(self.algorithm.name)
        self.last, self.phase2_start = len(self.trace) - 1, self.trace.phase2_start
        self.worst_case = self.algorithm.worst_case(stream.n, rules)
        self._sizes = Counter(stream.balls)

    @property
    def majority(self) -> str | None:
        result = self.trace.result
        return self.stream.colours[result.majority] if result.has_majority else None

    def is_like(self, other: "Story") -> bool:
        mine = self.algorithm, self.stream, self.rules
        return mine == (other.algorithm, other.stream, other.rules)

    def moment(self, frame: int) -> Moment:
        return Moment(self.trace, frame, self.trace[frame], self.stream, self.names, self._sizes)

    def words(self, frame: int) -> Words:
        if frame == 0:
            return Words("Is one colour on more than half of the balls?", "Ready")
        return self.view.words(self.moment(frame))

    def text(self, frame: int) -> str:
        """The step's sentence, with its note."""
        sentence, _, note = self.words(frame)
        return f"{sentence} {note}, but the paper's rules go on." if note else sentence

    def invariant(self, frame: int) -> str:
        return self.view.invariant(self.moment(frame))

    def rows(self, frame: int, room: Room) -> list[Row]:
        return self.view.rows(self.moment(frame), room)

    def stored(self, frame: int) -> str:
        return self.view.stored(self.moment(frame))

    def heading(self, frame: int) -> str:
        phase = self.trace[frame].phase
        return f"Phase {phase} · {self.view.PHASES[phase - 1]}"

    def pseudocode(self, frame: int) -> tuple[list[Line], int]:
        """The lines of this frame's phase, and which of them is lit."""
        step = self.trace[frame]
        lines = self.view.pseudocode(step.phase, self.rules)
        move = "skip" if frame == self.last == self.phase2_start else step.move
        return lines, next(i for i, line in enumerate(lines) if move in line.moves.split())

    def marks(self, frame: int) -> list[tuple[int, str]]:
        """The balls to point at, each with a caption. The view follows the first."""
        step = self.trace[frame]
        if step.comparison:
            left, right, _ = step.comparison
            if step.phase == 2:
                return [(left, ""), (right, "candidate")]
            return [(max(left, right), ""), (min(left, right), self.view.PARTNER)]
        if step.phase == 1:
            return [(step.state.seen - 1, "")] if frame else []
        return [] if self.last == self.phase2_start else [(step.state.candidate, "candidate")]
