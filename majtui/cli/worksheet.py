"""`majtui worksheet`."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Annotated

from typer import Option

from analysis.core.errors import InputError
from analysis.core.odds import seed_or_drawn
from analysis.core.progress import part
from majtui import files
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.cli.rosters import Roster, takes_roster
from majtui.course.library import read_homework
from majtui.export import sheets
from majtui.homework.dealing import Dealer
from majtui.folders import Folder
from majtui.homework.manifest import MARKER, PLACE, PRINT_ALL, Manifest, marks_alike, read_manifest
from majtui.homework.sheets import Sheet
from majtui.homework.students import Student, with_ids
from majtui.text import listed, plural, printable, quote, some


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
    earlier, folder = _earlier(out, force), Folder(out)
    seed = seed_or_drawn(earlier.seed if earlier and seed is None else seed)
    old = {sheet.student.id: sheet for sheet in (earlier.sheets + earlier.left if earlier else ())}
    students = with_ids(students, [sheet.student for sheet in old.values()])
    goes_on = earlier and earlier.seed == seed and any(each.id in old for each in students)
    dealer = Dealer(lesson, seed)

    with output.working("Writing", abrupt=False) as progress:
        new = dealer.deal(_places(students, old if goes_on else {}), part(progress, 0, 0.4))
        is_same = goes_on and all(marks_alike(old.get(x.student.id, x), x) for x in new)
        asks_same = goes_on and all(
            old.get(x.student.id, x).fingerprint == x.fingerprint for x in new
        )
        if asks_same and not is_same and not force:
            raise InputError(
                f"The sheets in {out} ask the same, but their answers or points differ. "
                "To correct the keys, add --force: the forms that were handed out will still count."
            )
        if earlier and not force and (not is_same or folder.is_changed(PLACE)):
            raise InputError(
                f"{out} already has other sheets: {_difference(earlier, seed, new, folder)}. "
                "Choose another --out, or add --force to replace them and their keys."
            )
        here = {student.id for student in students}
        left = [sheet for name, sheet in old.items() if name not in here]
        follows = earlier.follow_through if earlier and asks_same else True
        dealt = Manifest(lesson.title, seed, new, left if goes_on else [], follows)
        contents = sheets.worksheet_files(lesson, dealt, part(progress, 0.4, 1))
        gone = [name for sheet in left for name in sheets.names_for(sheet)] if force else []
        folder.write(contents, sheets.worksheet_names(new), gone, force)

    if questions and dealer.varied:
        models = listed([*map(quote, dealer.varied)])
        report.notice(f"Note: each student gets a stream like {models}. vary = false keeps yours.")
    for note in (*dealer.notes, *_changes(earlier if goes_on else None, dealt, folder)):
        report.notice(f"Note: {printable(note)}")
    points = plural(sum(question.points for question in lesson.questions), "point")
    report.notice(
        f"Wrote {plural(len(students), 'sheet')} of {points}, from seed {seed}. Hand out "
        f"{out / 'students'}, or print {out / PRINT_ALL}. Keep {out / 'key'} to yourself."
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


def _places(students: list[Student], old: dict[str, Sheet]) -> dict[int, Student]:
    """A newcomer is dealt a new hand, and never that of someone who left."""
    free = count(1 + max((sheet.place for sheet in old.values()), default=-1))
    return {old[each.id].place if each.id in old else next(free): each for each in students}


def _difference(earlier: Manifest, seed: int, new: list[Sheet], folder: Folder) -> str:
    if folder.is_changed(PLACE):
        return f"someone has changed {PLACE}"
    if {x.student.id for x in earlier.sheets + earlier.left}.isdisjoint(x.student.id for x in new):
        return f"they are for another class, with {quote(earlier.sheets[0].student.name)} in it"
    if earlier.seed != seed:
        return f"they are from seed {earlier.seed}"
    rules = earlier.sheets[0].questions[0].subject.rules
    return f"to add to them, give the same --questions as before, and --rules {rules}"


def _changes(earlier: Manifest | None, dealt: Manifest, folder: Folder) -> Iterator[str]:
    before = {sheet.student.id for sheet in earlier.sheets} if earlier else None
    if before and (joined := [str(x.student) for x in dealt.sheets if x.student.id not in before]):
        yield f"new on the roster: {some(joined)}."
    if before and (left := [str(x.student) for x in dealt.left if x.student.id in before]):
        yield f"no longer on the roster: {some(left)}. What they hand in will still be marked."
    if folder.kept:
        yield (
            f"someone has changed {some(folder.kept)}, so that was left as it is. To have a file "
            "written afresh, move it away and run this again."
        )
    if folder.copies:
        yield f"in case they were changed, there are copies: {some([*map(str, folder.copies)])}."
