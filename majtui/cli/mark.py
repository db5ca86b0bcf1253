"""The command `majtui mark`, which marks the forms of a worksheet."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from analysis.core.progress import part
from majtui.cli import output
from majtui.cli.marks_options import print_marks_report, returns_marks
from majtui.cli.report import Report, reports
from majtui.export.feedback import feedback_page
from majtui.export.mark_writer import Outputs, writing
from majtui.homework.manifest import read_manifest
from majtui.homework.marking import Marking
from majtui.homework.submissions import Submission


@reports()
@returns_marks
def mark(
    sheets: Annotated[
        Path, Argument(metavar="SHEETS_DIR", help="The folder that `worksheet` wrote.")
    ],
    answers: Annotated[
        Path, Argument(metavar="ANSWERS", help="The students' answer forms: a folder, or a zip.")
    ],
    *,
    outputs: Outputs,
    any_sheet: Annotated[
        bool, Option("--any-sheet", help="Mark a form even if its sheet column does not match.")
    ] = False,
    report: Report,
) -> None:
    """Mark the answers, with partial credit, and write feedback for each student."""
    dealt = read_manifest(sheets)
    marking = Marking(dealt, any_sheet)

    def page(submission: Submission) -> str:
        return feedback_page(submission, marking.sheets[submission.student.id], dealt.title)

    with (
        writing(outputs, marking.register) as writer,
        output.working("Marking", abrupt=False) as progress,
    ):
        marking.take(writer.uploads(answers, sheets / "key"), part(progress, 0, 0.3))
        notes = writer.write(answers, page, part(progress, 0.3, 1))
    print_marks_report(report, marking.register, notes, outputs)
