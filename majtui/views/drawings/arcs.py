"""The picture for any algorithm: an arc for each comparison, and the groups found so far."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice

from analysis.core.referee import Comparison
from analysis.core.state import positions
from analysis.core.trace import Trace
from majtui.text import plural
from majtui.views.moment import Moment
from majtui.views.picture import Tone
from majtui.views.surface import Surface, sign
from majtui.views.view import Drawing

RECENT = 60
"""Arcs and groups come from the last one or two runs of this many comparisons."""
NAMED = 8


class Groups:
    """The balls known to match at any tally: a union–find that remembers when links were made."""

    def __init__(self, trace: Trace) -> None:
        self._parent: dict[int, tuple[int, int]] = {}  # Ball → the tally, and its parent.
        self._joined: dict[int, list[tuple[int, int, int]]] = {}  # The tally, a child, the size.
        for tally, (left, right, same) in enumerate(trace.comparisons(0, trace.result.total), 1):
            if same and len(roots := {self.root(left, tally), self.root(right, tally)}) == 2:
                small, large = sorted(roots, key=lambda root: self.size(root, tally))
                size = self.size(small, tally) + self.size(large, tally)
                self._parent[small] = tally, large
                self._joined.setdefault(large, []).append((tally, small, size))

    def root(self, ball: int, tally: int) -> int:
        while ball in self._parent and self._parent[ball][0] <= tally:
            ball = self._parent[ball][1]
        return ball

    def size(self, root: int, tally: int) -> int:
        joined = self._joined.get(root, [])
        count = bisect_right(joined, tally, key=lambda each: each[0])
        return joined[count - 1][2] if count else 1

    def members(self, root: int, tally: int) -> Iterator[int]:
        yield root
        for when, child, _ in self._joined.get(root, []):
            if when > tally:
                return
            yield from self.members(child, tally)

    def text(self, root: int, tally: int) -> str:
        """Its balls, from 1, as in {1,2,5}."""
        balls, size = sorted(islice(self.members(root, tally), NAMED)), self.size(root, tally)
        listed = ",".join(str(ball + 1) for ball in balls)
        if size == 1:
            return listed
        return f"{{{listed}}}" if size <= NAMED else f"{{{balls[0] + 1} and {size - 1:,} more}}"


class Arcs(Drawing):
    """Draws the recent comparisons as arcs, and lists the balls known to match or differ."""

    def __init__(self, trace: Trace) -> None:
        super().__init__(trace)
        self._groups = Groups(trace)
        self.rows = 3 + max(3, min(8, trace.n // 2))

    def focus(self, now: Moment) -> tuple[float, int | None]:
        if now.is_verdict and (named := positions(now.state.answer)):
            return named[0], None
        return super().focus(now)

    def draw(self, now: Moment, surface: Surface) -> None:
        named = positions(now.state.answer) if now.is_verdict else ()
        surface.heading(0, "balls")
        surface.stream(lambda b: "lit" if b in named else now.shade(b), self.focus(now)[1])
        tally = now.step.tally
        start = max(0, tally // RECENT - 1) * RECENT
        recent = list(enumerate(self.trace.comparisons(start, tally), start))
        rows = surface.rows - 1 - (2 if surface.rows >= 6 else 0)
        drawn = self._arcs(now, surface, recent, rows) if rows else 0
        if drawn < tally and rows:
            hidden = f"{tally - drawn:,} earlier"
            places = [(surface.width - 1, y, "right") for y in range(rows, 0, -1)]
            if not surface.caption("hidden", f"{hidden}, not drawn", "muted", *places):
                surface.heading(rows, f"+{tally - drawn:,}", "+…")
        if surface.rows >= 6:
            self._known(surface, [made for _, made in reversed(recent)], tally)

    def _arcs(
        self, now: Moment, surface: Surface, recent: list[tuple[int, Comparison]], depth: int
    ) -> int:
        """Draw the arcs, and count them. Each takes the first free row, or displaces old arcs."""
        columns, fresh = surface.columns, now.step.tally - len(now.step.comparisons)
        rows: list[list[tuple[int, int, int, bool]]] = [[] for _ in range(depth)]
        for number, (left, right, same) in recent:
            if number < fresh and not (columns.has(left) and columns.has(right)):
                continue
            x, x2 = sorted((columns.x(left), columns.x(right)))
            clashes = [[arc for arc in row if _overlap(arc[1:3], (x, x2))] for row in rows]
            ages = [max((arc[0] for arc in clash), default=-1) for clash in clashes]
            y = ages.index(min(ages))
            rows[y] = [*(arc for arc in rows[y] if arc not in clashes[y]), (number, x, x2, same)]
        for y, row in enumerate(rows, 1):
            for number, x, x2, same in row:
                tone: Tone = "accent" if number >= fresh else "good" if same else "faint"
                surface.link(f"a{number}", x, x2, y, sign(same), tone, top=0)
        return sum(map(len, rows))

    def _known(self, surface: Surface, newest_first: list[Comparison], tally: int) -> None:
        groups = self._groups
        pairs = [
            (groups.root(a, tally), groups.root(b, tally), same) for a, b, same in newest_first
        ]
        roots = dict.fromkeys(root for a, b, _ in pairs for root in (a, b))
        by_size = sorted(roots, key=lambda root: (-groups.size(root, tally), root))
        alike = [groups.text(root, tally) for root in by_size if groups.size(root, tally) > 1]
        unlike = dict.fromkeys(
            " ≠ ".join(groups.text(root, tally) for root in sorted((a, b), key=by_size.index))
            for a, b, same in pairs
            if not same
        )
        for y, (heading, short), texts in zip(
            (surface.rows - 2, surface.rows - 1),
            (("match", "="), ("differ", "≠")),
            (alike, unlike),
            strict=True,
        ):
            surface.heading(y, heading, short)
            text = _as_many_as_fit(list(texts), surface.width - surface.columns.margin)
            surface.label(heading, surface.columns.margin, y, text, "text" if texts else "faint")


def _overlap(a: tuple[int, int], b: tuple[int, int]) -> bool:
    """Whether two arcs overlap. They may share an end, unless one joins a ball to itself."""
    if a[0] == a[1] or b[0] == b[1]:
        return a[0] <= b[1] and b[0] <= a[1]
    return a[0] < b[1] and b[0] < a[1]


def _as_many_as_fit(texts: list[str], room: int) -> str:
    for count in range(min(len(texts), room // 3), 0, -1):
        more = [f"+{len(texts) - count} more"] if count < len(texts) else []
        if len(line := "   ".join([*texts[:count], *more])) <= room:
            return line
    return plural(len(texts), "group") if texts else "nothing known yet"
