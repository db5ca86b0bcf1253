"""Read Blackboard's files: the Grade Center's download, and an assignment's zip."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from analysis.core.errors import InputError
from majtui.homework.lms.system import Importer, Item, System, outermost
from majtui.homework.roster import USERNAME, ClassList, find_column
from majtui.homework.students import Student
from majtui.homework.uploads import Upload, Uploader
from majtui.streams.cells import Row

_UPLOAD = re.compile(
    r"(?P<attempt>(?P<start>.+?)_(attempt|versuch|intento|tentative)_\d{4}(-\d\d){5})"
    r"(\.txt|_(?P<file>.*))?",
    re.IGNORECASE,
)
_NAME = re.compile(r"[^:\n]+: *(?P<name>.*) \((?P<user>[^()\n]+)\)\s*\n")
_TYPED = re.compile(
    r"\nSubmission Field:\s*\n(?!\s*(?:There is no|Comments:|Files:|\Z))"
    r"(.*?)(\nComments:|\nFiles:|\Z)",
    re.DOTALL,
)
_ITEM = re.compile(r"(?P<name>.*?) *\[[^\]:]*: *(?P<most>[\d.,]+) *(?P<shown>[^\]]*)\] *\|\d+")
"""A total's maximum is written "up to 100", and does not fit."""
NOT_POINTS = ("percentage", "letter", "text", "complete/incomplete")


def credit(uploads: list[Upload]) -> Iterator[Upload]:
    """The uploads, each with its uploader.

    Blackboard adds a receipt to each attempt, with the uploader's name and any text they typed.
    """
    named = [outermost(_UPLOAD, each) for each in uploads]
    receipts = {
        found["attempt"]: _text(upload) for found, upload in named if found and _is_receipt(found)
    }
    names = (
        (found["start"], _NAME.match(receipts.get(found["attempt"], "")))
        for found, _ in named
        if found
    )
    signatures = {start: signed for start, signed in names if signed}
    for found, upload in named:
        if found:
            receipt, signed = receipts.get(found["attempt"], ""), signatures.get(found["start"])
            user = signed["user"] if signed else found["start"].rpartition("_")[2]
            person = Student("", signed["name"] if signed else "", ids=(("Username", user),))
            upload = upload._replace(by=Uploader(person, f"{found['attempt']}_feedback.html"))
            if _is_receipt(found):
                if not (typed := _TYPED.search(receipt)):
                    continue
                upload = upload._replace(read=partial(str.encode, typed[1]), name="text.html")
        yield upload


def _is_receipt(found: re.Match[str]) -> bool:
    return found[0] == f"{found['attempt']}.txt"


def _text(upload: Upload) -> str:
    with suppress(InputError):
        return upload.read().decode("utf-8-sig", "replace")
    return ""


def items(rows: list[Row], table: ClassList) -> list[Item] | None:
    """The assignments in a Grade Center download, or `None` for any other file."""
    if not any(re.search(r"\|\d+$", title) for title in table.titles):
        return None
    graded = {c: found for c in table.rest if (found := _ITEM.fullmatch(table.titles[c]))}
    comments = find_column(table.titles, "feedback to (learner|user)") if len(graded) == 1 else None
    return [
        Item(found["name"], column, found["most"], comments, trouble=_trouble(found["shown"]))
        for column, found in graded.items()
    ]


def _trouble(display: str) -> str:
    return f"its display is {display}, and not Score" if display.lower() in NOT_POINTS else ""


def importer(table: ClassList) -> Importer:
    """What Blackboard needs in an upload: the username, or else the names and ids."""
    user = find_column(table.titles, USERNAME)
    columns = table.names + table.ids if user is None else [user]
    return Importer(columns, "In the Grade Center, choose Work Offline, and Upload.")


SYSTEM = System("Blackboard", items, importer, credit, "Blackboard has no bulk upload for it.")
