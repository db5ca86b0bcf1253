"""Draw balls, bars and a legend as pieces of a line of text."""

from collections.abc import Iterable

from rich.cells import cell_len
from rich.text import Text

from majtui.render.look import Look
from majtui.views.names import Names


def centred(label: str, width: int) -> str:
    """Like `str.center`, but in cells, of which a Chinese character takes two."""
    spare = width - cell_len(label)
    return " " * (spare // 2) + label + " " * (spare - spare // 2)


def chip(colour: int, names: Names, look: Look, sides: str = "  ") -> Text:
    """One ball as text: its label on its colour, between the two characters of `sides`."""
    label = sides[:1] + centred(names.labels[colour], names.width) + sides[1:]
    return Text.assemble((label, look.ball(colour)))


def bar(filled: float, width: int, style: str, look: Look) -> Text:
    """A bar of `width` cells, of which the share `filled` is solid."""
    cells = min(width, round(filled * width)) or int(filled > 0)
    return Text.assemble(("█" * cells, style), ("░" * (width - cells), look.faint))


def legend(names: Names, look: Look, colours: Iterable[int], width: int) -> Text:
    """A line that says what the labels stand for: all if they are few, or else these colours."""
    wanted = names.legend if len(names.legend) <= 6 else list(dict.fromkeys(colours))
    wanted = [colour for colour in wanted if names.labels[colour] != names.full[colour]]
    line = Text()
    for i, colour in enumerate(wanted):
        share = max(10, (width - line.cell_len) // (len(wanted) - i) - names.width - 4)
        name = _distinct_part(names, colour, wanted, share)
        name.truncate(share, overflow="ellipsis")
        entry = Text.assemble("   " if i else "", chip(colour, names, look, ""), "=", name)
        if line.cell_len + entry.cell_len > width:
            break
        line.append_text(entry)
    return line


def _distinct_part(names: Names, colour: int, others: list[int], width: int) -> Text:
    """The name; or, if its start would look like another's, its end."""
    name = names.full[colour]
    is_twin = any(c != colour and names.full[c][: width - 1] == name[: width - 1] for c in others)
    return Text("…" + name[1 - width :] if is_twin and len(name) > width else name)
