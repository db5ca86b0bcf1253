"""Draw the stream: numbered balls, pointers under those in play, and a legend."""

from collections.abc import Iterable

from rich.text import Text

from majtui.render.chips import chip
from majtui.render.look import Look
from majtui.streams.stream import Stream
from majtui.views.names import Names

Marks = list[tuple[int, str]]


def draw_ribbon(
    stream: Stream, names: Names, look: Look, marks: Marks, seen: int, width: int, height: int
) -> list[Text]:
    """Only the balls that fit, around the first mark. Five lines make the balls tall."""
    tall = height >= 5 and look.colour and not look.ascii and stream.n * (names.width + 5) <= width
    inner = names.width + (4 if tall else 2)
    pitch = inner + (stream.n * (inner + 1) <= width + 1 or stream.n * inner > width)
    shown = visible(stream.n, marks, (width + pitch - inner) // pitch)

    numbers, balls, tops, bottoms = Text(), Text(), Text(), Text()
    every = 1 if len(str(shown.stop)) < pitch else 5
    for i in shown:
        colour, gap = stream.balls[i], " " * (pitch - inner)
        edge = (" ", look.ball(colour)) if tall else ""
        balls.append_text(Text.assemble(edge, chip(colour, names, look), edge, gap))
        tops.append("▄" * inner + gap, look.paint(colour))
        bottoms.append("▀" * inner + gap, look.paint(colour))
        column = (i - shown.start) * pitch + max(0, inner - len(str(i + 1)) + 1) // 2
        if (i + 1) % every == 0 and column + len(str(i + 1)) <= width:
            numbers.pad_right(column - numbers.cell_len)
            numbers.append(str(i + 1), look.muted if i < seen else look.faint)
    columns = {i: (i - shown.start) * pitch + inner // 2 for i, _ in marks if i in shown}
    pointers = _pointers(marks, columns, shown, look, width)
    lines = [numbers, *([tops, balls, bottoms] if tall else [balls]), pointers]
    return lines[-height:]


def visible(n: int, marks: Marks, room: int) -> range:
    focus = marks[0][0] if marks else 0
    start = max(0, min(focus - 2 * room // 3, n - room))
    return range(start, min(n, start + room))


def _pointers(marks: Marks, columns: dict[int, int], shown: range, look: Look, width: int) -> Text:
    """An arrow under each marked ball. A caption goes wherever there is space beside it."""
    cells = [" "] * width

    def place(text: str, *starts: int) -> None:
        for start in starts:
            if start >= 0 and cells[start : start + len(text)] == [" "] * len(text):
                cells[start : start + len(text)] = text
                return

    for column in columns.values():
        place("▲", column)
    for ball, caption in marks:
        if ball < shown.start:
            place(f"◀ {caption or 'ball'} {ball + 1:,}", 0)
        elif ball >= shown.stop:
            text = f"{caption or 'ball'} {ball + 1:,} ▶"
            place(text, width - len(text))
        elif caption:
            place(f" {caption} ", columns[ball] + 1, columns[ball] - len(caption) - 2)
    return Text("".join(cells), f"bold {look.accent}")


def draw_legend(names: Names, look: Look, colours: Iterable[int], width: int) -> Text:
    """What the labels stand for: all of them if they are few, or else these colours."""
    wanted = names.legend if len(names.legend) <= 6 else list(dict.fromkeys(colours))
    wanted = [colour for colour in wanted if names.labels[colour] != names.full[colour]]
    legend = Text()
    for i, colour in enumerate(wanted):
        share = max(10, (width - legend.cell_len) // (len(wanted) - i) - names.width - 3)
        name = _distinct_part(names, colour, wanted, share)
        name.truncate(share, overflow="ellipsis")
        entry = Text.assemble("  " * bool(i), chip(colour, names, look, ""), " ", name)
        if legend.cell_len + entry.cell_len > width:
            break
        legend.append_text(entry)
    return legend


def _distinct_part(names: Names, colour: int, others: list[int], width: int) -> Text:
    """The name; or, if its start would look like another's, its end."""
    name = names.full[colour]
    is_twin = any(c != colour and names.full[c][: width - 1] == name[: width - 1] for c in others)
    return Text("…" + name[1 - width :] if is_twin and len(name) > width else name)
