"""The tables that a `table` block can ask for. The engine fills in every cell."""

from collections.abc import Callable, Iterator
from itertools import product
from math import ceil
from typing import NamedTuple

from analysis.algorithms.catalogue import LineUp, line_up, run
from analysis.core.colours import spell
from analysis.core.errors import InputError, check_size
from analysis.core.odds import Odds
from analysis.core.rules import Rules
from analysis.engines import expectations
from analysis.engines.limits import size
from analysis.engines.results import Distribution
from analysis.engines.standings import cost_if_any
from majtui.course import facts
from majtui.course.blocks import Block
from majtui.course.facts import Subject
from majtui.streams.ranges import parse_range
from majtui.text import printable, quote, suggestion
from majtui.views import numbers

MOST_ROWS, LONGEST_MEASURED, BAR = 100, 256, 24


class LessonTable(NamedTuple):
    """A computed table, as text."""

    caption: str
    header: list[str]
    rows: list[list[str]]


class TableRequest(NamedTuple):
    algorithms: LineUp
    rules: Rules
    streams: list[str]
    sizes: list[tuple[int, int]]
    weights: list[str]
    heuristic: str

    @property
    def titles(self) -> list[str]:
        return [each.title for each in self.algorithms]


Rows = Iterator[list[str]]
"""The header, and then the rows."""


def _costs(asked: TableRequest) -> Rows:
    problem = asked.algorithms[0].problem
    yield ["Stream", (label := problem.wording.label), *asked.titles]
    for text in asked.streams:
        results = [run(each, facts.stream_of(text).balls, asked.rules) for each in asked.algorithms]
        verdict = facts.compute(label.lower(), Subject(stream=text, k=problem.given_k)).shown
        tallies = (f"{each.phase1} + {each.phase2} = {each.total:>2}" for each in results)
        yield [printable(text), printable(verdict), *tallies]


def _every_stream(asked: TableRequest) -> Rows:
    if sum(size("streams", n, m) for n, m in asked.sizes) > MOST_ROWS:
        raise InputError(f"A table has at most {MOST_ROWS} rows. Lower n or m.")
    streams = [spell(s) for n, m in asked.sizes for s in product(range(m), repeat=n)]
    return _costs(asked._replace(streams=streams))


def _worst(asked: TableRequest) -> Rows:
    yield ["n", *asked.titles]
    for n in dict.fromkeys(n for n, _ in asked.sizes):
        worst = (each.worst_case(n, asked.rules) for each in asked.algorithms)
        yield [str(n), *map(str, worst)]


def _means(asked: TableRequest) -> Rows:
    yield ["n", "m", *asked.titles]
    for n, m in asked.sizes:
        if not all(each.formula for each in asked.algorithms):
            facts.check_enumerable(n, m, facts.MOST_SLOW_PATTERNS)
        found = (
            expectations.decimal_expectation(a, n, Odds(m), asked.rules) for a in asked.algorithms
        )
        yield [str(n), str(m), *(numbers.decimal(each.total, 2) for each in found)]


def _growth(asked: TableRequest) -> Rows:
    """Measured costs, with a bar for the cost of each ball. So a linear cost has level bars."""
    from analysis.engines.simulation import simulate

    if max(n for n, _ in asked.sizes) > LONGEST_MEASURED or len({m for _, m in asked.sizes}) > 1:
        raise InputError(f"This table takes one m, and at most {LONGEST_MEASURED} balls.")
    found = [
        (n, simulate(asked.algorithms, n, Odds(m), asked.rules, 20, 0)) for n, m in asked.sizes
    ]
    rows = [(each, n, costs[each.name].mean) for each in asked.algorithms for n, costs in found]
    longest = max(1, *(mean / max(1, n) for _, n, mean in rows))
    yield ["Algorithm", "n", "Cost", "Cost / n", ""]
    for each, n, mean in rows:
        title, per_ball = each.title if n == found[0][0] else "", mean / max(1, n)
        bar = "█" * ceil(BAR * per_ball / longest)
        yield [title, str(n), f"{mean:,.0f}", f"{per_ball:.1f}", bar]


def _verify(asked: TableRequest) -> Rows:
    from analysis.engines.verification import VerifyRequest
    from analysis.maths.own_heuristic import own_heuristic

    settings = asked.algorithms[0].problem.settings
    own = own_heuristic(asked.heuristic, settings) if asked.heuristic else None
    request = VerifyRequest(asked.rules, "total", own, "formula", 0, with_refined=False)
    lengths, colours = (dict.fromkeys(each) for each in zip(*asked.sizes, strict=True))
    first = 0 if len(asked.algorithms) > 1 else 1  # One algorithm needs no column.
    yield ["Algorithm", "n", "m", "Heuristic", "Exact", "Error", "Relative"][first:]
    for algorithm, m in product(asked.algorithms, colours):
        for row in request.series(algorithm, [*lengths], Odds(m)).rows:
            figures = (numbers.decimal(row.heuristic, 2), numbers.decimal(row.exact, 2))
            errors = (numbers.decimal(row.error, 2, "+"), numbers.percent(row.relative_error))
            yield [algorithm.title, str(row.n), str(m), *figures, *errors][first:]


