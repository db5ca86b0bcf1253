"""Draw the parts of a frame that are not balls: words, pseudocode, tallies and the timeline."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from majtui.render.chips import bar, chip
from majtui.render.columns import Cells, aligned
from majtui.render.look import Look
from majtui.views.race import Race
from majtui.views.story import Story

GUTTER = 13
"""The width of the labels that run down the left of the lower screen."""

_MEASURER = Console()


def wrap(text: Text, width: int) -> list[Text]:
    return list(text.wrap(_MEASURER, max(1, width)))


def beside(left: list[Text], right: list[Text], column: int) -> list[Text]:
    """Two blocks of lines side by side, with the second starting at `column`."""
    lines = []
    for i in range(max(len(left), len(right))):
        line = Text.assemble(*left[i : i + 1])
        line.truncate(column, pad=True)
        lines.append(Text.assemble(line, *right[i : i + 1]))
    return lines


def table_lines(header: Cells, rows: Sequence[Cells], look: Look) -> list[Text]:
    top, rule, *body = aligned(header, rows)
    return [Text(top, look.muted), Text(rule, look.faint), *map(Text, body)]


def labelled(label: str, content: Text, look: Look) -> Text:
    return Text.assemble((label.ljust(GUTTER), look.muted), content)


def sentence(story: Story, frame: int, look: Look) -> Text:
    if frame < story.last:
        return Text(story.words(frame).sentence)
    style = look.good if story.trace.result.has_majority else look.warn
    return Text(story.words(frame).sentence, f"bold {style}")


def comparison(story: Story, frame: int, look: Look) -> Text:
    """The two balls compared, or why there are none."""
    compared = story.trace[frame].comparison
    if compared is None:
        kind = "Start" if frame == 0 else "Verdict" if frame == story.last else "Free move"
        return Text(kind, look.muted)
    sides = "  " if story.names.width == 1 else ""
    left, right = (chip(story.stream.balls[i], story.names, look, sides) for i in compared[:2])
    return Text.assemble(left, (f" {look.link(compared.same)} ", "bold"), right)


def draw_words(story: Story, frame: int, look: Look, width: int, remark: str = "") -> list[Text]:
    lines = wrap(sentence(story, frame, look), width - GUTTER)
    if note := story.words(frame).note:
        lines += wrap(Text(f"{note}. r changes the rules.", look.warn), width - GUTTER)
    elif remark:
        lines += wrap(Text(remark, look.muted), width - GUTTER)
    return beside([comparison(story, frame, look)], lines, GUTTER)


def draw_pseudocode(story: Story, frame: int, look: Look, height: int) -> list[Text]:
    """This phase's lines; and the other's too, if there is room."""
    phase, current = story.trace[frame].phase, story.pseudocode(frame)[1]
    blocks = {each: story.view.pseudocode(each, story.rules) for each in (1, 2)}
    if sum(map(len, blocks.values())) + 1 > height:
        blocks = {phase: blocks[phase]}
    lines = []
    for each, block in blocks.items():
        for i, line in enumerate(block):
            if (each, i) == (phase, current):
                lines.append(Text(f"▶ {line.code}", f"bold {look.accent}"))
            else:
                lines.append(Text(f"  {line.code}", "" if each == phase else look.muted))
        lines.append(Text())
    return lines[max(0, current + 1 - height) :]


def draw_log(story: Story, frame: int, look: Look, height: int) -> list[Text]:
    """The steps before this one, oldest first."""
    digits = len(f"{story.last:,}")
    return [
        Text(f"{k:>{digits},}  {story.words(k).sentence}", look.muted)
        for k in range(max(1, frame - height), frame)
    ]


def draw_tally(story: Story, frame: int, look: Look, width: int) -> Text:
    step, worst = story.trace[frame], story.worst_case
    line = Text()
    for label, count in (("phase 1", step.phase1), ("phase 2", step.phase2), ("total", step.tally)):
        line.append(f"{label}: ", look.muted).append(f"{count:,}  ", "bold")
    ceiling = Text(f"worst case {worst:,}", look.muted)
    room = width - len("phase 1: phase 2: total: ") - 3 * len(f"{worst:,}  ") - ceiling.cell_len - 1
    if room < 4:
        return line + (ceiling if line.cell_len + ceiling.cell_len <= width else f"of ≤{worst:,}")
    line.pad_right(width - line.cell_len - room - ceiling.cell_len - 1)
    return Text.assemble(
        line, bar(step.tally / max(1, worst), room, look.accent, look), " ", ceiling
    )


def draw_score(race: Race, story: Story, frame: int, look: Look, width: int) -> list[Text]:
    """A runner's tally, with a bar on the scale that all share, and what it just did."""
    own = race.frame_of(story, frame)
    step, scale = story.trace[own], max(each.worst_case for each in race.stories.values())
    tally = Text.assemble(
        (f"{step.phase1:,} + {step.phase2:,} = ", look.muted), (f"{step.tally:,}", "bold")
    )
    room = width - 3 * len(f"{scale:,}") - 7
    if room >= 4:
        tally.pad_right(width - room - tally.cell_len)
        tally.append_text(bar(step.tally / scale, room, look.accent, look))
    news = race.news(story, frame).replace("≠", look.link(False))
    style = sentence(story, own, look).style
    return [tally, *wrap(Text(news, style), width)]


def track_width(last: int, width: int) -> int:
    return max(2, width - len(f" step {last:,} of {last:,}"))


def draw_timeline(frame: int, last: int, phase2_start: int, look: Look, width: int) -> Text:
    """A track with a knob at the frame, and a tick where phase 2 begins."""
    cells = track_width(last, width)
    knob, tick = (round(k / last * (cells - 1)) for k in (frame, phase2_start))
    track = ["=" if look.ascii else "━"] * knob + ["─"] * (cells - knob)
    track[tick] = "┿" if tick < knob else "┼"
    caption = f"step {frame:,} of {last:,}".rjust(width - cells)
    return Text.assemble(
        ("".join(track[:knob]), look.accent),
        ("●", "bold"),
        ("".join(track[knob + 1 :]), look.faint),
        (caption, look.muted),
    )
