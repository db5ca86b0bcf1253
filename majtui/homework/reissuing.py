"""Decide who keeps which sheet, and when --force is needed, if a folder is written again."""

from collections.abc import Iterator
from itertools import count

from analysis.core.errors import InputError
from analysis.core.progress import Progress
from majtui.folders import Folder
from majtui.homework.dealing import Dealer
from majtui.homework.manifest import (
    DIRECTORY,
    PLACE,
    Manifest,
    marks_alike,
    read_manifest,
)
from majtui.homework.sheets import Sheet
from majtui.homework.students import Student, with_ids
from majtui.text import quote, some


def may_be_filled_in(name: str, folder: Folder) -> bool:
    return name.endswith(".csv") and name != DIRECTORY and folder.may_be_edited(name)


def earlier_manifest(folder: Folder, force: bool) -> Manifest | None:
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


def deal_class(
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
