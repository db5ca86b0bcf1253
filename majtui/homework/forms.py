"""Read the forms that come back, however they were saved or pasted."""

import io
import os
import re
import zipfile
from collections.abc import Collection, Sequence
from contextlib import suppress
from html.parser import HTMLParser
from itertools import chain, islice, pairwise
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.homework.sheets import FINGERPRINT
from majtui.homework.submissions import MB, Upload
from majtui.streams.decoding import NotText
from majtui.streams.headings import cell_at, filled
from majtui.streams.rows import Row, open_table
from majtui.streams.source import Options
from majtui.streams.stream import folded
from majtui.text import printable

COLUMNS = ("student", "question", "answer", "sheet")
SCANS = (".pdf", ".png", ".jpg", ".jpeg", ".heic", ".doc", ".docx", ".odt", ".pages", ".numbers")
NOT_A_FORM = "This is not a form, saved as CSV or xlsx."
MOST_ROWS, MOST_COLUMNS, LARGEST_WORKBOOK = 10**6, 100, 100 * MB
_OUR_PAGE = re.compile(rb'content="majtui [^<]*<link[^<]*<title>(Feedback|Solutions): ')


class Entry(NamedTuple):
    row: int
    student: str
    question: str
    value: str
    extra: str = ""  # A form's fingerprint, or a comment on an override.


def read_entries(
    name: str, content: bytes | None, columns: Sequence[str], questions: Collection[str]
) -> list[Entry]:
    """The rows below the header. An empty student cell repeats the one above.

    The last of the `columns` is optional. With no header, a row must name one of the `questions`.
    """
    with open_table(name, Options(column=columns[1]), columns=True, content=content) as table:
        numbered = enumerate(chain(table.head, table.rest), 1)
        used = ((k, row[:MOST_COLUMNS]) for k, row in numbered if filled(row[:MOST_COLUMNS]))
        rows, separator = dict(islice(used, MOST_ROWS)), table.separator
    headers = (k for k, row in rows.items() if {*columns[:2]} <= {*map(folded, row)})
    top = next(headers, 0)
    titles = [*map(folded, rows[top])] if top else [*columns[:3]]
    is_bare = all(len(row) >= 3 for row in rows.values()) and any(
        folded(row[1]) in questions for row in rows.values()
    )
    if columns[2] not in titles or not (top or is_bare):
        raise InputError(
            f"{printable(os.path.basename(name))}: It lacks the columns {', '.join(columns[:3])}."
        )
    places = [titles.index(column) for column in columns[:3]]
    extra_at = titles.index(columns[3]) if columns[3] in titles else MOST_COLUMNS
    # A 6,5 typed without quotes spills over into the next cell.
    may_spill = separator in ",;|" and {*titles[places[2] + 1 :]} <= {"", COLUMNS[3]}
    entries, student = [], ""
    for number, row in rows.items():
        who, question, value = (cell_at(row, place).strip() for place in places)
        extra = cell_at(row, extra_at).strip()
        if may_spill:
            value, extra = _spilt(row[places[2] :], separator, extra)
        if number <= top or folded(question) == columns[1]:
            continue
        student = who or student
        if question or value:
            entries.append(Entry(number, student, question, value.removeprefix("'"), extra))
    return entries


def _spilt(cells: Row, separator: str, extra: str) -> tuple[str, str]:
    """The answer and the fingerprint, whichever side of it the answer was typed.

    >>> _spilt(["6", "5", "fp-bcdfghjkmn"], ",", "5"), _spilt(["", "fp-bcdfghjkmn 7"], ",", "")
    (('6,5', 'fp-bcdfghjkmn'), ('7', 'fp-bcdfghjkmn'))
    """
    text = separator.join(cells)
    if found := re.search(FINGERPRINT, text, re.IGNORECASE):
        text, extra = text.replace(found[0], ""), found[0]
    elif extra:
        text = cells[0]
    return text.strip().strip(separator).strip(), extra


def is_ours(upload: Upload) -> bool:
    """Whether it is a page of feedback or solutions, or a manifest, and so nobody's work."""
    with suppress(InputError):
        if upload.suffix == ".html":
            return bool(_OUR_PAGE.search(upload.read()[:1000]))
    return upload.name == "manifest.json"


def read_form(upload: Upload, questions: Collection[str]) -> list[Entry]:
    if upload.suffix in SCANS:
        raise InputError(NOT_A_FORM)
    content = upload.read()
    if upload.suffix in (".html", ".htm"):
        if b"data-draft=" in content:
            raise InputError("This is a page, not a form. Its Save button writes the form.")
        content = _Typed.text_of(content)
    _check_unpacked_size(content)
    try:
        entries = read_entries(upload.name, content, COLUMNS, questions)
    except NotText:
        raise InputError(NOT_A_FORM) from None
    if not entries:
        raise InputError("This form has no rows.")
    return entries


def _check_unpacked_size(content: bytes) -> None:
    members = []
    with suppress(Exception):  # The table's reader says what is wrong with a damaged one.
        members = zipfile.ZipFile(io.BytesIO(content)).infolist() if content[:2] == b"PK" else []
    if sum(each.file_size for each in members) > LARGEST_WORKBOOK:
        raise InputError("This workbook is too large to be a form.")


class _Typed(HTMLParser):
    """An LMS gives what was pasted into its text box as a page."""

    BREAKS = ("br", "p", "div", "tr", "li", "pre", "h1", "h2", "title")

    def __init__(self) -> None:
        super().__init__()
        self._pieces: list[str] = []

    @classmethod
    def text_of(cls, content: bytes) -> bytes:
        parser = cls()
        with suppress(AssertionError):
            parser.feed(content.decode(errors="replace"))
            parser.close()
        text = re.sub(r"\s*\n\s*", "\n", "".join(parser._pieces).replace("\xa0", " "))
        return text[max(0, text.find(",".join(COLUMNS[:3]))) :].encode()

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._pieces.append("\n" if tag in self.BREAKS else "")

    def handle_data(self, data: str) -> None:
        self._pieces.append(data)


def was_filled_down(entries: Sequence[Entry]) -> bool:
    """Whether this is one form, in which a spreadsheet has counted on from the student's id."""
    students = [*dict.fromkeys(entry.student for entry in entries)]
    numbers = [int(found[0]) for each in students if (found := re.search(r"\d{1,18}$", each))]
    counts_on = len(numbers) == len(students) > 2 and all(b == a + 1 for a, b in pairwise(numbers))
    return counts_on and len({entry.question for entry in entries}) == len(entries)
