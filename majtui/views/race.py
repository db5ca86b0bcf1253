"""The algorithms in step: in phase 1 a ball a frame, and in phase 2 a comparison a frame."""

from analysis.algorithms import ALGORITHMS, Rules
from analysis.core.progress import Progress, shared, silent
from majtui.streams.stream import Stream
from majtui.views.names import Names
from majtui.views.story import Story


class Race:
    def __init__(
        self,
        stream: Stream,
        rules: Rules,
        algorithms: list[str] | None = None,
        progress: Progress = silent,
    ) -> None:
        self.stream, self.rules, self.names = stream, rules, Names(stream.colours)
        self.stories = {
            name: Story(name, stream, rules, self.names, report)
            for name, report in shared(algorithms or list(ALGORITHMS), progress)
        }
        self.phase2_start = stream.n + 1
        longest = max(story.last - story.phase2_start for story in self.stories.values())
        self.last = self.phase2_start + longest

    def frame_of(self, story: Story, frame: int) -> int:
        """Where one runner is at this frame of the race."""
        if frame < self.phase2_start:
            return story.trace.after_ball(frame)
        return min(story.last, story.phase2_start + frame - self.phase2_start)

    def news(self, story: Story, frame: int) -> str:
        """What one runner did in this frame, in a few words."""
        now = self.frame_of(story, frame)
        before = self.frame_of(story, frame - 1) if frame else now
        if now == before:
            return story.words(now).brief
        moment, steps = story.moment(now), []
        for step in range(before + 1, now + 1)[-2:]:
            brief = story.words(step).brief
            if compared := story.trace[step].comparison:
                left, right = moment.label(compared.left), moment.label(compared.right)
                brief = f"{left} {'=' if compared.same else '≠'} {right}: {brief}"
            steps.append(brief)
        return "… " * (now - before > 2) + "; ".join(steps)
