"""The options of `mark` and `mark-code` that say where marks come from, and where they go."""

from glob import escape
from math import isfinite
from pathlib import Path
from typing import Annotated, NamedTuple

from typer import Option

from analysis.core.errors import InputError
from majtui.cli.gathering import gathers
from majtui.export import marks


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
