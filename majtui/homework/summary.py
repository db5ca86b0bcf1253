"""Write the report on a class's marks that the lecturer reads after marking."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import fmean

from majtui.homework.class_submissions import ClassSubmissions
from majtui.homework.submissions import Submission
from majtui.text import plural, some


def findings(register: ClassSubmissions) -> Iterator[str]:
    """A line for each thing that is unusual in a student's files."""
    for submission in register.shown():
        status = submission.status
        for note in submission.notes() or (["nothing was found."] if status == "missing" else []):
            label = "check" if submission.attempts and status != "duplicate" else status
            yield f"{label}: {submission.student}: {note}"
    yield from (f"not counted: {problem}" for problem in register.problems)


def summary(submissions: list[Submission], by_hand: Path) -> Iterator[str]:
    """Lines that give the mean, the hardest questions, who is held and what to do next."""
    marked = [submission for submission in submissions if submission.has_mark]
    others = Counter(
        status for x in submissions if (status := x.status) not in ("marked", "by-hand")
    )
    line = f"Marked {len(marked):,} of {plural(len(submissions), 'student')}"
    line += "".join(f"; {count:,} {status}" for status, count in others.items())
    mean = marked and f" The mean is {fmean(x.score for x in marked):.1f} of {marked[0].out_of}."
    yield f"{line}.{mean or ''}"
    if hardest := _hardest(submissions):
        yield "The hardest questions, with the share of their points that was earned:"
        yield from (f"  {min(share, 0.99):4.0%}  {name}" for name, share in hardest)
    if held := [str(submission.student) for submission in submissions if submission.held()]:
        yield f"Held, with no grade yet: {plural(len(held), 'student')}: {some(held)}."
        yield f"{by_hand} has their work, and the reasons. Fill in its points column."
        yield f"Then run this command again, with --overrides {by_hand}."


def _hardest(submissions: list[Submission], most: int = 5) -> list[tuple[str, float]]:
    shares: dict[str, list[float]] = {}
    for submission in submissions:
        for name, mark in submission.marks().items() if submission.is_itemised else ():
            if submission.points[name] and mark.points is not None:
                shares.setdefault(name, []).append(mark.points / submission.points[name])
    means = sorted(((name, fmean(each)) for name, each in shares.items()), key=lambda x: x[1])
    return [(name, mean) for name, mean in means if mean < 1][:most]
