"""Write a class's marks, feedback and gradebook upload, and keep what earlier runs wrote."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from glob import escape
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui import archives, files, folders
from majtui.export import marks
from majtui.export.feedback import as_plain_text
from majtui.homework.class_submissions import ClassSubmissions
from majtui.homework.forms import is_ours
from majtui.homework.gradebook import Gradebook
from majtui.homework.overrides import apply_hand_marks, read_hand_marks
from majtui.homework.submissions import HandMark, Submission
from majtui.homework.uploads import Upload, find_uploads
from majtui.privacy import check_private
from majtui.streams.rows import open_table
from majtui.streams.source import Options
from majtui.text import printable, some


class Outputs(NamedTuple):
    """Where the marks go, and the lecturer's files and settings that go into them."""

    file: Path
    feedback: Path
    overrides: Path | None
    gradebook: Path | None
    item: str | None
    out_of: float | None
    replace: bool

    def beside(self, word: str, suffix: str) -> Path:
        return self.file.parent / f"{self.file.stem}-{word}{suffix}"

    def existing(self, word: str) -> list[Path]:
        return sorted(self.file.parent.glob(f"{escape(self.file.stem)}-{word}*"))

    @property
    def zip(self) -> Path:
        return Path(f"{self.feedback if self.feedback.name else self.feedback.resolve()}.zip")

    @property
    def upload(self) -> Path:
        return self.beside("upload", self.gradebook.suffix if self.gradebook else ".csv")

    @property
    def by_hand(self) -> Path:
        return self.beside("by-hand", ".xlsx" if marks.is_workbook(self.file) else ".csv")


@contextmanager
def writing(to: Outputs, register: ClassSubmissions) -> Iterator["MarkWriter"]:
    """Open a `MarkWriter`, and lock its outputs so that no other run writes them meanwhile."""
    check_private(to.file)
    check_private(to.feedback)
    with folders.locked(to.file.parent / f".{to.file.stem[:50]}.majtui.lock", to.file):
        yield MarkWriter(to, register)


class MarkWriter:
    """Writes a class's marks, feedback and gradebook upload."""

    def __init__(self, to: Outputs, register: ClassSubmissions) -> None:
        # Whatever can be refused is read or tried here, before any work is marked.
        self._to, self._register = to, register
        files.check_writable(to.file)
        _check_zip(to.zip)
        self._earlier = _earlier_marks(to.file)
        if not to.overrides:
            _check_no_old_overrides(to.feedback)
        self._book = to.gradebook and Gradebook(to.gradebook, to.item, to.out_of)
        if self._book:
            register.learn_from(self._book)
        self._hand_files = [x for x in to.existing("by-hand.") if x.suffix in (".csv", ".xlsx")]
        self._remembered = [
            row for x in self._hand_files for row in read_hand_marks(x, register, self._is_given(x))
        ]
        is_other = to.overrides and not any(map(self._is_given, self._hand_files))
        other = to.overrides if is_other else None
        self._given = read_hand_marks(other, register, is_given=True) if other else []
        self._source = os.path.relpath(other, to.file.parent) if other else ""

    def _is_given(self, file: Path) -> bool:
        given = self._to.overrides
        return bool(given and given.exists() and given.samefile(file))

    def uploads(self, place: Path, *inputs: Path | None) -> list[Upload]:
        """The students' files in a folder or a zip, without these inputs or our own outputs."""
        to = self._to
        earlier = [path for word in ("upload", "by-hand", "replaced") for path in to.existing(word)]
        sources = [to.file.parent / row.source for row in self._remembered if row.source]
        ours = [to.file, to.zip, to.feedback, to.overrides, to.gradebook]
        skipped = filter(None, [*earlier, *sources, *ours, *inputs])
        return [each for each in find_uploads(place, [*skipped]) if not is_ours(each)]

    def write(
        self, place: Path, page: Callable[[Submission], str], progress: Progress
    ) -> list[str]:
        """Write everything, and return what to tell the lecturer, in the order of uploading."""
        to, register = self._to, self._register
        unused = apply_hand_marks(self._remembered, self._given, self._source, register)
        notes = [f"Check: {each}" for each in dict.fromkeys(unused)]
        submissions = register.shown()
        self._check_something_was_marked(place, submissions)
        if gone := [
            str(x.student) for x in submissions if x.student.id in self._earlier and not x.files
        ]:
            notes.append(
                f"Check: {to.file} had marks for {some(gone)}, whose work is not in this run. To "
                "have all the marks in one file, put all the submissions in one folder."
            )
        tables: dict[Path, bytes | None] = {to.file: marks.marks_file(submissions, to.file)}
        steps = [f"Wrote {to.file}, and feedback in {to.feedback}."]
        if self._book or files.copy_if_different(to.file, tables[to.file]):
            # An earlier upload has grades that may no longer hold.
            tables |= dict.fromkeys(x for x in to.existing("upload.") if x != to.gradebook)
        if self._book:
            self._book.check_against(register.accounts)
            tables[to.upload], (holds, *lists) = self._book.fill(register.submissions, to.replace)
            steps += [f"Wrote {to.upload}. {holds}", *(f"  {each}" for each in lists)]
        tables = self._by_hand_table() | tables
        copies = {path: files.copy_if_different(path, new) for path, new in tables.items()}
        notes += [f"Kept the earlier {x} as {copy[0][0]}." for x, copy in copies.items() if copy]
        with folders.opened(to.feedback, "feedback") as folder:
            bundle = _FeedbackZip(register, to.zip)

            def pages() -> Iterator[tuple[str, str]]:
                for submission, _ in shared(submissions, progress):
                    name, text = f"{submission.student.id}.html", page(submission)
                    bundle.add(submission, name, folder.with_edits(name, text))
                    yield name, text

            folder.write(pages(), beside=chain(*copies.values(), tables.items(), bundle.finished()))
        if folder.kept:
            notes.append(f"{to.zip} has your edits to a page, unless its marks have changed since.")
        return [*folder.notes(), *notes, *steps, bundle.advice()]

    def _check_something_was_marked(self, place: Path, submissions: list[Submission]) -> None:
        has_news = any(submission.notes() or submission.hand_marks for submission in submissions)
        if any(submission.attempts for submission in submissions) or (
            has_news and not self._earlier
        ):
            return
        notes = [
            note for submission in submissions for note in submission.notes()
        ] + self._register.problems
        found = "".join(f"\n  {printable(note)}" for note in notes[:5])
        hint = " Give the folder or the zip that holds the students' own files."
        kept = f", so {self._to.file} is as it was" if self._earlier else ""
        raise InputError(f"There is nothing to mark in {place}{kept}.{found or hint}")

    def _by_hand_table(self) -> dict[Path, bytes | None]:
        """The by-hand file to write, and any to remove.

        The lecturer may have added to the file, so it is written only if its rows change.
        """
        file, everyone = self._to.by_hand, self._register.submissions
        rows = [row for x in everyone.values() for row in (*x.held(), *x.hand_marks)]
        if self._hand_files == [file] and _outline(rows) == _outline(self._remembered):
            return {}
        new = {file: marks.by_hand_file(rows, everyone, file)} if rows else {}
        return new | {old: None for old in self._hand_files if old not in new}


