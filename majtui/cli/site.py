"""`majtui site`."""

from majtui import files
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.course.library import Course
from majtui.export.site import site_files
from majtui.text import plural


@reports()
def site(out: options.Folder, place: options.Lessons = None, *, report: Report) -> None:
    """Write the course as web pages, which work offline and need no install."""
    course = Course(place)
    files.prepare_folder(out)
    with output.working("Writing"):
        course.check()
        pages = dict(site_files(course))
    marker = files.claim_folder(out, pages, ".majtui-site.json")
    files.write_all([marker, *((out / name, text) for name, text in pages.items())])
    report.notice(f"Wrote {plural(len(course.lessons), 'lesson')}. Open {out / 'index.html'}.")
