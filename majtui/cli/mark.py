"""`majtui mark`."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from statistics import fmean
from typing import Annotated

from typer import Argument, Option

from analysis.core.errors import InputError
from analysis.core.progress import part, shared
from majtui import files
from majtui.cli import output
from majtui.cli.report import Report, reports
from majtui.export import homework
from majtui.homework import manifest
from majtui.homework.forms import form_files
from majtui.homework.marking import Marking
from majtui.text import plural, printable


@reports()
def mark(
    sheets: Annotated[Path, Argument(metavar="SHEETS_DIR", help="What `worksheet` wrote.")],
    answers: Annotated[Path, Argument(metavar="ANSWERS_DIR", help="The forms that came back.")],
    file: Annotated[
        Path, Option("-o", "--output", metavar="FILE", help="The marks, for a gradebook.")
    ] = Path("marks.csv"),
    overrides: Annotated[
        Path | None, Option(metavar="FILE", help="Your own marks: student,question,points.")
    ] = None,
    feedback: Annotated[
        Path | None, Option(metavar="DIR", help="For the feedback. The default is beside -o.")
    ] = None,
    *,
    report: Report,
) -> None:
    """Mark the answers, with partial credit, and write feedback for each student."""
    dealt, feedback = manifest.read_manifest(sheets), feedback or _beside(file)
    marking = Marking(dealt.sheets)
    if overrides:
        marking.override(overrides)
    files.check_writable(file)
    ours = (sheets / manifest.PLACE, sheets / "key/solutions", feedback, file, overrides or file)
    places = [each.resolve() for each in ours]
    paths = [p for p in form_files(answers) if not any(map(p.resolve().is_relative_to, places))]
    _check_replaceable(file)
    scripts = list(marking.scripts.values())
    names = [f"{student}.html" for student in marking.scripts]
    marker = files.claim_folder(feedback, names, ".majtui-feedback.json")

    with output.working("Marking", abrupt=False) as progress:
        marking.take(answers, paths, part(progress, 0, 0.5))
        pages = (
            (
                feedback / f"{script.sheet.student.id}.html",
                homework.feedback_page(script, dealt.title),
            )
            for script, _ in shared(scripts, part(progress, 0.5, 1))
        )
        files.write_all(chain([marker], pages, [(file, homework.marks_table(scripts))]))
    report.say(*map(printable, _findings(marking)))
    report.notice(f"Wrote {file}, and feedback in {feedback}.")


def _beside(file: Path) -> Path:
    return file.parent / f"{file.stem}-feedback"


def _check_replaceable(file: Path) -> None:
    """A slip of -o must not cost a roster, a key or a student's form."""
    if file.is_file() and file.stat().st_size:
        with files.explained("read", file), file.open("rb") as old:
            if b"out_of" not in old.readline(1000):
                raise InputError(
                    f"{file} exists, and is not a file of marks. Give -o another name."
                )


def _findings(marking: Marking) -> Iterator[str]:
    scripts = marking.scripts.values()
    for script in scripts:
        student = script.sheet.student
        for note in script.notes() or ([] if script.forms else ["no form."]):
            label = "check" if script.status == "marked" else script.status
            yield f"{label}: {student.name} ({student.id}): {note}"
    yield from (f"unreadable: {problem}" for problem in marking.problems)
    scores = [script.score for script in scripts if script.forms or script.overrides]
    others = Counter(
        script.status for script in scripts if script.status not in ("marked", "by-hand")
    )
    summary = f"Marked {len(scores):,} of {plural(len(scripts), 'student')}"
    summary += "".join(f"; {count:,} {status}" for status, count in others.items())
    out_of = next((script.out_of for script in scripts), 0)
    yield summary + (f". The mean is {fmean(scores):.1f} of {out_of}." if scores else ".")
