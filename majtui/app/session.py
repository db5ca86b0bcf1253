"""What the app is showing. A new stream or rule set makes a new session, which resets it all."""

from analysis.algorithms import ALGORITHMS, Rules
from analysis.core.progress import Progress, silent
from analysis.engines.expectations import decimal_expectation
from majtui.streams.source import Reading
from majtui.views.race import Race


class Session:
    def __init__(self, reading: Reading, rules: Rules, progress: Progress = silent) -> None:
        self.reading, self.rules = reading, rules
        self.race = Race(reading.stream, rules, progress=progress)
        n, m = reading.stream.n, reading.stream.m
        # Found now, so that the jump to a verdict is as quick as any other key.
        self.means = {name: decimal_expectation(name, n, m, rules).total for name in ALGORITHMS}
