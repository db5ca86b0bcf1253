"""The picture for heavy hitters: a column for each slot, and a line at n/k."""

from collections import defaultdict, deque
from functools import cached_property
from math import floor
from typing import NamedTuple

from analysis.core.heavy import Entry
from analysis.core.trace import Trace
from majtui.text import plural, shorten
from majtui.views.moment import Moment
from majtui.views.picture import Rule, Shade, Tone
from majtui.views.surface import Surface, sign
from majtui.views.view import Drawing

WIDEST_PLACE, WIDEST_BAR, FEWEST_BAR_ROWS = 16, 5, 3
ORDER = ("move", "slots", "name", "range", "most", "least", "true")
"""The rows under the columns, from the top."""


def has_ranges(now: Moment) -> bool:
    """Whether upper bounds are known yet. The k-Tournament has none until phase 1 ends."""
    last = now.trace.phase2_start - 1
    return now.frame >= last or now.trace.after_ball(now.n) == last


def ranges(now: Moment) -> list[tuple[int, int]]:
    """Each slot's lower and upper bound. They are equal while the upper one is not known."""
    ends = now.trace.algorithm.ranges_in(now.state)
    return ends if has_ranges(now) else [(low, low) for low, _ in ends]


def range_text(now: Moment, low: int, high: int) -> str:
    """A slot's bounds as text: `2–5`, or `2+` while the upper one is not known."""
    return f"{low}–{high}" if has_ranges(now) else f"{low}+"


def has_dropped(now: Moment) -> bool:
    """Whether this step cancelled k different colours against each other."""
    return now.step.move.endswith("cancel")


class DrawnSlot(NamedTuple):
    """A slot as it is drawn. One that this step has emptied has no range."""

    ball: int
    x: int
    ends: tuple[int, int] | None
    true: int


