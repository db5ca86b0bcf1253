"""Decide who keeps which sheet, and when --force is needed, if a folder is written again."""

from collections.abc import Iterable, Iterator
from itertools import count

from analysis.core.errors import InputError
from analysis.core.odds import seed_or_drawn
from analysis.core.progress import Progress
from majtui.course.lesson import Lesson
from majtui.files import Content
from majtui.folders import Folder
from majtui.homework.dealing import Dealer
from majtui.homework.manifest import DIRECTORY, PLACE, Manifest, marks_alike, read_manifest
from majtui.homework.sheets import Sheet
from majtui.homework.students import Student, with_ids
from majtui.text import quote, some


class WorksheetWriter:
    """Deals a class's sheets and writes them in a folder, which may hold earlier sheets.

    A student keeps their earlier sheet. Its questions, answers and points change only with `force`.
    """

    def __init__(self, lesson: Lesson, folder: Folder, seed: int | None, force: bool) -> None:
        self._folder, self._force = folder, force
        self._earlier = _earlier_manifest(folder, force)
        if self._earlier and seed is None:
            seed = self._earlier.seed
        self.dealer = Dealer(lesson, seed_or_drawn(seed))

    def deal(self, students: list[Student], progress: Progress) -> tuple[Manifest, list[str]]:
        """The class's sheets, and notes on who joined or left the roster."""
        dealer, earlier, folder, force = self.dealer, self._earlier, self._folder, self._force
        known = earlier.sheets + earlier.left if earlier else []
        old = {sheet.student.id: sheet for sheet in known}
        students = with_ids(students, [sheet.student for sheet in old.values()])
        is_same_class = any(each.id in old for each in students)
        continues = earlier and earlier.seed == dealer.seed and is_same_class
        new = dealer.deal(_places(students, old if continues else {}), progress)
        pairs = [(old.get(sheet.student.id, sheet), sheet) for sheet in new]
        is_same = continues and all(marks_alike(was, now) for was, now in pairs)
        asks_same = continues and all(was.fingerprint == now.fingerprint for was, now in pairs)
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
        left = [sheet for name, sheet in old.items() if name not in here and continues]
        follows = earlier.follow_through if earlier and asks_same else True
        dealt = Manifest(dealer.lesson.title, dealer.seed, new, left, follows)
        return dealt, [*_changes(earlier, dealt)] if earlier and continues else []

    def write(self, contents: Iterable[tuple[str, Content]]) -> None:
        """Write the worksheet's files. Without `force`, a form that may be filled in is kept."""
        if not self._force:
            contents = (each for each in contents if not self._may_be_filled_in(each[0]))
        self._folder.write(contents, force=self._force, prune=self._force)

    def _may_be_filled_in(self, name: str) -> bool:
        # The first release kept no digests, so nothing shows whether its forms were filled in.
        return name.endswith(".csv") and name != DIRECTORY and self._folder.may_be_edited(name)


def _earlier_manifest(folder: Folder, force: bool) -> Manifest | None:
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


def _places(students: list[Student], old: dict[str, Sheet]) -> dict[int, Student]:
    """The students, by their place in the deal. A newcomer never takes a leaver's place."""
    free = count(1 + max((sheet.place for sheet in old.values()), default=-1))
    return {old[each.id].place if each.id in old else next(free): each for each in students}


def _difference(earlier: Manifest, seed: int, new: list[Sheet], folder: Folder) -> str:
    """Why the earlier sheets are not the ones that were just dealt."""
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
