"""Teach the course in lines of text, for a screen reader, a pipe or a plain terminal."""

import io
import shutil
from collections.abc import Iterable
from typing import TextIO

from rich.text import Text

from majtui.cli import output
from majtui.cli.report import Report
from majtui.course import drawing
from majtui.course.attempt import QuestionAttempt
from majtui.course.lesson import Demonstration, Lesson, Page
from majtui.course.library import Course
from majtui.course.progress import ProgressFile
from majtui.course.questions import Question
from majtui.render.columns import aligned
from majtui.render.look import DARK
from majtui.render.prose import unmarked
from majtui.text import printable
from majtui.views.plain import code_of, legend_lines, story_lines

COMMANDS = "At a question, type your answer, or: hint, reveal, trace, code, skip, quit."


class _Quit(Exception):
    pass


def width() -> int:
    """The number of columns to wrap a lesson's text to."""
    return max(40, min(90, shutil.get_terminal_size().columns - 2))


def show_lines(report: Report, lines: Iterable[Text]) -> None:
    """Print styled lines as plain text."""
    report.say(*(line.plain.rstrip() for line in lines))


def show_list(report: Report, course: Course, record: ProgressFile) -> None:
    """Print a table of the lessons, with the student's scores."""
    rows = [
        [
            *(str(course.number_of(lesson)), printable(lesson.id), lesson.title),
            *(str(lesson.minutes or ""), record.summary(lesson)),
        ]
        for lesson in course.lessons
    ]
    report.say(*aligned(["", "Id", "Lesson", "Min", "Score"], rows))


class PlainCourse:
    """Prints lessons page by page, and reads the student's answers from `keys`.

    In a pipe it reads a line only at a question. On a terminal it also waits after each page.
    """

    def __init__(
        self, course: Course, record: ProgressFile, keys: TextIO | None, report: Report
    ) -> None:
        self._report = report
        self._course, self._record, self._keys = course, record, keys or io.StringIO()
        if isinstance(keys, io.TextIOWrapper):
            keys.reconfigure(errors="replace")

    def run(self, chosen: Lesson | None) -> None:
        """Teach the chosen lesson, or else the unfinished ones, or else all of them."""
        everything = self._course.lessons
        left = [lesson for lesson in everything if not self._record.is_finished(lesson)]
        self._report.say(COMMANDS)
        for lesson in [chosen] if chosen else left or everything:
            try:
                self._teach(lesson)
            except _Quit:
                self._report.say("", f"Stopped. {lesson.title}: {self._record.summary(lesson)}")
                return

    def _teach(self, lesson: Lesson) -> None:
        title, pages = f"Lesson {self._course.number_of(lesson)}: {lesson.title}", lesson.pages
        self._report.say("", title, "═" * len(title))
        for number, page in enumerate(pages):
            self._show(page)
            if page.question:
                self._ask(lesson, page.question, page.trace)
            # A trace is played only after the last question that it would give away.
            if page.trace and all(later.trace is not page.trace for later in pages[number + 1 :]):
                self._play(page.trace)
            if self._keys.isatty() and number + 1 < len(pages):
                self._read("Enter goes on. ")
        self._record.bookmark(lesson, 0, finished=True)
        self._report.say("", f"End of the lesson. Score: {self._record.summary(lesson)}")

    def _show(self, page: Page) -> None:
        if page.opens_section and page.heading:
            heading = unmarked(page.heading)
            self._report.say("", heading, "─" * len(heading))
        for part in page.parts:
            self._report.say("")
            if isinstance(part, Demonstration):
                story = part.story
                balls = story.names.in_a_row(story.stream.balls)
                self._report.say(f"{story.algorithm.title} on {balls}", *legend_lines(story.names))
                if part.frame:
                    self._report.say(f"After step {part.frame}: {story.state_text(part.frame)}")
            show_lines(self._report, drawing.part_lines(part, DARK, width()))

    def _play(self, trace: Demonstration) -> None:
        self._report.say("", *story_lines(trace.story))

    def _ask(self, lesson: Lesson, question: Question, trace: Demonstration | None) -> None:
        attempt, ids = QuestionAttempt(lesson, question, self._record), lesson.question_ids
        before = " (answered before)" if self._record.is_right(lesson, question.id) else ""
        self._report.say("", f"Question {ids.index(question.id) + 1} of {len(ids)}{before}")
        show_lines(self._report, drawing.question_lines(question, DARK, width()))
        while not attempt.is_over:
            text = self._read("> ")
            command = "" if question.judge(text).right else text.lower()
            if command == "skip":
                return
            if command == "trace" and trace:
                self._play(trace)
            elif command == "code" and trace:
                self._report.say(code_of(trace.story.algorithm))
            elif command in ("trace", "code"):
                self._report.say("This page has no trace.")
            elif not text or command in ("?", "help"):
                self._report.say(COMMANDS)
            else:
                show_lines(self._report, drawing.reply_lines(attempt.respond(text), DARK, width()))

    def _read(self, prompt: str) -> str:
        output.emit([prompt])
        line = self._keys.readline()
        if not self._keys.isatty():
            self._report.say(printable(line.strip()))  # As a terminal would have echoed it.
        if not line or line.strip().lower() in ("quit", "exit"):
            raise _Quit
        return line.strip()
