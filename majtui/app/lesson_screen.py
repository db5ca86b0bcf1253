"""A lesson, a page at a time: the text and its question, beside the live trace."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal, Vertical
from textual.widgets import Input

from majtui.app import stage
from majtui.app.base import Hint
from majtui.app.boxes import AnswerBox
from majtui.app.drawing import LinesWidget
from majtui.app.player import PlayerScreen
from majtui.app.scroller import Scroller
from majtui.app.state import State
from majtui.course import drawing
from majtui.course.attempt import QuestionAttempt, Reply
from majtui.course.lesson import Demonstration, Lesson, Page
from majtui.course.progress import ProgressFile
from majtui.render import panels
from majtui.render.prose import spaced, unmarked
from majtui.views.story import Story

SIDE_CELLS = 40
FIXED_ROWS = 11
"""The words, the tallies, the timeline and the keys."""


class LessonScreen(PlayerScreen):
    """Shows one lesson page by page, takes the answers, and saves the student's place."""

    HAS_TABS = False  # A number key may be the start of an answer.
    BINDINGS = [
        Binding("tab", "turn(1)", priority=True),
        Binding("shift+tab", "turn(-1)", priority=True),
        Binding("enter", "onward"),
        Binding("pagedown", "click(1)"),
        Binding("pageup", "click(-1)"),
        Binding("down", "scroll(2)"),
        Binding("up", "scroll(-2)"),
        Binding("ctrl+t", "hint"),
        Binding("ctrl+r", "reveal"),
        Binding("escape", "dismiss"),
    ]
    ABOUT = "Predict first, then step through the trace to check. A wrong answer costs nothing."
    KEYS = {
        "Enter": "Check your answer; or read on",
        "Tab  Shift+Tab": "Go to the next page; go back a page",
        "↑ ↓": "Scroll the text",
        "← →  space": "Step through the trace; play it",
        "PgDn PgUp": "Step, and then turn the page, as with a clicker",
        "Ctrl+T  Ctrl+R": "Get a hint; show the answer. Or type hint or reveal",
        "p  c": "Predict each step of the trace; show the algorithm's code",
        "Esc": "Back to the lessons",
    }

    def __init__(self, state: State, lesson: Lesson, record: ProgressFile) -> None:
        super().__init__(state)
        self.lesson, self._record = lesson, record
        self.number = min(record.page(lesson), len(lesson.pages) - 1)
        self.attempt: QuestionAttempt | None = None
        self.reply: Reply | None = None
        self._trace: Demonstration | None = None
        self._text, self._box = Scroller(self._draw_text, id="text"), AnswerBox()
        self._reading = Vertical(self._text, self._box, id="reading", classes="panel")
        self._words = LinesWidget(self._draw_words, id="step")
        self._side = Vertical(self.stage, self._words, self.timeline(), id="side")

    @property
    def page(self) -> Page:
        return self.lesson.pages[self.number]

    @property
    def is_asking(self) -> bool:
        return self.attempt is not None and not self.attempt.is_over

    @property
    def _has_more(self) -> bool:
        return self._text.scroll_y < self._text.max_scroll_y

    def compose_body(self) -> ComposeResult:
        yield Horizontal(self._reading, self._side, id="panels")

    def on_mount(self) -> None:
        for change in ("scroll_y", "virtual_size"):
            self.watch(self._text, change, self._keys.redraw, init=False)
        # A trace that comes with a reply makes the text narrower, and so longer.
        self.watch(self._text, "virtual_size", self._show_reply, init=False)
        self._open_page()

    def _open_page(self) -> None:
        question, self.reply, self._box.value = self.page.question, None, ""
        self.attempt = question and QuestionAttempt(self.lesson, question, self._record)
        self._show(self.page.trace)
        self._text.rewind()

    def _show(self, trace: Demonstration | None) -> None:
        """Show this trace. One that stays from the page before keeps its frame."""
        if trace is not self._trace:
            self._trace = trace
            self.load(trace and trace.story, trace.frame if trace else 0)
        self._side.display, self._box.display = trace is not None, self.is_asking
        self.set_focus(self._box if self.is_asking else None)
        self.redraw()
        self._text.redraw()

    def catch_up(self) -> None:
        self._text.redraw()
        super().catch_up()

    def hints(self) -> list[Hint]:
        steps = [("← →", "step", "right")] if self.film else []
        if self.is_asking:
            asks = [("^t", "hint", "ctrl+t"), ("^r", "reveal", "ctrl+r"), ("Tab", "skip", "tab")]
            first = ("↓", "more", "down") if self._has_more else ("Enter", "check", "enter")
            return [first, *steps, *asks, ("Esc", "lessons", "escape")]
        onward = "finish" if self.number + 1 == len(self.lesson.pages) else "read on"
        onward = "more ↓" if self._has_more else onward
        return [
            *(("Enter", onward, "enter"), ("⇧Tab", "back", "shift+tab"), *steps),
            ("Esc", "lessons", "escape"),
            *([("p", "predict", "p"), ("c", "code", "c")] if steps else []),
        ]

    def last_hints(self) -> list[Hint]:
        return super().last_hints()[: 1 if self.is_asking else 2]  # q would be typed.

    def redraw(self) -> None:
        lesson = self.lesson
        place, score = f"{self.number + 1} of {len(lesson.pages)}", self._record.summary(lesson)
        stage.set_titles(self._reading, lesson.title, f"page {place} · score {score}")
        if isinstance(story := self.film, Story):
            width = max(SIDE_CELLS, self.size.width * 48 // 100)
            self._side.styles.width = width
            self.stage.fit(story, self.look, width, self.size.height - FIXED_ROWS)
            self.stage.set_title(f"{story.algorithm.title} · {story.heading(self.frame)}", width)
        super().redraw()

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if self.attempt and event.value.strip():
            self._box.value = ""
            self._answer(self.attempt.respond(event.value), event.value)
        else:
            self._text.move(self._text.size.height - 2)

    def _answer(self, reply: Reply, typed: str = "") -> None:
        assert self.attempt is not None
        self.reply = reply
        story = self.attempt.illustration(reply, typed)
        is_new = story and not (isinstance(self.film, Story) and story.is_like(self.film))
        self._show(Demonstration(story) if story and is_new else self._trace)
        self._show_reply()
        self.call_after_refresh(self._show_reply)  # Again, once the box has come or gone.

    def _show_reply(self) -> None:
        """Scroll to the reply's first line, so that as much of it as fits is in view."""
        if self.reply:
            self._text.redraw()
            lines = drawing.reply_lines(self.reply, self.look, self._text.line_width)
            start = len(self._text.lines) - len(lines)
            self._text.scroll_to(y=start, animate=False, immediate=True, force=True)

    def action_hint(self) -> None:
        if self.attempt and self.is_asking:
            self._answer(self.attempt.hint())

    def action_reveal(self) -> None:
        if self.attempt and self.is_asking:
            self._answer(self.attempt.reveal())

    def action_onward(self) -> None:
        if self._has_more:
            self._text.move(self._text.size.height - 2)
        else:
            self.action_turn(1)

    def action_click(self, by: int) -> None:
        """Step the trace, or else turn the page, for a presenter's clicker with two keys."""
        if self.film and 0 <= self.frame + by <= self.film.last:
            self.action_step(by)
        elif by > 0:
            self.action_onward()
        else:
            self.action_turn(by)

    def action_turn(self, by: int) -> None:
        if self.number + by == len(self.lesson.pages):
            self._record.bookmark(self.lesson, 0, finished=True)
            self.dismiss(True)
        elif self.number + by >= 0:
            self.number += by
            self._record.bookmark(self.lesson, self.number)
            self._open_page()

    def action_scroll(self, lines: int) -> None:
        self._text.move(lines)

    def _draw_text(self, width: int) -> list[Text]:
        page, look = self.page, self.look
        heading = Text(unmarked(page.heading), f"bold {look.accent}")
        blocks = [panels.wrap(Text(unmarked(text), "bold"), width) for text in page.above]
        blocks += [panels.wrap(heading, width)] if page.heading else []
        blocks += [drawing.part_lines(part, look, width) for part in page.parts]
        if page.question and not page.trace:
            blocks.append(drawing.stream_lines(page.question, look, width))
        if page.question:
            blocks.append(drawing.question_lines(page.question, look, width))
            if self.is_asking and self._record.is_right(self.lesson, page.question.id):
                blocks[-1].append(Text("✓ You have answered this before.", look.good))
        if self.reply:
            blocks.append(drawing.reply_lines(self.reply, look, width))
        lines = spaced(blocks)
        self._text.styles.max_height = len(lines) + 1  # So that the box follows the question.
        return lines

    def _draw_words(self, width: int, height: int) -> list[Text]:
        if not isinstance(story := self.film, Story):
            return []
        said = panels.wrap(panels.sentence(story, self.frame, self.look), width)
        step, invariant = story.trace[self.frame], story.invariant(self.frame)
        held = panels.wrap(Text(f"Invariant: {invariant}", self.look.muted), width)
        terms = f" · {story.terms.partition(':')[0]}" if story.terms else ""
        tally = f"comparisons {step.phase1} + {step.phase2} = {step.tally}{terms}"
        facts = [*(held if invariant and len(said) + len(held) < height else []), Text(tally)]
        return [*said, *[Text()] * (height - len(said) - len(facts)), *facts]
