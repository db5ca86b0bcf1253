"""Compare a trace before an edit of its stream with the trace after it."""

from majtui.views.names import initials
from majtui.views.race import Race
from majtui.views.story import Story


def difference(before: Story | Race, after: Story | Race) -> str:
    """One line on the candidate, the verdict and the cost. An arrow shows each change."""
    was, now = _facts(before), _facts(after)
    return " · ".join(
        f"{name} {now[name]}"
        if was.get(name) == now[name]
        else f"{name} {was.get(name, '?')}→{now[name]}"
        for name in now
    )


def _facts(film: Story | Race) -> dict[str, str]:
    labels, wording = film.names.labels, film.problem.wording
    winners = ",".join(labels[colour] for colour in film.problem.winners(film.stream.balls))
    verdict = {wording.label.lower(): winners or "none"}
    if isinstance(film, Race):
        letters = zip(
            initials([x.algorithm.title for x in film.stories]), film.stories, strict=True
        )
        return verdict | {letter: f"{x.trace.result.total:,}" for letter, x in letters}
    start, facts = film.moment(film.phase2_start), {}
    if film.has_phase2 and hasattr(start.state, "candidate"):
        facts["candidate"] = start.label(start.state.candidate) if start.is_checking else "none"
    return facts | verdict | {"cost": f"{film.trace.result.total:,}"}


def same_place(before: Story | Race, frame: int, after: Story | Race) -> int:
    """The frame of the new trace that is at the same ball, or as far into phase 2."""
    if frame == before.last:
        return after.last
    if frame >= before.phase2_start:
        return min(after.last, after.phase2_start + frame - before.phase2_start)
    # A function may take its balls in any order.
    if isinstance(before, Story) and before.trace.listing:
        return min(frame, after.last)
    return after.after_ball(min(before.seen(frame), after.stream.n))
