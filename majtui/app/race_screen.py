"""The whole line-up at once, each beside its running tally."""

from rich.text import Text
from textual.app import ComposeResult

from analysis.core.progress import Progress
from majtui.app.drawing import LinesWidget
from majtui.app.stream_screen import StreamScreen
from majtui.render import panels
from majtui.render.board import board
from majtui.views.means import mean_for_size


class RaceScreen(StreamScreen):
    """Shows every algorithm of the line-up on the same stream."""

    ABOUT = (
        "Each step gives every algorithm the next ball, so that you can compare their tallies. "
        "After the last ball, each algorithm makes one move at each step, until it has its "
        "verdict. A tally reads phase 1 + phase 2 = total."
    )

    def compose_body(self) -> ComposeResult:
        yield self.setting
        yield self.stage
        yield LinesWidget(self._draw_totals, id="totals")
        yield LinesWidget(self._draw_words, id="news")
        yield self.timeline()

    def redraw(self) -> None:
        race = self.state.session.race
        self.stage.set_title(
            f"{race.title} · comparisons: phase 1 + phase 2 = total", self.size.width
        )
        super().redraw()

    def action_means(self) -> None:
        race = self.state.session.race

        def work(progress: Progress) -> str:
            means = {x.algorithm.title: mean_for_size(x, progress) for x in race.stories}
            known = ", ".join(f"{title} {x:,.2f}" for title, x in means.items() if x is not None)
            return f"Mean costs: {known}" if known else "No formula gives these means. Try the Lab."

        self.toggle_means(work, self.complain)

    def _draw_totals(self, width: int, height: int) -> list[Text]:
        race = self.state.session.race
        return board([race.totals(self.frame)], race.names, self.look, width, height)

    def _draw_words(self, width: int, height: int) -> list[Text]:
        race, look = self.state.session.race, self.look
        lines = panels.wrap(Text(race.text(self.frame), look.tone(race.mood(self.frame))), width)
        if self.means:
            lines[height - 1 :] = [Text(self.means, look.muted)]
        return lines
