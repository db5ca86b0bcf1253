"""Draw the parts of a frame that are not balls: words, pseudocode, tallies and the timeline."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from majtui.render.chips import bar, chip
from majtui.render.columns import TextRow, aligned
from majtui.render.look import Look
from majtui.views.story import Story

GUTTER = 13
"""The width of the labels that run down the left of the lower screen."""
CODE_CELLS = 34

_MEASURER = Console()


def wrap(text: Text, width: int) -> list[Text]:
    """Styled text, broken into lines of at most `width` cells."""
    return list(text.wrap(_MEASURER, max(1, width)))


def beside(left: list[Text], right: list[Text], column: int) -> list[Text]:
    """Two blocks of lines side by side, with the second starting at `column`."""
    lines = []
    for i in range(max(len(left), len(right))):
        line = Text.assemble(*left[i : i + 1])
        line.truncate(column, pad=True)
        lines.append(Text.assemble(line, *right[i : i + 1]))
    return lines


def table_lines(header: TextRow, rows: Sequence[TextRow], look: Look) -> list[Text]:
    """A table as styled lines: the header, a rule and the rows."""
    top, rule, *body = aligned(header, rows)
    return [Text(top, look.muted), Text(rule, look.faint), *map(Text, body)]


def labelled(label: str, content: Text, look: Look) -> Text:
    """The content, with a label in the left margin."""
    return Text.assemble((label.ljust(GUTTER), look.muted), content)


def sentence(story: Story, frame: int, look: Look) -> Text:
    """The sentence that explains a step, in the colour of its mood."""
    return Text(story.words(frame).sentence, look.tone(story.mood(frame)))


def comparison(story: Story, frame: int, look: Look) -> Text:
    """The two balls compared, or why there are none."""
    compared = story.trace[frame].comparison
    if compared is None:
        kind = "Start" if frame == 0 else "Verdict" if frame == story.last else "Free move"
        return Text(kind, look.muted)
    if (made := story.trace[frame].comparisons)[1:]:
        return Text(f"{len(made)} compared", "bold")
    sides = "  " if story.names.width == 1 else ""
    left, right = (chip(story.stream.balls[i], story.names, look, sides) for i in compared[:2])
    return Text.assemble(left, (f" {look.link(compared.same)} ", "bold"), right)


def draw_words(story: Story, frame: int, look: Look, width: int, remark: str = "") -> list[Text]:
    """A step's comparison beside its sentence, with any note or remark below."""
    lines = wrap(sentence(story, frame, look), width - GUTTER)
    if note := story.words(frame).note:
        lines += wrap(Text(f"{note}. r changes the rules.", look.warn), width - GUTTER)
    elif remark:
        lines += wrap(Text(remark, look.muted), width - GUTTER)
    return beside([comparison(story, frame, look)], lines, GUTTER)


def draw_pseudocode(story: Story, frame: int, look: Look, width: int, height: int) -> list[Text]:
    """This phase's lines: in one column, or in two, or else folded to the lit one."""
    code, lit = story.pseudocode(frame)
    lines = [
        Text(f"▶ {line.code}", look.tone("accent")) if i == lit else Text(f"  {line.code}")
        for i, line in enumerate(code)
    ]
    if len(lines) <= height:
        return lines
    if len(lines) <= 2 * height and width >= 2 * CODE_CELLS:
        half = -(-len(lines) // 2)
        rest = [Text.assemble(("│ ", look.faint), *lines[i : i + 1]) for i in range(half, 2 * half)]
        return beside(lines[:half], rest, CODE_CELLS)
    line = labelled("Pseudocode", Text(code[lit].code.strip(), look.tone("accent")), look)
    return [*[Text()] * (height - 1), line]


def draw_log(story: Story, frame: int, look: Look, height: int) -> list[Text]:
    """The steps before this one, oldest first."""
    digits = len(f"{story.last:,}")
    return [
        Text(f"{k:>{digits},}  {story.words(k).sentence}", look.muted)
        for k in range(max(1, frame - height), frame)
    ]


def draw_tally(story: Story, frame: int, look: Look, width: int) -> Text:
    """The comparisons made so far, with a bar that shows their share of the worst case."""
    step, worst = story.trace[frame], story.worst_case
    line = Text()
    phases = {"phase 1": step.phase1, "phase 2": step.phase2} if story.has_phase2 else {}
    for label, count in (phases | {"total": step.tally}).items():
        line.append(f"{label}: ", look.muted).append(f"{count:,}  ", "bold")
    if worst is None:
        return line
    ceiling = Text(f"worst case {worst:,}", look.muted)
    room = width - len("phase 1: phase 2: total: ") - 3 * len(f"{worst:,}  ") - ceiling.cell_len - 1
    if room < 4:
        return line + (ceiling if line.cell_len + ceiling.cell_len <= width else f"of ≤{worst:,}")
    line.pad_right(width - line.cell_len - room - ceiling.cell_len - 1)
    return Text.assemble(
        line, bar(step.tally / max(1, worst), room, look.accent, look), " ", ceiling
    )


def track_width(last: int, width: int) -> int:
    """The number of cells in the timeline's track, once its caption has room."""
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
