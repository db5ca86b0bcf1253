"""`majtui worksheet`."""

from typing import Annotated

from typer import Option

from analysis.core.odds import seed_or_drawn
from analysis.core.progress import part
from majtui import folders
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.cli.rosters import Roster, takes_roster
from majtui.course.library import read_homework
from majtui.export import sheets
from majtui.homework.dealing import Dealer
from majtui.homework.manifest import (
    PRINT_ALL,
)
from majtui.homework.reissuing import deal_class, earlier_manifest, may_be_filled_in
from majtui.privacy import check_holds_no_site, check_private
from majtui.text import listed, plural, printable, quote


@reports()
@takes_roster
def worksheet(
    *,
    roster: Roster,
    out: options.Folder,
    seed: options.Seed = None,
    questions: options.Questions = None,
    rules: options.RuleSet = "paper",
    force: Annotated[
        bool, Option("--force", help="Replace sheets that differ, and files that someone changed.")
    ] = False,
    report: Report,
) -> None:
    """Write a different sheet for each student, with a form, a key and worked solutions."""
    students, lesson = roster.read(report), read_homework(questions, rules)
    check_private(out)
    check_holds_no_site(out)
    with folders.opened(out, "worksheet") as folder:
        earlier = earlier_manifest(folder, force)
        seed = seed_or_drawn(earlier.seed if earlier and seed is None else seed)
        dealer = Dealer(lesson, seed)
        with output.working("Writing", abrupt=False) as progress:
            dealt, changes = deal_class(
                dealer, students, earlier, folder, force, part(progress, 0, 0.4)
            )
            contents = sheets.worksheet_files(lesson, dealt, part(progress, 0.4, 1))
            if not force:  # Nothing shows whether a form of the first release was filled in.
                contents = (x for x in contents if not may_be_filled_in(x[0], folder))
            folder.write(contents, force=force, prune=force)

    if questions and dealer.varied:
        models = listed([*map(quote, dealer.varied)])
        report.notice(f"Note: each student gets a stream like {models}. vary = false keeps yours.")
    for note in (*dealer.notes, *changes, *folder.notes()):
        report.notice(f"Note: {printable(note)}")
    points = plural(sum(question.points for question in lesson.questions), "point")
    report.notice(
        f"Wrote {plural(len(students), 'sheet')} of {points}, from seed {seed}. Hand out "
        f"{out / 'students'}, or print {out / PRINT_ALL}. Keep the rest of {out} to yourself."
    )
