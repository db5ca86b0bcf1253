"""What the algorithms' screens and the race share: the session's stream, across the top."""

from rich.text import Text
from textual.binding import Binding

from majtui.app import stage
from majtui.app.base import Hint
from majtui.app.drawing import Drawing
from majtui.app.player import PlayerScreen
from majtui.app.session import Session
from majtui.render import ribbon
from majtui.text import shorten
from majtui.views.race import Race
from majtui.views.story import Story


class StreamScreen(PlayerScreen):
    BINDINGS = [Binding("down", "step(1)"), Binding("up", "step(-1)")]
    KEYS = PlayerScreen.KEYS | {"p": "Predict each step yourself"}

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.film = self.film_of(session)
        self.stream_panel = Drawing(self._draw_stream, id="stream", classes="panel")

    def film_of(self, session: Session) -> Story | Race:
        return session.race

    def focus_of_stream(self) -> tuple[Story, ribbon.Marks, int]:
        """A story for its names, the balls to point at, and how many balls have been seen."""
        story, seen = next(iter(self.session.race.stories.values())), self.frame
        if seen > story.stream.n:
            return story, [], story.stream.n
        return story, [(seen - 1, "")] if seen else [], seen

    def catch_up(self) -> None:
        if self.session is not self.majtui.session:
            self.session = self.majtui.session
            self.load(self.film_of(self.session))
        super().catch_up()

    def redraw(self) -> None:
        story, marks, _ = self.focus_of_stream()
        facts = f" · {story.stream.describe()} · {story.rules} rules"
        title = shorten(self.session.reading.title, max(8, self.size.width - len(facts) - 8))
        legend = stage.legend(story, marks, self.look, self.size.width)
        stage.set_titles(self.stream_panel, title + facts, legend)
        super().redraw()

    def hints(self) -> list[Hint]:
        return [
            *super().hints(),
            ("[ ]", "phase", "right_square_bracket"),
            ("o", "open", "o"),
            ("r", "rules", "r"),
            ("p", "predict", "p"),
            ("g", "go to", "g"),
            ("t", "theme", "t"),
            ("s", "save", "s"),
            ("^p", "commands", "ctrl+p"),
        ]

    def _draw_stream(self, width: int, height: int) -> list[Text]:
        story, marks, seen = self.focus_of_stream()
        return ribbon.draw_ribbon(story.stream, story.names, self.look, marks, seen, width, height)
