"""What the app is showing. A new stream, rule set or line-up makes a new session."""

from analysis.algorithms.catalogue import PAPER, LineUp
from analysis.core.algorithm import Algorithm
from analysis.core.errors import Message
from analysis.core.odds import Odds
from analysis.core.progress import Progress, silent
from analysis.core.rules import Rules
from majtui.streams.source import Reading
from majtui.views.race import Race


class Session:
    """An algorithm that refuses the stream stays in the `line_up`, but is not in the `race`."""

    def __init__(
        self, reading: Reading, rules: Rules, line_up: LineUp = PAPER, progress: Progress = silent
    ) -> None:
        self.reading, self.rules, self.line_up = reading, rules, line_up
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
        self._means: dict[Algorithm, float | None] = {}

    def mean(self, algorithm: Algorithm) -> float | None:
        """Over all streams of this size, if a formula gives it."""
        from analysis.engines.expectations import quick_mean

        if algorithm not in self._means:
            stream = self.reading.stream
            self._means[algorithm] = quick_mean(algorithm, stream.n, Odds(stream.m), self.rules)
        return self._means[algorithm]
