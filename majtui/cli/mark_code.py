"""`majtui mark-code`: mark a class's programs."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from analysis.core.chosen_problem import problem_of
from analysis.core.progress import part
from analysis.engines.checking import LARGEST_K
from majtui.checker.findings import options_for
from majtui.checker.marked_program import Conditions
from majtui.checker.programs import check_ready, mark_programs
from majtui.checker.rubric import read_rubric
from majtui.cli import options, output
from majtui.cli.marks_options import print_marks_report, returns_marks
from majtui.cli.report import Report, reports
from majtui.cli.rosters import Roster, takes_roster
from majtui.export.mark_writer import Outputs, writing
from majtui.export.pages import page
from majtui.homework.class_submissions import ClassSubmissions
from majtui.homework.students import with_ids
from majtui.homework.submissions import Submission
from majtui.streams.ranges import check_k


@reports()
@returns_marks
@takes_roster
def mark_code(
    submissions: Annotated[
        Path, Argument(metavar="SUBMISSIONS", help="The programs: a folder, or a zip.")
    ],
    *,
    roster: Roster,
    outputs: Outputs,
    rubric: Annotated[
        Path | None, Option(metavar="FILE", help="Your own points and bounds, in TOML.")
    ] = None,
    timeout: Annotated[
        float, Option(metavar="SECONDS", help="The limit on processor time for one stream.")
    ] = 2,
    no_sandbox: Annotated[
        bool,
        Option("--no-sandbox", help="Run the programs with your permissions, files and network."),
    ] = False,
    k: Annotated[
        int | None,
        Option(
            "-k",
            metavar="K",
            help=f"Mark heavy_hitters(balls, k) instead, for K from 2 to {LARGEST_K}. "
            "A correct program gets 6 points, 2 more for at most 3kn comparisons, and 2 more for "
            "2(k − 1)n.",
        ),
    ] = None,
    report: Report,
) -> None:
    """Mark each student's majority(balls).

    A correct program gets 6 points, 2 more for at most 2n comparisons, and 2 more for ⌈3n/2⌉ − 2.
    """
    check_k(k, LARGEST_K)
    problem = problem_of(k)
    scheme = read_rubric(rubric, problem)
    conditions = Conditions(options.checked_timeout(timeout), is_sandboxed=not no_sandbox)
    register = ClassSubmissions(
        Submission(each, scheme.points) for each in with_ids(roster.read(report))
    )

    def feedback(submission: Submission) -> str:
        return page(
            "code-feedback.html", submission=submission, rubric=scheme, options=options_for(problem)
        )

    with writing(outputs, register) as writer, output.working("Marking", abrupt=False) as progress:
        uploads = writer.uploads(submissions, roster.file, rubric)
        check_ready(problem, conditions)
        mark_programs(register, uploads, scheme, conditions, part(progress, 0, 0.97))
        notes = writer.write(submissions, feedback, part(progress, 0.97, 1))
    print_marks_report(report, register, notes, outputs)
