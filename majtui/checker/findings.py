"""What a check found, in words."""

from collections.abc import Iterator

from analysis.core.colours import colour_name, spell
from analysis.core.problem import LONG_LENGTHS, Problem
from analysis.core.program import Fault
from analysis.engines.checking import ANY_COLOURS_UP_TO, Check
from analysis.game.adversary import fewest_comparisons
from majtui.checker.loading import line_in
from majtui.text import listed, plural, with_options
from majtui.views.surface import sign

TWO_CAUSES = "It is randomised, or it keeps something, such as a global, from run to run."


def options_for(problem: Problem) -> str:
    """What to add to a command to ask for this problem, such as " -k 3"."""
    return "".join(f" -{name} {value}" for name, value in problem.settings.items())


def passed(found: Check, m: int | None) -> str:
    """A sentence that says which streams a correct function was tried on."""
    longest, colours = found.rows[-1][:2]
    tried = [f"every stream of up to {plural(longest, 'ball')} in {plural(colours, 'colour')}"]
    if m is None:
        widest = f"every stream of up to {plural(min(longest, ANY_COLOURS_UP_TO), 'ball')}"
        tried = [
            f"{widest} in any number of colours",
            *(tried if longest > ANY_COLOURS_UP_TO else []),
        ]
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


def fault_lines(found: Check, file: object, source: str) -> Iterator[str]:
    """The report on a wrong function: the stream, the line, its comparisons and its printing."""
    fault = found.fault
    assert fault is not None
    remark = {
        "patterns": "" if found.randomised else " No shorter stream fails.",
        "streams": " It passed all the short streams.",
        "adversary": " The adversary made it up, to fit the answers that it had given.",
    }[found.failed_in or ""]
    yield f"Wrong on the stream {found.counterexample}.{remark}" if fault.stream else "Wrong."
    yield with_options(fault.problem)
    if found.randomised:
        yield f"Two runs on one stream went differently. {TWO_CAUSES}"
    if fault.line:
        yield from ("", f"{file}, line {fault.line}:", f"    {line_in(source, fault.line)}")
    if fault.cost is not None:
        yield from ("", f"It made {plural(fault.cost, 'comparison')}{':' if fault.cost else '.'}")
        for i, j, same in fault.comparisons:
            left, right = colour_name(fault.stream[i]), colour_name(fault.stream[j])
            yield f"    same({i}, {j}) is {same!s:<5}  {left} {sign(same)} {right}"
        if fault.cost > len(fault.comparisons):
            yield "    …"
    if fault.printed:
        yield from ("", "It printed:", *(f"    {line}" for line in fault.printed.splitlines()))
