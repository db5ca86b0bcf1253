"""Find and read the lessons of a course, and files of homework questions."""

from collections.abc import Iterator
from functools import cached_property
from importlib.resources import files
from itertools import pairwise
from pathlib import Path

from analysis.core.errors import InputError
from analysis.core.rules import Rules
from majtui.course.blocks import LessonError, Mistake
from majtui.course.lesson import Lesson
from majtui.course.links import NOTES, faults
from majtui.files import explained
from majtui.render.prose import markdown, unmarked
from majtui.streams.decoding import read_text
from majtui.text import printable, printable_lines, quote, suggestion

BUILT_IN = Path(str(files("lessons")))
WORKSHEET = "worksheet.md"
OUR_SHEETS = {"week1": BUILT_IN / WORKSHEET} | {
    name: BUILT_IN / "homework" / f"{name}.md" for name in ("week2", "proofs")
}
NOT_LESSONS = ("readme.md", NOTES, WORKSHEET)
WHAT_A_LESSON_IS = "A lesson has a numbered name, such as 01-start.md, or a `lesson` block."


def read_lesson(path: Path) -> Lesson:
    return Lesson(read_text(path), printable(str(path)), folder=path.parent)


def read_homework(path: Path | None, rules: Rules) -> Lesson:
    """Read a lecturer's file of questions, or else one of the built-in worksheets."""
    path = path or BUILT_IN / WORKSHEET
    path = OUR_SHEETS[str(path)] if str(path) in OUR_SHEETS and not path.is_file() else path
    return Lesson(
        read_text(path), printable(str(path)), rules, is_homework=True, folder=path.parent
    )


class Course:
    """The lessons in a folder or in one file. By default, these are the built-in lessons.

    With `declared_only`, a file that does not say that it is a lesson is `left_out`.
    """

    def __init__(self, place: Path | None = None, declared_only: bool = False) -> None:
        self.place = place or BUILT_IN
        self._mistakes: list[Mistake] = []
        self.lessons: list[Lesson] = []
        self.left_out: list[Path] = []
        for path in self._paths():
            try:
                if (lesson := read_lesson(path)).is_declared or not declared_only:
                    self.lessons.append(lesson)
                else:
                    self.left_out.append(path)
            except InputError as error:
                self._mistakes.append(Mistake(printable(str(path)), 1, str(error)))
        if self.left_out and not self.lessons:
            raise InputError(f"{self.place} has no lessons. {WHAT_A_LESSON_IS}")
        self.lessons.sort(key=lambda lesson: (lesson.number is None, lesson.number, lesson.id))
        seen: dict[str, Lesson] = {}
        for lesson in self.lessons:
            if (twin := seen.setdefault(lesson.id.casefold(), lesson)) is not lesson:
                message = f"{twin.file} has the same id, {quote(lesson.id)}. Rename one."
                self._mistakes.append(Mistake(lesson.file, 1, message))

    def _paths(self) -> list[Path]:
        if self.place.is_file():
            return [self.place]
        with explained("read", self.place):
            names = sorted(self.place.iterdir())
        paths = [
            p for p in names if p.suffix.lower() == ".md" and not p.name.startswith((".", "_"))
        ]
        if not (paths := [path for path in paths if path.name.lower() not in NOT_LESSONS]):
            raise InputError(f"{self.place} has no lessons. {WHAT_A_LESSON_IS}")
        return paths

    @cached_property
    def notes(self) -> str | None:
        path = self.place / NOTES
        return printable_lines(read_text(path)) if path.is_file() else None

    @property
    def opening(self) -> tuple[str, str]:
        """The first heading and the first paragraph of the course's README.md, in Markdown."""
        folder = [] if self.place.is_file() else self.place.iterdir()
        source = "".join(read_text(path) for path in folder if path.name.lower() == "readme.md")
        first: dict[str, str] = {}
        for token, inside in pairwise(markdown().parse(source)):
            if (
                not token.level
                and unmarked(inside.content)
                and not inside.content.startswith(("![", "[!["))
            ):
                first.setdefault(token.type, printable(" ".join(inside.content.split())))
        return first.get("heading_open", "Lessons"), first.get("paragraph_open", "")

    def mistakes(self, lessons: list[Lesson] | None = None) -> Iterator[Mistake]:
        """Every mistake, which takes running the engine on every block."""
        yield from self._mistakes
        for lesson in lessons or self.lessons:
            try:
                _ = lesson.pages
            except LessonError as error:
                yield from error.mistakes

    def faults_in_links(self, lessons: list[Lesson]) -> list[tuple[Mistake, bool]]:
        """Each link that a page would leave out, and whether it is dead. The lesson still opens."""
        return [fault for lesson in lessons for fault in faults(lesson, self.lessons)]

    def check(self) -> None:
        if mistakes := list(self.mistakes()):
            raise LessonError(mistakes)

    def number_of(self, lesson: Lesson) -> int:
        return self.lessons.index(lesson) + 1 if lesson.number is None else lesson.number

    def find(self, name: str) -> Lesson:
        """The lesson with this id, number or file name."""
        wanted = name.strip().casefold().removesuffix(".md")
        for lesson in self.lessons:
            number = str(self.number_of(lesson))
            if wanted in (lesson.id.casefold(), lesson.stem.casefold(), number, f"0{number}"):
                return lesson
        names = [lesson.id for lesson in self.lessons]
        raise InputError(f"There is no lesson {quote(name)}. {suggestion(wanted, names)}")
