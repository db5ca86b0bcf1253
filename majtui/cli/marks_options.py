"""What `mark` and `mark-code` share: their options for the marks, and their report."""

from math import isfinite
from pathlib import Path
from typing import Annotated

from typer import Option

from analysis.core.errors import InputError
from majtui.cli.option_groups import gathers
from majtui.cli.report import Report
from majtui.export.mark_writer import Outputs
from majtui.homework.class_submissions import ClassSubmissions
from majtui.homework.summary import findings, summary
from majtui.text import printable


def _outputs(
    file: Annotated[
        Path,
        Option(
            "-o",
            "--output",
            metavar="FILE",
            help="The file for the marks: .csv, or .xlsx for Excel.",
        ),
    ] = Path("marks.csv"),
    overrides: Annotated[
        Path | None,
        Option(metavar="FILE", help="A file of your own marks: student,question,points."),
    ] = None,
    feedback: Annotated[
        Path | None,
        Option(metavar="DIR", help="The folder for feedback. The default is beside the -o file."),
    ] = None,
    gradebook: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="A gradebook exported from your LMS. The marks go in a copy, for you to upload.",
        ),
    ] = None,
    item: Annotated[
        str | None,
        Option(metavar="NAME", help="The gradebook column to fill in, if there are several."),
    ] = None,
    out_of: Annotated[
        float | None,
        Option(metavar="POINTS", help="The item's maximum points, if the gradebook does not say."),
    ] = None,
    replace: Annotated[
        bool, Option("--replace", help="Overwrite grades that are already in the gradebook.")
    ] = False,
) -> Outputs:
    if not gradebook and (item is not None or out_of is not None or replace):
        raise InputError("--item, --out-of and --replace are about a --gradebook. Give one.")
    if out_of is not None and not (isfinite(out_of) and out_of > 0):
        raise InputError("--out-of must be more than 0.")
    feedback = feedback or file.parent / f"{file.stem}-feedback"
    return Outputs(file, feedback, overrides, gradebook, item, out_of, replace)


returns_marks = gathers("outputs", _outputs)


def print_marks_report(
    report: Report, register: ClassSubmissions, notes: list[str], outputs: Outputs
) -> None:
    """Print what was unusual, what was written, and what is still to do."""
    report.say(*map(printable, findings(register)))
    for note in notes:
        report.notice(printable(note))
    report.say(*map(printable, summary(register.shown(), outputs.by_hand)))
