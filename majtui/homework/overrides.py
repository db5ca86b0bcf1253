"""Read and apply the lecturer's own marks, which the by-hand file keeps between runs."""

from collections.abc import Iterator
from pathlib import Path

from analysis.core.errors import InputError
from majtui.homework.class_submissions import ClassSubmissions
from majtui.homework.forms import read_rows, records
from majtui.homework.gradebook import read_points
from majtui.homework.submissions import TOTAL, HandMark
from majtui.streams.stream import folded
from majtui.text import quote, suggestion

COLUMNS = ("student", "question", "points", "comment")
ANOTHER_WEEK = "If that file is from another week, give this week its own -o."


def read_hand_marks(path: Path, register: ClassSubmissions, is_given: bool) -> list[HandMark]:
    """The rows of a file that was given as --overrides, or of the last run's by-hand file."""
    rows, separator = read_rows(str(path))
    worth = next(iter(register.submissions.values())).points
    most = {TOTAL: sum(worth.values()), **worth}
    names, marks = {folded(name): name for name in most}, []
    try:
        found = list(records(rows, separator, COLUMNS[:3], names))
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    for number, cells, _ in found:
        typed, name = cells["spilt"].strip().rstrip(separator).lstrip("'"), cells["question"]
        student, question = register.directory.find(cells["student"]), names.get(folded(name))
        points, is_to_mark = read_points(typed), not typed and "response" in cells
        if is_to_mark and name and not (student and question):  # It is of another week or class.
            continue
        if not student:
            fault = f"no one student is {quote(cells['student'])}. Use their id."
        elif not question:
            fault = f"there is no question {quote(name)}. {suggestion(name, most)}"
        elif not is_to_mark and (points is None or not 0 <= points <= most[question]):
            fault = f"the points must be a number from 0 to {most[question]}."
        elif typed and not is_given and "sheet" not in cells:
            fault = "an earlier release wrote this. To use its points, give it as --overrides."
        else:
            texts = (cells.get(each, "").removeprefix("'") for each in HandMark._fields[3:])
            marks.append(HandMark(student, question, points, *texts))
            continue
        raise InputError(f"{path}, row {number}: {fault} {'' if is_given else ANOTHER_WEEK}")
    return marks


def apply_hand_marks(
    remembered: list[HandMark], given: list[HandMark], source: str, register: ClassSubmissions
) -> Iterator[str]:
    """Give each submission its marks by hand, and yield what the lecturer should check.

    The `given` rows, from the file `source`, replace those that came from the same file before.
    """
    rows = [x for x in remembered if not source or x.source != source]
    stamps = {each[:3]: each.gradebook for each in remembered}
    rows += [x._replace(source=source, gradebook=stamps.get(x[:3], "")) for x in given]
    for row in (each for each in rows if each.points is not None):
        submission = register.submissions[row.student]
        if row.sheet not in ("", submission.fingerprint):
            raise InputError(
                f"The points by hand for {row.question} of {submission.student} were given to "
                "another sheet or program. Give each week its own -o, and mark all of a week's "
                "work together. To use the points anyway, empty that row's sheet cell."
            )
        others = [
            x
            for x in submission.hand_marks
            if x.question != row.question or not row.is_for(x.response)
        ]
        submission.hand_marks = [*others, row._replace(sheet=submission.fingerprint)]
    for old in (each for each in rows + remembered if each.points is not None):
        submission = register.submissions[old.student]
        what = f"{old.points:g} by hand for {old.question} of {submission.student} is not used"
        if not any(x[:3] == old[:3] for x in submission.hand_marks):
            yield f"{what}, since its row was removed, or a later row replaces it."
        elif not any(x[:3] == old[:3] for x in submission.used_hand_marks()):
            yield f"{what}, since {quote(old.response)} is not in this run."
