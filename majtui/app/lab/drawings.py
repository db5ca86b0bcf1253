"""The Lab's tables, distributions and derivations, as lines."""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import TYPE_CHECKING

from rich.text import Text

from analysis.algorithms.catalogue import LineUp
from analysis.core.algorithm import Algorithm
from analysis.engines.results import Cost, Distribution
from analysis.engines.verification import Series, Verification
from analysis.game.optimum import Optimum
from majtui.app.lab.work import TOO_MANY, Setup
from majtui.render.look import Look
from majtui.render.panels import table_lines, wrap
from majtui.text import plural
from majtui.views import numbers
from majtui.views.trend import caveats, findings

if TYPE_CHECKING:
    from majtui.views.derivations import AnyDerivation

EIGHTHS = " ▁▂▃▄▅▆▇█"


def table(found: Mapping[Algorithm, Series], setup: Setup, look: Look, width: int) -> list[Text]:
    """A table of exact means for each algorithm: beside a heuristic, or else with its phases."""
    lines = []
    for place, (algorithm, series) in enumerate(found.items()):
        rows, longest_fraction = series.rows, max(8, (width - 52) // 2)
        if series.own or any(row.heuristic or row.refined for row in rows):
            cells = numbers.verify_table(rows, longest_fraction)
            cells = [[n, *others] for n, _, *others in cells]  # The settings already show m.
        else:
            cells = numbers.without_empty_columns([_cost_cells(row, width - 52) for row in rows])
        remarks = [each[0].upper() + each[1:] for each in findings(series)]
        remarks += caveats([series])
        remarks += [f"{algorithm.title} {TOO_MANY}."] * (rows[-1].n < setup.lengths[-1])
        lines += [_title(algorithm, place, look), *wrap(Text(" ".join(remarks), look.muted), width)]
        lines += [*table_lines(cells[0], cells[1:], look), Text()]
    return lines[:-1]


def _cost_cells(row: Verification, longest_fraction: int) -> dict[str, str]:
    means = {"Phase 1": row.phase1, "Phase 2": row.phase2, "Exact": row.exact}
    cells = {"n": str(row.n)} | {name: numbers.decimal(mean) for name, mean in means.items()}
    return cells | {"Fraction": numbers.short_fraction(row.mean, longest_fraction)}


def optima(
    found: Mapping[int, list[Optimum | Cost | None]], line_up: LineUp, look: Look, width: int
) -> list[Text]:
    """A table of each algorithm's worst case and mean, beside the best possible."""
    header = ["n", "Best possible", *(each.title for each in line_up)]
    rows = [[str(n), *map(numbers.cost_cell, costs)] for n, costs in found.items()]
    words = (
        "Worst case / mean. The best possible algorithm knows m, and must name a majority ball "
        "or say that there is none. It is found to n = 40 for m = 2, and otherwise to 8; or "
        "for 9, if that length is asked for alone. d starts a duel."
    )
    return [*table_lines(header, rows, look), Text(), *wrap(Text(words, look.muted), width)]


def derivations(found: Sequence["AnyDerivation"], look: Look, width: int) -> list[Text]:
    """The steps of each derivation, as styled lines."""
    from majtui.views.derivations import derivation_lines, setting

    styles = {"title": f"bold reverse {look.accent}", "heading": f"bold {look.accent}"}
    styles |= {"exact": look.good, "approximate": look.warn}
    opening = look.spelt(f"{setting(found[0])} These formulas count without shortcuts.")
    lines = wrap(Text(opening, look.muted), width)
    for derivation in found:
        drawn = derivation_lines(derivation, width, not look.ascii)
        lines += [Text(), *(Text(look.spelt(line), styles.get(role, "")) for role, line in drawn)]
    return lines


def distributions(
    found: Mapping[Algorithm, Distribution], look: Look, width: int, height: int
) -> list[Text]:
    """A histogram for each algorithm, over one axis of costs."""
    spans, lines = numbers.bins(numbers.common_costs(found.values()), max(1, width - 4)), []
    pitch = max(1, min(6, width // len(spans)))
    rows = max(1, min(10, (height - 2) // len(found) - 2))
    for place, (algorithm, each) in enumerate(found.items()):
        mean, variance = (numbers.decimal(x, 3) for x in (each.expectation.total, each.variance))
        chances = each.probabilities
        sums = [sum(chances.get(cost, 0) for cost in span) for span in spans]
        facts = f"  mean {mean}  variance {variance}  tallest bar {max(sums):.0%}"
        lines.append(_title(algorithm, place, look) + facts)
        lines.append(
            Text(
                numbers.best_and_worst(each) if each.counts else numbers.quantiles(each), look.muted
            )
        )
        if wrong := each.expectation.counterexample:
            lines[-1] = Text(f"WRONG on {wrong}   ", f"bold {look.warn}") + lines[-1]
        # Rounded up, so that even one stream gets a sliver; but a formula's far tail gets none.
        faintest = 0 if each.best is not None else 1e-4
        heights = [ceil(8 * rows * x / max(sums)) if x > faintest else 0 for x in sums]
        for row in reversed(range(rows)):
            blocks = (EIGHTHS[max(0, min(8, eighths - 8 * row))] for eighths in heights)
            bars = "".join((block * max(1, pitch - 1)).ljust(pitch) for block in blocks)
            lines.append(Text(bars, look.hue(place)))
    digits = len(str(spans[-1][0]))
    every = ceil((digits + (1 if pitch > digits else 3)) / pitch)
    marked = spans[: len(spans) - (digits - 1) // pitch : every]
    labels = (f"{span[0]:^{max(1, pitch - 1)}}".ljust(pitch * every) for span in marked)
    counts = next((each.counts for each in found.values() if each.counts), None)
    caption = "comparisons" + (f", {len(spans[0])} to a bar" if spans[0][1:] else "")
    caption += f", over {plural(sum(counts.values()), 'stream')}" if counts else ""
    centred = caption.center(pitch * len(spans)).rstrip()
    return [*lines, Text("".join(labels).rstrip()), Text(centred, look.muted)]


def _title(algorithm: Algorithm, place: int, look: Look) -> Text:
    return Text.assemble((algorithm.title, look.tone(place)))
