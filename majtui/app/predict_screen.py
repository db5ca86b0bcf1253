"""Predict mode: the learner does the algorithm, and the screen checks each move."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from majtui.app import stage
from majtui.app.base import BaseScreen, Hint, clickable
from majtui.app.drawing import Drawing
from majtui.render import panels, ribbon
from majtui.views.predict import prediction
from majtui.views.story import Story


class PredictScreen(BaseScreen):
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

    def __init__(self, story: Story, frame: int) -> None:
        super().__init__()
        self.story = story
        self.frame = self._start = frame if frame < story.last else 0
        self.score = 0
        self._feedback: tuple[bool, str] | None = None
        self._stream = Drawing(self._draw_stream, id="stream", classes="panel")
        self._state = Drawing(self._draw_state, id="state", classes="panel")
        self._question = Drawing(self._draw_question, id="question", classes="panel")

    def compose_body(self) -> ComposeResult:
        yield self._stream
        with Horizontal(id="panels"):
            yield self._state
            yield self._question
        yield Drawing(self._draw_feedback, id="feedback")

    def hints(self) -> list[Hint]:
        return [("1-4", "choose", ""), ("Home", "start again", "home"), ("Esc", "leave", "escape")]

    def redraw(self) -> None:
        story, done = self.story, self.frame - self._start
        title = f"Predict {story.algorithm.title} · {story.rules} rules"
        stage.set_titles(
            self._stream, title, stage.legend(story, self._marks(), self.look, self.size.width)
        )
        stage.set_titles(self._state, story.heading(self.frame))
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

    def _marks(self) -> ribbon.Marks:
        """The ball that the question is about, unless pointing at it would give the answer away."""
        if self.frame == self.story.last:
            return []
        step = self.story.trace[self.frame + 1]
        if step.phase == 1:
            return [(step.state.seen - 1, "")]
        return self.story.marks(self.frame + 1) if step.comparison else []

    def _draw_stream(self, width: int, height: int) -> list[Text]:
        story, seen = self.story, self.story.trace[self.frame].state.seen
        return ribbon.draw_ribbon(
            story.stream, story.names, self.look, self._marks(), seen, width, height
        )

    def _draw_state(self, width: int, height: int) -> list[Text]:
        return stage.state_lines(self.story, self.frame, self.look, width, height)

    def _draw_question(self, width: int, height: int) -> list[Text]:
        if self.frame == self.story.last:
            steps = self.frame - self._start
            then = "You could be the algorithm." if self.score == steps else "Home starts again."
            score = Text(f"You predicted {self.score:,} of {steps:,} steps.", "bold")
            return [*panels.wrap(score, width), Text(), Text(then)]
        asked = prediction(self.story, self.frame)
        lines = [*panels.wrap(Text(asked.ask, "bold"), width), Text()]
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
