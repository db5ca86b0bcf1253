"""What the algorithms' screens and the race share: lines on the stream, and on how it was read."""

from rich.text import Text
from textual.binding import Binding

from analysis.core.errors import Remedy
from majtui.app.base import Hint, clickable
from majtui.app.drawing import LinesWidget
from majtui.app.player import PlayerScreen
from majtui.app.state import State, in_app
from majtui.render import panels
from majtui.text import shorten
from majtui.views.race import Race
from majtui.views.story import Story

WARNING_ROWS = 2


class StreamScreen(PlayerScreen):
    """What the screens that step through the open stream share: a top line, a picture and keys."""

    BINDINGS = [Binding("down", "step(1)"), Binding("up", "step(-1)")]

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.film = self.wanted_film()
        self.setting = LinesWidget(self._draw_setting, id="setting")

    def wanted_film(self) -> Story | Race:
        return self.state.session.race

    def catch_up(self) -> None:
        if self.film is not self.wanted_film():
            self.load(self.wanted_film())
        super().catch_up()

    @property
    def setting_rows(self) -> int:
        return len(self._draw_setting(self.size.width - 2, 0))

    def redraw(self) -> None:
        self.setting.styles.height = self.setting_rows
        super().redraw()

    def hints(self) -> list[Hint]:
        return [
            *super().hints(),
            ("o", "open", "o"),
            ("a", "algorithms", "a"),
            ("p", "predict", "p"),
            ("c", "code", "c"),
            *([("r", "rules", "r")] if self.state.session.problem.has_rules else []),
            ("k", "heavy hitters", "k"),
            ("s", "save", "s"),
            ("[ ]", "phase", "right_square_bracket"),
            ("g", "go to", "g"),
            ("t", "theme", "t"),
            ("^p", "commands", "ctrl+p"),
        ]

    def _draw_setting(self, width: int, height: int) -> list[Text]:
        """Warnings have rows of their own, so that they cover nothing."""
        session, look = self.state.session, self.look
        facts = f" · {session.reading.stream.describe()} · "
        rules = session.race.terms
        room, key = width - len(facts), "r" if session.problem.has_rules else "k"
        rules = (
            rules
            if room - len(rules) >= min(24, len(session.reading.title))
            else rules.partition(":")[0]
        )
        title = shorten(session.reading.title, max(8, room - len(rules)))
        line = Text.assemble((title, "bold"), (facts, look.muted), clickable(Text(rules), key))
        text = " ".join(f"! {in_app(warning)}" for warning in session.warnings)
        if any(isinstance(piece, Remedy) for warning in session.warnings for piece in warning):
            text += " Press o to set it."
        warnings = panels.wrap(Text(text, look.warn), width) if text else []
        if warnings[WARNING_ROWS:]:
            more = clickable(Text("… i shows all", "bold"), "i")
            warnings[WARNING_ROWS - 1].truncate(max(0, width - more.cell_len))
            warnings[WARNING_ROWS - 1].append_text(more)
        return [line, *warnings[:WARNING_ROWS]]
