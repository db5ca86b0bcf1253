"""Write a class's marks, feedback and gradebook, with care not to lose earlier ones."""

import os
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui import archives, files
from majtui.cli.marks_options import Outputs
from majtui.cli.report import Report
from majtui.export import marks
from majtui.files import Content
from majtui.homework.forms import is_ours
from majtui.homework.gradebook import Gradebook
from majtui.homework.overrides import apply_overrides, read_overrides
from majtui.homework.register import Register
from majtui.homework.scripts import TOTAL, Script
from majtui.homework.submissions import Upload, find_uploads
from majtui.homework.summary import findings, summary
from majtui.streams.rows import open_table
from majtui.streams.source import Options
from majtui.text import plural, printable, some


class Return:
    """Everything that can be refused is read or tried before any work is marked."""

    def __init__(self, outputs: Outputs, register: Register, by_hand: Collection[str] = ()) -> None:
        self._to, self._register, self._by_hand = outputs, register, by_hand
        self._notes: list[str] = []
        files.check_writable(outputs.file)
        files.recover(outputs.feedback)
        self._old = _earlier_marks(outputs.file)
        file = outputs.overrides
        self._rulings = read_overrides(file, register, by_hand) if file else []
        self._check_by_hand()
        _check_zip(outputs.zip)
        self._book = outputs.gradebook and Gradebook(
            outputs.gradebook, outputs.item, outputs.out_of
        )
        if self._book:
            register.learn_from(self._book)

    def _check_by_hand(self) -> None:
        file = self._to.by_hand
        if self._by_hand and file.is_file() and not self._reads(file):
            rows = []
            with suppress(InputError):  # Then it is for other sheets, and a copy will be kept.
                rows = read_overrides(file, self._register, self._by_hand)
            if {x[:2] for x in rows if x.mark} - {x[:2] for x in self._rulings if x.mark}:
                raise InputError(
                    f"{file} has points that would not count. Give it as --overrides, with any "
                    "appeals added to it; or, for another week, give -o another name."
                )

    def _reads(self, file: Path) -> bool:
        return bool(self._to.overrides and file.exists() and file.samefile(self._to.overrides))

    def uploads(self, place: Path, *inputs: Path | None) -> list[Upload]:
        to = self._to
        earlier = [path for word in ("upload", "by-hand", "replaced") for path in to.existing(word)]
        ours = [to.file, to.zip, to.feedback, to.overrides, to.gradebook]
        skipped = filter(None, [*earlier, *ours, *inputs])
        return [each for each in find_uploads(place, [*skipped]) if not is_ours(each)]

    def write(self, place: Path, page: Callable[[Script], str], progress: Progress) -> None:
        to, register = self._to, self._register
        doubts = list(apply_overrides(self._rulings, register, to.overrides or to.file))
        scripts = register.shown()
        self._check_something_was_marked(place, scripts)
        self._notes += [f"Check: {doubt}" for doubt in (*doubts, *self._vanished(scripts))]
        tables = [(to.file, marks.marks_file(scripts, to.file)), *self._hand_table(scripts)]
        fills = self._book and any(script.has_mark or script.waiting for script in scripts)
        if self._book and fills:
            self._book.check_against(register.accounts)
            filled = self._book.fill(register.scripts)
            tables.append((to.upload, filled.content))
            self._notes += [f"Wrote {to.upload}. {filled.summary}"]
            self._notes += [f"Check: {warning}" for warning in filled.warnings]
        changed = [x for x, data in tables if files.would_lose(x, data)]
        copies = [files.spare_copy(path) for path in changed]
        self._notes += [
            f"Kept the earlier {path} as {copy}."
            for path, (copy, _) in zip(changed, copies, strict=True)
        ]
        if changed and not fills and (stale := to.existing("upload.")):
            self._notes.append(
                f"Check: {stale[0]} is from an earlier run. Give --gradebook to renew it."
            )
        names = [f"{script.student.id}.html" for script in scripts]
        marker = files.claim_folder(to.feedback, names, ".majtui-feedback.json")
        everything = chain([marker], self._feedback(scripts, page, progress), copies, tables)
        files.write_all(everything)

    def _check_something_was_marked(self, place: Path, scripts: list[Script]) -> None:
        if any(script.has_answers for script in scripts):
            return
        if not self._old and any(script.overrides or script.refused for script in scripts):
            if not any(script.overrides for script in scripts):
                self._notes.append("Check: nobody has a mark. Is this the right class and week?")
            return
        notes = [note for script in scripts for note in script.notes()] + self._register.problems
        found = "".join(f"\n  {printable(note)}" for note in notes[:5])
        hint = " Give the folder or the zip that holds the students' own files."
        kept = f", so {self._to.file} is as it was" if self._old else ""
        raise InputError(f"There is nothing to mark in {place}{kept}.{found or hint}")

    def _vanished(self, scripts: list[Script]) -> Iterator[str]:
        """A run on the late work alone must not quietly lower the others' marks."""
        earlier = {*map(self._register.directory.find, self._old)}
        gone = [x for x in scripts if not x.attempts and x.student.id in earlier]
        names = some([str(each.student) for each in gone])
        said = (
            f"{self._to.file} had marks for {names}, whose work is not marked in this run. Put all "
            "of the submissions in one folder, and mark that."
        )
        if any(each.overrides and TOTAL not in each.overrides for each in gone):
            raise InputError(said)
        if gone:
            yield said

    def _hand_table(self, scripts: list[Script]) -> Iterator[tuple[Path, bytes]]:
        file = self._to.by_hand
        wanted = {
            (x.student.id, k): text for x in scripts for k, text in x.for_the_lecturer.items()
        }
        listed = {
            (x.student, x.question)
            for x in self._rulings
            if not x.response or x.is_about(wanted.get((x.student, x.question), ""))
        }
        if wanted and not (self._reads(file) and wanted.keys() <= listed):
            yield file, marks.by_hand_file(marks.by_hand_rows(scripts), file)
        if waiting := sum(len(script.waiting) for script in scripts):
            self._notes.append(
                f"To mark by hand: {plural(waiting, 'answer')}, in {file}. Fill in its points, and "
                f"run this again with --overrides {file}. Until then, those students have no grade."
            )

    def _feedback(
        self, scripts: list[Script], page: Callable[[Script], str], progress: Progress
    ) -> Iterator[tuple[Path, Content]]:
        system, bundle, unnamed = self._register.system, archives.Zip(), []
        advice = system.feedback_advice if system else ""
        for script, _ in shared(scripts, progress):
            name, text = f"{script.student.id}.html", page(script)
            yield self._to.feedback / name, text
            if script.feedback_name or not advice:
                bundle.add(script.feedback_name or name, text)
            elif script.status != "missing":
                unnamed.append(str(script.student))
        yield self._to.zip, bundle.finish()
        lack = f" It lacks {some(unnamed)}, who uploaded no file." if unnamed else ""
        wrote = f"Wrote {self._to.file}, and feedback in {self._to.feedback} and {self._to.zip}."
        self._notes.insert(0, f"{wrote} {advice}".strip() + lack)

    def tell(self, report: Report) -> None:
        report.say(*map(printable, findings(self._register)))
        for note in self._notes:
            report.notice(printable(note))
        report.say(*summary(self._register))


def _earlier_marks(file: Path) -> set[str]:
    """The students whose work it has marks for. A slip of -o must not cost a roster or a form."""
    if not file.is_file() or not file.stat().st_size:
        return set()
    with (
        suppress(InputError),
        open_table(str(file), Options(column="out_of"), columns=True) as table,
    ):
        if any("out_of" in row for row in table.head[:5]):
            rows = chain(table.head, table.rest)
            return {row[0] for row in rows if {"marked", "duplicate", "to-mark"} & {*row}}
    raise InputError(f"{file} exists, and is not a file of marks. Give -o another name.")


def _check_zip(file: Path) -> None:
    if os.path.lexists(file):
        with files.explained("read", file), file.open("rb") as old:
            old.seek(max(0, file.stat().st_size - len(archives.COMMENT)))
            if old.read() != archives.COMMENT:
                raise InputError(f"{file} exists, and majtui did not write it. Move it away.")
