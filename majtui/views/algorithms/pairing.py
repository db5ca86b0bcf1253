"""Pairing in words. Its picture is Tournament's bracket, over the balls still in play."""

from analysis.algorithms.pairing.steps import in_play
from analysis.core.problem import MAJORITY
from analysis.core.rules import Rules
from majtui.text import plural
from majtui.views.algorithms import tournament
from majtui.views.drawings.bracket import Bracket, gauge
from majtui.views.moment import Moment
from majtui.views.surface import Surface
from majtui.views.view import Invariant, Line, View, Words

GUIDE = "A tuple is out of play. An entry wins with over half of the balls in play."


def _heaviest(now: Moment) -> int:
    return now.state.unpaired[0].weight if now.state.unpaired else 0


class InPlay(Bracket):
    checks = 0

    def meter(self, now: Moment, surface: Surface, y: int) -> None:
        heaviest, playing = _heaviest(now), in_play(now.state, now.n)
        surface.heading(y, "weight")
        text = f"{heaviest:,} of {playing:,} in play"
        if surface.width >= 70:
            text = (
                f"heaviest {heaviest:,}, needs {MAJORITY.needed(playing):,} of {playing:,} in play"
            )
        gauge(surface, y, heaviest, playing, text)


def words(now: Moment) -> Words:
    """What this step did, and why."""
    if not now.is_verdict:
        return tournament.words(now)
    if now.state.majority is None:
        return Words(
            "No majority. Every ball is in a tuple, so each colour has exactly half.",
            "No majority: none in play",
        )
    name, playing = now.full_name(now.state.majority), in_play(now.state, now.n)
    return Words(
        f"{name} is the majority: its entry weighs {_heaviest(now):,} of the "
        f"{plural(playing, 'ball')} in play, and the tuples hold as many of each colour.",
        f"Majority: {name}",
    )


def invariant(now: Moment) -> Invariant:
    """What is true after every step, with this step's numbers."""
    playing, (out, are_unlike) = in_play(now.state, now.n), tournament.in_tuples(now)
    text = f"{plural(now.n, 'ball')} = {playing:,} in play + {out:,} in tuples"
    return Invariant(text, are_unlike and playing + out == now.n)


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    """The lines of one phase."""
    return [
        Line("all balls are in play", "start"),
        Line("for each ball:"),
        Line("  put it in list ×1", "wait"),
        Line("  while a list has a pair:"),
        Line("    equal: merge them", "merge"),
        Line("    different: out of play", "discard"),
        Line("  stop if one entry is over"),
        Line("    half of those in play", "verdict"),
    ]


def counting_rules(rules: Rules) -> str:
    """How comparisons are counted, for the top of a worksheet."""
    return (
        "Each ball enters with weight 1. Whenever two unpaired entries have one weight, compare "
        "them: equal entries merge into one of double the weight, and different entries "
        "are out of play. Stop as soon as the heaviest entry weighs more than half of the balls in "
        "play, unseen ones included."
    )


VIEW = View(
    algorithm="pairing",
    about="Pairing is for two colours. It plays Tournament's phase 1, and stops as soon as one "
    "entry outweighs all the other balls in play. Nothing needs to be counted afterwards.",
    phases=("merging", ""),
    guides=(GUIDE, GUIDE),
    drawing=InPlay,
    words=words,
    state_text=tournament.state_text,
    invariant=invariant,
    stored=lambda now: plural(len(now.state.unpaired), "ball"),
    pseudocode=pseudocode,
    places=tournament.lists,
    landmarks=tournament.VIEW.landmarks,
    teaching=tournament.TEACHING._replace(counting_rules=counting_rules),
)
