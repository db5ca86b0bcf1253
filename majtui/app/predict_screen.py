"""Predict mode: the learner does the algorithm, and the screen checks each move."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from majtui.app import stage
from majtui.app.base import BaseScreen, Hint, clickable
from majtui.app.drawing import LinesWidget
from majtui.app.state import State
from majtui.render import panels
from majtui.render.board import board
from majtui.views.predict import prediction
from majtui.views.story import Story

FIXED_ROWS = 11
"""The question and the keys."""


class PredictScreen(BaseScreen):
    """Asks what each step will do. It then shows the step with its reason, before it asks again."""

    HAS_TABS = False  # The number keys choose an answer here.
    BINDINGS = [
        *(Binding(str(i + 1), f"choose({i})") for i in range(4)),
        Binding("right,down,pagedown,space,enter", "forward"),
        Binding("left,up,pageup", "back"),
        Binding("escape,p", "dismiss"),
        Binding("home", "restart"),
    ]
    ABOUT = (
        "Say what the algorithm does next. The screen then shows the step and its reason. Only "
        "your first answer to each step counts, and none counts once you have seen the step."
    )
    KEYS = {
        "1 to 4": "Choose an answer, or click it",
        "→  PgDn": "Show the answer; then go on to the next question",
        "←  PgUp": "Go back",
        "Home": "Start again",
        "Esc  p": "Leave, and stay at this step",
    }

    def __init__(self, state: State, story: Story, frame: int) -> None:
        super().__init__(state)
        self.story = story
        self.frame = frame if frame < story.last else 0
        self.is_explaining = False  # Whether the step to `frame` is shown with its reason.
        self._chosen: dict[int, int | None] = {}  # By the frame of the question.
        self._marks: list[bool] = []
        self.stage = stage.Stage(lambda: (*self.showing(), self.look))
        self._question = LinesWidget(self._draw_question, id="question", classes="panel")

    @property
    def score(self) -> int:
        return sum(self._marks)

    @property
    def _is_asking(self) -> bool:
        return not self.is_explaining and self.frame < self.story.last

    def compose_body(self) -> ComposeResult:
        yield self.stage
        yield LinesWidget(self._draw_state, id="state")
        yield self._question

    def showing(self) -> tuple[Story, int]:
        return self.story, self.frame

    def hints(self) -> list[Hint]:
        own = [("→", "go on", "right")] * self.is_explaining
        if self._is_asking:
            choices = len(prediction(self.story, self.frame).choices)
            own = [(f"1-{choices}", "choose", ""), ("→", "show", "right")]
        return [
            *own,
            ("←", "back", "left"),
            ("Esc", "leave", "escape"),
            ("Home", "restart", "home"),
        ]

    def redraw(self) -> None:
        story, room = self.story, self.size.height - FIXED_ROWS
        titles = f"Predict {story.algorithm.title}", story.terms, story.heading(self.frame)
        self.stage.fit(
            story, self.look, self.size.width, room * 3 // 5 if self.has_class("-tall") else room
        )
        self.stage.set_title(" · ".join(filter(None, titles)), self.size.width)
        heading = "What next?" if self._is_asking else "Why" if self.is_explaining else "Finished"
        stage.set_titles(self._question, heading, f"score {self.score:,} of {len(self._marks):,}")
        super().redraw()

    def action_choose(self, choice: int) -> None:
        asked = prediction(self.story, self.frame) if self._is_asking else None
        if asked and choice < len(asked.choices):
            self._marks += [choice == asked.right] * (self.frame not in self._chosen)
            self._explain(choice)

    def action_forward(self) -> None:
        if self._is_asking:
            self._explain(None)
        else:
            self.is_explaining = False
            self.redraw()

    def action_back(self) -> None:
        if self.frame:
            self.frame -= self.is_explaining
            self.is_explaining = not self.is_explaining
            self._chosen.setdefault(self.frame - self.is_explaining, None)
            self.redraw()

    def action_restart(self) -> None:
        self.frame, self.is_explaining, self._chosen, self._marks = 0, False, {}, []
        self.redraw()

    def _explain(self, choice: int | None) -> None:
        self._chosen[self.frame] = choice
        self.frame, self.is_explaining = self.frame + 1, True
        self.redraw()

    def _draw_state(self, width: int, height: int) -> list[Text]:
        return board(self.story.places(self.frame), self.story.names, self.look, width, height)

    def _draw_question(self, width: int, height: int) -> list[Text]:
        if self.is_explaining:
            return self._draw_reason(width)
        if not self._is_asking:
            score = f"You predicted {self.score:,} of {len(self._marks):,} steps."
            score = score if self._marks else "That was the last step."
            return [*panels.wrap(Text(score, "bold"), width), Text(), Text("Home starts again.")]
        asked = prediction(self.story, self.frame)
        lines = panels.wrap(Text(asked.ask, "bold"), width)
        for number, choice in enumerate(asked.choices, 1):
            key = Text(str(number), f"bold {self.look.accent}")
            block = panels.beside([key], panels.wrap(Text(choice), width - 3), 3)
            lines += [clickable(line, str(number)) for line in block]
        return lines

    def _draw_reason(self, width: int) -> list[Text]:
        asked, look = prediction(self.story, self.frame - 1), self.look
        chosen, answer = self._chosen.get(self.frame - 1), Text()
        if chosen is not None:
            mark, tone = ("✓ Right", look.good) if chosen == asked.right else ("✗ Wrong", look.warn)
            answer.append(f"{mark}. ", f"bold {tone}")
        answer.append(f"The answer is {asked.right + 1}: {asked.choices[asked.right]}.", "bold")
        return [*panels.wrap(answer, width), Text(), *panels.wrap(Text(asked.reason), width)]
