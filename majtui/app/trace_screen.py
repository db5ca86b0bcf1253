"""One algorithm, step by step."""

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding
from textual.containers import Horizontal

from majtui.app import stage
from majtui.app.drawing import Drawing
from majtui.app.predict_screen import PredictScreen
from majtui.app.session import Session
from majtui.app.stream_screen import StreamScreen
from majtui.render import panels, ribbon
from majtui.views.numbers import standing
from majtui.views.story import Story


class TraceScreen(StreamScreen):
    BINDINGS = [Binding("p", "predict")]
    ABOUT = (
        "▲ points at the two balls compared, and brackets mark what has just changed. "
        "The invariant is true after every step."
    )

    def __init__(self, session: Session, algorithm: str) -> None:
        self.algorithm = algorithm
        super().__init__(session)
        self._state = Drawing(self._draw_state, id="state", classes="panel")
        self._code = Drawing(self._draw_code, id="code", classes="panel")
        self._words = Drawing(self._draw_words, id="words")

    @property
    def story(self) -> Story:
        return self.film_of(self.session)

    def film_of(self, session: Session) -> Story:
        return session.race.stories[self.algorithm]

    def focus_of_stream(self) -> tuple[Story, ribbon.Marks, int]:
        return self.story, self.story.marks(self.frame), self.story.trace[self.frame].state.seen

    def about(self) -> str:
        return f"{self.story.view.ABOUT} {self.ABOUT}"

    def compose_body(self) -> ComposeResult:
        yield self.stream_panel
        with Horizontal(id="panels"):
            yield self._state
            yield self._code
        log = Drawing(self._draw_log, id="log", classes="panel")
        log.border_title = "Earlier steps"
        yield log
        yield self._words
        yield Drawing(self._draw_facts, id="facts")
        yield self.timeline()

    def redraw(self) -> None:
        story, frame = self.story, self.frame
        stage.set_titles(self._state, story.heading(frame), f"stores {story.stored(frame)}")
        stage.set_titles(self._code, story.algorithm.title)
        # A long verdict borrows lines from the panels, so that none of it is cut.
        lines = len(self._draw_words(self.size.width - 2, 0)) if frame == story.last else 0
        self._words.styles.height = max(3, min(5, lines))
        super().redraw()

    def action_predict(self) -> None:
        self.app.push_screen(PredictScreen(self.story, self.frame))

    def _draw_state(self, width: int, height: int) -> list[Text]:
        return stage.state_lines(self.story, self.frame, self.look, width, height)

    def _draw_code(self, width: int, height: int) -> list[Text]:
        return panels.draw_pseudocode(self.story, self.frame, self.look, height)

    def _draw_log(self, width: int, height: int) -> list[Text]:
        return panels.draw_log(self.story, self.frame, self.look, height)

    def _draw_words(self, width: int, height: int) -> list[Text]:
        story, remark = self.story, "" if self.frame else self.session.reading.summary
        if self.frame == story.last:
            total, size = (
                story.trace.result.total,
                f"n={story.stream.n:,}, m={story.stream.m:,}",
            )
            remark = f"{total:,} is {standing(total, self.session.means[self.algorithm])} ({size})."
        return panels.draw_words(story, self.frame, self.look, width, remark)

    def _draw_facts(self, width: int, height: int) -> list[Text]:
        story, frame, look = self.story, self.frame, self.look
        tally = panels.draw_tally(story, frame, look, width - panels.GUTTER)
        return [
            panels.labelled("Invariant", Text(story.invariant(frame)), look),
            panels.labelled("Comparisons", tally, look),
        ]
