"""Read the answer forms that students hand in, however they were saved or pasted."""

import io
import re
import zipfile
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.homework.sheets import FINGERPRINT
from majtui.homework.uploads import MB, Upload
from majtui.html_text import text_of
from majtui.streams.cells import Row, cell_at, filled
from majtui.streams.decoding import NotText
from majtui.streams.rows import open_table
from majtui.streams.source import Options
from majtui.streams.stream import folded

COLUMNS = ("student", "question", "answer", "sheet")
SCANS = (".pdf", ".png", ".jpg", ".jpeg", ".heic", ".doc", ".docx", ".odt", ".pages", ".numbers")
TABLES = (".csv", ".tsv", ".xlsx", ".xls", ".ods", ".numbers", "")
"""The endings of a file that was meant to be a form. A damaged zip has none."""
NOT_A_FORM = "This is not a form, saved as CSV or xlsx."
MOST_ROWS, MOST_COLUMNS, LARGEST_WORKBOOK = 10**6, 100, 100 * MB
_FINGERPRINT = re.compile(FINGERPRINT, re.IGNORECASE)
_OUR_PAGE = re.compile(rb'content="majtui [^<]*<link[^<]*<title>(Feedback|Solutions): ')


class FormRow(NamedTuple):
    """One row of a form: a student's answer to one question."""

    student: str
    question: str
    value: str
    fingerprint: str


def read_rows(name: str, content: bytes | None = None) -> tuple[dict[int, Row], str]:
    """A table's rows that are not empty, by their number, and the table's separator."""
    with open_table(name, Options(column="question"), columns=True, content=content) as table:
        numbered = enumerate(table.rows(), 1)
        used = ((k, row[:MOST_COLUMNS]) for k, row in numbered if filled(row[:MOST_COLUMNS]))
        return dict(islice(used, MOST_ROWS)), table.separator


def records(
    rows: dict[int, Row], separator: str, columns: Sequence[str], questions: Collection[str]
) -> Iterator[tuple[int, dict[str, str], Row]]:
    """Each row below the header: its number, its cells by heading, and its cells as they are.

    `columns` are a student, a question and a value. With no header, they are the first three, if
    some row names one of the `questions`. An empty student cell repeats the one above.
    """
    headers = (k for k, row in rows.items() if columns[1] in map(folded, row) and row[1:])
    top = next(headers, 0)
    titles = [*map(folded, rows[top])] if top else [*columns]
    is_bare = all(len(row) >= 3 for row in rows.values()) and any(
        folded(row[1]) in questions for row in rows.values()
    )
    if columns[2] not in titles or not (top or is_bare):
        raise InputError(f"It lacks the columns {', '.join(columns)}.")
    place, student = titles.index(columns[2]), ""
    # A 6,5 typed without quotes spills over into the next cell, and an answer may be typed there.
    may_spill = {*titles[place + 1 :]} <= {"", COLUMNS[3]}
    joint = separator if separator in ",;|" else " "
    for number, row in rows.items():
        cells = {title: cell_at(row, titles.index(title)).strip() for title in titles}
        if number > top and folded(cells[columns[1]]) != columns[1]:
            cells[columns[0]] = student = cells.get(columns[0]) or student
            cells["spilt"] = joint.join(row[place:]) if may_spill else cells[columns[2]]
            yield number, cells, row


def _entries(rows: dict[int, Row], separator: str, questions: Collection[str]) -> list[FormRow]:
    found = list(records(rows, separator, COLUMNS[:3], questions))
    has_fingerprints = any(_FINGERPRINT.search(separator.join(row)) for _, _, row in found)
    entries: list[FormRow] = []
    for _, cells, row in found:
        printed = _FINGERPRINT.search(separator.join(row))
        mark = printed[0] if printed else "" if has_fingerprints else cells.get("sheet", "")
        value = cells["answer"] if mark and not printed else cells["spilt"]
        is_known = folded(cells["question"]) in questions
        if not is_known and has_fingerprints and entries and not entries[-1].fingerprint:
            # A long answer that was typed without quotes runs on, until its fingerprint.
            value = f"{entries[-1].value}\n{_without(mark, separator.join(row), separator)}"
            entries[-1] = entries[-1]._replace(value=value, fingerprint=mark.lower())
        elif (value := _without(mark, value, separator)) or is_known:
            entries.append(FormRow(cells["student"], cells["question"], value, mark.lower()))
    return entries


def _without(fingerprint: str, text: str, separator: str) -> str:
    """The answer, which stands before the fingerprint, or else after it.

    >>> [_without("fp-bcd", text, ",") for text in ("6,5,fp-bcd,a note", ",fp-bcd 7", "'-1")]
    ['6,5', '7', '-1']
    """
    sides = text.split(fingerprint) if fingerprint else [text]
    typed = (side.strip().strip(separator).strip() for side in sides)
    return next(filter(None, typed), "").removeprefix("'")


def is_ours(upload: Upload) -> bool:
    """Whether majtui wrote the file: a page of feedback or solutions, or a manifest."""
    with suppress(InputError):
        if upload.suffix == ".html":
            return bool(_OUR_PAGE.search(upload.read()[:1000]))
    return upload.name == "manifest.json"


def read_form(upload: Upload, questions: Collection[str]) -> list[FormRow]:
    """The answers in an uploaded form. Any other kind of file raises `InputError`."""
    if upload.suffix in SCANS:
        raise InputError(NOT_A_FORM)
    content = upload.read()
    if upload.suffix in (".html", ".htm"):
        if b"data-draft=" in content:
            raise InputError("This is a page, not a form. Its Save button writes the form.")
        content = _pasted(content)
    _check_unpacked_size(content)
    try:
        rows, separator = read_rows(upload.name, content)
    except NotText:
        raise InputError(NOT_A_FORM) from None
    if rows and all(filled(row) == [0] for row in rows.values()):
        # A spreadsheet that expected semicolons has put each whole line in its first column.
        lines = "\n".join(row[0] for row in rows.values())
        rows, separator = read_rows(upload.name, lines.encode(errors="replace"))
    if not (entries := _entries(rows, separator, questions)):
        raise InputError("This form has no rows.")
    return entries


def _check_unpacked_size(content: bytes) -> None:
    members = []
    with suppress(Exception):  # The table's reader says what is wrong with a damaged one.
        members = zipfile.ZipFile(io.BytesIO(content)).infolist() if content[:2] == b"PK" else []
    if sum(each.file_size for each in members) > LARGEST_WORKBOOK:
        raise InputError("This workbook is too large to be a form.")


def _pasted(page: bytes) -> bytes:
    """The form in a page, which is how an LMS gives what was pasted into its text box."""
    text = text_of(page.decode(errors="replace"))
    start = re.search(r"student\W+question\W+answer", text)
    text = text[start.start() if start else 0 :]
    # An editor may have made the lines into one paragraph.
    return re.sub(f"([,\t](sheet|{FINGERPRINT})) +", "\\1\n", text).encode()
