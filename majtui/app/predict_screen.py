"""Predict mode: the learner does the algorithm, and the screen checks each move."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from majtui.app import stage
from majtui.app.base import BaseScreen, Hint, clickable
from majtui.app.drawing import LinesWidget
from majtui.app.state import State
from majtui.render import panels
from majtui.views.predict import prediction
from majtui.views.story import Story

FIXED_ROWS = 11
"""The question, the feedback and the keys."""


class PredictScreen(BaseScreen):
    """Asks the student what each step will do, before it shows the step."""

    HAS_TABS = False  # The number keys choose an answer here.
    BINDINGS = [
        *(Binding(str(i + 1), f"choose({i})") for i in range(4)),
        Binding("escape,p", "dismiss"),
        Binding("home", "restart"),
    ]
    ABOUT = (
        "You are the algorithm. Say what happens next, and the step is then played, with its "
        "reason. Each step is worth a point."
    )
    KEYS = {"1 to 4": "Choose, or click a choice", "Home": "Start again", "Esc  p": "Leave"}

    def __init__(self, state: State, story: Story, frame: int) -> None:
        super().__init__(state)
        self.story = story
        self.frame = self._start = frame if frame < story.last else 0
        self.score = 0
        self._feedback: tuple[bool, str] | None = None
        self.stage = stage.Stage(lambda: (*self.showing(), self.look))
        self._question = LinesWidget(self._draw_question, id="question", classes="panel")

    def compose_body(self) -> ComposeResult:
        yield self.stage
        yield self._question
        yield LinesWidget(self._draw_feedback, id="feedback")

    def showing(self) -> tuple[Story, int]:
        return self.story, self.frame

    def hints(self) -> list[Hint]:
        choices = (
            0 if self.frame == self.story.last else len(prediction(self.story, self.frame).choices)
        )
        choose = [(f"1-{choices}", "choose", "")] if choices else []
        return [*choose, ("Home", "start again", "home"), ("Esc", "leave", "escape")]

    def redraw(self) -> None:
        story, done = self.story, self.frame - self._start
        terms = story.problem.terms(story.rules)
        title = f"Predict {story.algorithm.title} · {terms} · {story.heading(self.frame)}"
        self.stage.fit(story, self.look, self.size.width, self.size.height - FIXED_ROWS)
        self.stage.set_title(title, self.size.width)
        heading = "What next?" if self.frame < story.last else "Finished"
        stage.set_titles(self._question, heading, f"score {self.score:,} of {done:,}")
        super().redraw()

    def action_choose(self, choice: int) -> None:
        if self.frame == self.story.last:
            return
        asked = prediction(self.story, self.frame)
        if choice < len(asked.choices):
            right = choice == asked.right
            self.score += right
            self._feedback = right, asked.reason
            self.frame += 1
            self.redraw()

    def action_restart(self) -> None:
        self.frame = self._start = self.score = 0
        self._feedback = None
        self.redraw()

    def _draw_question(self, width: int, height: int) -> list[Text]:
        if self.frame == self.story.last:
            steps = self.frame - self._start
            then = "You could be the algorithm." if self.score == steps else "Home starts again."
            score = Text(f"You predicted {self.score:,} of {steps:,} steps.", "bold")
            return [*panels.wrap(score, width), Text(), Text(then)]
        asked = prediction(self.story, self.frame)
        lines = panels.wrap(Text(asked.ask, "bold"), width)
        for number, choice in enumerate(asked.choices, 1):
            key = Text(str(number), f"bold {self.look.accent}")
            block = panels.beside([key], panels.wrap(Text(choice), width - 3), 3)
            lines += [clickable(line, str(number)) for line in block]
        return lines

    def _draw_feedback(self, width: int, height: int) -> list[Text]:
        if self._feedback is None:
            return []
        right, reason = self._feedback
        look = self.look
        mark = (
            Text("✓ Right", f"bold {look.good}") if right else Text("✗ Wrong", f"bold {look.warn}")
        )
        return panels.beside([mark], panels.wrap(Text(reason), width - 10), 10)
