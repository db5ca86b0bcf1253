"""Extract the words of a web page, as lines of plain text."""

from contextlib import suppress
from html.parser import HTMLParser

_BREAKS = ("br", "p", "div", "tr", "li", "pre", "h1", "h2", "h3", "h4", "section")
_HIDDEN = ("style", "script", "svg", "title")


def text_of(page: str) -> str:
    r"""The page's text, with a line for each paragraph or table row, and tabs between cells.

    >>> text_of("<h1>Hi</h1><p>a &amp; b</p><table><tr><td>1</td><td>2</td></tr></table>")
    'Hi\na & b\n1\t2\t'
    """
    parser = _Words()
    with suppress(AssertionError):  # The parser raises this on a broken declaration.
        parser.feed(page)
        parser.close()
    lines = "".join(parser.pieces).replace("\xa0", " ").split("\n")
    return "\n".join(filter(None, (line.strip(" \r") for line in lines)))


class _Words(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._in_row, self._hidden_by = False, ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._in_row = self._in_row or tag == "tr"
        self._hidden_by = self._hidden_by or (tag if tag in _HIDDEN else "")
        if tag in _BREAKS:
            self.pieces.append(" " if self._in_row and tag != "tr" else "\n")

    def handle_endtag(self, tag: str) -> None:
        self._in_row = self._in_row and tag not in ("tr", "table")
        self._hidden_by = "" if tag == self._hidden_by else self._hidden_by
        self.pieces.append({"td": "\t", "th": "\t", "table": "\n"}.get(tag, ""))

    def handle_data(self, data: str) -> None:
        if not self._hidden_by:
            self.pieces.append(" ".join(data.split()) if self._in_row else data)
