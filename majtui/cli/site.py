"""The command `majtui site`, which writes the course as web pages."""

from pathlib import Path
from typing import Annotated

from typer import Option

from majtui import folders
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.course.library import WHAT_A_LESSON_IS, Course
from majtui.export.playground import playground_files
from majtui.export.site import NOTES_PAGE, site_files
from majtui.privacy import check_public
from majtui.text import listed, plural


@reports()
def site(
    out: options.OutFolder,
    place: options.Lessons = None,
    pyodide: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            help="Copy this Pyodide into the site, so that the playground needs no other copy.",
        ),
    ] = None,
    notes: Annotated[
        bool, Option(help="Also publish the teacher's notes, which tell how to get the answers.")
    ] = False,
    *,
    report: Report,
) -> None:
    """Write the course as web pages, with a playground. Students need not install anything."""
    course = Course(place, declared_only=True)
    check_public(out)
    with folders.opened(out, "site") as folder:
        with output.working("Writing"):
            course.check()
            pages = [*playground_files(pyodide), *site_files(course, notes)]
        private = [NOTES_PAGE, *(f"{path.stem}.html" for path in course.left_out)]
        folder.write(pages, prune=True, withdrawn=private)
    for fault, _ in course.faults_in_links(course.lessons):
        report.notice(f"Note: {fault}")
    if course.left_out:
        names = listed([path.name for path in course.left_out])
        report.notice(f"Left out {names}. {WHAT_A_LESSON_IS}")
    if folder.removed:
        report.notice(f"Removed {listed(folder.removed)}, which this site no longer has.")
    for note in folder.notes():
        report.notice(note)
    report.notice(f"Wrote {plural(len(course.lessons), 'lesson')}. Open {out / 'index.html'}.")
