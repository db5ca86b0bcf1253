"""`majtui mark`."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from analysis.core.progress import part
from majtui.cli import output
from majtui.cli.marks_options import Outputs, returns_marks
from majtui.cli.report import Report, reports
from majtui.cli.returning import Return
from majtui.export.feedback import feedback_page
from majtui.homework.manifest import read_manifest
from majtui.homework.marking import Marking
from majtui.homework.scripts import Script


@reports()
@returns_marks
def mark(
    sheets: Annotated[Path, Argument(metavar="SHEETS_DIR", help="What `worksheet` wrote.")],
    answers: Annotated[
        Path, Argument(metavar="ANSWERS", help="The forms that came back: a folder, or a zip.")
    ],
    *,
    outputs: Outputs,
    any_sheet: Annotated[
        bool, Option("--any-sheet", help="Mark a form even if its fingerprint is another sheet's.")
    ] = False,
    report: Report,
) -> None:
    """Mark the answers, with partial credit, and write feedback for each student."""
    dealt = read_manifest(sheets)
    marking = Marking(dealt, checks_fingerprints=not any_sheet)
    by_hand = [question.id for question in dealt.sheets[0].questions if question.is_by_hand]
    returned = Return(outputs, marking.register, by_hand)

    def page(script: Script) -> str:
        return feedback_page(script, marking.sheets[script.student.id], dealt.title)

    with output.working("Marking", abrupt=False) as progress:
        marking.take(returned.uploads(answers, sheets / "key"), part(progress, 0, 0.3))
        returned.write(answers, page, part(progress, 0.3, 1))
    report.say(*marking.commonest_wrong())
    returned.tell(report)
