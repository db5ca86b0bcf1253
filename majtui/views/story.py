"""A trace that can tell itself: for any frame, its words, its invariant and its picture."""

from collections.abc import Hashable
from functools import cache, cached_property
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from analysis.algorithms.catalogue import Choice, find
from analysis.core.algorithm import Algorithm
from analysis.core.errors import Unavailable
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from analysis.core.trace import Trace
from majtui.streams.stream import Stream
from majtui.views import algorithms, comparisons
from majtui.views.moment import Moment
from majtui.views.names import Names
from majtui.views.picture import Tone
from majtui.views.view import Drawing, Invariant, Line, Place, Teaching, View, Words


@cache
def _views() -> dict[str, View]:
    """Each file in `algorithms` says which algorithm it is the view of."""
    files = iter_modules(algorithms.__path__, f"{algorithms.__name__}.")
    views = (import_module(file.name).VIEW for file in files)
    return {view.algorithm: view for view in views}


def view_of(algorithm: Algorithm) -> View:
    """The algorithm's own view, or else the view that shows comparisons."""
    if algorithm.program:
        return comparisons.CODE_VIEW
    return _views().get(algorithm.name, comparisons.VIEW)


def teaching_of(algorithm: Algorithm) -> Teaching:
    """The algorithm's questions. If it has none, this raises `Unavailable`."""
    if (teaching := view_of(algorithm).teaching) is None:
        raise Unavailable(
            f"{algorithm.title} is shown by its comparisons alone, so there are no moves to "
            "predict, and no states to ask about."
        )
    return teaching


class Story:
    """One algorithm on one stream. Everything here is a pure function of the frame."""

    def __init__(
        self,
        algorithm: Choice | Trace,
        stream: Stream,
        rules: Rules,
        names: Names | None = None,
        progress: Progress = silent,
    ) -> None:
        self.stream, self.names = stream, names or Names(stream.colours, are_words=stream.are_words)
        if isinstance(algorithm, Trace):  # A run that has been made already.
            self.trace = algorithm
        else:
            chosen = find(algorithm)
            labels = [self.names.labels[each] for each in stream.balls] if chosen.program else ()
            self.trace = Trace(chosen, stream.balls, rules, progress, labels)
        self.algorithm, self.rules = self.trace.algorithm, rules
        self.problem = self.algorithm.problem
        self.view = view_of(self.algorithm)
        self.last, self.phase2_start = len(self.trace) - 1, self.trace.phase2_start
        self.worst_case = self.algorithm.bound and self.algorithm.worst_case(stream.n, rules)
        self._memory: dict[Hashable, Any] = {}

    @cached_property
    def drawing(self) -> Drawing:
        return self.view.drawing(self.trace)

    @property
    def teaching(self) -> Teaching:
        return teaching_of(self.algorithm)

    @property
    def has_phase2(self) -> bool:
        return bool(self.view.phases[1]) or self.phase2_start < self.last

    @property
    def terms(self) -> str:
        """What the tallies depend on. The rules do not matter to every algorithm."""
        matters = self.view.has_shortcuts or self.problem.settings
        return self.problem.brief(self.rules, self.stream.n) if matters else ""

    @property
    def title(self) -> str:
        """With its inventors, where its name does not give them."""
        inventors = self.view.inventors
        return f"{self.algorithm.title} ({inventors})" if inventors else self.algorithm.title

    def tallies(self, frame: int) -> str:
        step = self.trace[frame]
        phases = f"{step.phase1:,} in phase 1 + {step.phase2:,} in phase 2 = "
        return f"{phases if self.has_phase2 else ''}{step.tally:,}"

    def places(self, frame: int) -> list[list[Place]]:
        """A row for the state, if the view has one, and a row for the tallies."""
        step, total = self.trace[frame], self.worst_case or self.trace.result.total
        tallies = [Place("comparisons", (), 0, step.tally, total, "accent", "=" * self.has_phase2)]
        if self.has_phase2:
            tallies[:0] = [
                Place("phase 1", (), 0, step.phase1, total, "muted"),
                Place("phase 2", (), 0, step.phase2, total, "muted", "+"),
            ]
        return [self.view.places(self.moment(frame)), tallies] if self.view.places else [tallies]

    def is_landmark(self, frame: int) -> bool:
        """Whether the step starts or ends a phase, or matters to this algorithm."""
        if frame in (0, self.phase2_start, self.last):
            return True
        return self.view.landmarks is not None and self.view.landmarks.includes(self.moment(frame))

    def seen(self, frame: int) -> int:
        """How many balls have been read."""
        return int(self.trace[frame].state.seen)

    def after_ball(self, seen: int) -> int:
        return self.trace.after_ball(seen)

    def is_like(self, other: "Story") -> bool:
        mine = self.algorithm, self.stream, self.rules
        return mine == (other.algorithm, other.stream, other.rules)

    def moment(self, frame: int) -> Moment:
        return Moment(self.trace, frame, self.trace[frame], self.stream, self.names, self._memory)

    def words(self, frame: int) -> Words:
        if frame == 0:
            return Words(self.problem.question, "Ready")
        return self.view.words(self.moment(frame))

    def text(self, frame: int) -> str:
        """The step's sentence, with its note."""
        sentence, _, note = self.words(frame)
        return f"{sentence} {note}, but this run takes no shortcuts." if note else sentence

    def mood(self, frame: int) -> Tone:
        """How the sentence should look: as text, or as a verdict."""
        result = self.trace.result
        if frame < self.last:
            return "text"
        return "good" if result.winners and result.correct else "warn"

    def invariant(self, frame: int) -> Invariant | None:
        return self.view.invariant and self.view.invariant(self.moment(frame))

    def state_text(self, frame: int) -> str:
        """The state on one line."""
        return self.view.state_text(self.moment(frame))

    def stored(self, frame: int) -> str:
        return f"stores {self.view.stored(self.moment(frame))}" if self.view.stored else ""

    def heading(self, frame: int) -> str:
        phase = self.trace[frame].phase
        if phase == 1 and self.moment(frame).is_closing:
            return "Phase 1 · closing"
        if phase == 2 and not self.has_phase2:
            return "Verdict"
        return " · ".join(filter(None, [f"Phase {phase}", self.view.phases[phase - 1]]))

    def guide(self, frame: int) -> str:
        now = self.moment(frame)
        return self.view.guides[1 if now.is_checking else 2 if now.is_closing else 0]

    def pseudocode(self, frame: int) -> tuple[list[Line], int]:
        """The lines of this frame's phase, if there are any, and which of them is lit."""
        if self.view.pseudocode is None:
            return [], 0
        step = self.trace[frame]
        lines = self.view.pseudocode(step.phase, self.rules)
        is_skipped = frame == self.last == self.phase2_start and self.has_phase2
        move = "skip" if is_skipped else step.move
        lit = (i for i, line in enumerate(lines) if move in line.moves.split())
        return lines, next(lit, len(lines) - 1 if frame else 0)
