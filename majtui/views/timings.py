"""Say what some running times show."""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import TYPE_CHECKING

from majtui.text import listed

if TYPE_CHECKING:
    from analysis.engines.timing import Timing


def by_setting(timings: Sequence["Timing"]) -> dict[str, list["Timing"]]:
    """The timings in groups, by the name of their setting."""
    settings = dict.fromkeys(timing.setting for timing in timings)
    return {name: [each for each in timings if each.setting == name] for name in settings}


def is_clearly_faster(a: "Timing", b: "Timing") -> bool:
    """Whether each one's median lies outside the other's runs."""
    return max(a.times) < b.median and a.median < min(b.times)


def findings(timings: Sequence["Timing"]) -> Iterator[str]:
    """Sentences that say whether fewer comparisons, or more threads, meant less time."""
    for setting, rows in by_setting(timings).items():
        if rows[0].comparisons is None:
            yield from _speed_ups(rows)
        elif len(rows) > 1:
            yield f"{setting.capitalize()}: {_fewer_meant_faster(rows)}"


def _title(timing: "Timing") -> str:
    return timing.algorithm.title


def _fewer_meant_faster(rows: Sequence["Timing"]) -> str:
    pairs = [
        (a, b) for a, b in permutations(rows, 2) if (a.comparisons or 0) < (b.comparisons or 0)
    ]
    upsets = [f"{_title(b)} beat {_title(a)}" for a, b in pairs if is_clearly_faster(b, a)]
    if upsets:
        return f"fewer comparisons did not mean less time. {listed(upsets)}, with more comparisons."
    if pairs and all(is_clearly_faster(a, b) for a, b in pairs):
        return "fewer comparisons meant less time."
    wins = [f"{_title(a)} beat {_title(b)}" for a, b in pairs if is_clearly_faster(a, b)]
    if wins:
        rest = "The other times are too close to call one faster."
        return f"fewer comparisons meant less time where {listed(wins)}. {rest}"
    return "the times differ less than repeated runs do, so there is no clear winner."


def _speed_ups(rows: Sequence["Timing"]) -> Iterator[str]:
    alone = {row.algorithm: row for row in rows if row.threads == 1}
    for row in (each for each in rows if each.threads > 1):
        one = alone[row.algorithm]
        least, most = min(one.times) / max(row.times), max(one.times) / min(row.times)
        if least <= 1 <= most:
            yield (
                f"{_title(row)}'s runs on {row.threads} threads overlap its runs on one thread, so "
                "neither is clearly faster."
            )
        else:
            yield (
                f"{_title(row)} ran {one.median / row.median:.1f} times as fast on {row.threads} "
                f"threads as on one. For single runs, the ratio is from {least:.1f} to {most:.1f}."
            )
