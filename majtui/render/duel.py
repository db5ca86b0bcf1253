"""A duel in words and lines: what is known, and why a verdict fails."""

from rich.text import Text

from analysis.core.colours import Pattern, colour_name
from analysis.game.duel import Duel
from majtui.render.look import Look
from majtui.text import plural

PITCH = 6
"""The cells from one ball to the next."""


def ball_lines(
    n: int, cursor: int, chosen: int | None, colouring: Pattern | None, look: Look
) -> list[Text]:
    """Face down, unless there is a colouring to show."""
    numbers, balls, pointers = Text(), Text(), Text()
    for ball in range(n):
        numbers.append(str(ball + 1).center(PITCH - 1) + " ", "bold")
        face = colour_name(colouring[ball]) if colouring else "?"
        style = look.ball(colouring[ball]) if colouring else f"bold reverse {look.muted}"
        if ball == chosen:
            face, style = f"[{face}]", f"bold reverse {look.accent}"
        balls.append(face.center(PITCH - 1), style).append(" ")
        pointers.append(("▲" * (ball == cursor)).center(PITCH - 1) + " ", look.accent)
    return [numbers, balls, pointers]


def table_lines(duel: Duel, look: Look) -> list[Text]:
    """Every pair. Brackets mark what only the number of colours settles."""
    n = duel.game.n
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
        members.setdefault(group, []).append(ball + 1)
    names = {group: "{" + ",".join(map(str, balls)) + "}" for group, balls in members.items()}
    lines = []
    for group in sorted(members, key=lambda group: -len(members[group])):
        unlike = [names[other] for other in members if known.are_unlike(group, other)]
        rest = f" {look.link(False)} {' '.join(unlike)}" if unlike else ""
        lines.append(Text.assemble((names[group], "bold"), (rest, look.muted)))
    return lines


def hint(duel: Duel) -> str:
    pair = duel.best_pair()
    if pair is None:
        return "You know enough: every colouring that fits gives the same verdict. Press v."
    more = plural(duel.needed, "more comparison")
    return f"Compare balls {pair[0] + 1} and {pair[1] + 1}. Perfect play needs {more} from here."


def refutation(duel: Duel, verdict: int | None, balls: Pattern) -> str:
    colour = max(balls, key=balls.count) if verdict is None else balls[verdict]
    share = f"{colour_name(colour)} is on {balls.count(colour)} of {len(balls)}"
    why = f"{share}: a majority" if verdict is None else f"{share}: not more than half"
    then = "Go on comparing." if duel.needed else "You know enough, so think again."
    return f"Refuted. The colouring above fits every answer, and in it {why}. {then}"


def result(duel: Duel, verdict: int | None) -> str:
    claim = "there is no majority" if verdict is None else f"ball {verdict + 1} is in the majority"
    over = len(duel.history) - duel.par
    score = f"{over} over par" if over else "which is par: nobody can do better"
    return f"Proved: {claim}. It took {plural(len(duel.history), 'comparison')}, {score}."
