"""What a check found, in words."""

import re
from collections.abc import Iterator

from analysis.core.colours import colour_name, spell
from analysis.core.problem import LONG_LENGTHS, Problem
from analysis.core.program import Fault
from analysis.core.tracebacks import line_in
from analysis.engines.chance import Failures
from analysis.engines.checking import Check
from analysis.game.adversary import fewest_comparisons
from majtui.checker.entry_points import definitions, entry_points
from majtui.text import listed, plural, with_options
from majtui.views.surface import sign

TWO_CAUSES = "It is randomised, or it keeps something, such as a global, from run to run."
NO_PHASE_2 = (
    "What is missing is phase 2: count the candidate's balls, and return None unless they are "
    "more than half."
)
NO_ANSWER = "What is missing is the answer for a stream with none: return None there."
WEAK_TEST = (
    "What is missing is a right test for a stream with none. Exactly half is not enough: return "
    "None unless the candidate is on more than half of the balls."
)


def options_for(problem: Problem) -> str:
    """What to add to a command to ask for this problem, such as " -k 3"."""
    return "".join(f" -{name} {value}" for name, value in problem.settings.items())


def passed(found: Check, m: int | None) -> str:
    """A sentence that says which streams a correct function was tried on."""
    longest, colours = found.rows[-1][:2]
    kinds = {found.proved_to: plural(m, "colour") if m else "any number of colours"}
    kinds |= {longest: plural(colours, "colour")} if longest > found.proved_to else {}
    tried = [f"every stream of up to {plural(n, 'ball')} in {kind}" for n, kind in kinds.items()]
    if found.assumes_majority:
        tried[-1] += ", if it has a majority"
    if found.long_streams:
        tried.append(f"{plural(found.long_streams, 'stream')} of {LONG_LENGTHS[0]} balls or more")
    return f"{'Right, this time,' if found.randomised else 'Correct'} on {', and on '.join(tried)}."


def remarks(found: Check) -> Iterator[str]:
    """The paragraphs that follow a correct function's table of costs."""
    last = found.rows[-1]
    if found.randomised:
        yield (
            f"Two runs on one stream went differently. {TWO_CAUSES} So its figures are a sample, "
            "and may change. `majtui simulate -a FILE.py` gives its mean with an interval."
        )
    else:
        yield f"For n = {last.n} and m = {last.m}, your mean is exactly {last.mean}."
    if found.adversary:
        costs = [
            f"{made:,} for n = {n} (par {fewest_comparisons(n)})"
            for n, made in found.adversary.items()
        ]
        yield f"Comparisons against the adversary: {listed(costs)}."
    for trial, n, fault in found.too_dear:
        where = "against the adversary" if trial == "adversary" else "on a long stream"
        yield (
            f"Too expensive {where}, with {n} balls, so it was not judged there, nor on longer "
            f"ones. {with_options(fault.problem)}"
        )


def not_judged(fault: Fault, file: str, source: str) -> str:
    """Why a program was held: where it was stopped, and on which stream."""
    when = f"on the stream {spell(fault.stream)}" if fault.stream else "as it was loaded"
    where = f", at line {fault.line} ({line_in(source, fault.line):.80})" if fault.line else ""
    return f"{file} was stopped {when}{where}. {with_options(fault.problem)}"


def _by_chance(found: Failures, is_for_majority: bool) -> Iterator[str]:
    low, high = found.ci99
    yield "Sometimes wrong: two runs on one stream can give different answers."
    if not found.failures:
        yield f"That is too rare to measure: it never failed in {found.runs:,} more runs."
        return
    yield (
        f"The worst stream found is {spell(found.stream)}. It failed there in {found.failures:,} "
        f"of {found.runs:,} runs, or {found.failures / found.runs:.1%} (99% interval: {low:.1%} to "
        f"{high:.1%})."
    )
    wrong = "a false majority" if is_for_majority else "a colour that is not heavy"
    yield f"It {'sometimes' if found.named_a_loser else 'never'} named {wrong} in these runs."


def _compares_identity(source: str) -> bool:
    """Whether the code has `x is y` for two variables."""
    return bool(
        re.search(
            r"(?m)^\s*(if|elif|while|return)\b[^#\n]* is (?!None|not None|True|False)", source
        )
    )


def tested(source: str, problem: Problem) -> Iterator[str]:
    """A line that names the function, if the file has others, and none has the usual name."""
    found = entry_points(source, problem.function)
    if len(found) == 1 and str(found[0]) != problem.function and len([*definitions(source)]) > 1:
        yield f"The function that was tested is {found[0]}."


def fault_lines(found: Check, file: object, source: str) -> Iterator[str]:
    """The report on a wrong function: the stream, the line, its comparisons and its printing."""
    fault = found.fault
    assert fault is not None
    is_shortest = len(fault.stream) <= found.proved_to + 1 and not found.randomised
    remark = {
        "patterns": " No shorter stream fails." * is_shortest,
        "streams": f" It passed every stream of up to {plural(found.proved_to, 'ball')}.",
        "adversary": " The adversary made it up, to fit the answers that it had given.",
    }[found.failed_in or ""]
    if found.by_chance:
        yield from (*_by_chance(found.by_chance, found.correct_if_majority is not None), "")
        yield f"One run was wrong for the stream {found.counterexample}.{remark}"
    else:
        yield f"Wrong on the stream {found.counterexample}.{remark}" if fault.stream else "Wrong."
    yield with_options(fault.problem)
    if found.randomised and not found.by_chance:
        yield f"Two runs on one stream went differently. {TWO_CAUSES}"
    if found.correct_if_majority:
        yield from (
            "",
            "It is right whenever a majority exists, on every such stream that was tried.",
        )
        yield (
            NO_ANSWER
            if not fault.is_wrong_answer
            else WEAK_TEST
            if found.checks_candidate
            else NO_PHASE_2
        )
    if fault.is_wrong_answer and _compares_identity(source):
        yield "`is` asks whether two balls are the very same ball. To compare colours, use ==."
    if fault.line:
        yield from ("", f"{file}, line {fault.line}:", f"    {line_in(source, fault.line)}")
    if fault.cost is not None and not found.by_chance:
        yield from ("", f"It made {plural(fault.cost, 'comparison')}{':' if fault.cost else '.'}")
        shown = fault.comparisons[: 4 if fault.ran_out else 20]
        for i, j, same in shown:
            left, right = colour_name(fault.stream[i]), colour_name(fault.stream[j])
            yield f"    ball {i + 1} ({left}) {sign(same)} ball {j + 1} ({right})"
        if fault.cost > len(shown):
            yield "    …"
    if fault.printed:
        yield from ("", "It printed:", *(f"    {line}" for line in fault.printed.splitlines()))
