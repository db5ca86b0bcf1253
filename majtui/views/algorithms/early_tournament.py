"""Early Tournament in words. Its picture is Tournament's bracket, with the count and the hope."""

from analysis.core.rules import Rules
from majtui.views.algorithms import tournament
from majtui.views.drawings.bracket import Bracket, gauge
from majtui.views.moment import Moment
from majtui.views.surface import Surface
from majtui.views.view import Line, Words


class ClosingIn(Bracket):
    """Adds two meters. The count rises towards n/2, and the count plus the hope falls to it."""

    meters = 2

    def meter(self, now: Moment, surface: Surface, y: int) -> None:
        if now.is_checking:
            count, hope, half = now.state.count, now.state.hope, _half(now)
            width = len(f"{now.n:,}")
            surface.heading(y - 1, "count")
            gauge(surface, y - 1, count, now.n, f"{count:>{width},}: wins if over {half}", "count")
            surface.heading(y, "+hope", "+hope")
            text = f"{count + hope:>{width},}: loses if ≤ {half}  "
            gauge(surface, y, count + hope, now.n, text, "hope")


def _half(now: Moment) -> str:
    return f"{now.n // 2:,}{'.5' * (now.n % 2)}"


def words(now: Moment) -> Words:
    """What this step did, and why."""
    s, said = now.state, tournament.words(now)
    if not now.is_checking:
        return said
    if not now.is_verdict:
        return said._replace(sentence=f"{said.sentence} The hope is now {s.hope:,}.")
    name, rest = now.full_name(s.candidate), " The rest need no check." if s.hope else ""
    if s.majority is not None:
        return Words(
            f"{name} is the majority: its count of {s.count:,} is over n/2 = {_half(now)}.{rest}",
            f"Majority: {name}",
        )
    return Words(
        f"No majority. {name} can reach at most count + hope = {s.count:,} + {s.hope:,}, "
        f"which is not over n/2 = {_half(now)}.{rest}",
        "No majority: too little hope",
    )


def pseudocode(phase: int, rules: Rules) -> list[Line]:
    """The lines of one phase."""
    if phase == 1:
        return tournament.pseudocode(phase, rules)
    return [
        Line("if no leftover: no majority", "skip"),
        Line("c = heaviest leftover", "nominate"),
        Line("while count ≤ n/2 < count+hope:"),
        Line("  take the heaviest unchecked"),
        Line("  leftover x: add if same(x, c)", "leftover-match leftover-miss"),
        Line("  tuple: add if same(x, c)", "first-match first-miss"),
        Line("    or else if same(y, c)", "second-match second-miss"),
        Line("majority if count > n/2", "verdict"),
    ]


def counting_rules(rules: Rules) -> str:
    """How comparisons are counted, for the top of a worksheet."""
    return (
        f"{tournament.PHASE_1_RULES} With no leftover, stop. In phase 2, the heaviest leftover is "
        "the candidate, and its weight starts the count. The hope is the total weight of the "
        "other leftovers and the tuples that are not yet checked. Check them heaviest first; at "
        "one weight, the leftover first, and then the tuples, earliest first. Compare a tuple's "
        "second ball only if its first differs. Before each, stop if count > n/2, or if "
        "count + hope ≤ n/2."
    )


VIEW = tournament.VIEW._replace(
    algorithm="early-tournament",
    inventors="",
    about="Early Tournament plays Tournament's phase 1. Phase 2 checks the heaviest entries "
    "first. The hope is the weight that is not yet checked. The algorithm stops when the count is "
    "over n/2, or when the count plus the hope is not. It is not in the paper.",
    guides=(
        tournament.VIEW.guides[0],
        "The hope is the unchecked weight. Stop when it cannot change the verdict.",
    ),
    drawing=ClosingIn,
    has_shortcuts=False,
    words=words,
    pseudocode=pseudocode,
    teaching=tournament.TEACHING._replace(counting_rules=counting_rules),
)
