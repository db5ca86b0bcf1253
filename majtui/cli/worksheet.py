"""`majtui worksheet`."""

from collections.abc import Iterator
from itertools import count
from typing import Annotated

from typer import Option

from analysis.core.errors import InputError
from analysis.core.odds import seed_or_drawn
from analysis.core.progress import Progress, part
from majtui import folders
from majtui.cli import options, output
from majtui.cli.report import Report, reports
from majtui.cli.rosters import Roster, takes_roster
from majtui.course.library import read_homework
from majtui.export import sheets
from majtui.folders import Folder
from majtui.homework.dealing import Dealer
from majtui.homework.manifest import (
    DIRECTORY,
    PLACE,
    PRINT_ALL,
    Manifest,
    marks_alike,
    read_manifest,
)
from majtui.homework.sheets import Sheet
from majtui.homework.students import Student, with_ids
from majtui.privacy import check_holds_no_site, check_private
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
    check_private(out)
    check_holds_no_site(out)
    with folders.opened(out, "worksheet") as folder:
        earlier = _earlier(folder, force)
        seed = seed_or_drawn(earlier.seed if earlier and seed is None else seed)
        dealer = Dealer(lesson, seed)
        with output.working("Writing", abrupt=False) as progress:
            dealt, changes = _deal(dealer, students, earlier, folder, force, part(progress, 0, 0.4))
            contents = sheets.worksheet_files(lesson, dealt, part(progress, 0.4, 1))
            if not force:  # Nothing shows whether a form of the first release was filled in.
                contents = (x for x in contents if not _may_be_filled_in(x[0], folder))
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


def _may_be_filled_in(name: str, folder: Folder) -> bool:
    return name.endswith(".csv") and name != DIRECTORY and folder.may_be_edited(name)


def _earlier(folder: Folder, force: bool) -> Manifest | None:
    if not (folder.path / PLACE).exists() and not folder.has_written(PLACE):
        return None
    try:
        return read_manifest(folder.path)
    except InputError as error:
        if force:
            return None
        raise InputError(
            f"{error} To write over the sheets in {folder.path}, add --force."
        ) from None


def _deal(
    dealer: Dealer,
    students: list[Student],
    earlier: Manifest | None,
    folder: Folder,
    force: bool,
    progress: Progress,
) -> tuple[Manifest, list[str]]:
    """The class's sheets, and notes on who joined or left. Earlier students keep their sheets."""
    old = {sheet.student.id: sheet for sheet in (earlier.sheets + earlier.left if earlier else ())}
    students = with_ids(students, [sheet.student for sheet in old.values()])
    goes_on = earlier and earlier.seed == dealer.seed and any(each.id in old for each in students)
    new = dealer.deal(_places(students, old if goes_on else {}), progress)
    is_same = goes_on and all(marks_alike(old.get(x.student.id, x), x) for x in new)
    asks_same = goes_on and all(old.get(x.student.id, x).fingerprint == x.fingerprint for x in new)
    if asks_same and not is_same and not force:
        raise InputError(
            f"The sheets in {folder.path} ask the same, but their answers or points differ. "
            "To correct the keys, add --force: the forms that were handed out will still count."
        )
    if earlier and not force and (not is_same or folder.is_edited(PLACE)):
        difference = _difference(earlier, dealer.seed, new, folder)
        raise InputError(
            f"{folder.path} already has other sheets: {difference}. "
            "Choose another --out, or add --force to replace them and their keys."
        )
    here = {student.id for student in students}
    left = [sheet for name, sheet in old.items() if name not in here and goes_on]
    follows = earlier.follow_through if earlier and asks_same else True
    dealt = Manifest(dealer.lesson.title, dealer.seed, new, left, follows)
    return dealt, [*_changes(earlier, dealt)] if earlier and goes_on else []


def _places(students: list[Student], old: dict[str, Sheet]) -> dict[int, Student]:
    """A newcomer is dealt a new hand, and never that of someone who left."""
    free = count(1 + max((sheet.place for sheet in old.values()), default=-1))
    return {old[each.id].place if each.id in old else next(free): each for each in students}


def _difference(earlier: Manifest, seed: int, new: list[Sheet], folder: Folder) -> str:
    if folder.is_edited(PLACE):
        return f"someone has changed {PLACE}"
    if {x.student.id for x in earlier.sheets + earlier.left}.isdisjoint(x.student.id for x in new):
        return f"they are for another class, with {quote(earlier.sheets[0].student.name)} in it"
    if earlier.seed != seed:
        return f"they are from seed {earlier.seed}"
    rules = earlier.sheets[0].questions[0].subject.rules
    return f"to add to them, give the same --questions as before, and --rules {rules}"


def _changes(earlier: Manifest, dealt: Manifest) -> Iterator[str]:
    before = {sheet.student.id for sheet in earlier.sheets}
    if joined := [str(x.student) for x in dealt.sheets if x.student.id not in before]:
        yield f"new on the roster: {some(joined)}."
    if left := [str(x.student) for x in dealt.left if x.student.id in before]:
        yield f"no longer on the roster: {some(left)}. What they hand in will still be marked."
