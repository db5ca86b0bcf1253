"""One algorithm, step by step."""

from functools import partial

from rich.text import Text
from textual.app import ComposeResult

from majtui.app.drawing import LinesWidget
from majtui.app.state import State, in_app
from majtui.app.stream_screen import StreamScreen
from majtui.render import panels
from majtui.render.board import board
from majtui.views.means import beside_the_means
from majtui.views.story import Story

FIXED_ROWS = 7
"""The tabs, the words with the invariant, the timeline and the keys."""
WORD_ROWS, FEWEST_STATE_ROWS = 4, 6


class TraceScreen(StreamScreen):
    """Shows one algorithm's trace: its picture, state, tallies and pseudocode."""

    ABOUT = (
        "Brackets mark the balls that this step uses. A faded ball is finished with. Under the "
        "picture are the algorithm's state and its tallies of comparisons. The invariant is true "
        "after every step."
    )

    def __init__(self, state: State, slot: str) -> None:
        self._slot = slot
        super().__init__(state)
        self._words = LinesWidget(self._draw_words, id="words")

    def wanted_film(self) -> Story:
        return self.state.session.race.stories[self.state.place(self._slot) or 0]

    @property
    def story(self) -> Story:
        assert isinstance(self.film, Story)
        return self.film

    def about(self) -> str:
        return f"{self.story.view.about} {self.ABOUT}"

    def compose_body(self) -> ComposeResult:
        yield self.setting
        yield self.stage
        yield LinesWidget(self._draw_state, id="state")
        yield self._words
        yield self.timeline()

    def redraw(self) -> None:
        story, frame, (width, height) = self.story, self.frame, self.size
        room = height - FIXED_ROWS - self.setting_rows
        self.set_class(bool(story.trace.listing), "-own-code")
        if story.trace.listing:  # Its code is in the picture, which takes all the room.
            self.stage.styles.height = "1fr"
        else:  # A view with no places draws its state in the picture.
            below = max(FEWEST_STATE_ROWS, room * 2 // 5) if story.view.places else room // 4
            self.stage.fit(story, self.look, width, room - below)
        titles = story.title, story.heading(frame), story.stored(frame) if frame else ""
        self.stage.set_title(" · ".join(filter(None, titles)), width)
        # Long words borrow lines from the state, so that none of them is cut.
        fewest = WORD_ROWS - bool(story.trace.listing)
        self._words.styles.height = max(fewest, min(7, len(self._sentences(width - 2))))
        super().redraw()

    def action_means(self) -> None:
        story = self.story
        self.toggle_means(
            partial(beside_the_means, story),
            lambda error: self.show_means(story, in_app(error.message)),
        )

    def _draw_state(self, width: int, height: int) -> list[Text]:
        """The state and the tallies, with the pseudocode to their right."""
        story, frame, look = self.story, self.frame, self.look
        code = panels.draw_pseudocode(story, frame, look, height)
        left = width - panels.CODE_CELLS if code else width
        lines = board(story.places(frame), story.names, look, left - 1, height)
        return panels.beside(lines, code, left)

    def _sentences(self, width: int) -> list[Text]:
        story, reading, remark = self.story, self.state.session.reading, ""
        if self.means:
            took = f"This stream took {story.trace.result.total:,}. " * (self.frame == story.last)
            remark = took + self.means
        elif self.frame == 0:
            own = reading.remarks.get(story.algorithm.name, "")
            remark = f"{in_app(reading.summary)} {own}".strip()
        return panels.draw_words(story, self.frame, self.look, width, remark)

    def _draw_words(self, width: int, height: int) -> list[Text]:
        """The invariant has the last line, unless the sentences need it."""
        lines, invariant = self._sentences(width), self.story.invariant(self.frame)
        if invariant and len(lines) < height:
            lines += [Text()] * (height - 1 - len(lines))
            lines.append(panels.labelled("Invariant", Text(str(invariant)), self.look))
        return lines
