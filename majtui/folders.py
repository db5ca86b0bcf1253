"""Write a worksheet's folder again, without losing what someone has put in its files."""

import json
from collections.abc import Iterable, Iterator
from hashlib import file_digest, sha256
from pathlib import Path

from majtui import files
from majtui.files import Content
from majtui.homework.manifest import DIRECTORY, MARKER, PLACE, PRINT_ALL

_DIGITS = 16


class Folder:
    """Its list of files has a digest of each, which shows whether someone has changed it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.kept: list[str] = []  # The changed files that were left as they are.
        self.copies: list[Path] = []
        try:
            self._digests = dict(json.loads((path / MARKER).read_bytes())["digests"])
        except (OSError, ValueError, KeyError, TypeError):
            self._digests = {}

    def is_changed(self, name: str) -> bool:
        if name not in self._digests or not (self.path / name).is_file():
            return False
        with files.explained("read", self.path / name), (self.path / name).open("rb") as file:
            return bool(file_digest(file, sha256).hexdigest()[:_DIGITS] != self._digests[name])

    def write(
        self,
        contents: Iterable[tuple[str, Content]],
        names: list[str],
        gone: list[str],
        force: bool,
    ) -> None:
        """`names` are those of the contents. The files that are `gone` are removed."""
        marker, listed = files.claim_folder(self.path, names, MARKER)
        for folder in sorted({(self.path / name).parent for name in names}):
            files.prepare_folder(folder)

        def changes() -> Iterator[tuple[Path, Content | None]]:
            for name, content in contents:
                yield from self._replacing(name, content, force)
            for name in gone:
                self._digests.pop(name, None)
                yield self.path / name, None
            record = json.loads(listed) | {"digests": dict(sorted(self._digests.items()))}
            yield marker, json.dumps(record, indent=1)

        files.write_all(changes(), folder=self.path)

    def _replacing(
        self, name: str, content: Content, force: bool
    ) -> Iterator[tuple[Path, Content]]:
        path = self.path / name
        if not force and self.is_changed(name):
            self.kept.append(name)
            return
        if not force and name not in self._digests and name != PLACE and path.exists():
            # The first release kept no digests, so any of its files may have been changed.
            if name not in (PRINT_ALL, DIRECTORY):
                return
            yield (copy := files.spare_copy(path))
            self.copies.append(copy[0])
        yield path, self._digested(name, content)

    def _digested(self, name: str, content: Content) -> Iterator[bytes]:
        digest = sha256()
        for piece in files.pieces_of(content):
            digest.update(piece)
            yield piece
        self._digests[name] = digest.hexdigest()[:_DIGITS]
