"""The part of the Open dialog that says how to read a file."""

from typing import Any

from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.widgets import Input, Label

from analysis.core.errors import InputError, Remedy
from majtui.app.boxes import Box
from majtui.app.state import FIELDS
from majtui.streams.source import FOR_FILES, Options
from majtui.streams.typed import in_quotes, split, unquote

ROWS = (
    {"missing": "NA, -", "match_case": "no", "keep_blanks": "no"},
    {"words": "no", "field": "of a log"},
    {"column": "name", "rows": "3..120", "header": "guess"},
    {"count_column": "none", "where": "rank=1; ward=N"},
    {"sheet": "guess", "delimiter": "guess", "encoding": "guess"},
)
"""Each setting, with what its box shows when empty. All but the first two rows are for files."""
YES_OR_NO = {"yes": True, "y": True, "no": False, "n": False}


class ReadingForm(Vertical):
    """A text box for each of the reader's `Options`."""

    def compose(self) -> ComposeResult:
        for place, row in enumerate(ROWS):
            with Horizontal(classes="for-files" if place > 1 else ""):
                for column, (name, hint) in enumerate(row.items()):
                    yield Label(FIELDS[name], classes="name" if column else "lead")
                    yield Box(placeholder=hint, id=name, compact=True)

    def fill(self, options: Options) -> None:
        for name, value in options._asdict().items():
            if isinstance(value, tuple):
                value = "; ".join(in_quotes(each) for each in value)
            elif isinstance(value, bool):
                value = "yes" if value else "no" if name == "header" else ""
            self.query_one(f"#{name}", Input).value = value or ""

    def options(self, is_file: bool) -> Options:
        given = {}
        for name in Options._fields:
            text = self.query_one(f"#{name}", Input).value.strip()
            if text and (is_file or name not in FOR_FILES):
                given[name] = _read(name, text)
        return Options(**given)


def _read(name: str, text: str) -> Any:
    if name in ("header", "match_case", "keep_blanks", "words"):
        if text.lower() not in YES_OR_NO:
            raise InputError(Remedy(name), " must be yes or no.")
        return YES_OR_NO[text.lower()]
    if name in ("missing", "where"):  # A space is part of a value here.
        is_list = ";" in text or (name == "missing" and "," in text)
        return tuple(split(text + ";" if ";" in text else text)[0]) if is_list else (unquote(text),)
    return text
