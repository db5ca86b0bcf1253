"""What the algorithms' screens and the race share: lines on the stream, and on how it was read."""

from collections.abc import Callable
from functools import partial

from rich.text import Text
from textual import events
from textual.binding import Binding

from analysis.core.errors import InputError, Remedy
from analysis.core.progress import Progress
from majtui.app import editing
from majtui.app.base import Hint, clickable
from majtui.app.drawing import LinesWidget
from majtui.app.editing import Cursor
from majtui.app.player import PlayerScreen
from majtui.app.session import Session
from majtui.app.stage import Stage
from majtui.app.state import Edited, State, in_app
from majtui.render import panels
from majtui.streams import edits
from majtui.text import shorten
from majtui.views.race import Race
from majtui.views.story import Story
from majtui.views.what_if import difference, same_place

WARNING_ROWS = 2


class StreamScreen(PlayerScreen):
    """What the screens that step through the open stream share: a top line, a picture and keys."""

    BINDINGS = [
        Binding("down", "step(1)"),
        Binding("up", "step(-1)"),
        Binding("e", "means"),
        Binding("w", "what_if"),
        Binding("v", "votes"),
        Binding("x", "shuffle"),
        Binding("u,ctrl+z", "undo"),
    ]
    KEYS = PlayerScreen.KEYS | {
        "w": "What if? Change, insert or delete a ball. Or click the ball.",
        "v  x  u": "Add votes, one key for each; shuffle the stream; undo an edit",
        "e": "Show or hide the exact mean cost of random streams",
    }

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.film = self.wanted_film()
        self.setting = LinesWidget(self._draw_setting, id="setting")
        self.cursor: Cursor | None = None
        self._means: dict[Story | Race, str] = {}

    def wanted_film(self) -> Story | Race:
        return self.state.session.race

    def catch_up(self) -> None:
        if (film := self.wanted_film()) is not self.film:
            earlier = self.film if self.state.session.change else None
            self.load(film, same_place(earlier, self.frame, film) if earlier else 0)
        if self.cursor:
            self.cursor.ball = min(self.cursor.ball, film.stream.n)
        super().catch_up()

    def on_click(self, event: events.Click) -> None:
        """A click on a tab presses its key, which must not become a colour."""
        if len(event.style.meta.get("press", "")) == 1:
            self.cursor = None

    @property
    def means(self) -> str:
        """The remark on the mean costs, if it was asked for since the stream last changed."""
        return self._means.get(self.wanted_film(), "")

    def show_means(self, film: Story | Race, remark: str) -> None:
        self._means = {film: remark}
        self.redraw()

    def toggle_means(
        self, work: Callable[[Progress], str], refuse: Callable[[InputError], None]
    ) -> None:
        """Hide the remark on the mean costs; or else do the work that gives it, and show it."""
        show = partial(self.show_means, self.wanted_film())
        if self.means:
            show("")
        else:
            self.job.start("Working", work, show, refuse)

    def action_what_if(self) -> None:
        film = self.wanted_film()
        is_checking = isinstance(film, Story) and self.frame >= film.phase2_start
        checked = (
            film.trace[self.frame].comparison if isinstance(film, Story) and is_checking else None
        )
        self._choose(checked.left if checked else max(0, film.seen(self.frame) - 1))

    def action_votes(self) -> None:
        film = self.wanted_film()
        self.jump(film.after_ball(film.stream.n))
        self._choose(film.stream.n)

    def action_shuffle(self) -> None:
        self._edit(partial(edits.shuffled, self.state.session.reading.stream))

    def action_undo(self) -> None:
        self._show(self.state.session.undone)

    def on_stage_picked(self, event: Stage.Picked) -> None:
        self._choose(event.ball)

    def on_key(self, event: events.Key) -> None:
        """While a ball is chosen, a letter is a colour, and not a command."""
        if self.cursor is None or event.key in ("ctrl+z", "pageup", "pagedown", "question_mark"):
            return
        event.stop()
        event.prevent_default()
        if event.key in editing.LEAVING:
            self.cursor = None
        elif edit := self.cursor.take(event, self.state.session):
            self._edit(edit)
            return
        self.redraw()

    def _choose(self, ball: int) -> None:
        self.pause()
        self.cursor = Cursor(ball)
        self.redraw()

    def _edit(self, edit: Callable[[], edits.Edit]) -> None:
        self._show(lambda: self.state.session.edited(edit()))

    def _show(self, make: Callable[[], Session]) -> None:
        """While votes are being added, the trace and the cursor follow the newest."""
        is_voting = self.cursor and self.cursor.ball == self.state.session.reading.stream.n
        try:
            self.post_message(Edited(make(), self.action_votes if is_voting else lambda: None))
        except InputError as error:
            self.complain(error)

    def _draw_timeline(self, width: int, height: int) -> list[Text]:
        if self.cursor:
            return [self.cursor.line(self.state.session, self.look, width)]
        return super()._draw_timeline(width, height)

    def last_hints(self) -> list[Hint]:
        return [("Esc", "done", "escape")] if self.cursor else super().last_hints()

    @property
    def setting_rows(self) -> int:
        return len(self._draw_setting(self.size.width - 2, 0))

    def redraw(self) -> None:
        self.setting.styles.height = self.setting_rows
        super().redraw()

    def hints(self) -> list[Hint]:
        if self.cursor:
            return [*editing.HINTS]
        landmarks = self.film.view.landmarks if isinstance(self.film, Story) else None
        return [
            *super().hints(),
            ("w", "what if", "w"),
            *([("u", "undo", "u")] if self.state.session.unedited else []),
            ("o", "open", "o"),
            ("p", "predict", "p"),
            ("n", f"next {landmarks.name if landmarks else 'important step'}", "n"),
            ("a", "algorithms", "a"),
            ("v", "votes", "v"),
            ("x", "shuffle", "x"),
            ("e", "means", "e"),
            ("c", "code", "c"),
            *([("r", "shortcuts", "r")] if self.state.session.problem.has_rules else []),
            ("k", "heavy hitters", "k"),
            ("s", "save", "s"),
            ("[ ]", "phase", "right_square_bracket"),
            ("g", "go to", "g"),
            ("t", "theme", "t"),
            ("^p", "commands", "ctrl+p"),
        ]

    def _difference(self) -> str:
        film, change = self.wanted_film(), self.state.session.change
        assert change
        if isinstance(film, Race):
            return difference(change.before, film)
        earlier = (x for x in change.before.stories if x.algorithm == film.algorithm)
        return difference(next(earlier, film), film)

    def _draw_setting(self, width: int, height: int) -> list[Text]:
        """Warnings have rows of their own, so that they cover nothing."""
        session, look = self.state.session, self.look
        rules = self.wanted_film().terms
        facts = f" · {session.reading.stream.describe()}{' · ' * bool(rules)}"
        room, key = width - len(facts), "r" if session.problem.has_rules else "k"
        rules = (
            rules
            if room - len(rules) >= min(24, len(session.reading.title))
            else rules.partition(":")[0]
        )
        title = shorten(session.reading.title, max(8, room - len(rules)))
        line = Text.assemble((title, "bold"), (facts, look.muted), clickable(Text(rules), key))
        if session.change:
            line = Text.assemble(
                (f"{session.change.words}. At the end: ", "bold"), (self._difference(), look.accent)
            )
        text = " ".join(f"! {in_app(warning)}" for warning in session.warnings)
        if any(isinstance(piece, Remedy) for warning in session.warnings for piece in warning):
            text += " Press o to set it."
        warnings = panels.wrap(Text(text, look.warn), width) if text else []
        if warnings[WARNING_ROWS:]:
            more = clickable(Text("… i shows all", "bold"), "i")
            warnings[WARNING_ROWS - 1].truncate(max(0, width - more.cell_len))
            warnings[WARNING_ROWS - 1].append_text(more)
        return [line, *warnings[:WARNING_ROWS]]