def _outline(rows: list[HandMark]) -> set[HandMark]:
    """The rows, without what a spreadsheet may change."""
    return {row._replace(comment="", response="".join(row.response.split())) for row in rows}


class _FeedbackZip:
    """The feedback, as the LMS takes it back. A held student's waits until the mark is sure."""

    def __init__(self, register: ClassSubmissions, path: Path) -> None:
        self._advice = register.system.feedback_advice if register.system else ""
        self._path, self._zip, self._unnamed = path, archives.Zip(), list[str]()

    def add(self, submission: Submission, name: str, page: str) -> None:
        if (status := submission.status) == "to-mark":
            return
        if submission.feedback_name or not self._advice:
            name = submission.feedback_name or name
            self._zip.add(name, page if name.endswith(".html") else as_plain_text(page, name))
        elif status != "missing":
            self._unnamed.append(str(submission.student))

    def finished(self) -> Iterator[tuple[Path, bytes]]:
        yield self._path, self._zip.finish()

    def advice(self) -> str:
        lack = f" It lacks {some(self._unnamed)}, for want of a file that they uploaded."
        return f"Wrote {self._path}. {self._advice}".strip() + (lack if self._unnamed else "")


def _earlier_marks(file: Path) -> set[str]:
    """The ids of the students who have marks in an earlier file of marks.

    Any other file is refused, so that a mistyped -o cannot overwrite a roster or a form.
    """
    if not file.is_file() or not file.stat().st_size:
        return set()
    with (
        suppress(InputError),
        open_table(str(file), Options(column="out_of"), columns=True) as table,
    ):
        if any("out_of" in row for _, row in table.head[:5]):
            rows = table.rows()
            return {row[0] for row in rows if {"marked", "duplicate", "to-mark"} & {*row}}
    raise InputError(f"{file} exists, and is not a file of marks. Give -o another name.")


def _check_no_old_overrides(feedback: Path) -> None:
    """Refuse to lose marks by hand from an earlier release, which only its feedback shows."""
    with files.explained("read", feedback):
        if any(b"The lecturer set th" in page.read_bytes() for page in feedback.glob("*.html")):
            raise InputError(
                f"The feedback in {feedback} has marks that you gave by hand with an earlier "
                "release. Give them with --overrides once more, and they will be remembered. For "
                "another week, give -o another name."
            )


def _check_zip(file: Path) -> None:
    if os.path.lexists(file):
        with files.explained("read", file), file.open("rb") as old:
            old.seek(max(0, file.stat().st_size - len(archives.COMMENT)))
            if old.read() != archives.COMMENT:
                raise InputError(f"{file} exists, and majtui did not write it. Move it away.")
