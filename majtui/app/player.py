"""Stepping and playing: the keys and the timeline that all traces share."""

from bisect import bisect_left
from collections.abc import Callable
from functools import partial

from rich.text import Text
from textual import events
from textual.binding import Binding
from textual.message import Message
from textual.timer import Timer

from analysis.core.errors import InputError
from majtui.app.base import BaseScreen, Hint
from majtui.app.drawing import LinesWidget
from majtui.app.stage import Stage
from majtui.app.state import State
from majtui.render import panels
from majtui.views.race import Race
from majtui.views.story import Story, teaching_of

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 16, 64, 256, 1024, 4096)
"""Steps a second."""
FRAME_RATE = 16


class Timeline(LinesWidget):
    """The track under a trace. A click or a drag on it posts a `Chosen` message."""

    class Chosen(Message):
        def __init__(self, column: int, width: int) -> None:
            super().__init__()
            self.column, self.width = column, width

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._choose(event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button:
            self._choose(event)

    def _choose(self, event: events.MouseEvent) -> None:
        self.post_message(self.Chosen(event.x - self.gutter.left, self.size.width))


class PlayerScreen(BaseScreen):
    """A screen that steps through or plays a `film`: a story or a race.

    Its picture depends only on `film` and `frame`.
    """

    BINDINGS = [
        Binding("right,pagedown", "step(1)"),
        Binding("left,pageup", "step(-1)"),
        Binding("shift+right", "step(10)"),
        Binding("shift+left", "step(-10)"),
        Binding("home", "first"),
        Binding("end", "last"),
        Binding("right_square_bracket", "phase(1)"),
        Binding("left_square_bracket", "phase(-1)"),
        Binding("n", "landmark(1)"),
        Binding("N", "landmark(-1)"),
        Binding("g", "ask_step"),
        Binding("p", "predict"),
        Binding("c", "code"),
        Binding("space", "play"),
        Binding("plus,equals_sign", "speed(1)"),
        Binding("minus", "speed(-1)"),
    ]
    KEYS = {
        "← →  PgUp PgDn": "Step back and forward (Shift: ten steps)",
        "space  + -": "Play or pause; faster and slower",
        "[ ]  Home End": "Jump by phase; to the start or the verdict",
        "n  N": "Go to the next or the previous important step",
        "g": "Go to a step, or click the timeline",
        "p  c": "Predict each step yourself; show the algorithm's code",
    }

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self.stage = Stage(lambda: (*self.showing(), self.look))
        self.film: Story | Race | None = None
        self.frame = 0
        self._speed = SPEEDS.index(1)
        self._timer: Timer | None = None

    def showing(self) -> tuple[Story | Race | None, int]:
        return self.film, self.frame

    def load(self, film: Story | Race | None, frame: int = 0) -> None:
        self.pause()
        self.film, self.frame = film, frame
        self.redraw()

    def go(self, frame: int) -> None:
        if self.film is None:
            return
        frame = max(0, min(frame, self.film.last))
        if frame == self.film.last:
            self.pause()
        if frame != self.frame:
            self.frame = frame
            self.redraw()

    def jump(self, frame: int) -> None:
        self.pause()
        self.go(frame)

    def pause(self) -> None:
        if self._timer:
            self._timer.stop()
            self._timer = None
            self._keys.redraw()

    def hints(self) -> list[Hint]:
        if self._timer:
            pace = f"{SPEEDS[self._speed]:g} steps a second"
            return [("space", "pause", "space"), ("+ -", pace, "plus")]
        return [("← →", "step", "right"), ("space", "play", "space")]

    def timeline(self) -> Timeline:
        return Timeline(self._draw_timeline, id="timeline")

    def _draw_timeline(self, width: int, height: int) -> list[Text]:
        if self.film is None:
            return []
        film = self.film
        return [panels.draw_timeline(self.frame, film.last, film.phase2_start, self.look, width)]

    def on_timeline_chosen(self, event: Timeline.Chosen) -> None:
        if self.film and event.column < (cells := panels.track_width(self.film.last, event.width)):
            self.jump(round(event.column / (cells - 1) * self.film.last))

    def on_screen_suspend(self) -> None:
        self.pause()

    def action_step(self, by: int) -> None:
        self.jump(self.frame + by)

    def action_first(self) -> None:
        self.jump(0)

    def action_last(self) -> None:
        self.jump(self.film.last if self.film else 0)

    def action_phase(self, direction: int) -> None:
        stops = (0, self.film.phase2_start, self.film.last) if self.film else ()
        ahead = [stop for stop in stops[::direction] if (stop - self.frame) * direction > 0]
        self.jump(ahead[0] if ahead else self.frame)

    def action_landmark(self, direction: int) -> None:
        if film := self.film:
            ahead = range(self.frame + direction, film.last + 1 if direction > 0 else -1, direction)
            self.jump(next(filter(film.is_landmark, ahead), self.frame))

    def action_ask_step(self) -> None:
        from majtui.app.dialogs import Ask, whole

        last = self.film.last if self.film else 0

        def read(text: str) -> int:
            if not 0 <= (step := whole(text, "A step")) <= last:
                raise InputError(f"The steps run from 0 to {last:,}.")
            return step

        ask = Ask("Go to step", f"A number from 0 to {last:,}", read)
        self.app.push_screen(ask, lambda step: None if step is None else self.jump(step))

    def _with_story(self, question: str, then: Callable[[Story, int], object]) -> None:
        """Call `then` with the story and its frame. In a race, first ask which story."""
        from majtui.app.dialogs import Pick

        if isinstance(film := self.film, Story):
            then(film, self.frame)
        elif film:

            def chosen(index: int | None) -> None:
                if index is not None:
                    then(film.stories[index], film.frame_of(film.stories[index], self.frame))

            titles = [story.algorithm.title for story in film.stories]
            self.app.push_screen(Pick(question, titles), chosen)

    def action_predict(self) -> None:
        from majtui.app.predict_screen import PredictScreen

        def start(story: Story, frame: int) -> None:
            try:
                teaching_of(story.algorithm)
            except InputError as error:
                self.complain(error)
            else:
                screen = PredictScreen(self.state, story, frame)
                self.app.push_screen(screen, lambda _: resume(story, screen.frame))

        def resume(story: Story, reached: int) -> None:
            if isinstance(race := self.film, Race):
                reached = bisect_left(range(race.last), reached, key=partial(race.frame_of, story))
            self.jump(reached)

        self._with_story("Which will you predict?", start)

    def action_code(self) -> None:
        from majtui.app.code_dialog import CodeDialog

        self._with_story(
            "Whose code?", lambda story, _: self.app.push_screen(CodeDialog(story.algorithm))
        )

    def action_play(self) -> None:
        if self._timer:
            self.pause()
        elif self.film:
            if self.frame == self.film.last:
                self.go(0)
            rate = min(SPEEDS[self._speed], FRAME_RATE)
            stride = round(SPEEDS[self._speed] / rate)
            self._timer = self.set_interval(1 / rate, lambda: self.go(self.frame + stride))
            self._keys.redraw()

    def action_speed(self, change: int) -> None:
        self._speed = max(0, min(self._speed + change, len(SPEEDS) - 1))
        if self._timer:
            self.pause()
            self.action_play()
        else:
            self.app.clear_notifications()
            self.notify(f"Space plays {SPEEDS[self._speed]:g} steps a second.", timeout=2)
