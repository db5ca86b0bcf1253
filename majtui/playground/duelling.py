"""The duel. The page keeps the pairs that were compared, and they are played again each time."""

from functools import lru_cache
from typing import Any

from analysis.core.colours import Pattern, colour_name
from analysis.core.errors import InputError
from analysis.game.duel import MOST_BALLS, Duel, SolvedDuel, UnlimitedDuel
from analysis.game.search import Game
from majtui.text import plural
from majtui.views import duel as view
from majtui.views.surface import sign

_game = lru_cache(8)(Game)


def answer(
    n: int, m: int | None, pairs: list[list[int]], ask: str, ball: int | None, tell: object
) -> dict[str, Any]:
    """`ask` is for a `hint`, or gives a `verdict`: that ball, or no majority."""
    if not 2 <= n <= (view.MOST_IN_A_BROWSER if m else MOST_BALLS):
        raise InputError(
            f"A duel has 2 to {MOST_BALLS} balls; in few colours, 2 to {view.MOST_IN_A_BROWSER}."
        )
    duel: Duel = SolvedDuel(_game(n, min(m, n))) if m else UnlimitedDuel(n)
    for left, right in pairs:
        duel.compare(left, right)
    colouring: Pattern | None = None
    said, mood = "", ""
    if ask == "hint":
        said = view.hint(duel, "Give it.")
    elif ask == "verdict" and (colouring := duel.refute(ball)):
        said, mood = view.refutation(duel, ball, colouring), "warn"
    elif ask == "verdict":
        said, mood, colouring = view.result(duel, ball), "good", duel.colouring()
    elif duel.history:
        left, right, same = duel.history[-1]
        said = f"Balls {left + 1} and {right + 1} are {'the same' if same else 'different'}."
    rows = {"Answers": [f"{i + 1}{sign(same)}{j + 1}" for i, j, same in duel.history]}
    if isinstance(duel, UnlimitedDuel):
        rows |= view.holdings(duel.adversary, sign(False))
    return {
        "said": said,
        "mood": mood,
        "score": f"{plural(len(duel.history), 'comparison')} so far. Par is {duel.par}.",
        "colouring": colouring and [[colour, colour_name(colour)] for colour in colouring],
        "rows": rows,
        "rule": view.kept_sum(duel.adversary) if isinstance(duel, UnlimitedDuel) else "",
    }
