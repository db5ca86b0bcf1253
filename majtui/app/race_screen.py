"""The whole line-up at once, each beside its running tally."""

from rich.text import Text
from textual.app import ComposeResult

from majtui.app.drawing import LinesWidget
from majtui.app.stream_screen import StreamScreen
from majtui.render import panels
from majtui.views.numbers import decimal


class RaceScreen(StreamScreen):
    """Shows every algorithm of the line-up on the same stream."""

    ABOUT = (
        "Each step gives every algorithm the next ball, so their tallies can be compared. When the "
        "balls are all in, each goes on a step at a time, and one that has finished waits. A tally "
        "reads phase 1 + phase 2 = total. With room, a chart shows the tallies too."
    )

    def compose_body(self) -> ComposeResult:
        yield self.setting
        yield self.stage
        yield LinesWidget(self._draw_words, id="news")
        yield self.timeline()

    def redraw(self) -> None:
        race = self.state.session.race
        self.stage.set_title(
            f"{race.title} · comparisons: phase 1 + phase 2 = total", self.size.width
        )
        super().redraw()

    def _draw_words(self, width: int, height: int) -> list[Text]:
        session, look = self.state.session, self.look
        race = session.race
        lines = panels.wrap(Text(race.text(self.frame), look.tone(race.mood(self.frame))), width)
        if self.frame == race.last and any(each.formula for each in session.line_up):
            means = [decimal(session.mean(story.algorithm), 2) for story in race.stories]
            size = f"n={race.stream.n:,}, m={race.stream.m:,}"
            lines.append(
                Text(f"Exact means for {size}, from the top: {', '.join(means)}", look.muted)
            )
        return lines
