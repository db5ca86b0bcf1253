"""A student's progress, kept in one file that several copies of the app may share."""

import json
import os
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock
from platformdirs import user_data_path
from pydantic import BaseModel, ValidationError

from analysis.core.errors import InputError
from majtui import files
from majtui.course.lesson import Lesson

VERSION = 1
LOCK_SECONDS = 3

Data = dict[str, Any]


def progress_path() -> Path:
    home = os.environ.get("MAJTUI_HOME")
    return (Path(home).expanduser() if home else user_data_path("majtui", False)) / "progress.json"


class Versioned(BaseModel):
    """The version of a stored file, which is checked before the rest is read."""

    version: int


class _LessonRecord(BaseModel, extra="allow"):
    questions: dict[str, dict[str, Any]] = {}


class _Stored(Versioned, extra="allow"):
    lessons: dict[str, _LessonRecord]


class _Newer(Exception):
    pass


class ProgressFile:
    """A student's saved answers, and their place in each lesson.

    Each change is made to the file as it then stands, under a lock, so that none is lost.
    """

    def __init__(self, notice: Callable[[str], object]) -> None:
        self.path, self._notice = progress_path(), notice
        self._data: Data = {"version": VERSION, "lessons": {}}
        self._unsaved: list[Callable[[Data], None]] = []
        self._has_complained = False
        if os.path.lexists(self.path):
            self._sync()

    def is_right(self, lesson: Lesson, question: str) -> bool:
        return bool(self._of(lesson).get("questions", {}).get(question, {}).get("right"))

    def score(self, lesson: Lesson) -> int:
        return sum(self.is_right(lesson, question) for question in lesson.question_ids)

    def is_finished(self, lesson: Lesson) -> bool:
        return bool(self._of(lesson).get("finished"))

    def page(self, lesson: Lesson) -> int:
        page = self._of(lesson).get("page")
        return max(0, page) if isinstance(page, int) else 0

    def summary(self, lesson: Lesson) -> str:
        score, total = self.score(lesson), len(lesson.question_ids)
        is_done = score == total and (total or self.is_finished(lesson))
        return f"{score} of {total}{' ✓' if is_done else ''}"

    def mark(self, lesson: Lesson, question: str, event: str) -> None:
        """Note that a question was `tried`, got `right` or `revealed`. No mark is ever removed."""

        def change(data: Data) -> None:
            own = data["lessons"].setdefault(lesson.id, {}).setdefault("questions", {})
            own.setdefault(question, {})[event] = True

        self._apply(change)

    def bookmark(self, lesson: Lesson, page: int, finished: bool = False) -> None:
        news = {"page": page} | ({"finished": True} if finished else {})
        self._apply(lambda data: data["lessons"].setdefault(lesson.id, {}).update(news))

    def _of(self, lesson: Lesson) -> Data:
        found: Data = self._data["lessons"].get(lesson.id, {})
        return found

    def _apply(self, change: Callable[[Data], None]) -> None:
        change(self._data)
        self._unsaved.append(change)
        self._sync()

    def _sync(self) -> None:
        try:
            if not self._unsaved and (stored := self._read()):
                self._data = stored  # Reading takes no lock, so it works in a read-only home.
                return
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with FileLock(self.path.with_suffix(".lock"), timeout=LOCK_SECONDS):
                self._save()
        except _Newer:
            self._complain(f"{self.path} is from a newer majtui, and is left as it is.")
        except (OSError, InputError):
            self._complain(f"{self.path} cannot be written. Set MAJTUI_HOME to another folder.")

    def _save(self) -> None:
        stored = self._read()
        if stored is None and os.path.lexists(self.path):
            names = (self.path.with_name(f"progress-damaged-{k}.json") for k in count(1))
            aside = self.path.rename(next(name for name in names if not os.path.lexists(name)))
            self._notice(f"Your progress file was damaged, and has been set aside as {aside}.")
        data = stored or self._data
        for change in self._unsaved:
            change(data)
        self._data = data
        files.write(self.path, json.dumps(data, indent=1) + "\n", durable=True)
        self._unsaved.clear()

    def _read(self) -> Data | None:
        """The stored progress, or `None` if there is no file or it is damaged."""
        try:
            text = self.path.read_bytes()
            if Versioned.model_validate_json(text).version > VERSION:
                raise _Newer
            return _Stored.model_validate_json(text).model_dump(exclude_unset=True)
        except (FileNotFoundError, ValidationError):
            return None

    def _complain(self, cause: str) -> None:
        if not self._has_complained:
            self._has_complained = True
            self._notice(f"Progress is not being saved: {cause}")