def _at_odds(asked: TableRequest) -> Iterator[tuple[list[str], list[Distribution]]]:
    for (n, _), weights in product(asked.sizes, asked.weights):
        odds = Subject(weights=weights).odds
        yield (
            [str(n), str(odds) if odds.is_bag else odds.ratio],
            [facts.spread(x, n, odds, asked.rules) for x in asked.algorithms],
        )


def _odds(asked: TableRequest) -> Rows:
    yield ["n", "Odds", *asked.titles]
    for setting, found in _at_odds(asked):
        yield [*setting, *(numbers.decimal(each.expectation.total, 1) for each in found)]


def _spread(asked: TableRequest) -> Rows:
    yield ["n", "Odds", "Algorithm", "Mean", "SD", "1%", "99%"]
    for setting, found in _at_odds(asked):
        for title, each in zip(asked.titles, found, strict=True):
            moments = (numbers.decimal(x, 1) for x in (each.expectation.total, each.sd))
            yield [*setting, title, *moments, *(str(each.quantile(x)) for x in (0.01, 0.99))]


def _ranges(asked: TableRequest) -> Rows:
    if not all(each.ranges for each in asked.algorithms):
        raise InputError("This table needs a line for k.")
    yield ["Stream", "Colour", "Balls", *asked.titles]
    for text in asked.streams:
        stream = facts.stream_of(text)
        found = [run(each, stream.balls).candidates for each in asked.algorithms]
        ranges = [{colour: f"{low}–{high}" for colour, low, high in each} for each in found]
        for colour, name in enumerate(stream.colours):
            counted = [printable(name), str(stream.balls.count(colour))]
            cells = (each.get(colour, numbers.NONE) for each in ranges)
            yield ["" if colour else printable(text), *counted, *cells]


def _optimum(asked: TableRequest) -> Rows:
    if not asked.algorithms[0].problem.has_optimum:
        raise InputError("The best possible is found for the majority. Leave out k.")
    yield ["n", "m", "Best possible", *asked.titles]
    for n, m in asked.sizes:
        costs = (numbers.cost_cell(cost_if_any(a, n, m, asked.rules)) for a in asked.algorithms)
        yield [str(n), str(m), numbers.cost_cell(facts.optimum(n, m)), *costs]


KINDS: dict[str, tuple[Callable[[TableRequest], Rows], tuple[str, ...]]] = {
    "costs": (_costs, ("streams",)),
    "ranges": (_ranges, ("streams",)),
    "every-stream": (_every_stream, ("n", "m")),
    "worst": (_worst, ("n",)),
    "means": (_means, ("n", "m")),
    "growth": (_growth, ("n", "m")),
    "odds": (_odds, ("n", "weights")),
    "spread": (_spread, ("n", "weights")),
    "verify": (_verify, ("n", "m")),
    "optimum": (_optimum, ("n", "m")),
}
"""How each kind is made, and the keys that it needs."""


def read_table(block: Block) -> LessonTable:
    """Compute the table that a lesson's block asks for."""
    with block.blaming("kind"):
        if (kind := block.get("kind", str)) not in KINDS:
            raise InputError(f"There is no table {quote(kind)}. {suggestion(kind, KINDS)}")
    make, needed = KINDS[kind]
    block.allow(
        "kind", "caption", "algorithms", "rules", "k", *needed, *["heuristic"] * (kind == "verify")
    )
    with block.blaming("algorithms"):
        algorithms = tuple(map(facts.repeatable, line_up(block.texts("algorithms"), block.k)))
    with block.blaming(needed[0]):
        if missing := [key for key in needed if block.values.get(key) in (None, [])]:
            raise InputError(f"This table needs a line for {missing[0]}.")
        lengths, colours = _range(block, "n"), _range(block, "m")
        if len(lengths) * len(colours) > MOST_ROWS:
            raise InputError(f"A table has at most {MOST_ROWS} rows. Use a step, as in 1..1000:50.")
        sizes = [check_size(n, m) for n in lengths for m in colours]
        streams, weights = block.texts("streams"), block.texts("weights")
        heuristic = str(block.values.get("heuristic", ""))
        header, *rows = make(
            TableRequest(algorithms, block.rules, streams, sizes, weights, heuristic)
        )
    return LessonTable(block.sentence("caption", Subject(block.rules, k=block.k)), header, rows)


def _range(block: Block, key: str) -> list[int]:
    """A number, a list of them, or a range in quotes."""
    with block.blaming(key):
        return parse_range(str(block.values.get(key, 1)).strip("[]"), key)
