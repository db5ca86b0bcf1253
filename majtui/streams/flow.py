"""Read a file or a pipe of any length once, in blocks of whole lines."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from itertools import chain
from typing import IO, Any

from analysis.core.errors import InputError, Remedy

BLOCK = 2**15
FILE_START, PIPE_START = 2**24, 2**20
"""The encoding is judged by this many bytes."""
MAX_BYTES, LONGEST_LINE = 2**30, 10**7


class Flow:
    """Reads the bytes of one input. After `stop`, the input ends at its last whole line.

    If it `is_unlimited`, as for `top`, the input may be of any size, and a pipe is not kept.
    """

    def __init__(self, is_unlimited: bool = False, most_bytes: int = sys.maxsize) -> None:
        self.is_unlimited, self._most = is_unlimited, most_bytes
        self.start, self.taken = b"", 0
        self.size: int | None = None
        self.is_stopped = self._is_waiting = False
        self._source: Any = None

    @contextmanager
    def opened(self, path: str, content: bytes | None) -> Iterator[None]:
        """Read the `start` of the file, of stdin for `-`, or of `content` in their place."""
        source: AbstractContextManager[IO[bytes]]
        if content is not None:
            source, self.size = io.BytesIO(content), len(content)
        elif path != "-" and os.path.isfile(path):
            source, self.size = open(path, "rb"), os.path.getsize(path)  # noqa: SIM115
        elif self.is_unlimited:
            source = _pipe(path)
        else:
            source = nullcontext(kept := _kept_pipe(path, sys.stdin))
            self.size = kept.seek(0, io.SEEK_END)
            kept.seek(0)
        with source as self._source:
            if not self.is_unlimited and (self.size or 0) > MAX_BYTES:
                raise InputError(
                    "The input is past the limit of 1 GB. Use ", Remedy(command="top"), "."
                )
            wanted = PIPE_START if self.size is None else FILE_START
            self.start = self._read(wanted)
            while len(self.start) < wanted and (more := self._read(BLOCK)):
                self.start += more
            yield

    def stop(self) -> None:
        """End the input here. A signal's handler calls this, so it breaks off a wait for more."""
        self.is_stopped = True
        if self._is_waiting:
            raise KeyboardInterrupt

    def whole(self) -> bytes:
        """All of the bytes, for a workbook."""
        return b"".join([self.start, *iter(lambda: self._read(PIPE_START), b"")])

    def blocks(self, encoding: str, name: str, ends: str = "\n") -> Iterator[str]:
        """The text, with plain line ends. Each block stops just after one of the `ends`."""
        try:
            "".encode(encoding)
            decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(), True)
        except LookupError:
            raise InputError(
                f"There is no text encoding called {encoding!r}. Try utf-8, utf-16 or cp1252."
            ) from None
        start = (self.start[k : k + BLOCK] for k in range(0, len(self.start), BLOCK))
        line = io.StringIO()  # What has come since the last end.
        try:
            for data in chain(start, iter(lambda: self._read(BLOCK), b"")):
                text = decoder.decode(data)
                if cut := max(map(text.rfind, ends)) + 1:
                    yield line.getvalue() + text[:cut]
                    line = io.StringIO()
                line.write(text[cut:])
                if self.is_unlimited and line.tell() > LONGEST_LINE:
                    raise InputError(
                        f"A line is past the limit of {LONGEST_LINE:,} characters. Put each ball "
                        "on a line of its own; or, for a text, add ",
                        *(Remedy("words", True), "."),
                    )
            if not self.is_stopped and (last := line.getvalue() + decoder.decode(b"", True)):
                yield last.removesuffix("\n") + "\n"
        except UnicodeError:
            raise InputError(
                f"{name} has bytes that are not {encoding} text. Give its ",
                *(Remedy("encoding"), ", such as cp1252 or latin-1."),
            ) from None

    def _read(self, size: int) -> bytes:
        try:
            try:
                self._is_waiting = True
                wanted = 0 if self.is_stopped else min(size, self._most - self.taken)
                read = self._source.read1 if self.size is None else self._source.read
                self.taken += len(data := bytes(read(wanted)))
                return data
            finally:
                self._is_waiting = False
        except KeyboardInterrupt:
            if not self.is_stopped:
                raise
            self._is_waiting = False
            return b""


def _pipe(path: str) -> AbstractContextManager[IO[bytes]]:
    if path == "-" and sys.stdin is None:
        raise InputError("There is no stdin to read. Give a file instead of -.")
    return nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb")


@cache
def _kept_pipe(path: str, stdin: object) -> IO[bytes]:
    """A copy of a pipe's bytes, since the app reads them again once a column is chosen."""
    from tempfile import SpooledTemporaryFile

    copy = SpooledTemporaryFile(FILE_START)  # noqa: SIM115
    with _pipe(path) as pipe:
        while copy.tell() <= MAX_BYTES and (data := pipe.read(PIPE_START)):
            copy.write(data)
    return copy
