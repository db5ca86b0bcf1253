"""The screen that lists the lessons, with the student's scores."""

from rich.text import Text
from textual.app import ComposeResult
from textual.widgets import OptionList

from majtui.app import stage
from majtui.app.base import BaseScreen, Hint
from majtui.app.dialogs import Choices
from majtui.app.drawing import LinesWidget
from majtui.app.lesson_screen import LessonScreen
from majtui.app.state import State
from majtui.course.drawing import part_lines
from majtui.course.lesson import Lesson
from majtui.course.library import Course
from majtui.course.progress import ProgressFile

TITLE_CELLS = 46


class LearnScreen(BaseScreen):
    """Lists the lessons, previews the highlighted one, and opens the one that is chosen."""

    AUTO_FOCUS = "OptionList"
    ABOUT = (
        "Each lesson has questions, and traces that you can step through. Your progress is saved. "
        "Practice never lowers a score, and an answer is shown only if you ask for it."
    )
    KEYS = {"↑ ↓  Enter": "Choose a lesson, and open it where you stopped"}

    def __init__(self, state: State, course: Course | None, first: Lesson | None) -> None:
        super().__init__(state)
        self.course, self._first = course or Course(), first
        self._list = Choices(id="lessons", classes="panel", compact=True)
        self._preview = LinesWidget(self._draw_preview, id="preview", classes="panel")

    def compose_body(self) -> ComposeResult:
        self.record = ProgressFile(self._warn)
        yield self._list
        yield self._preview

    def _warn(self, message: str) -> None:
        self.app.notify(message, severity="warning", markup=False, timeout=15)

    def on_mount(self) -> None:
        if self._first:
            self.open(self._first)

    def hints(self) -> list[Hint]:
        return [("↑ ↓", "choose", "down"), ("Enter", "open", "enter"), ("t", "theme", "t")]

    def redraw(self) -> None:
        lessons, record, place = self.course.lessons, self.record, self._list.highlighted
        if place is None:
            place = next((i for i, each in enumerate(lessons) if not record.is_finished(each)), 0)
        self._list.set_options(map(self._row, lessons))
        self._list.highlighted = place
        score, total = sum(map(record.score, lessons)), sum(len(x.question_ids) for x in lessons)
        stage.set_titles(self._list, "The course", f"{score} of {total} answered")
        super().redraw()

    def _row(self, lesson: Lesson) -> Text:
        title, minutes = Text(lesson.title), f"{lesson.minutes} min" if lesson.minutes else ""
        title.truncate(TITLE_CELLS, overflow="ellipsis", pad=True)
        number, score = self.course.number_of(lesson), self.record.summary(lesson)
        return Text.assemble(f"{number:>3}  ", title, f"{minutes:>8}   {score}")

    def _draw_preview(self, width: int, height: int) -> list[Text]:
        lesson = self.course.lessons[self._list.highlighted or 0]
        opening = next((each for each in lesson.elements if isinstance(each, str)), "")
        return part_lines(opening, self.look, width)

    def on_option_list_option_highlighted(self) -> None:
        self._preview.redraw()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.open(self.course.lessons[event.option_index])

    def open(self, lesson: Lesson) -> None:
        def show(pages: object) -> None:
            if self.is_active:
                self.app.push_screen(LessonScreen(self.state, lesson, self.record), closed)

        def closed(finished: object) -> None:
            place = self.course.lessons.index(lesson) + bool(finished)
            self._list.highlighted = min(place, len(self.course.lessons) - 1)

        self.job.start("Preparing the lesson", lambda progress: lesson.pages, show, self.complain)
