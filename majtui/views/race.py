"""The algorithms in step: a ball a frame until all are seen, and then a step a frame."""

from functools import cached_property

from analysis.algorithms.catalogue import PAPER, LineUp
from analysis.core.progress import Progress, shared, silent
from analysis.core.rules import Rules
from majtui.streams.stream import Stream
from majtui.text import listed, shorten
from majtui.views.names import Names
from majtui.views.picture import Tone
from majtui.views.story import Story
from majtui.views.surface import sign
from majtui.views.view import Place, verdict_of


class Race:
    """Several algorithms on one stream, each with its `Story`, kept in step."""

    title = "Race"

    def __init__(
        self,
        stream: Stream,
        rules: Rules,
        line_up: LineUp = PAPER,
        progress: Progress = silent,
        names: Names | None = None,
    ) -> None:
        self.stream, self.rules, self.names = (
            stream,
            rules,
            names or Names(stream.colours, are_words=stream.are_words),
        )
        self.stories = [
            Story(algorithm, stream, rules, self.names, report)
            for algorithm, report in shared(line_up, progress)
        ]
        self.problem = line_up[0].problem
        terms = [story.terms for story in self.stories]
        self.terms = terms[0] if len({*terms}) == 1 else self.problem.terms(rules) * any(terms)
        self.phase2_start = stream.n + 1
        self.last = stream.n + max(story.last - self._all_seen(story) for story in self.stories)

    @property
    def film(self) -> "Story | Race":
        """What there is to show: one runner is no race."""
        return self if self.stories[1:] else self.stories[0]

    def _all_seen(self, story: Story) -> int:
        """The last frame that keeps pace with the balls. A user's second pass comes after it."""
        trace, n = story.trace, self.stream.n
        if story.algorithm.program:
            return min(trace.after_ball(n - 1) + 1, trace.after_ball(n))
        return trace.after_ball(n)

    def frame_of(self, story: Story, frame: int) -> int:
        """Where one runner is at this frame of the race."""
        if frame < self.stream.n:
            return story.trace.after_ball(frame)
        return min(story.last, self._all_seen(story) + frame - self.stream.n)

    def seen(self, frame: int) -> int:
        """How many balls have been dealt."""
        return min(frame, self.stream.n)

    def after_ball(self, seen: int) -> int:
        return seen

    def is_landmark(self, frame: int) -> bool:
        """Whether any runner takes a step that matters to it."""
        return frame == 0 or any(
            story.is_landmark(own + 1)
            for story in self.stories
            for own in range(self.frame_of(story, frame - 1), self.frame_of(story, frame))
        )

    def totals(self, frame: int) -> list[Place]:
        """Each runner's tally so far."""
        largest = max(story.trace.result.total for story in self.stories)
        return [
            Place(
                shorten(x.algorithm.title, 18),
                (),
                0,
                x.trace[self.frame_of(x, frame)].tally,
                largest,
                ink,
            )
            for ink, x in enumerate(self.stories)
        ]

    def news(self, story: Story, frame: int) -> str:
        """What one runner did in this frame, in a few words."""
        now = self.frame_of(story, frame)
        before = self.frame_of(story, frame - 1) if frame else now
        if now == before:
            return story.words(now).brief if now in (0, story.last) else "Waits"
        moment, steps = story.moment(now), []
        for step in range(before + 1, now + 1)[-2:]:
            brief = story.words(step).brief
            if (made := story.trace[step].comparisons)[1:]:
                brief = f"{len(made)} compared: {brief}"
            elif compared := story.trace[step].comparison:
                left, right = moment.label(compared.left), moment.label(compared.right)
                brief = f"{left} {sign(compared.same)} {right}: {brief}"
            steps.append(brief)
        return "; ".join(["…", *steps] if now - before > 2 else steps)

    @property
    def winners(self) -> list[Story]:
        """Those with the fewest comparisons. A wrong verdict cannot win."""
        right = [story for story in self.stories if story.trace.result.correct]
        fewest = min((story.trace.result.total for story in right), default=0)
        return [story for story in right if story.trace.result.total == fewest]

    def heading(self, frame: int) -> str:
        return "Who needs the fewest comparisons?"

    def guide(self, frame: int) -> str:
        return "A tally reads phase 1 + phase 2 = total."

    def mood(self, frame: int) -> Tone:
        return "strong" if frame == self.last else "text"

    def text(self, frame: int) -> str:
        balls = self.stream.balls
        if frame == 0:
            return self.stories[0].text(0)
        if frame <= len(balls):
            return f"Every algorithm reads ball {frame:,}: {self.names.spoken[balls[frame - 1]]}."
        if frame < self.last:
            return "All the balls are read. Each algorithm now works towards its verdict."
        return self._ending

    @cached_property
    def _ending(self) -> str:
        winners = [self.names.quoted[colour] for colour in self.problem.winners(self.stream.balls)]
        verdict = verdict_of(self.problem, winners)
        titles = listed([story.algorithm.title for story in self.winners])
        fewest = f" {titles} made the fewest comparisons." if titles and self.stories[1:] else ""
        return f"{verdict}.{fewest}"
