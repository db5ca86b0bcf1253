"""`majtui worksheet`."""

from itertools import chain
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from analysis.core.errors import InputError
from analysis.core.odds import seed_or_drawn
from analysis.core.progress import part
from majtui import files
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.course.library import BUILT_IN, WORKSHEET, read_lesson
from majtui.export import homework
from majtui.homework.dealing import Dealer
from majtui.homework.manifest import PLACE, Manifest, read_manifest, sheet_json
from majtui.homework.roster import read_roster, with_ids
from majtui.streams.source import Options
from majtui.text import listed, plural, quote

MARKER = ".majtui-worksheet.json"


def _reading(**settings: Any) -> Any:
    return Option(rich_help_panel="Reading the roster", **settings)


@reports()
def worksheet(
    roster: Annotated[Path, Option(metavar="FILE", help="Names on lines, or a gradebook's table.")],
    out: options.Folder,
    seed: options.Seed = None,
    questions: Annotated[
        Path | None, Option(metavar="FILE", help="Your own questions, in the lesson format.")
    ] = None,
    rules: options.RuleSet = "paper",
    force: Annotated[bool, Option("--force", help="Replace sheets that differ.")] = False,
    name_column: Annotated[
        list[str] | None, _reading(help="Its name or number. Repeatable.")
    ] = None,
    id_column: Annotated[str | None, _reading(help="Its name or number.")] = None,
    header: Annotated[bool | None, _reading(help="Whether the first row is a header.")] = None,
    delimiter: Annotated[str | None, _reading(help="One character, or tab or none.")] = None,
    sheet: Annotated[str | None, _reading(help="A sheet's name or number.")] = None,
    encoding: Annotated[str | None, _reading(help="Such as utf-8 or cp1252.")] = None,
    *,
    report: Report,
) -> None:
    """Write a different sheet for each student, with a form, a key and worked solutions."""
    reading = Options(header=header, delimiter=delimiter, sheet=sheet, encoding=encoding)
    students, notes = read_roster(roster, reading, name_column or (), id_column)
    report.notice("\nNote: ".join(notes))
    lesson, earlier = read_lesson(questions or BUILT_IN / WORKSHEET, rules), _earlier(out, force)
    seed = seed_or_drawn(earlier.seed if earlier and seed is None else seed)
    students = with_ids(students, [each.student for each in earlier.sheets] if earlier else ())
    dealer = Dealer(lesson, seed)

    files.prepare_folder(out)
    with output.working("Writing", abrupt=False) as progress:
        dealt = Manifest(lesson.title, seed, dealer.deal(students, part(progress, 0, 0.4)))
        if earlier and not force:
            _check_unchanged(out, earlier, dealt)
        names = homework.worksheet_names(dealt.sheets)
        marker = files.claim_folder(out, names, MARKER)
        for folder in homework.FOLDERS:
            files.prepare_folder(out / folder)
        contents = homework.worksheet_files(lesson, dealt, part(progress, 0.4, 1))
        stale = {*homework.worksheet_names(earlier.sheets if earlier else ())} - {*names}
        changes = chain(contents, ((name, None) for name in sorted(stale)))
        files.write_all(chain([marker], ((out / name, text) for name, text in changes)))

    if questions and dealer.varied:
        models = listed([*map(quote, dealer.varied)])
        report.notice(f"Note: each student gets a stream like {models}. vary = false keeps yours.")
    for note in dealer.notes:
        report.notice(f"Note: {note}")
    points = plural(sum(question.points for question in lesson.questions), "point")
    report.notice(
        f"Wrote {plural(len(students), 'sheet')} of {points}, from seed {seed}. Hand out "
        f"{out / 'students'}, or print {out / 'print-all.html'}. Keep {out / 'key'} to yourself."
    )


def _earlier(out: Path, force: bool) -> Manifest | None:
    files.recover(out)
    if not (out / PLACE).exists() and not (out / MARKER).exists():
        return None
    try:
        return read_manifest(out)
    except InputError as error:
        if force:
            return None
        raise InputError(f"{error} To write over the sheets in {out}, add --force.") from None


def _check_unchanged(out: Path, earlier: Manifest, dealt: Manifest) -> None:
    """Students may be added, but a sheet that could be in someone's hands must stay true."""
    new = {sheet.student.id: sheet for sheet in dealt.sheets}
    gone = [sheet.student.name for sheet in earlier.sheets if sheet.student.id not in new]
    if gone:
        cause = f"{quote(gone[0])} has one, and is not on this roster"
    elif earlier.seed != dealt.seed:
        cause = f"they are from seed {earlier.seed}"
    elif any(
        sheet_json(old)["questions"] != sheet_json(new[old.student.id])["questions"]
        for old in earlier.sheets
    ):
        rules = earlier.sheets[0].questions[0].subject.rules
        cause = f"to add to them, give the same --questions as before, and --rules {rules}"
    else:
        return
    raise InputError(
        f"{out} already has other sheets: {cause}. Choose another --out, or add --force to "
        "replace them and their keys."
    )
