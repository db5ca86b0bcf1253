"""Read Gradescope's files: its grades, and an export of submissions with their metadata."""

import re
from collections.abc import Iterator

from analysis.core.errors import InputError
from majtui.homework.lms.system import Item, System, no_importer
from majtui.homework.roster import ClassList
from majtui.homework.students import Student
from majtui.homework.uploads import Upload, Uploader
from majtui.streams.cells import Row, cell_at

_SUBMISSION = re.compile(r"(?:^|/)(submission_\d+)/")
METADATA = "submission_metadata.yml"


def credit(uploads: list[Upload]) -> Iterator[Upload]:
    """The uploads, each with its uploader. A group's files are credited to every member."""
    lists = [x for x in uploads if x.name == METADATA and not _SUBMISSION.search(x.path)]
    submitters = {name: people for each in lists for name, people in _submitters(each)}
    for upload in uploads:
        found = _SUBMISSION.search(upload.path)
        if people := submitters.get(found[1] if found else upload.name):
            yield from (upload._replace(by=Uploader(person, None)) for person in people)
        elif upload not in lists:
            yield upload


def _submitters(metadata: Upload) -> list[tuple[str, list[Student]]]:
    import yaml

    try:
        # This loader makes nothing but text, lists and tables.
        entries = yaml.load(metadata.read(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        return [(name, [*map(_person, x[":submitters"])]) for name, x in entries.items()]
    except (InputError, yaml.YAMLError, AttributeError, LookupError, TypeError) as error:
        cause = str(error) if isinstance(error, InputError) else "It is damaged."
        raise InputError(f"{metadata.path} says who handed in what. {cause}") from None


def _person(entry: dict[str, str]) -> Student:
    ids = (("SID", entry.get(":sid", "").strip()), ("Email", entry.get(":email", "").strip()))
    return Student("", entry[":name"].strip(), ids=tuple(each for each in ids if each[1]))


def items(rows: list[Row], table: ClassList) -> list[Item] | None:
    """The assignments in a Gradescope export, or `None` for any other file."""
    titles = table.titles
    if not {"SID", "Email"} <= {*titles}:
        return None
    first = rows[min(table.students, default=0)]
    maxima = {title: cell_at(first, column) for column, title in enumerate(titles)}
    maxima["Total Score - Max Points"] = maxima.get("Max Points", "")
    return [
        Item(titles[column], column, most)
        for column in table.rest
        if (most := maxima.get(f"{titles[column]} - Max Points"))
    ]


SYSTEM = System("Gradescope", items, no_importer, credit)
