"""Build zips and workbooks in memory. The same content always gives the same bytes."""

import io
import zipfile
from collections.abc import Iterable
from datetime import datetime
from typing import Any

COMMENT = b"Written by majtui"
_LONG_AGO = datetime(2020, 1, 1)


class Zip:
    """A zip that is built in memory, with a fixed date on every member."""

    def __init__(self, members: Iterable[tuple[str, str | bytes]] = ()) -> None:
        self._buffer = io.BytesIO()
        self._zip = zipfile.ZipFile(self._buffer, "w")
        self._zip.comment = COMMENT
        for name, content in members:
            self.add(name, content)

    def add(self, name: str, content: str | bytes) -> None:
        name = name.encode(errors="replace").decode()
        member = zipfile.ZipInfo(name, _LONG_AGO.timetuple()[:6])
        member.external_attr = 0o644 << 16
        data = content if isinstance(content, bytes) else content.encode(errors="replace")
        self._zip.writestr(member, data, zipfile.ZIP_DEFLATED)

    def finish(self) -> bytes:
        self._zip.close()
        return self._buffer.getvalue()


def workbook_bytes(book: Any) -> bytes:
    """An openpyxl workbook as the bytes of an xlsx file, with fixed dates."""
    from openpyxl.writer.excel import ExcelWriter

    book.properties.created = book.properties.modified = _LONG_AGO
    buffer = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(buffer, "w")).save()
    with zipfile.ZipFile(buffer) as dated:
        return Zip((name, dated.read(name)) for name in dated.namelist()).finish()
