"""All the algorithms at once, each beside its running tally."""

from functools import partial

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding

from majtui.app import stage
from majtui.app.dialogs import Pick
from majtui.app.drawing import Drawing
from majtui.app.predict_screen import PredictScreen
from majtui.app.stream_screen import StreamScreen
from majtui.render import panels
from majtui.views.numbers import standing


class RaceScreen(StreamScreen):
    BINDINGS = [Binding("p", "predict")]
    ABOUT = (
        "In phase 1 each step gives every algorithm the next ball, so their tallies can be "
        "compared. In phase 2 each step is one comparison, and an algorithm that has finished "
        "waits. A tally reads phase 1 + phase 2 = total, and the bars share one scale."
    )

    def compose_body(self) -> ComposeResult:
        yield self.stream_panel
        for name in self.session.race.stories:
            yield Drawing(partial(self._draw_lane, name), id=name, classes="panel lane")
        yield self.timeline()

    def redraw(self) -> None:
        race = self.session.race
        fewest = min(story.trace.result.total for story in race.stories.values())
        for lane in self.query(".lane").results(Drawing):
            story = race.stories[lane.id or ""]
            frame = race.frame_of(story, self.frame)
            status = f"stores {story.stored(frame)}"
            if frame == story.last:
                won = self.frame == race.last and story.trace.result.total == fewest
                mean = self.session.means[story.algorithm.name]
                status = "★ fewest comparisons · " * won + standing(story.trace.result.total, mean)
            phase = "done" if frame == story.last else f"phase {story.trace[frame].phase}"
            title = Text(f"{story.algorithm.title} · {phase} ")
            width = self.size.width - 4
            title.append(
                "─" * (width - _score_width(width) - title.cell_len - 3),
                f"not bold {self.look.faint}",
            )
            title.append(" comparisons", f"not bold {self.look.muted}")
            stage.set_titles(lane, title, status)
        super().redraw()

    def action_predict(self) -> None:
        race = self.session.race
        stories = list(race.stories.values())

        def chosen(index: int | None) -> None:
            if index is not None:
                story = stories[index]
                self.app.push_screen(PredictScreen(story, race.frame_of(story, self.frame)))

        titles = [story.algorithm.title for story in stories]
        self.app.push_screen(Pick("Which will you predict?", titles), chosen)

    def _draw_lane(self, name: str, width: int, height: int) -> list[Text]:
        race, right = self.session.race, _score_width(width)
        story, left = race.stories[name], width - right
        state = stage.state_lines(
            story, race.frame_of(story, self.frame), self.look, left - 2, height
        )
        return panels.beside(
            state, panels.draw_score(race, story, self.frame, self.look, right), left
        )


def _score_width(lane_width: int) -> int:
    return max(30, lane_width // 3)
