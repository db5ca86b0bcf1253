"""Every frame of one run."""

from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import InitVar, dataclass, field, fields
from operator import attrgetter, itemgetter
from typing import Any, cast

from analysis.core.algorithm import CLOSING, Algorithm
from analysis.core.program import ProgramError
from analysis.core.progress import Progress
from analysis.core.referee import Comparison, RecordingReferee
from analysis.core.result import sized
from analysis.core.rules import Rules
from analysis.core.tracebacks import line_in


@dataclass(frozen=True)
class Step:
    """One move, and how things stand after it. `phase1` and `phase2` are tallies so far.

    A move may make several `comparisons`. Then `comparison` is the last of them.
    """

    move: str
    phase: int
    comparison: Comparison | None
    phase1: int
    phase2: int
    state: Any
    comparisons: tuple[Comparison, ...] = field(default=(), repr=False, compare=False)
    origin: InitVar["tuple[Trace, int] | None"] = None

    def __post_init__(self, origin: "tuple[Trace, int] | None") -> None:
        vars(self)["_origin"] = origin  # Not a field, or `asdict` would copy the whole trace.

    @property
    def place(self) -> "tuple[Trace, int]":
        """The trace that this step is in, and its frame."""
        return cast("tuple[Trace, int]", vars(self)["_origin"])

    @property
    def tally(self) -> int:
        return self.phase1 + self.phase2


class Trace:
    """`trace[0]` is the start, and `trace[k]` follows step k.

    Frames are stored column by column, which halves the memory of a long trace.
    """

    def __init__(
        self,
        algorithm: Algorithm,
        balls: Iterable[Any],
        rules: Rules,
        progress: Progress,
        names: Sequence[str] = (),
    ) -> None:
        referee = RecordingReferee(algorithm, list(balls), rules)
        referee.names = names
        self.algorithm, self.rules, self.n = algorithm, rules, len(referee.balls)
        snapshot = attrgetter(*(each.name for each in fields(referee.state)))
        self._moves, self._states = ["start"], [snapshot(referee.state)]
        self._phases, self._tallies = bytearray([1]), array("q", [0])
        for phase, move in referee.moves(progress):
            self._moves.append(move)
            self._states.append(snapshot(referee.state))
            self._phases.append(phase)
            self._tallies.append(referee.tally)
            if len(self._moves) % 4096 == 0:
                progress(min(1, len(self._moves) / (2 * self.n)))
        self.phase2_start = bisect_left(self._phases, 2)
        self._closing_start = bisect_left(
            self._moves, True, hi=self.phase2_start, key=lambda move: move.startswith(CLOSING)
        )
        self.result, self._referee = sized(referee.result(), referee.balls), referee
        self.balls = referee.balls
        self.listing = referee.transcript.listing if referee.transcript else None
        self.fault = referee.transcript.fault if referee.transcript else None

    def finished(self) -> "Trace":
        """This trace; or, if a user's function ended in a mistake, an error that says so."""
        if self.fault:
            source = self.listing.source if self.listing else ""
            raise ProgramError(self.algorithm.title, self.fault, line_in(source, self.fault.line))
        return self

    def __len__(self) -> int:
        return len(self._moves)

    def __getitem__(self, frame: int) -> Step:
        frame = range(len(self))[frame]
        tally, move, phase = self._tallies[frame], self._moves[frame], self._phases[frame]
        made = tuple(self.comparisons(self._tallies[max(0, frame - 1)], tally))
        phase1, state = min(tally, self.result.phase1), self.algorithm.state(*self._states[frame])
        last = made[-1] if made else None
        return Step(move, phase, last, phase1, tally - phase1, state, made, (self, frame))

    def __iter__(self) -> Iterator[Step]:
        return map(self.__getitem__, range(len(self)))

    def __repr__(self) -> str:
        return f"<Trace of {len(self) - 1} steps: {self.result}>"

    @property
    def steps(self) -> Sequence[Step]:
        """Every frame but the start."""
        return list(self)[1:]

    def comparisons(self, start: int, stop: int) -> Iterator[Comparison]:
        """Those that take the tally from `start` to `stop`."""
        return map(self._referee.comparison, range(start, stop))

    def history(self, name: str) -> list[Any]:
        """One field of the state, in every frame."""
        place = [each.name for each in fields(self.algorithm.state)].index(name)
        return [state[place] for state in self._states]

    def after_ball(self, seen: int) -> int:
        """The frame at which phase 1 has dealt fully with the first `seen` balls."""
        balls_seen = itemgetter(0)  # The first field of every state.
        return bisect_right(self._states, seen, hi=self._closing_start, key=balls_seen) - 1
