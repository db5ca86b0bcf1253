"""The Lab's tables, distributions and derivations, as lines."""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import TYPE_CHECKING

from rich.text import Text

from analysis.algorithms import ALGORITHMS
from analysis.engines.results import Distribution
from analysis.game.search import Optimum
from majtui.render.look import Look
from majtui.render.panels import table_lines, wrap
from majtui.text import plural
from majtui.views import numbers

if TYPE_CHECKING:
    from analysis.engines.verification import Verification
    from analysis.maths.derivation import Derivation

EIGHTHS = " ▁▂▃▄▅▆▇█"


def table(rows: Sequence["Verification"], look: Look, width: int) -> list[Text]:
    lines: list[Text] = []
    for name in dict.fromkeys(row.algorithm for row in rows):
        own = [row for row in rows if row.algorithm == name]
        cells = [numbers.verify_cells(row, max(8, width - 52)) for row in own]
        # m is in the settings, and long streams need the room that their fractions leave.
        columns = [c for c in zip(numbers.VERIFY_HEADER, *cells, strict=True) if _is_needed(*c)]
        header, *body = zip(*columns, strict=True)
        lines += [_title(name, look), *table_lines(header, body, look)]
        lines += [*wrap(Text(numbers.trend(own), look.muted), width), Text()]
    return lines[:-1]


def _is_needed(heading: str, *cells: str) -> bool:
    return heading != "m" and (heading != "Fraction" or set(cells) != {numbers.NONE})


def optima(found: Mapping[int, Mapping[str, Optimum]], look: Look, width: int) -> list[Text]:
    names = next(iter(found.values()))
    header = ["n", *(ALGORITHMS[name].title if name in ALGORITHMS else name for name in names)]
    rows = [[str(n), *map(numbers.cost_cell, costs.values())] for n, costs in found.items()]
    words = (
        "Worst case / mean. The best possible algorithm knows m, and must name a majority ball "
        "or say that there is none. For n = 9, ask for that length alone. d starts a duel."
    )
    return [*table_lines(header, rows, look), Text(), *wrap(Text(words, look.muted), width)]


def derivations(found: Sequence["Derivation"], look: Look, width: int) -> list[Text]:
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
    found: Mapping[str, Distribution], look: Look, width: int, height: int
) -> list[Text]:
    """A histogram for each algorithm, over one axis of costs."""
    low, high = min(d.best for d in found.values()), max(d.worst for d in found.values())
    costs, lines = range(low, high + 1), []
    pitch = max(1, min(6, width // len(costs)))
    rows = max(1, min(10, (height - 2) // len(found) - 2))
    for name, each in found.items():
        mean, variance = (numbers.decimal(x, 3) for x in (each.expectation.total, each.variance))
        tallest = max(each.counts.values())
        peak = f"tallest bar {tallest / sum(each.counts.values()):.0%}"
        lines.append(_title(name, look) + f"  mean {mean}  variance {variance}  {peak}")
        ends = f"best {each.best} on {each.best_stream}   worst {each.worst} on {each.worst_stream}"
        lines.append(Text(ends if each.best_stream else "No balls", look.muted))
        # Rounded up, so that even one stream gets a sliver.
        heights = [ceil(8 * rows * each.counts.get(cost, 0) / tallest) for cost in costs]
        for row in reversed(range(rows)):
            blocks = (EIGHTHS[max(0, min(8, eighths - 8 * row))] for eighths in heights)
            bars = "".join((block * max(1, pitch - 1)).ljust(pitch) for block in blocks)
            lines.append(Text(bars, look.ink(name)))
    every = ceil((len(str(high)) + 1) / pitch)
    labels = (f"{cost:^{max(1, pitch - 1)}}".ljust(pitch * every) for cost in costs[::every])
    streams = sum(next(iter(found.values())).counts.values())
    caption = f"comparisons, over {plural(streams, 'stream')}".center(pitch * len(costs))
    return [*lines, Text("".join(labels).rstrip()), Text(caption.rstrip(), look.muted)]


def _title(algorithm: str, look: Look) -> Text:
    return Text.assemble((ALGORITHMS[algorithm].title, f"bold {look.ink(algorithm)}"))
