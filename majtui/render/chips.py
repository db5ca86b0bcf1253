"""Draw balls, and rows of them, as terminal cells."""

from typing import NamedTuple

from rich.cells import cell_len
from rich.text import Text

from majtui.render.look import Look
from majtui.views.names import Names
from majtui.views.scene import Item, Row


class Spacing(NamedTuple):
    pad: bool  # A cell of colour on each side of a label.
    gap: bool  # A cell between items.


ROOMY, SNUG, TIGHT = Spacing(True, True), Spacing(True, False), Spacing(False, True)


def centred(label: str, width: int) -> str:
    """Like `str.center`, but in cells, of which a Chinese character takes two."""
    spare = width - cell_len(label)
    return " " * (spare // 2) + label + " " * (spare - spare // 2)


def chip(colour: int, names: Names, look: Look, sides: str = "  ", done: bool = False) -> Text:
    label = sides[:1] + centred(names.labels[colour], names.width) + sides[1:]
    return Text.assemble((label, look.muted if done else look.ball(colour)))


def bar(filled: float, width: int, style: str, look: Look) -> Text:
    cells = min(width, round(filled * width)) or int(filled > 0)
    return Text.assemble(("█" * cells, style), ("░" * (width - cells), look.faint))


def draw_rows(rows: list[Row], names: Names, look: Look, width: int, height: int) -> list[Text]:
    """Labelled rows, in the most generous layout that fits."""
    margin = max(cell_len(row.label) for row in rows) + 1
    for extra, spaced in ((2, True), (1, True), (0, True), (0, False)):
        lines = []
        for row in rows:
            label = Text.assemble((row.label.ljust(margin), look.muted))
            below = _below_label(row, names, look, width, margin, extra)
            lines += (
                [label, *below] if below else [label + _content(row, names, look, width - margin)]
            )
            lines += [Text()] * spaced
        if len(lines) - spaced <= height:
            break
    return lines[:height]


def _below_label(
    row: Row, names: Names, look: Look, width: int, margin: int, lines: int
) -> list[Text]:
    """The row on lines of its own, if that makes its balls wider. A weighted list never moves."""
    if not lines or row.label.startswith("×") or _spacing(row, names, width - margin) is not TIGHT:
        return []
    if _spacing(row, names, width) is not TIGHT:
        return [_content(row, names, look, width)]
    each = (width - 1) // (2 * names.width + 6)
    if row.most[0] or row.most[1] > lines * each:
        return []
    parts = (row.items[i : i + each] for i in range(0, max(1, len(row.items)), each))
    return [_content(row._replace(items=p, most=(0, each)), names, look, width) for p in parts]


def _spacing(row: Row, names: Names, width: int) -> Spacing:
    """The roomiest spacing in which the row will always fit, so that it never jumps."""
    (singles, pairs), ball = row.most, names.width + 2
    if singles * (ball + 1) + pairs * (2 * ball + 2) < width:
        return ROOMY
    return SNUG if not pairs and singles * ball <= width else TIGHT


def _content(row: Row, names: Names, look: Look, width: int) -> Text:
    if row.meter:
        count, n = row.meter
        half = max(2, min(15, (width - len(row.text) - len(f"{n:,}") + len(f"{count:,}") - 3) // 2))
        style = look.good if 2 * count > n else look.accent
        under, over = min(1, 2 * count / n), max(0, 2 * count / n - 1)
        meter = bar(under, half, style, look), "┃", bar(over, half, style, look)
        return Text.assemble(" ", *meter, " ", (row.text, "bold"))
    if not row.items:
        words = (f" {row.text:<4}", "bold") if row.text else (" ·", look.faint)
        return Text.assemble(" ", words, (row.bars, look.accent))
    spacing = _spacing(row, names, width)
    widths = [_width(item, spacing, names, look) + spacing.gap for item in row.items]
    start, end = _window(row, widths, width - spacing.gap)
    line = Text()
    if row.before + start:
        line.append(f" +{row.before + start:,}", look.muted)
    closing = False
    for item in row.items[start:end]:
        if spacing is TIGHT:
            edge = " " if item.active == closing else "[" if item.active else "]"
            line.append(edge, f"bold {look.accent}")
            closing = item.active
        elif spacing.gap:
            line.append(" ")
        line.append_text(_item(item, spacing, names, look))
    line.append("]" if closing else " " * spacing.gap, f"bold {look.accent}")
    if hidden := row.after + len(widths) - end:
        line.append(f"+{hidden:,}", look.muted)
    return line


def _item(item: Item, spacing: Spacing, names: Names, look: Look) -> Text:
    sides = "" if not spacing.pad else "[]" if item.active else "  "
    done = item.done and not item.active
    link = Text(look.link(len(set(item.colours)) == 1), look.muted)
    balls = [chip(colour, names, look, sides, done) for colour in item.colours]
    second = [link, balls[1]] if balls[1:] else []
    return Text.assemble(balls[0], *second, (_weight(item), look.muted))


def _weight(item: Item) -> str:
    return f"×{item.weight:,}" if item.weight > 1 else ""


def _width(item: Item, spacing: Spacing, names: Names, look: Look) -> int:
    """The cells that `_item` would take. Only the items that fit are ever drawn."""
    link = look.link(len(set(item.colours)) == 1) if item.colours[1:] else ""
    return len(item.colours) * (names.width + 2 * spacing.pad) + len(link) + len(_weight(item))


def _window(row: Row, widths: list[int], width: int) -> tuple[int, int]:
    """The items that fit: those around the active one, or else around the end of the work done."""
    if sum(widths) <= width and not row.before and not row.after:
        return 0, len(widths)
    active = [i for i, item in enumerate(row.items) if item.active]
    waiting = [i for i, item in enumerate(row.items) if not item.done]
    focus = active[-1] if active else waiting[0] if row.after and waiting else len(widths) - 1
    counter = len(f" +{row.before + row.after + len(widths):,}")
    has_more = row.after or focus < len(widths) - 2
    start, end, room = focus, focus + 1, width - widths[focus] - counter * (2 if has_more else 1)
    while True:
        can_go_on = end < len(widths) and widths[end] <= room
        can_go_back = start > 0 and widths[start - 1] <= room
        if can_go_on and (end - focus <= focus - start + 1 or not can_go_back):
            room, end = room - widths[end], end + 1
        elif can_go_back:
            room, start = room - widths[start - 1], start - 1
        else:
            return start, end
