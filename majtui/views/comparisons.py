"""The view of any algorithm that has none of its own, such as a user's function."""

from analysis.core.referee import Comparison
from analysis.core.state import positions
from majtui.text import listed, plural, printable, shorten, with_options
from majtui.views.drawings.arcs import Arcs
from majtui.views.drawings.code import Code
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
    if now.trace.listing and (stack := now.trace.listing.stack(now.frame)):
        sentence = f"Line {stack[-1].line}: {sentence}"
    if made[3:]:
        sentence += f" It makes {plural(len(made) - 3, 'more comparison')} in this step."
    left, right, _ = made[-1]
    return Words(sentence, f"balls {left + 1:,} and {right + 1:,}")


def _comparison(now: Moment, made: Comparison) -> str:
    left, right, same = made
    call = f"same({left}, {right}) is {same}"
    if _is_over_a_list(now):
        first, second = (f"ball {ball + 1:,} ({now.name(ball)})" for ball in (left, right))
        other = "itself" if left == right else second
        return f"{first} is compared with {other}. They are {'equal' if same else 'different'}."
    if left == right:
        return f"{call}: ball {left + 1:,} is compared with itself."
    if same:
        return f"{call}: balls {left + 1:,} and {right + 1:,} are both {now.name(left)}."
    first, second = (f"ball {ball + 1:,} is {now.name(ball)}" for ball in (left, right))
    return f"{call}: {first}, and {second}."


def _is_over_a_list(now: Moment) -> bool:
    return bool(now.trace.listing and now.trace.listing.is_over_a_list)


def _verdict(now: Moment) -> Words:
    if fault := now.trace.fault:
        where = f" at line {fault.line}" if fault.line else ""
        return Words(
            f"Wrong. It stops{where}. {printable(with_options(fault.problem))}", "Wrong: it stops"
        )
    answer, named = now.state.answer, positions(now.state.answer)[:12]
    said = shorten(str(list(answer) if isinstance(answer, tuple) else answer), 80)
    said += f" (ball {answer + 1:,})" if isinstance(answer, int) else ""
    if named and _is_over_a_list(now):
        said = listed([f"ball {ball + 1:,}" for ball in named])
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
CODE_GUIDE = "▶ is the line that is running. * marks a variable that has changed."
CODE_VIEW = VIEW._replace(
    about="This function is shown line by line. Each step is one comparison, and the variables are "
    "as they stand just before its answer. The code counts positions from 0, and the picture "
    "counts balls from 1.",
    guides=(CODE_GUIDE, CODE_GUIDE),
    drawing=Code,
)
