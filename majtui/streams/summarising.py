"""Read an input in one pass, keeping only a summary from which to find its heavy hitters."""

from collections import Counter

from analysis.core.errors import InputError, Message
from analysis.core.heavy import heavy_hitters_problem
from analysis.core.result import Candidate
from majtui.streams.colours import SpellingRules
from majtui.streams.flow import Flow
from majtui.streams.reader import Request, read_colouring
from majtui.streams.stream import COUNT_LIMIT
from majtui.streams.tally import Tally


class SummaryPass:
    """One pass over an input. After `run`, it has n, the candidates and how it read them."""

    def __init__(self, request: Request, k: int, earlier: "SummaryPass | None" = None) -> None:
        """A second pass counts the `earlier` candidates, in the same bytes: a log may grow."""
        watched = earlier.candidates if earlier else {}
        self._request, self._problem, self._watched = request, heavy_hitters_problem(k), watched
        self.flow: Flow = Flow(True, earlier.flow.taken) if earlier else Flow(is_unlimited=True)
        self.tally = Tally(k, watched, SpellingRules(True, False, False, False))
        self.candidates: dict[str, Candidate] = {}
        self.summary: Message = ()
        self.warnings: list[Message] = []

    @property
    def n(self) -> int:
        return self.tally.summary.n

    def run(self) -> None:
        self._request.check()
        try:
            self._read()
        except InputError as error:
            if not self.flow.is_stopped:  # Cut short, a sound file may look empty or broken.
                raise
            self.summary = ("Where it stopped, the input could not be read: ", *error.message)
        self.candidates = self.tally.finish()

    def _read(self) -> None:
        request = self._request
        if request.text is None:
            reading = request.read(COUNT_LIMIT)
            for colour, size in Counter(reading.stream.balls).items():
                self.tally.add(reading.stream.colours[colour], size)
            self.summary = reading.summary
            return
        result = read_colouring(request.text, request.options, self._keep, self._problem, self.flow)
        self.summary, self.warnings = result.summary, [*result.warnings]

    def _keep(self, spelling: SpellingRules) -> Tally:
        self.tally = Tally(self._problem.k, self._watched, spelling)
        return self.tally
