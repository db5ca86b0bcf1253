"""Draw a duel in a terminal: its balls, and what is known of them."""

from rich.text import Text

from analysis.core.colours import Pattern, colour_name
from analysis.game.adversary import Adversary
from analysis.game.duel import Duel
from majtui.render.look import Look
from majtui.render.panels import beside, wrap
from majtui.views.duel import holdings, kept_sum, named


def pitch(n: int, width: int) -> int:
    """The number of cells from one ball to the next."""
    return max(3, min(6, (width + 1) // n))


def ball_lines(
    n: int, cursor: int, chosen: int | None, colouring: Pattern | None, look: Look, width: int
) -> list[Text]:
    """Three lines: the balls' numbers, the balls, and the cursor.

    The balls are face down, unless there is a `colouring` to show.
    """
    numbers, balls, pointers, cells = Text(), Text(), Text(), pitch(n, width) - 1
    for ball in range(n):
        numbers.append(str(ball + 1).center(cells) + " ", "bold")
        face = colour_name(colouring[ball]) if colouring else "?"
        style = look.ball(colouring[ball]) if colouring else f"bold reverse {look.muted}"
        if ball == chosen:
            face, style = f"[{face}]"[:cells], f"bold reverse {look.accent}"
        balls.append(face.center(cells), style).append(" ")
        pointers.append(("▲" if ball == cursor else "").center(cells) + " ", look.accent)
    return [numbers, balls, pointers]


def adversary_lines(adversary: Adversary, look: Look, width: int) -> list[Text]:
    """The adversary's groups, pairs and discarded balls, and the sum that it keeps to."""
    rows = holdings(adversary, look.link(False))
    lines = []
    for label, items in rows.items():
        text = Text("  ".join(items), "bold") if items else Text("none", look.faint)
        lines += beside([Text(label, look.muted)], wrap(text, width - 8), 8)
    return [*lines, Text(), *wrap(Text(kept_sum(adversary), look.muted), width)]


def table_lines(duel: Duel, look: Look) -> list[Text]:
    """A table of what is known of each pair.

    Brackets mark what follows only from the number of colours.
    """
    n = duel.n
    lines = [Text("  " + "".join(f"{ball:^4}" for ball in range(1, n)), look.muted)]
    for i in range(1, n):
        line = Text.assemble((f"{i + 1} ", look.muted))
        for j in range(i):
            same = duel.relation(i, j)
            if same is None:
                line.append(" ·  ", look.faint)
                continue
            mark = f"({look.link(same)})" if duel.known.is_open(i, j) else look.link(same)
            line.append(f"{mark:^4}", f"bold {look.good if same else look.warn}")
        lines.append(line)
    return lines


def group_lines(duel: Duel, look: Look) -> list[Text]:
    """The balls known to be alike, largest group first, and the groups that each differs from."""
    known, members = duel.known, dict[int, list[int]]()
    for ball, group in enumerate(known.group):
        members.setdefault(group, []).append(ball)
    names = {group: named(balls) for group, balls in members.items()}
    lines = []
    for group in sorted(members, key=lambda group: -len(members[group])):
        unlike = [names[other] for other in members if known.are_unlike(group, other)]
        rest = f" {look.link(False)} {' '.join(unlike)}" if unlike else ""
        lines.append(Text.assemble((names[group], "bold"), (rest, look.muted)))
    return lines
