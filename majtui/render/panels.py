"""Draw the parts of a frame that are not balls: words, pseudocode and the timeline."""

from collections.abc import Sequence

from rich.console import Console
from rich.text import Text

from majtui.render.chips import chip
from majtui.render.columns import TextRow, aligned
from majtui.render.look import Look
from majtui.views.story import Story

GUTTER = 14
"""The width of the labels that run down the left of the lower screen."""
CODE_CELLS = 33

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
        kind = "Start" if frame == 0 else "Verdict" if frame == story.last else "No comparison"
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
        lines += wrap(Text(f"{note}. Press r to take shortcuts.", look.warn), width - GUTTER)
    if remark:
        lines += wrap(Text(remark, look.muted), width - GUTTER)
    return beside([comparison(story, frame, look)], lines, GUTTER)


def draw_pseudocode(story: Story, frame: int, look: Look, height: int) -> list[Text]:
    """This phase's lines in one column. If they do not all fit, those round the lit line."""
    code, lit = story.pseudocode(frame)
    start = max(0, min(lit - height // 2, len(code) - height))
    shown = range(start, min(len(code), start + height))
    more = {start: "↑"} if start else {}
    more |= {shown[-1]: "↓"} if shown.stop < len(code) and shown else {}
    return [
        Text(f"▶ {code[i].code}", look.tone("accent"))
        if i == lit
        else Text.assemble((more.get(i, " "), look.muted), f" {code[i].code}")
        for i in shown
    ]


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
