"""One algorithm, step by step."""

from functools import partial

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from majtui.app.drawing import LinesWidget
from majtui.app.state import State, in_app
from majtui.app.stream_screen import StreamScreen
from majtui.render import panels
from majtui.views.numbers import standing
from majtui.views.own_odds import against_own_odds
from majtui.views.story import Story

FIXED_ROWS = 9
"""The tabs, the words, a line of pseudocode, the facts, the timeline and the keys."""


class TraceScreen(StreamScreen):
    """Shows one algorithm's trace: its picture, pseudocode and tallies."""

    ABOUT = (
        "Brackets mark the balls in use, and faded ones are done with. The invariant is true "
        "after every step."
    )

    BINDINGS = [Binding("e", "own_odds")]
    KEYS = StreamScreen.KEYS | {"e": "At the end: set the cost against this stream's own odds"}

    def __init__(self, state: State, slot: str) -> None:
        self._slot = slot
        self._own_odds: tuple[Story, str] | None = None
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
        yield self._words
        yield LinesWidget(self._draw_code, id="code")
        yield LinesWidget(self._draw_facts, id="facts")
        yield self.timeline()

    def redraw(self) -> None:
        story, frame, (width, height) = self.story, self.frame, self.size
        self.set_class(bool(story.trace.listing), "-own-code")
        if story.trace.listing:  # Its code is in the picture, which takes all the room.
            self.stage.styles.height = "1fr"
        else:
            self.stage.fit(story, self.look, width, height - FIXED_ROWS - self.setting_rows)
        titles = story.title, story.heading(frame), story.stored(frame) if frame else ""
        self.stage.set_title(" · ".join(filter(None, titles)), width)
        # Long words borrow lines from the pseudocode, so that none of them is cut.
        self._words.styles.height = max(3, min(6, len(self._draw_words(width - 2, 0))))
        super().redraw()

    def action_own_odds(self) -> None:
        story = self.story

        def show(remark: str) -> None:
            self._own_odds = story, remark
            self.redraw()

        if self.frame < story.last:
            self.notify("That is for a finished trace. Press End, and then e.")
        elif self._own_odds and self._own_odds[0] is story:
            self._own_odds = None
            self.redraw()
        else:
            work = partial(against_own_odds, story)
            self.job.start("Working", work, show, lambda error: show(in_app(error.message)))

    def _draw_code(self, width: int, height: int) -> list[Text]:
        """The pseudocode, and with room the earlier steps."""
        story, frame, look = self.story, self.frame, self.look
        code = panels.draw_pseudocode(story, frame, look, width, height)
        log = panels.draw_log(story, frame, look, height)
        is_roomy = width >= 100 and len(story.pseudocode(frame)[0]) <= height
        if not code:
            return log
        return panels.beside(code, log, panels.CODE_CELLS + 2) if is_roomy else code

    def _draw_words(self, width: int, height: int) -> list[Text]:
        story, session, remark = self.story, self.state.session, ""
        if self.frame == 0:
            own = session.reading.remarks.get(story.algorithm.name, "")
            remark = f"{in_app(session.reading.summary)} {own}".strip()
        elif self.frame == story.last and self._own_odds and self._own_odds[0] is story:
            remark = self._own_odds[1]
        elif self.frame == story.last and (mean := session.mean(story.algorithm)) is not None:
            total, size = story.trace.result.total, f"n={story.stream.n:,}, m={story.stream.m:,}"
            remark = f"{total:,} is {standing(total, mean)} ({size}). Press e for its own odds."
        return panels.draw_words(story, self.frame, self.look, width, remark)

    def _draw_facts(self, width: int, height: int) -> list[Text]:
        story, frame, look = self.story, self.frame, self.look
        tally = panels.draw_tally(story, frame, look, width - panels.GUTTER)
        invariant = story.invariant(frame)
        lines = [
            panels.labelled("Invariant", Text(str(invariant)), look) if invariant else Text(),
            panels.labelled("Comparisons", tally, look),
        ]
        return lines[-height:]
