"""The Lab's tables, distributions and derivations, as lines."""

from collections.abc import Iterable, Mapping
from math import ceil
from typing import TYPE_CHECKING

from rich.text import Text

from analysis.algorithms.catalogue import LineUp
from analysis.core.algorithm import Algorithm
from analysis.engines.results import Cost, Distribution
from analysis.game.optimum import Optimum
from majtui.render.look import Look
from majtui.render.panels import table_lines, wrap
from majtui.text import plural
from majtui.views import numbers
from majtui.views.trend import trend

if TYPE_CHECKING:
    from analysis.engines.verification import Verification
    from analysis.maths.derivation import Derivation

EIGHTHS = " ▁▂▃▄▅▆▇█"


def table(found: Mapping[Algorithm, list["Verification"]], look: Look, width: int) -> list[Text]:
    lines: list[Text] = []
    for place, (algorithm, own) in enumerate(found.items()):
        cells = [numbers.verify_cells(row, max(8, width - 52)) for row in own]
        # m is in the settings, and long streams need the room that their fractions leave.
        columns = [c for c in zip(numbers.VERIFY_HEADER, *cells, strict=True) if _is_needed(*c)]
        header, *body = zip(*columns, strict=True)
        lines += [_title(algorithm, place, look), *table_lines(header, body, look)]
        lines += [*wrap(Text(trend(own), look.muted), width), Text()]
    return lines[:-1]


def _is_needed(heading: str, *cells: str) -> bool:
    return heading != "m" and (heading != "Fraction" or set(cells) != {numbers.NONE})


def optima(
    found: Mapping[int, list[Optimum | Cost | None]], line_up: LineUp, look: Look, width: int
) -> list[Text]:
    header = ["n", "Best possible", *(each.title for each in line_up)]
    rows = [[str(n), *map(numbers.cost_cell, costs)] for n, costs in found.items()]
    words = (
        "Worst case / mean. The best possible algorithm knows m, and must name a majority ball "
        "or say that there is none. It is found to n = 40 for m = 2, and otherwise to 8; or "
        "for 9, if that length is asked for alone. d starts a duel."
    )
    return [*table_lines(header, rows, look), Text(), *wrap(Text(words, look.muted), width)]


def derivations(found: Iterable["Derivation"], look: Look, width: int) -> list[Text]:
    from majtui.views.derivations import SETTING, derivation_lines

    styles = {"title": f"bold reverse {look.accent}", "heading": f"bold {look.accent}"}
    styles |= {"exact": look.good, "approximate": look.warn}
    setting = look.spelt(f"{SETTING} These formulas are for the paper's rules.")
    lines = wrap(Text(setting, look.muted), width)
    for derivation in found:
        drawn = derivation_lines(derivation, width, not look.ascii)
        lines += [Text(), *(Text(look.spelt(line), styles.get(role, "")) for role, line in drawn)]
    return lines


def distributions(
    found: Mapping[Algorithm, Distribution], look: Look, width: int, height: int
) -> list[Text]:
    """A histogram for each algorithm, over one axis of costs."""
    low, high = min(d.best for d in found.values()), max(d.worst for d in found.values())
    costs, lines = range(low, high + 1), []
    pitch = max(1, min(6, width // len(costs)))
    rows = max(1, min(10, (height - 2) // len(found) - 2))
    for place, (algorithm, each) in enumerate(found.items()):
        mean, variance = (numbers.decimal(x, 3) for x in (each.expectation.total, each.variance))
        tallest = max(each.counts.values())
        peak = f"tallest bar {tallest / sum(each.counts.values()):.0%}"
        lines.append(_title(algorithm, place, look) + f"  mean {mean}  variance {variance}  {peak}")
        ends = f"best {each.best} on {each.best_stream}   worst {each.worst} on {each.worst_stream}"
        lines.append(Text(ends if each.best_stream else "No balls", look.muted))
        if wrong := each.expectation.counterexample:
            lines[-1] = Text(f"WRONG on {wrong}   ", f"bold {look.warn}") + lines[-1]
        # Rounded up, so that even one stream gets a sliver.
        heights = [ceil(8 * rows * each.counts.get(cost, 0) / tallest) for cost in costs]
        for row in reversed(range(rows)):
            blocks = (EIGHTHS[max(0, min(8, eighths - 8 * row))] for eighths in heights)
            bars = "".join((block * max(1, pitch - 1)).ljust(pitch) for block in blocks)
            lines.append(Text(bars, look.hue(place)))
    every = ceil((len(str(high)) + 1) / pitch)
    labels = (f"{cost:^{max(1, pitch - 1)}}".ljust(pitch * every) for cost in costs[::every])
    streams = sum(next(iter(found.values())).counts.values())
    caption = f"comparisons, over {plural(streams, 'stream')}".center(pitch * len(costs))
    return [*lines, Text("".join(labels).rstrip()), Text(caption.rstrip(), look.muted)]


def _title(algorithm: Algorithm, place: int, look: Look) -> Text:
    return Text.assemble((algorithm.title, look.tone(place)))
