"""What `mark` and `mark-code` share: their outputs, and the care not to lose earlier ones."""

import os
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress
from glob import escape
from itertools import chain
from math import isfinite
from pathlib import Path
from statistics import fmean
from typing import Annotated, NamedTuple

from typer import Option

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui import archives, files
from majtui.cli.gathering import gathers
from majtui.cli.report import Report
from majtui.export import marks
from majtui.files import Content
from majtui.homework.forms import is_ours
from majtui.homework.gradebook import Gradebook
from majtui.homework.overrides import read_overrides
from majtui.homework.register import Register
from majtui.homework.scripts import Script
from majtui.homework.submissions import Upload, find_uploads
from majtui.streams.rows import Row, open_table
from majtui.streams.source import Options
from majtui.text import plural, printable, some


class Outputs(NamedTuple):
    file: Path
    feedback: Path
    overrides: Path | None
    gradebook: Path | None
    item: str | None
    out_of: float | None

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


def _outputs(
    file: Annotated[
        Path, Option("-o", "--output", metavar="FILE", help="The marks: .csv, or .xlsx for Excel.")
    ] = Path("marks.csv"),
    overrides: Annotated[
        Path | None, Option(metavar="FILE", help="Your own marks: student,question,points.")
    ] = None,
    feedback: Annotated[
        Path | None, Option(metavar="DIR", help="For the feedback. The default is beside -o.")
    ] = None,
    gradebook: Annotated[
        Path | None,
        Option(metavar="FILE", help="Your LMS's export. A copy is filled in, to upload."),
    ] = None,
    item: Annotated[
        str | None, Option(metavar="NAME", help="The gradebook's column, if it has several.")
    ] = None,
    out_of: Annotated[
        float | None, Option(metavar="POINTS", help="The item's maximum, if the export lacks it.")
    ] = None,
) -> Outputs:
    if not gradebook and (item is not None or out_of is not None):
        raise InputError("--item and --out-of are about a gradebook. Give it with --gradebook.")
    if out_of is not None and not (isfinite(out_of) and out_of > 0):
        raise InputError("--out-of must be more than 0.")
    feedback = feedback or file.parent / f"{file.stem}-feedback"
    return Outputs(file, feedback, overrides, gradebook, item, out_of)


returns_marks = gathers("outputs", _outputs)


class Return:
    """Everything that can be refused is read or tried before any work is marked."""

    def __init__(self, outputs: Outputs, register: Register, by_hand: Collection[str] = ()) -> None:
        self._to, self._register, self._by_hand = outputs, register, by_hand
        self._notes: list[str] = []
        self._listed: set[tuple[str, str]] = set()  # The rows that the overrides have.
        files.check_writable(outputs.file)
        files.recover(outputs.feedback)
        self._old = _earlier_marks(outputs.file)
        if outputs.overrides:
            for student, question, mark in read_overrides(outputs.overrides, register, by_hand):
                self._listed.add((student, question))
                if mark:
                    register.scripts[student].overrides[question] = mark
        self._check_by_hand()
        _check_zip(outputs.zip)
        self._book = outputs.gradebook and Gradebook(
            outputs.gradebook, outputs.item, outputs.out_of
        )
        if self._book:
            register.learn_from(self._book)

    def _check_by_hand(self) -> None:
        file, scripts = self._to.by_hand, self._register.scripts
        if self._by_hand and file.is_file() and not self._reads(file):
            rows = []
            with suppress(InputError):  # Then it is for other sheets, and a copy will be kept.
                rows = list(read_overrides(file, self._register, self._by_hand))
            if any(mark and name not in scripts[student].overrides for student, name, mark in rows):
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
        to, scripts = self._to, self._register.shown()
        self._check_something_was_marked(place, scripts)
        tables = [(to.file, marks.marks_file(scripts, to.file)), *self._hand_table(scripts)]
        if self._book:
            filled = self._book.fill(self._register.scripts)
            tables.append((to.upload, filled.content))
            self._notes += [f"Wrote {to.upload}. {filled.summary}"]
            self._notes += [f"Check: {warning}" for warning in filled.warnings]
        changed = [x for x, data in tables if x.is_file() and x.read_bytes() not in (data, b"")]
        copies = [files.spare_copy(path) for path in changed]
        self._notes += [
            f"Kept the earlier {path} as {copy}."
            for path, (copy, _) in zip(changed, copies, strict=True)
        ]
        if changed and not self._book and (stale := to.existing("upload.")):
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
        had_marks = any({"marked", "duplicate", "to-mark"} & {*row} for row in self._old)
        if not had_marks and any(script.overrides or script.refused for script in scripts):
            return
        notes = [note for script in scripts for note in script.notes()] + self._register.problems
        found = "".join(f"\n  {printable(note)}" for note in notes[:5])
        cause = found or " A worksheet's key, and its untouched forms, are nobody's work."
        kept = f", so {self._to.file} is as it was" if self._old else ""
        raise InputError(f"There is nothing to mark in {place}{kept}.{cause}")

    def _hand_table(self, scripts: list[Script]) -> Iterator[tuple[Path, bytes]]:
        file = self._to.by_hand
        wanted = {(x.student.id, name) for x in scripts for name in x.for_the_lecturer}
        if wanted and not (self._reads(file) and wanted <= self._listed):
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
        report.say(*map(printable, _findings(self._register)))
        for note in self._notes:
            report.notice(printable(note))
        report.say(*_summary(self._register))


def _earlier_marks(file: Path) -> list[Row]:
    """A slip of -o must not cost a roster, a key or a student's form."""
    if not file.is_file() or not file.stat().st_size:
        return []
    with (
        suppress(InputError),
        open_table(str(file), Options(column="out_of"), columns=True) as table,
    ):
        if any("out_of" in row for row in table.head[:5]):
            return [*table.head, *table.rest]
    raise InputError(f"{file} exists, and is not a file of marks. Give -o another name.")


def _check_zip(file: Path) -> None:
    if os.path.lexists(file):
        with files.explained("read", file), file.open("rb") as old:
            old.seek(max(0, file.stat().st_size - len(archives.COMMENT)))
            if old.read() != archives.COMMENT:
                raise InputError(f"{file} exists, and majtui did not write it. Move it away.")


def _findings(register: Register) -> Iterator[str]:
    for script in register.shown():
        status = script.status
        for note in script.notes() or (["nothing was found."] if status == "missing" else []):
            label = "check" if status in ("marked", "to-mark") else status
            yield f"{label}: {script.student}: {note}"
    yield from (f"not counted: {problem}" for problem in register.problems)
    if register.unchecked:
        files = plural(register.unchecked, "file")
        yield f"check: The uploader of {files} is not named, so the id in each was believed."


def _summary(register: Register) -> Iterator[str]:
    scripts = register.shown()
    scores = [script.score for script in scripts if script.has_mark]
    others = Counter(x.status for x in scripts if x.status not in ("marked", "by-hand"))
    summary = f"Marked {len(scores):,} of {plural(len(scripts), 'student')}"
    summary += "".join(f"; {count:,} {status}" for status, count in others.items())
    yield summary + (
        f". The mean is {fmean(scores):.1f} of {scripts[0].out_of}." if scores else "."
    )
    if hardest := register.hardest():
        yield "The hardest questions, with the share of their points that was earned:"
        yield from (f"  {min(share, 0.99):4.0%}  {printable(name)}" for name, share in hardest)
