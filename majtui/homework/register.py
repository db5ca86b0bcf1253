"""A class's scripts, and the rules for whose a file is. They serve forms and programs alike."""

from collections.abc import Iterable
from statistics import fmean

from analysis.core.errors import InputError
from majtui.homework.gradebook import Gradebook
from majtui.homework.lms import SYSTEMS
from majtui.homework.lms.system import System
from majtui.homework.scripts import Attempt, Fault, Refusal, Script
from majtui.homework.students import Directory, Student, could_be_one
from majtui.homework.submissions import Upload
from majtui.text import listed, with_options

TELL_APART = "Give the assignment's own export as --gradebook, which tells them apart."


class Register:
    """`problems` are about files that count for nobody. Those who `left` are shown only at need."""

    def __init__(self, scripts: Iterable[Script], left: Iterable[Script] = ()) -> None:
        self.scripts = {script.student.id: script for script in scripts}
        self._current = set(self.scripts)
        self.scripts |= {script.student.id: script for script in left}
        self.directory = Directory(script.student for script in self.scripts.values())
        self.problems: list[str] = []
        self.system: System | None = None
        self.unchecked = 0  # Files whose uploader could not be set against their owner.
        self._accounts: dict[Student, list[str]] = {}

    def shown(self) -> list[Script]:
        scripts = self.scripts.values()
        return [x for x in scripts if x.student.id in self._current or x.status != "missing"]

    def learn_from(self, gradebook: Gradebook) -> None:
        """A gradebook may have the ids that the LMS names its files by, which the roster lacked."""
        for student, row in gradebook.rows_of(self.directory).items():
            script = self.scripts[student]
            script.student = script.student.with_more(gradebook.person(row).ids)
        self.directory = Directory(script.student for script in self.scripts.values())

    def credit(self, uploads: list[Upload]) -> list[Upload]:
        """The uploads with their uploaders, as the system that explains the most has them."""
        most = 0
        for system, credited in [(each, list(each.credit(uploads))) for each in SYSTEMS]:
            people = [upload.by.person for upload in credited if upload.by]
            is_real = system.is_unmistakable or any(
                not each.name or self.directory.knows_name(each.name) for each in people
            )
            explained = len(uploads) - sum(not upload.by for upload in credited)
            if people and is_real and explained > most:
                most, self.system, best = explained, system, credited
        if not self.system:
            return uploads
        people = list({upload.by.person: None for upload in best if upload.by})
        matches = self.directory.recognise(people)
        self._accounts = {each: x.students for each, x in zip(people, matches, strict=True)}
        for upload in best:
            if upload.by and len(owners := self.uploaders(upload)) == 1:
                script = self.scripts[owners[0]]
                script.feedback_name = script.feedback_name or upload.by.feedback
        return best

    @property
    def accounts(self) -> list[Student]:
        """Everyone who uploaded something, as the LMS knows them."""
        return list(self._accounts)

    def uploaders(self, upload: Upload) -> list[str]:
        """The students who might have uploaded it: several, if only a shared name is known."""
        return self._accounts[upload.by.person] if upload.by else []

    def sender(self, upload: Upload) -> str | None:
        """The student who uploaded it; or, with no LMS, who is first named in its path."""
        if upload.by:
            return owners[0] if len(owners := self.uploaders(upload)) == 1 else None
        *folders, file = upload.path.split("/")
        names = [*(f"{folder.removesuffix('.zip')}." for folder in folders), file]
        found = (self.directory.named_in(x, plainly) for plainly in (True, False) for x in names)
        return next(filter(None, found), None)

    def refuse(self, upload: Upload, error: InputError, kind: Fault = "unreadable") -> None:
        cause = with_options(error.message).removeprefix(upload.name or upload.path).lstrip(",: ")
        refusal = Refusal(kind, upload.path, cause)
        if sender := self.sender(upload):
            self.scripts[sender].refused.append(refusal)
        else:
            self.problems.append(str(refusal))

    def may_count(self, upload: Upload, owner: str) -> bool:
        """Whether a file that says that it is the owner's is believed. If not, that is noted."""
        uploaders, named = self.uploaders(upload), self.scripts[owner].student
        if not upload.by or owner in uploaders:
            return True
        person = upload.by.person
        if not uploaders and (not person.name or could_be_one(named.name, person.name)):
            return True
        claim = (
            f"It says that it is from {named}, but {person} uploaded it, so it counts for nobody."
        )
        if not uploaders:
            claim += " If they are one person, give an export with their email as --gradebook."
        self.refuse(upload, InputError(claim), "mismatch")
        return False

    def add(self, owner: str, upload: Upload, attempt: Attempt) -> None:
        uploaders, notes = self.uploaders(upload), [*attempt.notes]
        if upload.by and len(uploaders) > 1:
            notes.append(f"{len(uploaders)} students have the uploader's name. {TELL_APART}")
        elif upload.by and not uploaders and upload.by.person.name:
            notes.append(
                f"It was uploaded by {upload.by.person}, who was taken to be this student."
            )
        elif upload.by and not uploaders:
            self.unchecked += 1
        attempt = attempt._replace(notes=notes, by=upload.by, is_vouched_for=uploaders == [owner])
        self.scripts[owner].attempts.append(attempt)

    def settle(self) -> None:
        """One student has one account. Work from any other does not count for them."""
        for script in self.scripts.values():
            accounts = {each.by.person for each in script.attempts if each.by}
            if len(accounts) > 1:
                own = {x.by.person for x in script.attempts if x.by and x.is_vouched_for}
                own = own if len(own) == 1 else set()
                others = [x for x in script.attempts if x.by and x.by.person not in own]
                script.attempts = [x for x in script.attempts if x not in others]
                cause = f"{len(accounts)} accounts handed in work as {script.student}. {TELL_APART}"
                refusal = Refusal("mismatch", listed([each.file for each in others]), cause)
                if own:
                    self.problems.append(str(refusal))
                else:
                    script.refused.append(refusal)
                    script.feedback_name = None
            for attempt in script.attempts:
                if attempt.by:
                    script.student = script.student.with_more(attempt.by.person.ids)
                    script.feedback_name = script.feedback_name or attempt.by.feedback

    def hardest(self, most: int = 5) -> list[tuple[str, float]]:
        """The questions on which those who answered earned the least share of the points."""
        shares: dict[str, list[float]] = {}
        for script in self.scripts.values():
            for name, mark in script.marks().items() if script.is_itemised else ():
                if mark.points is not None and script.points[name]:
                    shares.setdefault(name, []).append(mark.points / script.points[name])
        means = sorted(((name, fmean(each)) for name, each in shares.items()), key=lambda x: x[1])
        return [(name, mean) for name, mean in means if mean < 1][:most]
