"""The picture for Tournament: its weighted lists, drawn as a knockout bracket."""

from array import array
from bisect import bisect_left, bisect_right
from typing import NamedTuple

from analysis.core.problem import MAJORITY
from analysis.core.trace import Trace
from majtui.views.moment import Moment
from majtui.views.picture import Meter, Shade, Tone
from majtui.views.surface import Surface, sign
from majtui.views.view import Drawing


class Level(NamedTuple):
    """Every entry that a list ever has, in order. Entries 2k and 2k + 1 meet."""

    balls: "array[int]"
    places: "array[float]"
    born: "array[int]"  # Frames.
    met: "array[int]"  # The frame of each pair.


class Bracket(Drawing):
    """Draws a row for each list, with each entry under the balls that it stands for."""

    meters = 1
    """The rows that `meter` fills."""
    checks = 1
    """The rows for the link of a comparison in phase 2."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._levels: list[Level] = []
        self._played = array("b", [0])  # The level of each frame of phase 1.
        comparisons, level = trace.comparisons(0, trace.result.phase1), 0
        seen = trace.history("seen")
        for frame in range(1, trace.phase2_start):
            if seen[frame] > seen[frame - 1]:
                self._enter(level := 0, seen[frame] - 1, seen[frame] - 1, frame)
            self._played.append(level)
            entries = self._levels[level]
            if len(entries.balls) == 2 * len(entries.met) + 2:
                entries.met.append(frame)
                if next(comparisons).same:
                    level += 1
                    self._enter(level, entries.balls[-2], sum(entries.places[-2:]) / 2, frame)
        self.rows = 2 * max(2, len(self._levels)) + self.meters + self.checks

    def _enter(self, level: int, ball: int, place: float, frame: int) -> None:
        if level == len(self._levels):
            self._levels.append(Level(array("I"), array("d"), array("I"), array("I")))
        self._levels[level].balls.append(ball)
        self._levels[level].places.append(place)
        self._levels[level].born.append(frame)

    def _entry(self, ball: int, weight: int) -> tuple[int, int]:
        """The level of an entry's list, and the entry's index in that list."""
        level = weight.bit_length() - 1
        return level, bisect_left(self._levels[level].balls, ball)

    def _candidate(self, now: Moment) -> tuple[int, int]:
        s = now.state
        return self._entry(s.candidate, (s.unpaired[0] if s.unpaired else s.queue[-1]).weight)

    def _lit(self, now: Moment) -> list[tuple[int, int]]:
        """The entries in use. The first is the one to follow."""
        s, move = now.state, now.step.move
        if now.step.phase == 1:
            if not now.step.comparison:
                return [(0, s.seen - 1)] if now.frame else []
            level, second = self._entry(now.compared[1], 1 << self._played[now.frame])
            return [(level, second), (level, second - 1)]
        if not now.is_checking:
            return [self._candidate(now)] if s.majority is not None else []
        if not now.step.comparison:
            return [self._candidate(now)]
        if move.startswith("leftover"):
            weight = s.unpaired[s.leftovers_checked - 1].weight
        else:
            weight = s.queue[s.tuples_checked - (move != "first-miss")].weight
        return [self._entry(now.compared[0], weight), self._candidate(now)]

    def focus(self, now: Moment) -> tuple[float, int | None]:
        if not (lit := self._lit(now)):
            return super().focus(now)
        (level, index), (far_level, far) = lit[0], lit[-1]
        return self._levels[level].places[index], far if far_level == 0 else None

    def draw(self, now: Moment, surface: Surface) -> None:
        """A list takes two rows, or one if there are too many. Some may be hidden."""
        lit, count = self._lit(now), len(self._levels)
        rows = surface.rows - self.meters
        has_meter = rows >= 2 * count or (surface.rows > 7 and rows >= count)
        rows = rows if has_meter else surface.rows
        step = 2 if rows >= 2 * count - (not self._levels[-1].met) else 1
        first = [0, *(level for level, _ in lit), *range(count)]
        shown = sorted(list(dict.fromkeys(first))[: max(1, -(-rows // step))])
        merged = lit[0][0] + 1 if now.step.move == "merge" else None

        def shade(ball: int) -> Shade:
            if now.is_checking and now.step.comparison and ball in now.compared:
                return "lit"
            is_ahead = now.frame and ball >= now.state.seen
            return "ahead" if is_ahead else self._shade(now, 0, ball, lit)

        surface.stream(shade, self.focus(now)[1])
        for row, level in enumerate(shown):
            surface.heading(row * step, f"×{1 << level:,}", f"2^{level}")
            self._list(now, surface, level, row * step, step, lit, level == merged)
        if now.is_checking and now.step.comparison and step == 2 and 2 * len(shown) < rows:
            self._link_comparison(now, surface, 2 * len(shown))
        for row, level in enumerate(shown):
            self._name_unpaired(now, surface, level, row * step, step)
        if len(shown) < count:
            places = [(surface.width - 1, y, "right") for y in range(rows - 1, 0, -1)]
            surface.caption("hidden", f"+{count - len(shown)} lists", "muted", *places)
        if has_meter:
            self.meter(now, surface, surface.rows - 1)

    def _link_comparison(self, now: Moment, surface: Surface, y: int) -> None:
        """Join the two balls of the stream that phase 2 compares, if both are in view."""
        assert now.step.comparison
        ball, candidate, same = now.step.comparison
        if ball != candidate and surface.columns.has(ball) and surface.columns.has(candidate):
            ends = surface.columns.x(ball), surface.columns.x(candidate)
            surface.link("compared", *ends, y, sign(same), "accent", 0)

    def _shade(self, now: Moment, level: int, index: int, lit: list[tuple[int, int]]) -> Shade:
        if (level, index) in lit:
            return "lit"
        return "faded" if self._has_met(now, level, index) else "plain"

    def _has_met(self, now: Moment, level: int, index: int) -> bool:
        met = self._levels[level].met
        return index // 2 < len(met) and met[index // 2] <= now.frame

    def _list(
        self,
        now: Moment,
        surface: Surface,
        level: int,
        y: int,
        step: int,
        lit: list[tuple[int, int]],
        has_new: bool,
    ) -> None:
        entries, columns = self._levels[level], surface.columns
        born = bisect_right(entries.born, now.frame)
        start = bisect_left(entries.places, columns.shown.start)
        stop = min(born, bisect_right(entries.places, columns.shown.stop - 1))
        pinned = [index for each, index in lit if each == level] + ([born - 1] if has_new else [])
        shown = sorted({*range(start, stop), *pinned})
        for index in shown if level else ():
            ball = entries.balls[index]
            role = "played" if self._has_met(now, level, index) else "entry"
            surface.ball(
                *(role, f"e{level}:{ball}", ball, columns.x(entries.places[index]), y),
                shade=self._shade(now, level, index, lit),
                weight=1 << level,
                source=f"e{level - 1}:{ball}" if level > 1 else f"s{ball}",
            )
        for first in sorted({i - i % 2 for i in shown if self._has_met(now, level, i)}):
            x, x2 = (columns.x(entries.places[first + k]) for k in (0, 1))
            mark, tone = self._outcome(now, level, first)
            if (level, first) in lit[:1] or (level, first + 1) in lit[:1]:
                tone = "strong" if now.is_checking else "accent"
            if len(mark) > x2 - x - (1 if step == 2 else columns.chip):
                mark = "✓" if tone == "good" else mark[0]
            surface.link(f"l{level}:{first}", x, x2, y + step - 1, mark, tone, y)

    def _outcome(self, now: Moment, level: int, first: int) -> tuple[str, Tone]:
        """What a pair came to: its sign, or the weight that phase 2 has taken from it."""
        s, balls = now.state, self._levels[level].balls[first : first + 2]
        colours = [now.colour(ball) for ball in balls]
        if colours[0] == colours[1]:
            return sign(True), "muted"
        if not s.tuples_checked or _turns(now)[1 << level, balls[0]] >= s.tuples_checked:
            return sign(False), "muted" if now.is_checking else "faint"
        return (f"+{1 << level}", "good") if now.colour(s.candidate) in colours else ("✗", "faint")

    def _name_unpaired(self, now: Moment, surface: Surface, level: int, y: int, step: int) -> None:
        s = now.state
        for rank, (ball, weight) in enumerate(s.unpaired):
            if weight != 1 << level:
                continue
            place = self._levels[level].places[self._entry(ball, weight)[1]]
            if not (surface.columns.has(place) or (rank == 0 and now.is_checking)):
                continue
            tone: Tone = "muted"
            text = "waits" if s.seen < now.n else "leftover"
            if [entry.weight for entry in s.unpaired].count(weight) == 2:
                text = "meets next"
            elif rank == 0 and (now.is_checking or s.majority is not None):
                text, tone = f"candidate +{weight}" if now.is_checking else "wins", "good"
            elif rank < s.leftovers_checked:
                is_like = now.colour(ball) == now.colour(s.candidate)
                text, tone = (f"+{weight}", "good") if is_like else ("✗", "faint")
            x = surface.columns.x(place)
            under = [(x, y + 1, "centre"), (x - 1, y + 1, "left"), (x + 1, y + 1, "right")]
            lower = (
                [(x, y + 2, "centre"), (x + 2, y + 2, "right"), (x - 2, y + 2, "right")]
                if " " in text
                else []
            )
            places = [*under, *surface.beside(x, y), *lower] if step == 2 else surface.beside(x, y)
            if not surface.caption(f"u{ball}", text, tone, *places) and " " in text:
                surface.caption(f"u{ball}", text.split()[-1], tone, *places)

    def meter(self, now: Moment, surface: Surface, y: int) -> None:
        if now.is_checking:
            count = now.state.count
            surface.heading(y, "count")
            gauge(surface, y, count, now.n, f"{count:,}, needs {MAJORITY.needed(now.n):,}")


def _turns(now: Moment) -> dict[tuple[int, int], int]:
    """Each tuple's place in the queue of phase 2, by its weight and its first ball."""
    queue = enumerate(now.state.queue)
    return now.remembered("turns", lambda: {(pair.weight, pair.first): i for i, pair in queue})


def gauge(surface: Surface, y: int, count: int, whole: int, text: str, key: str = "count") -> None:
    """Draw a meter in row y that compares a count with half of `whole`."""
    start = surface.columns.margin
    end = max(start + 4, min(start + 41, surface.width - 1 - len(text) - len(f"{whole:,}") - 2))
    tone = "good" if MAJORITY.wins(count, whole) else "accent"
    surface.add(Meter, key, start, y, end, 0, count / max(1, whole), 0.5, tone)
    surface.caption(f"{key}ed", text, "strong", (end + 2, y, "left"))
