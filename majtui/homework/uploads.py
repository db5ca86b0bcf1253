"""List the files that were handed in, in a folder or a zip, without unpacking to disk."""

import io
import os
import zipfile
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple

from analysis.core.errors import InputError
from majtui.files import cause_of
from majtui.homework.manifest import DIRECTORY, PLACE, PRINT_ALL, is_worksheet_folder
from majtui.homework.students import Student
from majtui.text import printable, shorten

MB = 2**20
SYSTEM_FILES = (".", "~$", "__macosx", "__pycache__", "thumbs.db", "desktop.ini")


class Limits(NamedTuple):
    """The most files that a zip may hold, and their greatest total size in bytes."""

    files: int
    unpacked: int


DOWNLOAD, INNER_ZIP = Limits(100_000, 10_240 * MB), Limits(200, 50 * MB)
LARGEST_LOOSE, LARGEST_ZIPPED = 50 * MB, 5 * MB
"""Of a file that is read. A loose one may hold the forms of a whole class."""


class Uploader(NamedTuple):
    """Who an LMS says handed a file in, and the name under which it takes their feedback back."""

    person: Student
    feedback: str | None


class Upload(NamedTuple):
    """One file that was handed in. Its content is read only when needed."""

    path: str  # Within the folder or the zip.
    read: Callable[[], bytes]  # It raises an `InputError` that does not name the file.
    name: str  # As the student called it.
    by: Uploader | None = None
    is_link: bool = False
    is_handout: bool = False  # It lies in a worksheet's `students`, and may well be untouched.

    @property
    def suffix(self) -> str:
        return os.path.splitext(self.name)[1].lower()


def find_uploads(place: Path, skipped: Collection[Path] = ()) -> list[Upload]:
    """Every file in a folder or a zip, except system files, keys and the `skipped` places."""
    if not os.path.lexists(place):
        raise InputError(f"There is no folder or zip called {place}. Check the path.")
    if place.is_dir():
        unwanted = {each.resolve() for each in skipped}
        return [] if place.resolve() in unwanted else list(_in_folder(place, "", unwanted))
    if place.suffix.lower() != ".zip":
        return list(_on_disk(place, place.name))
    try:
        return list(_in_zip(partial(_opened, place), "", DOWNLOAD))
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


@contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"It cannot be read: {cause_of(error)}.") from None
    except Exception as error:  # A damaged zip can raise anything.
        cause = "it has a password" if "password" in str(error) else shorten(str(error), 60)
        raise InputError(
            f"The zip cannot be read ({printable(cause)}). Download it again."
        ) from None


def _refused(path: str, error: InputError) -> Upload:
    def read() -> bytes:
        raise error

    return Upload(path, read, "")


def _is_system_file(name: str) -> bool:
    return name.lower().startswith(SYSTEM_FILES) and name not in (".", "..")


def _is_worksheet(folder: Path) -> bool:
    return is_worksheet_folder(lambda name: os.path.exists(folder / name))


def _in_folder(folder: Path, prefix: str, seen: set[Path]) -> Iterator[Upload]:
    seen.add(folder.resolve())  # Links can lead round in a circle.
    try:
        with _reading():
            entries = sorted(folder.iterdir())
    except InputError as error:
        yield _refused(prefix or f"{folder}/", error)
        return
    for path in entries:
        if _is_system_file(path.name) or Path(os.path.realpath(path)) in seen:
            continue
        if not os.path.isdir(path):
            yield from _on_disk(path, prefix + path.name)
        elif path.is_symlink():
            inside = _in_folder(path, f"{prefix}{path.name}/", seen)
            yield from (upload._replace(is_link=True) for upload in inside)
        else:
            yield from _in_folder(path, f"{prefix}{path.name}/", seen)


def _on_disk(file: Path, path: str) -> Iterator[Upload]:
    real = Path(os.path.realpath(file))
    if any(each.name == "key" and _is_worksheet(each.parent) for each in real.parents):
        return
    if real.name in (PRINT_ALL, DIRECTORY) and _is_worksheet(real.parent):
        return

    def read() -> bytes:
        with _reading():
            _check_size(file.stat().st_size, LARGEST_LOOSE)
            return file.read_bytes() if file.is_file() else b""  # A pipe would never end.

    is_handout = real.parent.name == "students" and _is_worksheet(real.parent.parent)
    upload = Upload(path, read, file.name, is_link=os.path.islink(file), is_handout=is_handout)
    if upload.suffix == ".zip" and os.path.isfile(file):
        inside = _expanded(upload, partial(_opened, file), DOWNLOAD)
        yield from (each._replace(is_link=upload.is_link) for each in inside)
    else:
        yield upload


def _check_size(size: int, largest: int) -> None:
    if size > largest:
        raise InputError(f"It is past the limit of {largest // MB} MB for one file.")


@lru_cache(2)
def _open_version(file: Path, changed: int, size: int) -> zipfile.ZipFile:
    return zipfile.ZipFile(file)


def _opened(file: Path) -> zipfile.ZipFile:
    """The open zip. Only the latest two stay open, since a folder may hold thousands."""
    return _open_version(file.resolve(), file.stat().st_mtime_ns, file.stat().st_size)


def _expanded(
    upload: Upload, opened: Callable[[], zipfile.ZipFile], limits: Limits
) -> list[Upload]:
    try:
        return list(_in_zip(opened, f"{upload.path}/", limits))
    except InputError as error:
        return [_refused(upload.path, error)]


def _in_zip(opened: Callable[[], zipfile.ZipFile], prefix: str, limits: Limits) -> Iterator[Upload]:
    with _reading():
        members = opened().infolist()
    if len(members) > limits.files or sum(x.file_size for x in members) > limits.unpacked:
        raise InputError(
            f"The zip is past the limit of {limits.files:,} files, or of {limits.unpacked // MB:,} "
            "MB once unpacked. Unzip it yourself, and mark the folder."
        )

    def read(member: zipfile.ZipInfo) -> bytes:
        _check_size(member.file_size, LARGEST_ZIPPED)
        with _reading(), opened().open(member) as file:
            return file.read(member.file_size + 1)

    paths = [*map(_path_of, members)]
    sheets = _worksheets_among(set(paths))
    unwanted = tuple(root + x for root in sheets for x in ("key/", PRINT_ALL, DIRECTORY))
    for member, path in zip(members, paths, strict=True):
        if (
            path.endswith("/")
            or path.startswith(unwanted)
            or any(map(_is_system_file, path.split("/")))
        ):
            continue
        is_handout = path.startswith(tuple(f"{root}students/" for root in sheets))
        name = path.rpartition("/")[2]
        upload = Upload(prefix + path, partial(read, member), name, is_handout=is_handout)
        if upload.suffix == ".zip" and limits is DOWNLOAD:
            yield from _expanded(upload, partial(_inner, upload.read), INNER_ZIP)
        else:
            yield upload


@lru_cache(1)
def _inner(read: Callable[[], bytes]) -> zipfile.ZipFile:
    return zipfile.ZipFile(io.BytesIO(read()))


def _path_of(member: zipfile.ZipInfo) -> str:
    """A member's path in its zip. Many programs write it in UTF-8 without saying so."""
    path = member.filename.replace("\\", "/")
    with suppress(UnicodeError):
        return path if member.flag_bits & 0x800 else path.encode("cp437").decode()
    return path


def _worksheets_among(paths: set[str]) -> list[str]:
    def is_root(root: str) -> bool:
        return is_worksheet_folder(lambda name: root + name in paths)

    return [*filter(is_root, (x.removesuffix(PLACE) for x in paths if x.endswith(PLACE)))]
