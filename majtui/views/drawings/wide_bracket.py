"""The picture for the k-Tournament: a bracket with tuples of k, and then slots."""

from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from analysis.algorithms.k_tournament.steps import entries, leftovers
from analysis.core.heavy import Entry
from analysis.core.trace import Step, Trace
from majtui.text import plural
from majtui.views.drawings.slots import Slots
from majtui.views.moment import Moment
from majtui.views.picture import Shade, Tone
from majtui.views.surface import Surface, sign

LONGEST_BRACKET = 400


class Meeting(NamedTuple):
    """Entries that leave a list together: two that merge, or a tuple."""

    frame: int
    entries: tuple[Entry, ...]
    are_alike: bool


def played(now: Moment) -> Entry:
    """The entry that this step looks up in a list."""
    rising: Entry | None = now.before.rising
    return rising or Entry(now.state.seen - 1, 1)


def meeting(step: Step, frame: int) -> Meeting | None:
    """The entries that this step merges or discards, or `None` if it does neither."""
    if step.move == "merge":
        (newer, older, _), weight = step.comparisons[-1], step.state.rising.weight // 2
        return Meeting(frame, (Entry(older, weight), Entry(newer, weight)), True)
    return Meeting(frame, step.state.tuples.top, False) if step.move == "discard" else None


def queue(now: Moment) -> tuple[list[Entry], int]:
    """The entries that are being looked up in the slots, and how many are done."""
    if now.is_checking:
        waiting = now.remembered("entries", lambda: entries(now.state))
        return waiting, min(len(waiting), now.frame - now.trace.phase2_start)
    waiting = leftovers(now.state)
    return waiting, min(len(waiting), now.frame - now.trace.after_ball(now.n))


def _name(entry: Entry) -> str:
    return f"e{entry.weight}:{entry.ball}" if entry.weight > 1 else f"s{entry.ball}"


