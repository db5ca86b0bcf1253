"""Where a lesson's links and images lead: to a lesson, a file beside it, the web, or nowhere."""

import mimetypes
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from analysis.core.errors import InputError
from majtui.course.blocks import Block, Mistake
from majtui.course.lesson import Lesson
from majtui.render.prose import markdown, slug
from majtui.text import quote

NOTES = "teachers-notes.md"
OUR_PAGES = ("index.html", "playground.html")
IMAGES = {
    "png": "png",
    "jpg": "jpeg",
    "jpeg": "jpeg",
    "gif": "gif",
    "webp": "webp",
    "svg": "svg+xml",
}
LARGEST_FILE = 10**7


class Target(NamedTuple):
    """Where a link leads: to a lesson, to a file, or to an address that is kept as it is."""

    lesson: Lesson | None = None
    file: Path | None = None
    address: str = ""
    anchor: str = ""

    @property
    def media_type(self) -> str:
        assert self.file is not None
        if image := IMAGES.get(self.file.suffix.lower()[1:]):
            return f"image/{image}"
        return mimetypes.guess_type(self.file)[0] or "application/octet-stream"


class NotForPages(InputError):
    """Raised for a link that is not a mistake, but that a web page must leave out."""


def _same_name(first: str, second: str) -> bool:
    """Whether two file names are equal. macOS stores an accent apart from its letter."""
    return unicodedata.normalize("NFC", first) == unicodedata.normalize("NFC", second)


def target(address: str, lesson: Lesson, course: Sequence[Lesson], is_image: bool) -> Target:
    """Where a link or an image leads. If nowhere, an `InputError` says why."""
    if re.match(r"[a-zA-Z][\w+.-]*:|/", address):
        if is_image and not address.startswith("data:image/"):
            raise NotForPages("A page fetches nothing, so it shows this image's description.")
        return Target(address=address)
    path, _, anchor = map(unquote, address.partition("#"))
    name = re.sub(r"^(\./)+", "", path.partition("?")[0])
    if name in OUR_PAGES and not is_image:
        return Target(address=address)
    if name.lower() == NOTES:
        raise NotForPages("The students' pages do not link the teacher's notes.")
    stem = re.sub(r"\.(md|html)$", "", name, flags=re.IGNORECASE) if name else lesson.stem
    found = next((each for each in course if _same_name(each.stem, stem)), None)
    if found and name != stem and not is_image:
        return Target(found, anchor=_anchor(found, anchor))
    return Target(file=_file(name, lesson, is_image))


def _anchor(lesson: Lesson, anchor: str) -> str:
    if not anchor or anchor in lesson.anchors:
        return anchor
    if slug(anchor) in lesson.anchors:
        return slug(anchor)
    raise InputError(f"{lesson.stem}.md has no heading {quote('#' + anchor)}.")


def _file(name: str, lesson: Lesson, is_image: bool) -> Path:
    """The linked file. It must be in the lesson's folder, so that no private file gets out."""
    for spelling in (name, *(unicodedata.normalize(form, name) for form in ("NFC", "NFD"))):
        with suppress(OSError, ValueError):
            if (file := lesson.folder / spelling).is_file():
                break
    else:
        raise InputError(f"There is no file {quote(name)} beside this lesson.")
    if not file.resolve().is_relative_to(lesson.folder.resolve()):
        raise InputError(f"{quote(name)} is outside this lesson's folder. Copy it in.")
    if is_image and file.suffix.lower()[1:] not in IMAGES:
        raise InputError(f"A page cannot show {quote(name)}. Save it as PNG, JPEG or SVG.")
    if file.suffix.lower() == ".md":
        raise NotForPages(f"{quote(name)} is not a lesson of this course, so it has no page.")
    if file.stat().st_size > LARGEST_FILE:
        raise InputError(f"{quote(name)} is past the limit of 10 MB for a file in a page.")
    return file


def _addresses(lesson: Lesson) -> Iterator[tuple[int, str, bool]]:
    """Each link and image with its line, in the text and in the blocks' sentences."""
    tokens = markdown().parse(lesson.source)
    texts = [(x.map[0] + 1, x) for x in tokens if x.type == "inline" and x.map]
    for block in (each for each in lesson.elements if isinstance(each, Block)):
        for key, value in block.values.items():
            many = value.values() if isinstance(value, dict) else value
            for text in many if isinstance(value, dict | list) else [value]:
                texts += [
                    (block.mistake(key, "").line, x) for x in markdown().parseInline(str(text))
                ]
    for line, inline in texts:
        for token in inline.children or ():
            line += token.type.endswith("break")
            if token.type in ("link_open", "image"):
                is_image = token.type == "image"
                yield line, str(token.attrs["src" if is_image else "href"]), is_image


def faults(lesson: Lesson, course: Sequence[Lesson]) -> Iterator[tuple[Mistake, bool]]:
    """Each link or image that a page would leave out, and whether it is dead."""
    for line, address, is_image in _addresses(lesson):
        try:
            target(address, lesson, course, is_image)
        except InputError as error:
            yield Mistake(lesson.file, line, str(error)), not isinstance(error, NotForPages)
