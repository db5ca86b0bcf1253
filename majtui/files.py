"""Write a file whole or not at all, and say plainly why one cannot be written or read."""

import errno
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from zlib import crc32

from analysis.core.errors import InputError

Content = bytes | str | Iterable[str | bytes]

DRAFT = ".majtui-tmp"
"""The ending of a file that is still being written."""
_CAUSES = {
    errno.ENOSPC: "the disk is full. Free some space",
    errno.EROFS: "its disk is read-only. Choose another place",
    errno.ENOENT: "no such file or directory. Check the path",
    errno.ENOTDIR: "a part of its path is not a folder. Check the path",
}


@contextmanager
def explained(action: str, path: Path | str) -> Iterator[None]:
    """Turn an `OSError` in the block into an `InputError`: "Cannot ACTION PATH: cause"."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot {action} {path}: {cause_of(error)}.") from error


def cause_of(error: OSError) -> str:
    """The system's error in plain words, with a remedy if there is a usual one."""
    if isinstance(error, PermissionError) and sys.platform == "win32":
        return "it is open in another program, such as Excel, or it is not yours. Close it there"
    return _CAUSES.get(error.errno or 0) or (error.strerror or str(error)).lower()


def write(path: Path, content: Content, *, durable: bool = False) -> None:
    """Write one file. A `durable` file reaches the disk first, so it outlives a power cut."""
    write_all([(path, content)], durable=durable)


def write_all(files: Iterable[tuple[Path, Content | None]], *, durable: bool = False) -> None:
    """Write a draft of every file, and then move the drafts in, in order. `None` removes a file.

    So a full disk changes nothing, and a killed run leaves each file either old or new.
    """
    drafts: dict[Path, Path | None] = {}
    try:
        for path, content in files:
            with explained("write", path):
                if content is None:
                    drafts[path] = None
                elif path.exists() and not path.is_file():
                    _fill(path, content)  # A device or a pipe is not replaced.
                else:
                    _check_not_read_only(target := path.resolve() if path.is_symlink() else path)
                    drafts[target] = new = _draft_of(target)
                    _fill(new, content, durable)
                    with suppress(OSError):
                        shutil.copymode(target, new)
        for target, draft in drafts.items():
            with explained("write", target):
                if draft:
                    draft.replace(target)
                else:
                    target.unlink(missing_ok=True)
    finally:
        for draft in filter(None, drafts.values()):
            with suppress(OSError):
                draft.unlink()


def check_writable(path: Path) -> None:
    """Refuse a file that cannot be written before any work is spent on it."""
    with explained("write", path):
        if path.is_dir():
            raise InputError(f"Cannot write {path}: it is a folder. Give the name of a file.")
        if path.is_file() or not path.exists():
            _check_not_read_only(path)
            _draft_of(path).touch()
            _draft_of(path).unlink()


def copy_if_different(path: Path, content: bytes | None) -> list[tuple[Path, bytes]]:
    """The backup to write before `content` replaces a different file, in a list of one.

    Its name is like marks-replaced-1.csv. The list is empty if nothing would be lost.
    """
    with explained("read", path):
        if not path.is_file() or (old := path.read_bytes()) in (content, b""):
            return []
        copies = (path.with_name(f"{path.stem}-replaced-{k}{path.suffix}") for k in count(1))
        return [(next(x for x in copies if not x.exists() or x.read_bytes() == old), old)]


def pieces_of(content: Content) -> Iterator[bytes]:
    """The content as bytes, a piece at a time."""
    for piece in [content] if isinstance(content, bytes | str) else content:
        yield piece if isinstance(piece, bytes) else piece.encode(errors="replace")


def _check_not_read_only(path: Path) -> None:
    if path.is_file() and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise InputError(
            f"Cannot write {path}: it is read-only. Unlock it, or choose another name."
        )


def _draft_of(path: Path) -> Path:
    # The longest name that a disk allows would be too long with more added to it.
    name = path.name if len(os.fsencode(path.name)) < 200 else f"{crc32(os.fsencode(path.name)):x}"
    return path.with_name(f".{name}{DRAFT}")


def _fill(path: Path, content: Content, durable: bool = False) -> None:
    with path.open("wb") as file:
        file.writelines(pieces_of(content))
        if durable:
            file.flush()
            os.fsync(file.fileno())
