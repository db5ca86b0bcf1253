"""What a lecturer is told of a class's marks."""

from collections import Counter
from collections.abc import Iterator
from statistics import fmean

from majtui.homework.register import Register
from majtui.text import plural, printable


def findings(register: Register) -> Iterator[str]:
    for script in register.shown():
        status = script.status
        for note in script.notes() or (["nothing was found."] if status == "missing" else []):
            label = "check" if status in ("marked", "to-mark") else status
            yield f"{label}: {script.student}: {note}"
    yield from (f"not counted: {problem}" for problem in register.problems)
    if register.unchecked:
        files = plural(register.unchecked, "file")
        yield f"check: The uploader of {files} is not named, so the id in each was believed."


def summary(register: Register) -> Iterator[str]:
    scripts = register.shown()
    scores = [script.score for script in scripts if script.has_mark]
    others = Counter(x.status for x in scripts if x.status not in ("marked", "by-hand"))
    line = f"Marked {len(scores):,} of {plural(len(scripts), 'student')}"
    line += "".join(f"; {count:,} {status}" for status, count in others.items())
    yield line + (f". The mean is {fmean(scores):.1f} of {scripts[0].out_of}." if scores else ".")
    if hardest := register.hardest():
        yield "The hardest questions, with the share of their points that was earned:"
        yield from (f"  {min(share, 0.99):4.0%}  {printable(name)}" for name, share in hardest)
