"""Write a folder again and again, without losing what someone has changed in its files."""

import json
import os
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from hashlib import file_digest, sha256
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from analysis.core.errors import InputError
from majtui import files
from majtui.files import Content
from majtui.text import some

Change = tuple[Path, Content | None]
_DIGITS = 16


def record_name(kind: str) -> str:
    """The hidden file that lists what a command wrote in a folder, such as `site` or `feedback`."""
    return f".majtui-{kind}.json"


@contextmanager
def locked(lock: Path, place: Path) -> Iterator[None]:
    """Hold a lock for the block, or refuse if another run is writing the same place."""
    held = FileLock(lock, timeout=0)
    with files.explained("write", place):
        try:
            held.acquire()
        except Timeout:
            raise InputError(
                f"Another run of majtui is writing {place}. Let it finish, and run this again."
            ) from None
    try:
        yield
    finally:
        held.release()


@contextmanager
def opened(path: Path, kind: str) -> Iterator["Folder"]:
    """Open a `Folder`, making it if need be, and keep other runs out of it."""
    with files.explained("write in the folder", path):
        path.mkdir(parents=True, exist_ok=True)
    with locked(path / ".majtui.lock", path):
        yield Folder(path, kind)


class Folder:
    """A folder of files that we write. Its record has a digest of each, which shows any edit."""

    def __init__(self, path: Path, kind: str) -> None:
        self.path, self._record = path, path / record_name(kind)
        self.kept: list[str] = []  # The edited files that were left as they are.
        self.removed: list[str] = []
        self._copies: Path | None = None
        try:
            record = json.loads(self._record.read_bytes())
            names, digests = record["files"], dict(record.get("digests", {}))
            pending = dict(record.get("pending", {}))
            # An earlier release recorded a file's name alone.
            self._digests: dict[str, str | None] = {str(x): digests.get(x) for x in names}
        except (OSError, ValueError, KeyError, TypeError):
            self._digests, pending = {}, {}
        # A run that was killed had moved some of its files in, and they are not edits.
        self._digests |= {x: new for x, new in pending.items() if self._digest_on_disk(x) == new}

    def has_written(self, name: str) -> bool:
        return name in self._digests

    def is_edited(self, name: str) -> bool:
        ours = self._digests.get(name)
        return ours is not None and self._digest_on_disk(name) not in (ours, None)

    def may_be_edited(self, name: str) -> bool:
        """Whether the file is there, with no digest that could show an edit."""
        return self._digests.get(name, "") is None and (self.path / name).is_file()

    def with_edits(self, name: str, text: str) -> str:
        """The text as someone has edited it, if the edited file was made from this same text."""
        if self.is_edited(name) and _digest(text) == self._digests[name]:
            return (self.path / name).read_text("utf-8", "replace")
        return text

    def check_free(self, names: Iterable[str]) -> None:
        """Refuse to replace a file that is somebody else's."""
        for name in names:
            path = self.path / name
            if path.is_dir() or (name not in self._digests and os.path.lexists(path)):
                raise InputError(
                    f"{path} exists, and majtui did not write it. Move it, or choose another "
                    "folder."
                )

    def write(
        self,
        contents: Iterable[tuple[str, Content]],
        *,
        force: bool = False,
        prune: bool = False,
        withdrawn: Collection[str] = (),
        beside: Iterable[Change] = (),
    ) -> None:
        """Write these files, and then the ones `beside` the folder. An edited file is kept.

        With `prune`, our other files are removed. An edited file that is `withdrawn`, or any with
        `force`, does not stay: it goes to a folder of copies.
        """
        new: dict[str, str | None] = {}

        def changes() -> Iterator[Change]:
            for name, content in contents:
                self.check_free([name])
                new[name] = self._digests.get(name)
                if self.is_edited(name) and not force:
                    self.kept.append(name)
                    continue
                with files.explained("write", self.path / name):
                    (self.path / name).parent.mkdir(parents=True, exist_ok=True)
                yield from self._copy_if_edited(name)
                yield self.path / name, self._digested(content, name, new)
            stale = sorted(self._digests.keys() - new.keys()) if prune else []
            for name in stale:
                if force or name in withdrawn or not self.is_edited(name):
                    yield from self._removal(name, new)
            yield from beside
            # Every draft is written now, and none has been moved in.
            files.write(self._record, _record_text(self._digests, new))
            gone = {*self.removed, *(x for x in stale if not (self.path / x).exists())}
            digests = {name: old for name, old in self._digests.items() if name not in gone}
            yield self._record, _record_text(digests | new, {})

        for draft in self.path.glob(f".*{files.DRAFT}"):  # A killed run left these.
            draft.unlink()
        files.write_all(changes())

    def notes(self) -> Iterator[str]:
        """What the user should know of the last `write`."""
        if self.kept:
            yield (
                f"Someone has edited {some(self.kept)} in {self.path}, so that was left as it is. "
                "To have a file written again, move it away and run this again."
            )
        if self._copies:
            yield f"The earlier files that someone may have edited are now in {self._copies}."

    def _removal(self, name: str, new: Collection[str]) -> Iterator[Change]:
        path = self.path / name
        # On a disk that ignores letter case, a renamed page is still the same file.
        twins = (self.path / x for x in new if x.casefold() == name.casefold())
        is_inside = path.resolve().is_relative_to(self.path.resolve())
        if is_inside and path.is_file() and not any(x.exists() and x.samefile(path) for x in twins):
            self.removed.append(name)
            yield from self._copy_if_edited(name)
            yield path, None

    def _copy_if_edited(self, name: str) -> Iterator[Change]:
        if self.is_edited(name) or self.may_be_edited(name):
            with files.explained("keep a copy of", self.path / name):
                if not self._copies:
                    places = (Path(f"{self.path.resolve()}-replaced-{k}") for k in count(1))
                    self._copies = next(x for x in places if not x.exists())
                    self._copies.mkdir(mode=0o700)  # A web server must not publish it.
                (self._copies / name).parent.mkdir(parents=True, exist_ok=True)
                content = (self.path / name).read_bytes()
            yield self._copies / name, content

    def _digest_on_disk(self, name: str) -> str | None:
        if not (path := self.path / name).is_file():
            return None
        with files.explained("read", path), path.open("rb") as file:
            return str(file_digest(file, sha256).hexdigest()[:_DIGITS])

    @staticmethod
    def _digested(content: Content, name: str, digests: dict[str, str | None]) -> Iterator[bytes]:
        digest = sha256()
        for piece in files.pieces_of(content):
            digest.update(piece)
            yield piece
        digests[name] = digest.hexdigest()[:_DIGITS]


def _digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:_DIGITS]


def _record_text(digests: dict[str, str | None], pending: dict[str, str | None]) -> str:
    known = {name: digest for name, digest in sorted(digests.items()) if digest}
    record = {"version": 1, "files": sorted(digests), "digests": known, "pending": pending}
    return json.dumps(record, indent=1)
