"""The view of any algorithm that has none of its own, such as a user's function."""

from analysis.core.referee import Comparison
from analysis.core.state import positions
from majtui.text import listed, plural, shorten
from majtui.views.drawings.arcs import Arcs
from majtui.views.moment import Moment
from majtui.views.view import View, Words, verdict_of

GUIDE = "Each arc is a comparison: = if the two balls match, ≠ if not."


def words(now: Moment) -> Words:
    """What this step did, and why."""
    if now.is_verdict:
        return _verdict(now)
    made, move = now.step.comparisons, now.step.move
    if not made:
        return Words(f"It makes the move “{move}”, with no comparison.", move.capitalize())
    sentence = " ".join(_comparison(now, each) for each in made[:3])
    if made[3:]:
        sentence += f" It makes {plural(len(made) - 3, 'more comparison')} in this step."
    left, right, _ = made[-1]
    return Words(sentence, f"balls {left + 1:,} and {right + 1:,}")


def _comparison(now: Moment, made: Comparison) -> str:
    left, right, same = made
    call = f"same({left}, {right}) is {same}"
    if left == right:
        return f"{call}: ball {left + 1:,} is compared with itself."
    if same:
        return f"{call}: balls {left + 1:,} and {right + 1:,} are both {now.name(left)}."
    first, second = (f"ball {ball + 1:,} is {now.name(ball)}" for ball in (left, right))
    return f"{call}: {first}, and {second}."


def _verdict(now: Moment) -> Words:
    answer, named = now.state.answer, positions(now.state.answer)[:12]
    said = shorten(str(list(answer) if isinstance(answer, tuple) else answer), 80)
    said += f" (ball {answer + 1:,})" if isinstance(answer, int) else ""
    verdict = verdict_of(now.problem, [*map(now.full_name, named)])
    if not now.trace.result.correct:
        why = now.remembered(
            "objection", lambda: now.problem.objection(answer, now.stream.balls, now.names.full)
        )
        return Words(f"Wrong. It returns {said}, but {why}.", f"Wrong: “{verdict}”")
    sizes = listed([f"{now.size(ball):,}" for ball in named])
    share = f", on {sizes} of {plural(now.n, 'ball')}" if named else ""
    return Words(f"{verdict}{share}: it returns {said}, and that is right.", verdict)


VIEW = View(
    algorithm="",
    about="This algorithm is shown by the comparisons that it makes, and by what they prove. "
    "Its code counts positions from 0, and the picture counts balls from 1.",
    phases=("comparing", ""),
    guides=(GUIDE, GUIDE),
    drawing=Arcs,
    words=words,
    state_text=lambda now: "",
)
