"""Write files whole or not at all, and say plainly why one cannot be written or read."""

import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from analysis.core.errors import InputError

Content = bytes | str | Iterable[str]


@contextmanager
def explained(action: str, path: Path | str) -> Iterator[None]:
    """Turn the system's refusal to `action` the path into a message."""
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise InputError(f"Cannot {action} {path}: {cause}. Check the path.") from error


def write(path: Path, content: Content, *, durable: bool = False) -> None:
    """A `durable` file reaches the disk before it takes its place, so it outlives a power cut."""
    write_all([(path, content)], durable=durable)


def write_all(files: Iterable[tuple[Path, Content]], *, durable: bool = False) -> None:
    """Write every file beside its place, and move them all in only when the last is whole."""
    drafts: dict[Path, Path] = {}
    try:
        for path, content in files:
            with explained("write", path):
                if path.exists() and not path.is_file():  # A device or a pipe is not replaced.
                    _fill(path, content)
                    continue
                target = path.resolve() if path.is_symlink() else path
                drafts[target] = _draft_of(target)
                _fill(drafts[target], content, durable)
        for target, draft in drafts.items():
            with explained("write", target):
                draft.replace(target)
    except BaseException:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
        raise


def check_writable(path: Path) -> None:
    """Refuse a file that cannot be written before any work is spent on it."""
    if path.is_dir():
        raise InputError(f"Cannot write {path}: it is a folder. Give the name of a file.")
    if path.is_file() or not path.exists():
        with explained("write", path):
            _draft_of(path).touch()
            _draft_of(path).unlink()


def prepare_folder(folder: Path) -> None:
    """Make the folder if need be, and prove that it can be written."""
    with explained("write in the folder", folder):
        folder.mkdir(parents=True, exist_ok=True)
        _draft_of(folder / "probe").touch()
        _draft_of(folder / "probe").unlink()


def claim_folder(folder: Path, names: Iterable[str], marker: str) -> tuple[Path, str]:
    """Make sure that writing these files would replace only what we wrote before.

    Return the list of our files, to be written with them under the name `marker`.
    """
    prepare_folder(folder)
    try:
        ours = set(json.loads((folder / marker).read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        ours = set()
    names = list(names)
    for name in names:
        if (folder / name).is_dir() or (name not in ours and os.path.lexists(folder / name)):
            raise InputError(
                f"{folder / name} exists, and majtui did not write it. Move it, or choose another "
                "folder."
            )
    return folder / marker, json.dumps({"version": 1, "files": sorted({*ours, *names})}, indent=1)


def json_pieces(value: object) -> Iterator[str]:
    """JSON that is never all in memory: an iterator in it becomes a list, with an item a line."""
    yield from _pieces(value, "\n")
    yield "\n"


def _pieces(value: object, margin: str) -> Iterator[str]:
    if isinstance(value, Iterator):
        yield "["
        for number, item in enumerate(value):
            yield f",{margin} " if number else f"{margin} "
            yield from _pieces(item, margin + " ")
        yield "]"
    elif isinstance(value, dict) and any(isinstance(each, Iterator) for each in value.values()):
        for number, (key, item) in enumerate(value.items()):
            yield (", " if number else "{") + f"{json.dumps(key)}: "
            yield from _pieces(item, margin)
        yield "}"
    else:
        yield json.dumps(value)


def _draft_of(path: Path) -> Path:
    return path.with_name(f".{path.name[:100]}.{os.getpid()}.tmp")


def _fill(path: Path, content: Content, durable: bool = False) -> None:
    with path.open("wb") as file:
        for piece in [content] if isinstance(content, bytes | str) else content:
            file.write(piece if isinstance(piece, bytes) else piece.encode(errors="replace"))
        if durable:
            file.flush()
            os.fsync(file.fileno())
