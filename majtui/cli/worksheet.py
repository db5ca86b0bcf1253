"""The command `majtui worksheet`, which writes a sheet for each student on a roster."""

from typing import Annotated

from typer import Option

from analysis.core.progress import part
from majtui import folders
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.cli.rosters import Roster, takes_roster
from majtui.course.library import read_homework
from majtui.export import sheets
from majtui.homework.manifest import PRINT_ALL
from majtui.homework.reissuing import WorksheetWriter
from majtui.privacy import check_holds_no_site, check_private
from majtui.text import listed, plural, printable, quote


@reports()
@takes_roster
def worksheet(
    *,
    roster: Roster,
    out: options.OutFolder,
    seed: options.Seed = None,
    questions: options.Questions = None,
    rules: options.RuleSet = "paper",
    force: Annotated[
        bool, Option("--force", help="Replace sheets that differ, and files that someone changed.")
    ] = False,
    report: Report,
) -> None:
    """Write a different sheet for each student, with a form, answer key and worked solutions."""
    students, lesson = roster.read(report), read_homework(questions, rules)
    check_private(out)
    check_holds_no_site(out)
    with folders.opened(out, "worksheet") as folder:
        writer = WorksheetWriter(lesson, folder, seed, force)
        with output.working("Writing", abrupt=False) as progress:
            dealt, changes = writer.deal(students, part(progress, 0, 0.4))
            writer.write(sheets.worksheet_files(lesson, dealt, part(progress, 0.4, 1)))

    dealer = writer.dealer
    if questions and dealer.varied:
        models = listed([*map(quote, dealer.varied)])
        report.notice(f"Note: each student gets a stream like {models}. vary = false keeps yours.")
    for note in (*dealer.notes, *changes, *folder.notes()):
        report.notice(f"Note: {printable(note)}")
    points = plural(sum(question.points for question in lesson.questions), "point")
    report.notice(
        f"Wrote {plural(len(students), 'sheet')} of {points}, from seed {dealt.seed}. Hand out "
        f"{out / 'students'}, or print {out / PRINT_ALL}. Keep the rest of {out} to yourself."
    )