class WideBracket(Slots):
    """Draws the lists as a bracket while balls arrive, and the slots after the last ball."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._levels = len(trace[-1].state.lists)
        self.rows = max(Slots.rows + 1, min(3 * self._levels + 2, 13))

    def entry(self, now: Moment) -> Entry | None:
        if not now.is_closing:
            return played(now) if now.frame and now.step.phase == 1 else None
        waiting, done = queue(now)
        return waiting[done - 1] if done and not now.is_verdict else None

    def focus(self, now: Moment) -> tuple[float, int | None]:
        return super().focus(now) if now.is_closing else (max(0, now.state.seen - 1), None)

    def shade(self, now: Moment, ball: int) -> Shade:
        return super().shade(now, ball) if now.is_verdict else "faded"

    def draw(self, now: Moment, surface: Surface, top: int = 1) -> None:
        if now.is_closing:
            has_queue = surface.rows >= 8
            super().draw(now, surface, top + has_queue)
            if has_queue:
                self._queue(now, surface, top)
        elif (
            surface.columns.is_window or surface.rows < 2 * self._levels or now.n > LONGEST_BRACKET
        ):
            surface.heading(0, "balls")
            newest = now.state.seen - 1 if now.step.phase == 1 else None
            surface.stream(lambda b: "lit" if b == newest else self._shade(now, Entry(b, 1)))
            self._shelves(now, surface, top + (surface.rows > top + self._levels))
        else:
            self._bracket(now, surface)
            if surface.rows >= 3 * self._levels + 2:
                surface.heading(2 * self._levels + 1, "lists")
                self._shelves(now, surface, 2 * self._levels + 2)

    def _queue(self, now: Moment, surface: Surface, y: int) -> None:
        (waiting, done), columns = queue(now), surface.columns
        reach = max(1, columns.chip // 2)
        pitch = 2 * reach + len(f"×{1 << self._levels - 1}") + 3
        fitting = max(1, (surface.width - columns.margin - len(f"+{len(waiting)}") - 1) // pitch)
        start = max(0, done - 1) // fitting * fitting
        surface.heading(y, "queue")
        for number, entry in enumerate(waiting[start : start + fitting], start):
            x = columns.margin + reach + pitch * (number - start)
            shade: Shade = "faded" if number < done else "plain"
            shade = "lit" if entry == self.entry(now) else shade
            name = f"q{entry.weight}:{entry.ball}"
            surface.ball("queue", name, entry.ball, x, y, shade, entry.weight, _name(entry))
            surface.label(f"weight-{name}", x + reach + 1, y, f"×{entry.weight}")
        if (later := len(waiting) - start - fitting) > 0:
            surface.label("queued", surface.width - 1, y, f"+{later}", "muted", "right")

    @staticmethod
    def _shade(now: Moment, entry: Entry) -> Shade:
        s, met = now.state, meeting(now.step, now.frame)
        if (
            now.step.phase == 1
            and now.frame
            and entry in (played(now), *(met.entries if met else ()))
        ):
            return "lit"
        if now.frame and entry.ball >= s.seen:
            return "ahead"
        return "plain" if not now.frame or entry in (s.rising, *leftovers(s)) else "faded"

    @cached_property
    def _history(self) -> tuple[dict[Entry, tuple[int, int]], list[Meeting]]:
        """Each entry's first frame and the ball that completed it; and every meeting."""
        born = {Entry(ball, 1): (0, ball) for ball in range(self.trace.n)}
        meetings = []
        for frame in range(1, self.trace.after_ball(self.trace.n) + 1):
            step = self.trace[frame]
            if step.move == "merge":
                born[step.state.rising] = frame, step.state.seen - 1
            if met := meeting(step, frame):
                meetings.append(met)
        return born, meetings

    def _bracket(self, now: Moment, surface: Surface) -> None:
        """An entry stands under the last of the balls that it speaks for."""
        born, meetings = self._history
        xs = {entry: surface.columns.x(ball) for entry, (_, ball) in born.items()}
        surface.stream(lambda ball: self._shade(now, Entry(ball, 1)))
        for entry in (x for x, (frame, _) in born.items() if 0 < frame <= now.frame):
            y, shade = 2 * entry.weight.bit_length() - 2, self._shade(now, entry)
            half = Entry(entry.ball, entry.weight // 2)
            surface.ball(
                "entry", _name(entry), entry.ball, xs[entry], y, shade, entry.weight, _name(half)
            )
        for level in range(self._levels):
            surface.heading(2 * level, f"×{1 << level}")
        # Pairs may cross, so an old one gives way to a newer one, or to a tuple.
        past = (each for each in meetings if each.frame <= now.frame)
        spans: list[tuple[int, int, int]] = []
        for each in sorted(past, key=lambda x: (x.frame < now.frame, x.are_alike, -x.frame)):
            ends, y = (
                [xs[entry] for entry in each.entries],
                2 * each.entries[0].weight.bit_length() - 1,
            )
            if not any(y == row and ends[0] <= b and a <= ends[-1] for row, a, b in spans):
                spans.append((y, ends[0], ends[-1]))
                tone: Tone = "muted" if each.are_alike else "faint"
                tone = "strong" if each.frame == now.frame else tone
                for x, x2 in pairwise(ends):
                    surface.link(f"l{each.frame}:{x}", x, x2, y, sign(each.are_alike), tone)
        if now.step.move == "wait":
            entry = played(now)
            surface.caption_at(
                "why", xs[entry], 2 * entry.weight.bit_length() - 1, "waits", "accent"
            )

    def _shelves(self, now: Moment, surface: Surface, top: int) -> None:
        """Each list as a row of its entries, in order. With too few rows, the lists run on."""
        s, columns, met = now.state, surface.columns, meeting(now.step, now.frame)
        held = [*leftovers(now.before if met else s), *([played(now), s.rising] if met else [])]
        lists = {1 << i: [x for x in held if x and x.weight == 1 << i] for i in range(self._levels)}
        has_rows = top + self._levels <= surface.rows
        pitch, reach = columns.chip + 2, max(1, columns.chip // 2)
        x, y, hidden = 0, top, 0
        for weight, row in lists.items():
            if not (row or has_rows):
                continue
            text = f"×{weight}"
            start = max(columns.margin, x + len(text) + 1)
            if x and (has_rows or start + len(row) * pitch + 4 > surface.width):
                y, start = y + 1, max(columns.margin, len(text) + 1)
            if y >= surface.rows:
                hidden += len(row)
                continue
            surface.label(f"list{text}", start - 2, y, text, "muted", "right")
            for place, entry in enumerate(row):
                name, spot = f"in{weight}:{entry.ball}", start + reach + place * pitch
                source = f"in{weight // 2}:{entry.ball}" if weight > 1 else _name(entry)
                surface.ball(
                    "listed", name, entry.ball, spot, y, self._shade(now, entry), weight, source
                )
            places = max(len(row), self._problem.k - 1 if has_rows else 0)
            for place in range(len(row), min(places, (surface.width - start) // pitch)):
                surface.label(
                    f"room{weight}:{place}", start + reach + place * pitch, y, "·", "faint"
                )
            x = start + places * pitch + 2
            if met and has_rows and met.entries[0].weight == weight:
                why = "equal: they merge" if met.are_alike else "differ: set aside"
                surface.caption("why", why, "accent", (x, y, "left"))
        corners = [
            (surface.width - 1, row, "right") for row in range(surface.rows - 1, top - 1, -1)
        ]
        if hidden:
            surface.caption("hidden", f"+{hidden}", "muted", *corners)
        if s.tuples:
            surface.caption(
                "aside", f"{plural(len(s.tuples), 'tuple')} set aside", "muted", *corners
            )
