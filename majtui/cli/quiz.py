"""The command `majtui quiz`, which writes a question bank for Moodle or Canvas."""

from pathlib import Path
from typing import Annotated, Literal

from typer import Option

from analysis.core.errors import InputError
from analysis.core.odds import seed_or_drawn
from majtui import files
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.course.library import read_homework
from majtui.export.banks import moodle, qti
from majtui.export.banks.bank import MOST_SPELLINGS, make_bank
from majtui.homework.dealing import Dealer
from majtui.privacy import check_private
from majtui.text import listed, plural, printable, quote

MOST_VARIANTS = 500
ENDINGS = {"moodle": ".xml", "qti": ".zip"}


@reports()
def quiz(
    file: Annotated[
        Path,
        Option("-o", "--output", metavar="FILE", help="The file to write the question bank to."),
    ],
    format: Annotated[
        Literal["moodle", "qti"] | None,
        Option(
            metavar="NAME",
            help="moodle (.xml), or qti (.zip) for Canvas. The default depends on the -o file.",
        ),
    ] = None,
    variants: Annotated[
        int, Option(metavar="N", help="The number of versions of each question.")
    ] = 30,
    seed: options.Seed = None,
    questions: options.Questions = None,
    rules: options.RuleSet = "paper",
    *,
    report: Report,
) -> None:
    """Write the worksheet's questions as a bank. Your LMS gives them to students and marks them."""
    implied = next((name for name, end in ENDINGS.items() if file.suffix.lower() == end), None)
    if not (format or implied) or (format and implied and format != implied):
        raise InputError("Give --format moodle with -o FILE.xml, or --format qti with -o FILE.zip.")
    if not 1 <= variants <= MOST_VARIANTS:
        raise InputError(f"--variants must be from 1 to {MOST_VARIANTS}.")
    check_private(file)
    files.check_writable(file)
    lesson, seed = read_homework(questions, rules), seed_or_drawn(seed)
    dealer, writer = Dealer(lesson, seed), moodle if (format or implied) == "moodle" else qti
    with output.working("Writing", abrupt=False) as progress:
        bank = make_bank(lesson, dealer.hands(variants, progress))
    too_many = f"more than {MOST_SPELLINGS:,} right answers, and an LMS must be given each"
    if not bank.groups:
        raise InputError(f"Every question has {too_many}. Lower n, or give it a start.")
    content = writer.write(bank)
    copies = files.copy_if_different(file, content)
    files.write_all([*copies, (file, content)])

    for note in dealer.notes:
        report.notice(f"Note: {printable(note)}")
    for name in bank.left_out:
        report.notice(f"Note: {quote(name)} is left out, since it has {too_many}.")
    for copy, _ in copies:
        report.notice(f"Kept the earlier {file} as {copy}.")
    groups = [
        f"{name} ({plural(tasks[0].points, 'point')}, {plural(len(tasks), 'version')})"
        for name, tasks in bank.groups.items()
    ]
    report.notice(f"Wrote {file}, from seed {seed}: {listed(groups)}. {writer.ADVICE}")
