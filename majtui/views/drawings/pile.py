"""The picture for MJRTY: its counter as a pile of balls, and phase 2 as a rising count."""

from array import array
from math import ceil

from analysis.core.problem import MAJORITY
from analysis.core.trace import Trace
from majtui.views.moment import Moment
from majtui.views.picture import Rule, Shade, Tone
from majtui.views.surface import Surface, sign
from majtui.views.view import Drawing

FEWEST_LEVELS, MOST_LEVELS = 3, 14
ROOMY = 6
"""With fewer rows than this, there is none for the link between the two balls."""


class Pile(Drawing):
    """Draws a column under each ball: the pile, or the count, just after that ball was read."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        # Frame k + 1 is the one that takes ball k.
        self._counters = array("I", trace.history("counter")[1 : trace.n + 1])
        self._candidates = array("I", trace.history("candidate")[1 : trace.n + 1])
        self._partners, pile = array("I", [trace.n] * trace.n), list[int]()
        for ball, counter in enumerate(self._counters):
            if counter > len(pile):
                pile.append(ball)
            else:
                top = pile.pop()
                self._partners[ball], self._partners[top] = top, ball
        self.rows = 4 + max(FEWEST_LEVELS, min(MOST_LEVELS, max(self._counters)))

    def focus(self, now: Moment) -> tuple[float, int | None]:
        if now.is_checking and not now.step.comparison:
            return max(0, now.state.checked - 1), now.state.candidate
        return super().focus(now)

    def draw(self, now: Moment, surface: Surface) -> None:
        surface.heading(0, "balls")
        top, ground = (2, surface.rows - 1) if surface.rows >= ROOMY else (1, surface.rows)
        if surface.rows > ROOMY and not now.is_checking:
            self._pairs(now, surface, ground)
            ground -= 1
        if now.is_checking:
            self._sweep(now, surface, top, ground)
        else:
            self._skyline(now, surface, top, ground)
        if ground < surface.rows:
            surface.add(
                Rule, "ground", surface.columns.margin, ground, surface.columns.end - 1, "ground"
            )

    def _pairs(self, now: Moment, surface: Surface, y: int) -> None:
        """The cancelled pairs. If they do not all fit, the earliest are only counted."""
        cancelled, x = now.state.cancelled, surface.columns.margin
        room = (surface.width - x - 8) // (2 * now.names.width + 3)
        pairs = ["≠".join(map(now.label, pair)) for pair in cancelled.last(max(1, room))]
        earlier = [f"+{len(cancelled) - len(pairs):,}"] if len(cancelled) > len(pairs) else []
        surface.heading(y, "pairs")
        surface.label("pairs", x, y, "  ".join(earlier + pairs) or "none cancelled yet", "text")

    def _skyline(self, now: Moment, surface: Surface, top: int, ground: int) -> None:
        columns, seen = surface.columns, now.state.seen
        joined: tuple[int, ...] = now.compared if now.step.comparison else ()

        def shade(ball: int) -> Shade:
            is_gone = max(ball, self._partners[ball]) < seen
            if not joined or ball >= seen:
                return now.shade(ball, faded=is_gone)
            return "lit" if ball in joined else "faded" if is_gone else "plain"

        surface.stream(shade, self.focus(now)[1])
        if top > 1:
            surface.heading(1, "pile")
        if joined and top > 1:
            same, (left, right) = now.step.move == "support", sorted(map(columns.x, joined))
            surface.link("compared", left, right, 1, sign(same), "accent")
            places = (right + 2, 1, "left"), (left - 2, 1, "right")
            surface.caption("why", "equal" if same else "different", "accent", *places)
        if ground <= top:
            return
        peak = max(self._counters[columns.shown.start : columns.shown.stop])
        scale = max(1, ceil(peak / (ground - top)))
        for level in range(ground - top):
            height = f"{(level + 1) * scale:,}"
            is_named = top == 1 and level == ground - top - 1
            surface.heading(ground - 1 - level, f"pile {height}" if is_named else height, height)
        for ball in range(columns.shown.start, min(seen, columns.shown.stop)):
            self._stack(now, surface, ball, ground, scale)
        if seen:
            counter = now.state.counter
            x, y = columns.x(seen - 1), ground - max(1, ceil(counter / scale))
            text = f"counter {counter:,}"
            text += f" of {now.label(now.state.candidate)}" if scale > 1 and counter else ""
            others = [(surface.width - 1, row, "right") for row in (y - 1, ground) if row >= top]
            surface.caption("counter", text, "strong", *surface.beside(x, y), *others)

    def _stack(self, now: Moment, surface: Surface, ball: int, ground: int, scale: int) -> None:
        """The pile just after this ball. Scaled, it is a bar, since whole balls would round it."""
        is_now, x = ball == now.state.seen - 1, surface.columns.x(ball)
        counter = now.state.counter if is_now else self._counters[ball]
        before, candidate = self._counters[ball - 1] if ball else 0, self._candidates[ball]
        shade: Shade = "plain" if is_now else "faded"
        if scale > 1:
            surface.column(f"p{ball}", candidate, x, ground, counter / scale, shade)
        for level in range(counter) if scale == 1 else ():
            is_new = level == before
            surface.ball(
                *(
                    "pile" if is_now else "past",
                    f"p{ball}:{level}",
                    candidate,
                    x,
                    ground - 1 - level,
                ),
                shade="lit" if is_new and is_now else shade,
                source=f"s{ball}" if is_new else f"p{ball - 1}:{level}",
            )
        if before == 0 and ground < surface.rows:
            text = "free" if surface.columns.pitch >= 3 else "•"
            surface.caption_at(f"free{ball}", x, ground, text)

    def _sweep(self, now: Moment, surface: Surface, top: int, ground: int) -> None:
        s, columns = now.state, surface.columns
        colour = now.colour(s.candidate)

        def shade(ball: int) -> Shade:
            is_miss = ball < s.checked and now.colour(ball) != colour
            return "lit" if ball == s.candidate else now.shade(ball, faded=is_miss)

        surface.stream(shade, s.candidate)
        checked = range(columns.shown.start, min(s.checked, columns.shown.stop))
        if top > 1:
            x = columns.x(s.candidate)
            if now.step.comparison:
                ball, _, same = now.step.comparison
                surface.link("compared", columns.x(ball), x, 1, sign(same), "accent")
            places = (x, 1, "centre"), (x + 2, 1, "left"), (x - 2, 1, "right")
            surface.caption("why", "candidate", "accent", *places)
        for ball in checked if top < surface.rows else ():
            is_like = now.colour(ball) == colour
            tone: Tone = "good" if is_like else "muted"
            surface.label(f"t{ball}", columns.x(ball), top, "✓" if is_like else "✗", tone, "centre")
        if ground - top >= 3:
            self._climb(now, surface, checked, ground, ground - top - 1)

    def _climb(self, now: Moment, surface: Surface, checked: range, ground: int, rows: int) -> None:
        """The count under each ball. The line at n/2 lies along the middle of a row."""
        s, columns, half = now.state, surface.columns, now.n / 2
        tallest = max(self.trace[-1].state.count, MAJORITY.needed(now.n))
        level = max(0, int(rows * half / tallest - 0.5))
        unit = (level + 0.5) / half
        y = ground - 1 - level
        surface.add(Rule, "half", columns.margin, y, columns.end - 1, "dashed", "warn")
        surface.heading(y, "half", "n/2")
        for ball in checked:
            is_now = ball == s.checked - 1
            count = s.count if is_now else now.size(s.candidate, ball + 1)
            shade: Shade = "plain" if is_now else "faded"
            surface.column(f"c{ball}", s.candidate, columns.x(ball), ground, count * unit, shade)
        text = f"count {s.count:,}, needs {MAJORITY.needed(now.n):,}"
        x = columns.x(max(0, s.checked - 1))
        under = (min(columns.end - 1, x + 2), ground, "right")
        places = (surface.beside(x, ground - 1)[0], under, (columns.margin, ground - rows, "left"))
        surface.caption("counter", text, "strong", *places)
