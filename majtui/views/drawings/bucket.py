"""The picture for Fischer–Salzberg: its list and its bucket."""

from array import array

from analysis.core.trace import Trace
from majtui.views.moment import Moment
from majtui.views.picture import Shade, Tone
from majtui.views.surface import Columns, Surface, sign
from majtui.views.view import Drawing

FEWEST_ROWS, MOST_ROWS = 7, 11


class Bucket(Drawing):
    """Draws the list under the stream, and the bucket to the right of both."""

    right = 9

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._list = array("I", trace[trace.phase2_start - 1].state.list)  # As phase 1 leaves it.
        self._partners = {other: like for like, other in trace[-1].state.discarded}
        fullest = max(map(len, trace.history("bucket")))
        self.rows = max(FEWEST_ROWS, min(MOST_ROWS, fullest + 2))

    def focus(self, now: Moment) -> tuple[float, int | None]:
        if now.is_checking and not now.step.comparison:
            return now.state.candidate, None
        return super().focus(now)

    def draw(self, now: Moment, surface: Surface) -> None:
        lit = self._lit(now)
        surface.heading(0, "balls")
        y, is_window = 2 if surface.rows >= 5 else 1, surface.columns.is_window
        # Only an append leaves the two compared balls side by side, where the list can link them.
        is_linked = (
            bool(now.step.comparison) and y == 2 and (is_window or "append" not in now.step.move)
        )

        def shade(ball: int) -> Shade:
            """A ball that has left the stream is lit where it now is, if that is sure to show."""
            is_newest = ball == now.state.seen - 1 and not now.is_checking
            has_left = ball < now.state.seen and not is_newest
            if has_left and not (is_window or is_linked):
                return "faded"
            return now.shade(ball, faded=now.frame > 0)

        surface.stream(shade, self.focus(now)[1])
        self._draw_bucket(now, surface, lit)
        if now.step.comparison and is_linked:
            left, right, same = now.step.comparison
            ends = surface.columns.x(left), surface.columns.x(right)
            surface.link("compared", *ends, 1, sign(same), "accent")
        if y < surface.rows:
            self._draw_list(now, surface, y, lit)
        if y == 2 and not is_window:
            self._explain(now, surface, y)

    def _explain(self, now: Moment, surface: Surface, y: int) -> None:
        move, columns, size = now.step.move, surface.columns, len(now.state.list)
        if now.is_checking and self._list[-1] not in now.state.bucket.last(1):
            x = columns.x(len(self._list) - 1)
            surface.caption(
                "why", "candidate", "accent", (x, y - 1, "centre"), surface.beside(x, y)[0]
            )
        elif move == "bucket":
            x = columns.x(size - 1)
            places = surface.beside(x, y)[0], (x, y + 1, "centre"), (x + 2, y + 1, "right")
            surface.caption("why", "equal: into the bucket", "accent", *places)
        elif move.startswith("append"):
            new = size - (2 if move == "append-two" else 1)
            surface.link(
                "compared", columns.x(new - 1), columns.x(new), y + 1, sign(False), "accent"
            )
            if move == "append-two":
                x = columns.x(size - 1)
                places = surface.beside(x, y)[0], (x, y + 1, "left"), (x + 2, y + 2, "right")
                surface.caption("why", "from the bucket", "accent", *places)

    def _lit(self, now: Moment) -> set[int]:
        if now.step.comparison:
            return set(now.compared)
        if now.is_checking:
            return {now.state.candidate}
        return {now.state.seen - 1}

    def _draw_list(self, now: Moment, surface: Surface, y: int, lit: set[int]) -> None:
        """In phase 2 the discarded balls stay where they were, each joined to its partner."""
        size, is_paired_off = len(now.state.list), now.is_checking
        columns = surface.columns.around(max(0, size - 1) + (1 if is_paired_off else 0))
        length = len(self._list) if is_paired_off else size
        surface.heading(y, "list")
        if columns.shown.start:
            surface.label("unlisted", columns.margin, y, f"+{columns.shown.start}")
        if length > columns.shown.stop:
            surface.label(
                "gone", columns.end - 1, y, f"+{length - columns.shown.stop}", align="right"
            )
        lone = now.state.bucket.top if now.state.bucket else None
        for place in range(columns.shown.start, min(length, columns.shown.stop)):
            ball, x = self._list[place], columns.x(place)
            if place >= size and ball == lone:
                continue
            shade: Shade = "lit" if ball in lit else "plain" if place < size else "faded"
            role = "list" if place < size else "discarded"
            surface.ball(role, f"b{ball}", ball, x, y, shade, source=f"s{ball}")
            if place + 1 < min(size, columns.shown.stop) and columns.pitch > columns.chip > 2:
                surface.label(f"d{place}", columns.x(place + 0.5), y, "≠", "faint", "centre")
            if place >= size and ball in self._partners and y + 1 < surface.rows:
                self._draw_pair(now, surface, columns, place, y)
        if is_paired_off and now.state.discarded:
            ys = range(min(y + 3, surface.rows - 1), y, -1)
            places = [(columns.x(columns.shown.stop - 1), row, "right") for row in ys]
            surface.caption("discarded", "discarded in pairs", "muted", *places[1:], *places)

    def _draw_pair(
        self, now: Moment, surface: Surface, columns: Columns, place: int, y: int
    ) -> None:
        ball, x = self._list[place], columns.x(place)
        partner = self._partners[ball]
        is_new = not now.is_verdict and now.state.discarded.top[1] == ball
        is_new = is_new and now.step.move in ("nominate", "discard-two", "spend")
        tone: Tone = "text" if is_new else "muted"
        if place + 1 < len(self._list) and self._list[place + 1] == partner:
            surface.link(f"l{place}", x, columns.x(place + 1), y + 1, "≠", tone)
            return
        if y + 2 < surface.rows:
            y += 1
            surface.label(f"l{place}", x, y, "≠", tone, "centre")
        surface.ball("discarded", f"b{partner}", partner, x, y + 1, "plain" if is_new else "faded")

    def _draw_bucket(self, now: Moment, surface: Surface, lit: set[int]) -> None:
        """If it overflows the picture, the lowest ball drawn stands for the rest."""
        bucket, x = now.state.bucket, min(surface.columns.end + 4, surface.width - 5)
        reach = max(1, surface.columns.chip // 2) + 1
        top, bottom = (1 if surface.rows >= 4 else 0), surface.rows - 1
        if bottom <= top:
            surface.caption("bucket", f"U {len(bucket):,}", "muted", (x, 0, "centre"))
            return
        surface.vessel(x - reach, top, x + reach, bottom)
        if top:
            surface.label("bucket", x, 0, "bucket", "muted", "centre")
        shown = bucket.last(bottom - top)
        for level, ball in enumerate(shown):
            weight = 1 if level else len(bucket) - len(shown) + 1
            shade: Shade = "lit" if ball in lit else "plain"
            surface.ball(
                "bucket", f"b{ball}", ball, x, bottom - 1 - level, shade, weight, f"s{ball}"
            )
        if len(bucket) > len(shown):
            surface.label("more", x, bottom, f"+{len(bucket) - len(shown)}", "strong", "centre")
