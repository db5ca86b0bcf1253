"""Write the report on a class's marks that the lecturer reads after marking."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from majtui.homework.register import Register
from majtui.homework.scripts import Script
from majtui.text import plural, some


def findings(register: Register) -> Iterator[str]:
    """A line for each thing that is unusual in a student's files."""
    for script in register.shown():
        status = script.status
        for note in script.notes() or (["nothing was found."] if status == "missing" else []):
            label = "check" if script.attempts and status != "duplicate" else status
            yield f"{label}: {script.student}: {note}"
    yield from (f"not counted: {problem}" for problem in register.problems)


def summary(scripts: list[Script], by_hand: Path) -> Iterator[str]:
    """Lines that give the mean, the hardest questions, who is held and what to do next."""
    marked = [script for script in scripts if script.has_mark]
    others = Counter(status for x in scripts if (status := x.status) not in ("marked", "by-hand"))
    line = f"Marked {len(marked):,} of {plural(len(scripts), 'student')}"
    line += "".join(f"; {count:,} {status}" for status, count in others.items())
    mean = marked and f" The mean is {fmean(x.score for x in marked):.1f} of {marked[0].out_of}."
    yield f"{line}.{mean or ''}"
    if hardest := _hardest(marked):
        yield "The hardest questions, with the share of their points that was earned:"
        yield from (f"  {min(share, 0.99):4.0%}  {name}" for name, share in hardest)
    if held := [str(script.student) for script in scripts if script.held()]:
        yield f"Held, with no grade yet: {plural(len(held), 'student')}: {some(held)}."
        yield f"{by_hand} has their work, and the reasons. Fill in its points column."
        yield f"Then run this command again, with --overrides {by_hand}."


def _hardest(scripts: list[Script], most: int = 5) -> list[tuple[str, float]]:
    shares: dict[str, list[float]] = {}
    for script in scripts:
        for name, mark in script.marks().items() if script.is_itemised else ():
            if script.points[name]:
                shares.setdefault(name, []).append((mark.points or 0) / script.points[name])
    means = sorted(((name, fmean(each)) for name, each in shares.items()), key=lambda x: x[1])
    return [(name, mean) for name, mean in means if mean < 1][:most]
