"""A duel in words: what the adversary holds, and why a verdict fails."""

from analysis.core.colours import Pattern, colour_name
from analysis.core.problem import MAJORITY
from analysis.game.adversary import Adversary
from analysis.game.duel import Duel
from majtui.text import plural

MOST_IN_A_BROWSER = 7  # With few colours the game is searched, which is slow there.


def named(balls: list[int]) -> str:
    """A group of balls by their numbers from 1, such as {1,2,5}."""
    return "{" + ",".join(str(ball + 1) for ball in balls) + "}"


def holdings(adversary: Adversary, unlike: str) -> dict[str, list[str]]:
    """The adversary's groups, pairs and discarded balls as text. `unlike` joins a pair."""
    return {
        "Groups": [named(group) if group[1:] else str(group[0] + 1) for group in adversary.groups],
        "Pairs": [f"{a + 1}{unlike}{b + 1}" for a, b in adversary.pairs],
        "Out": [str(ball + 1) for ball in sorted(adversary.out)],
    }


def kept_sum(adversary: Adversary) -> str:
    """Sentences that explain how many balls the adversary could still make one colour."""
    grouped, pairs, needed = sum(map(len, adversary.groups)), adversary.pairs, adversary.needed
    return (
        f"{grouped} in groups + {plural(len(pairs), 'pair')} = {grouped + len(pairs)} could still "
        f"be the same colour. The adversary keeps this sum at {needed} or more, so no verdict is "
        f"safe until one group has {needed}."
    )


def hint(duel: Duel, then: str) -> str:
    """The best comparison to make next. If none is needed, the hint ends with `then`."""
    pair = duel.best_pair()
    if pair is None:
        return (
            f"You know enough: every colouring that fits the answers gives the same verdict. {then}"
        )
    more = plural(duel.needed, "more comparison")
    return f"Compare balls {pair[0] + 1} and {pair[1] + 1}. Perfect play needs {more} from here."


def refutation(duel: Duel, verdict: int | None, balls: Pattern) -> str:
    """Sentences that say why the verdict is wrong for the colouring `balls`."""
    why = MAJORITY.objection(verdict, balls, [*map(colour_name, range(duel.n))])
    then = "Go on comparing." if duel.needed else "You know enough, so think again."
    return f"Not proved. The colouring above fits every answer, but in that colouring {why}. {then}"


def result(duel: Duel, verdict: int | None) -> str:
    """Sentences that confirm a proved verdict, and compare its cost with the optimum."""
    claim = "there is no majority" if verdict is None else f"ball {verdict + 1} is in the majority"
    over = len(duel.history) - duel.par
    score = f"{over} over par" if over else "which is par: nobody can be sure with fewer"
    return f"Proved: {claim}. It took {plural(len(duel.history), 'comparison')}, {score}."
