"""Tell a trace that was made in Python, over any values."""

from analysis.core.colours import numbered, pattern_of
from analysis.core.errors import InputError
from analysis.core.trace import Trace
from majtui.streams.stream import Limit, Stream
from majtui.views.story import Story


def story_of(trace: Trace, limit: Limit) -> Story:
    """The story of this very run. The algorithm is not run again, since it may use chance."""
    if not isinstance(trace, Trace):
        raise InputError(f"That is a {type(trace).__name__}. Give what analysis.trace returns.")
    if not trace.n:
        raise InputError("That trace has no balls, so there is nothing to show.")
    limit.check(trace.n)
    colours = pattern_of(numbered(trace.balls))
    values = [trace.balls[colours.index(colour)] for colour in range(max(colours) + 1)]
    names = [*map(str, values)]
    if len({*names}) < len(names):  # As for 1 and "1", which are two colours.
        names = [f"{type(value).__name__} {value!r}" for value in values]
    return Story(trace, Stream(colours, names), trace.rules)