class Slots(Drawing):
    """Draws each slot as a column that shows the bounds on its count, beside the true count."""

    rows, margin = 11, 6
    spare = 1
    """How many of the k places are only ever used for a moment."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._problem, self._slots = trace.algorithm.problem, trace.history("slots")
        self._count = min(self._problem.k, max(map(len, self._slots)) + 1, trace.n)
        self.narrowest = max(60, 8 + 7 * self._count)
        ends = trace.algorithm.ranges_in(trace[-1].state)
        self._tallest = max([self._problem.needed(trace.n), *(high for _, high in ends)])

    def entry(self, now: Moment) -> Entry | None:
        """What this step looks up."""
        if now.step.phase == 1:
            return Entry(now.state.seen - 1, 1) if now.frame else None
        return Entry(now.compared[0], 1) if now.step.comparison else None

    def focus(self, now: Moment) -> tuple[float, int | None]:
        if entry := self.entry(now):
            return entry.ball, None
        return (now.n - 1 if now.is_verdict else 0), None

    @cached_property
    def _lost(self) -> dict[int, int]:
        """The frame at which each ball stops counting towards its colour's least."""
        held: dict[int, deque[int]] = defaultdict(deque)
        lost = {}
        for ball in range(self.trace.n):
            before, after = (dict(self._slots[ball + k]) for k in (0, 1))
            held[next((x for x in before if after.get(x, 0) > before[x]), ball)].append(ball)
            for slot in {*before, ball}:
                while len(held[slot]) > after.get(slot, 0):
                    lost[held[slot].popleft()] = ball + 1
                if not held[slot]:
                    del held[slot]
        return lost

    def shade(self, now: Moment, ball: int) -> Shade:
        """Of a ball in the stream that is not being looked up."""
        if now.is_verdict:
            return "plain" if now.colour(ball) in map(now.colour, now.state.heavy) else "faded"
        if now.is_checking:
            return "faded" if ball < now.frame - self.trace.phase2_start else "plain"
        if now.frame and ball >= now.state.seen:
            return "ahead"
        return "faded" if self._lost.get(ball, now.n + 1) <= now.frame else "plain"

    def draw(self, now: Moment, surface: Surface, top: int = 1) -> None:
        entry = self.entry(now)
        surface.heading(0, "balls")
        surface.stream(lambda b: "lit" if entry and b == entry.ball else self.shade(now, b))
        if surface.rows <= top:
            return
        margin = surface.columns.margin
        pitch = max(1, min(WIDEST_PLACE, (surface.width - margin) // self._count))
        xs = [margin + pitch * i + min(3, (pitch - 1) // 2) for i in range(self._count)]
        rows, places = self._rows(now, surface, top, pitch), self._places(now, xs)
        end = margin + pitch * self._count - 1
        self._chips(now, surface, places, rows["slots"])
        for x in xs[len(places) : self._problem.k - self.spare]:
            surface.label(f"empty{x}", x, rows["slots"], "·", "faint", "centre")
        if (ground := min(rows.values())) > top:
            self._columns(now, surface, places, top, ground, pitch, end)
        if "move" in rows:
            self._move(now, surface, places, rows["move"], pitch, end)
        self._figures(now, surface, places, rows, pitch)

    def _rows(self, now: Moment, surface: Surface, top: int, pitch: int) -> dict[str, int]:
        """What each row under the columns holds. The less needed give way to the columns."""
        free, longest = surface.rows - top, 2 * len(str(self._tallest)) + 1
        wanted = ["slots", *(["range"] if longest < pitch else ["most", "least"])]
        if free < 6 and longest + surface.columns.chip + 3 <= pitch:
            wanted = ["slots"]  # The ranges go beside them.
        elif free < len(wanted):
            wanted = wanted[:free]
        else:
            extras = ["true", "move", *(["name"] if now.names.legend and pitch > 4 else [])]
            wanted += extras[: max(0, free - len(wanted) - FEWEST_BAR_ROWS)]
        kept = [name for name in ORDER if name in wanted]
        return {name: y for y, name in enumerate(kept, surface.rows - len(kept))}

    def _places(self, now: Moment, xs: list[int]) -> list[DrawnSlot]:
        """As the floor drops, all k places stay where they were."""
        s, entry = now.state, self.entry(now)
        shown = [*now.before.slots, entry] if entry and has_dropped(now) else s.slots
        ends = {slot.ball: each for slot, each in zip(s.slots, ranges(now), strict=True)}
        trues = s.counts or [now.size(slot.ball, s.seen) for slot in shown]
        return [
            DrawnSlot(slot.ball, x, ends.get(slot.ball), true)
            for slot, x, true in zip(shown, xs, trues, strict=False)
        ]

    def _chips(self, now: Moment, surface: Surface, places: list[DrawnSlot], y: int) -> None:
        entry = self.entry(now)
        surface.heading(y, "slots")
        for ball, x, ends, _ in places:
            is_lit = entry and now.colour(ball) == now.colour(entry.ball) and ends
            shade: Shade = "lit" if is_lit or ball in now.state.heavy else "plain"
            is_out = not ends or (now.is_verdict and ball not in now.state.heavy)
            role = "slot" if ends else "emptied"
            surface.ball(
                role, f"slot{ball}", ball, x, y, "faded" if is_out else shade, 1, f"s{ball}"
            )

    def _columns(
        self,
        now: Moment,
        surface: Surface,
        places: list[DrawnSlot],
        top: int,
        y: int,
        pitch: int,
        end: int,
    ) -> None:
        """The line at n/k lies on the middle or the edge of a row, where a terminal can draw it."""
        k, share = self._problem.k, now.n / self._problem.k
        line = (y - top - (0.4 if y - top > 3 else 0)) * share / self._tallest
        line = floor(2 * line) / 2 or line
        unit, chip = line / share, surface.columns.chip
        wide = max(1, min(WIDEST_BAR, pitch - 2))
        wide -= wide > 1 and (wide - chip) % 2
        for ball, x, ends, true in places:
            if ends:
                thin = x + wide // 2 + (2 if pitch >= wide + 5 else 1)
                surface.estimate(
                    ball, x, y, wide, thin, ends[0] * unit, ends[1] * unit, true * unit
                )
        if y - top > 1:
            row = y - 1 - int(line)
            surface.add(
                Rule, "share", surface.columns.margin, row, end, "dashed", "warn", line % 1 - 0.5
            )
            surface.heading(row, f"n/{k}", "n/k")
            value = f"{share:,.2f}".rstrip("0").rstrip(".")
            surface.caption("share-is", value, "warn", (end + 2, row, "left"))

    def _move(
        self, now: Moment, surface: Surface, places: list[DrawnSlot], y: int, pitch: int, end: int
    ) -> None:
        if has_dropped(now):
            self._drop(now, surface, places, y)
            return
        surface.add(Rule, "floor", surface.columns.margin, y, end, "ground")
        for number, place in enumerate(places):
            word, mark, tone = self._remark(now, number, place)
            if text := word if 0 < len(word) < pitch - 1 else mark:
                surface.caption_at(f"move{number}", place.x, y, text, tone)
        if now.step.phase == 1 and (gone := getattr(now.state, "cancelled", 0)):
            places_for = (end, y, "right"), (end, y + 1, "right")
            surface.caption("gone", f"{plural(gone, 'floor')} dropped", "muted", *places_for)

    def _remark(self, now: Moment, number: int, place: DrawnSlot) -> tuple[str, str, Tone]:
        """What to say under a slot: in a word, and in a sign."""
        entry, made = self.entry(now), now.step.comparisons
        if now.is_verdict:
            return ("heavy", "✓", "good") if place.ball in now.state.heavy else ("", "✗", "muted")
        if entry and place.ball == entry.ball and now.step.move.endswith(("adopt", "take-over")):
            old = now.before.slots[number : number + 1]
            return f"was {now.label(old[0].ball)}" if old else "new", "+", "accent"
        return "", sign(made[number].same) if number < len(made) else "", "accent"

    def _drop(self, now: Moment, surface: Surface, places: list[DrawnSlot], y: int) -> None:
        """A ball of each colour falls through, and no two of them are alike."""
        weight = now.state.cancelled - now.before.cancelled
        surface.heading(y, "out" if weight == 1 else f"out ×{weight}", "out")
        for number, (ball, x, _, _) in enumerate(places):
            name = f"out{now.frame}:{ball}"
            surface.ball("dropped", name, ball, x, y, "lit", weight, f"slot{ball}")
            if number:
                surface.link(
                    f"unlike{number}", places[number - 1].x, x, y, sign(False), "strong", y
                )
        surface.caption("why", "a floor drops out", "accent", surface.beside(places[-1].x, y)[0])

    def _figures(
        self,
        now: Moment,
        surface: Surface,
        places: list[DrawnSlot],
        rows: dict[str, int],
        pitch: int,
    ) -> None:
        for name in (each for each in rows if each not in ("slots", "move")):
            heading = "count" if name == "true" and now.is_checking else name
            surface.heading(rows[name], heading, {"most": "max", "least": "min"}.get(name, ""))
        for ball, x, ends, true in places:
            if not ends:
                continue
            most = str(ends[1]) if has_ranges(now) else "?"
            texts = {"range": range_text(now, *ends), "least": str(ends[0]), "most": most}
            texts |= {"true": str(true), "name": shorten(now.full_name(ball), pitch - 1)}
            for name in (each for each in ORDER if each in rows and each in texts):
                tone: Tone = "strong" if name == "true" else "text"
                spots = (x, rows[name], "centre"), (x - 1, rows[name], "left")
                surface.caption(f"{name}-of{ball}", texts[name], tone, *spots)
            if len(rows) == 1:
                beside = surface.beside(x, rows["slots"])[0]
                surface.caption(f"range-of{ball}", texts["range"], "text", beside)
