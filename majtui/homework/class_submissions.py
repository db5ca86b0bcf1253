"""Decide which student each uploaded file belongs to, for forms and programs alike."""

from collections.abc import Iterable
from itertools import chain

from analysis.core.errors import InputError
from majtui.homework.gradebook import Gradebook
from majtui.homework.lms import SYSTEMS
from majtui.homework.lms.system import System
from majtui.homework.students import Student, StudentIndex
from majtui.homework.submissions import MarkedFile, Refusal, RefusalKind, Submission
from majtui.homework.uploads import Upload
from majtui.text import listed, with_options

TELL_APART = "The assignment's own export, as --gradebook, would show who is who."


class ClassSubmissions:
    """Every student's work in one run of marking, with the rules for whose a file is.

    `problems` describes the files that count for nobody.
    """

    def __init__(self, submissions: Iterable[Submission], left: Iterable[Submission] = ()) -> None:
        self.submissions = {submission.student.id: submission for submission in submissions}
        self._current = set(self.submissions)
        self.submissions |= {submission.student.id: submission for submission in left}
        self.directory = StudentIndex(
            submission.student for submission in self.submissions.values()
        )
        self.problems: list[str] = []
        self.system: System | None = None
        self._shared_folders = 0  # How many of the outer folders hold every file.
        self._accounts: dict[Student, list[str]] = {}

    def shown(self) -> list[Submission]:
        """The work of everyone on the roster, and of anyone who left but handed something in."""
        submissions = self.submissions.values()
        return [x for x in submissions if x.student.id in self._current or x.status != "missing"]

    def learn_from(self, gradebook: Gradebook) -> None:
        """Add the gradebook's ids to the students, since the LMS may name files by them."""
        for student, row in gradebook.rows_of(self.directory).items():
            submission = self.submissions[student]
            submission.student = submission.student.with_more(gradebook.person(row).ids)
        self.directory = StudentIndex(
            submission.student for submission in self.submissions.values()
        )

    def credit(self, uploads: list[Upload]) -> list[Upload]:
        """The uploads with their uploaders, read as the LMS that explains the most names."""
        levels = zip(*(upload.path.split("/") for upload in uploads), strict=False)
        most, self._shared_folders = 0, sum(len({*names}) == 1 for names in levels)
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
                submission = self.submissions[owners[0]]
                submission.feedback_name = submission.feedback_name or upload.by.feedback
        return best

    @property
    def accounts(self) -> list[Student]:
        """Everyone who uploaded something, as the LMS knows them."""
        return list(self._accounts)

    def uploaders(self, upload: Upload) -> list[str]:
        """The students who might have uploaded it: several, if only a shared name is known."""
        return self._accounts[upload.by.person] if upload.by else []

    def sender(self, upload: Upload) -> str | None:
        """The student who uploaded it; or, with no LMS, who is named by its folder or its name."""
        if upload.by:
            return owners[0] if len(owners := self.uploaders(upload)) == 1 else None
        *folders, file = upload.path.split("/")
        folders = [f"{folder.removesuffix('.zip')}." for folder in folders]
        # A folder called `code` may be a username by chance, above all if it holds every file.
        loosely = [*folders[self._shared_folders :], file, *folders]
        found = [self.directory.named_in(folder, plainly=True) for folder in folders]
        return next(filter(None, chain(found, map(self.directory.named_in, loosely))), None)

    def refuse(
        self,
        upload: Upload,
        error: InputError,
        kind: RefusalKind = "unreadable",
        may_be_better: bool = False,
    ) -> None:
        """Note against its sender that a file was not marked."""
        cause = with_options(error.message).removeprefix(upload.name or upload.path).lstrip(",: ")
        refusal = Refusal(kind, upload.path, cause, may_be_better)
        if sender := self.sender(upload):
            self.submissions[sender].refused.append(refusal)
        else:
            self.problems.append(str(refusal))

    def may_count(self, upload: Upload, owner: str) -> bool:
        """Whether a file in the owner's name can be theirs. If a classmate sent it, it cannot."""
        senders = self.uploaders(upload) or [*filter(None, [self.sender(upload)])]
        if senders and owner not in senders:
            named, sender = self.submissions[owner].student, self.submissions[senders[0]].student
            claim = f"It says that it is from {named}, but {sender.name} handed it in."
            self.refuse(upload, InputError(f"{claim} It counts for nobody."), "mismatch")
        return not senders or owner in senders

    def add(self, owner: str, upload: Upload, attempt: MarkedFile) -> None:
        """Count a marked file. It is held if its uploader is not known to be the owner."""
        uploaders = self.uploaders(upload)
        if upload.by and upload.by.person.name and not uploaders:
            hold_reason = f"{upload.by.person} uploaded it, who is not on the roster. {TELL_APART}"
            attempt = attempt._replace(hold_reason=f"{hold_reason} {attempt.hold_reason}".strip())
        origin = attempt._replace(file=upload.path, by=upload.by)
        self.submissions[owner].attempts.append(
            origin._replace(is_vouched_for=uploaders == [owner])
        )

    def settle(self) -> None:
        """Set aside work that came from a second account, since a student has only one."""
        for submission in self.submissions.values():
            accounts = {each.by.person for each in submission.attempts if each.by}
            if len(accounts) > 1:
                own = {x.by.person for x in submission.attempts if x.by and x.is_vouched_for}
                own = own if len(own) == 1 else set()
                others = [x for x in submission.attempts if x.by and x.by.person not in own]
                submission.attempts = [x for x in submission.attempts if x not in others]
                cause = (
                    f"{len(accounts)} accounts handed in work as {submission.student}. {TELL_APART}"
                )
                refusal = Refusal("mismatch", listed([each.file for each in others]), cause)
                if own:
                    self.problems.append(str(refusal))
                else:
                    submission.refused.append(refusal)
                    submission.feedback_name = None
            for attempt in submission.attempts:
                if attempt.by and not attempt.hold_reason:
                    submission.student = submission.student.with_more(attempt.by.person.ids)
                    submission.feedback_name = submission.feedback_name or attempt.by.feedback
