"""Draw a state's places and the tallies in block letters, as large as the terminal allows.

A pixel is one cell wide and half a cell tall, so it is about square.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from rich.text import Text

from majtui.render.chips import centred, chip
from majtui.render.look import Look
from majtui.render.panels import beside
from majtui.views.names import Names
from majtui.views.view import Place

_ROWS = (
    "75557 26227 71747 71717 55711 74717 74757 71111 75757 75717 25755 65656 34443 65556 74647 "
    "74644 34553 55755 72227 11152 55655 44447 57755 65555 25552 65644 25573 65655 34216 72222 "
    "55557 55552 55775 55255 55222 71247 02720 07070"
)
FONT = dict(zip("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ+=", _ROWS.split(), strict=True))
"""Each character has five rows of three pixels. A digit's bits are the pixels of one row."""
TALL, LARGEST = 7, 6


def board(
    rows: Sequence[Sequence[Place]], names: Names, look: Look, width: int, height: int
) -> list[Text]:
    """Rows of places. The first row is drawn the largest. A size never depends on the contents."""
    lines: list[Text] = []
    for number, places in enumerate(rows):
        left, later = height - len(lines), len(rows) - number - 1
        room = left - later * max(1, left * 2 // 5 if left > 10 else 1)
        fitting = (s for s in range(LARGEST, 0, -1) if _fits(places, names, s, width, room))
        scale = 0 if look.ascii else next(fitting, 0)
        lines += _large(places, names, look, scale) if scale else _small(places, names, look, width)
        lines += [Text()] * (later > 0 and height - len(lines) > 5)
    return lines


def _fits(places: Sequence[Place], names: Names, scale: int, width: int, height: int) -> bool:
    gap = _gap(places) * scale
    cells = sum(_cells(place, names, scale) + gap for place in places) - gap
    return cells <= width and 1 + (_tall(places) * scale + 1) // 2 <= height


def _tall(places: Sequence[Place]) -> int:
    """The pixels in height. Without balls, the margin above and below a letter is not needed."""
    return TALL if any(place.most_balls for place in places) else TALL - 2


def _gap(places: Sequence[Place]) -> int:
    """The pixels between places. Bare numbers need more, or they would read as one number."""
    return 2 if any(place.most_balls or place.sign for place in places) else 6


def _cells(place: Place, names: Names, scale: int) -> int:
    digits = 0 if place.largest is None else len(f"{place.sign}{place.largest}")
    pixels = place.most_balls * (4 * names.width + 1) + 4 * digits - (not place.most_balls)
    return max(len(place.label), pixels * scale)


def _small(places: Sequence[Place], names: Names, look: Look, width: int) -> list[Text]:
    lines = [Text()]
    for place in places:
        part = Text.assemble((f"{place.label}: ", look.muted))
        part.append_text(Text().join(chip(colour, names, look) for colour in place.colours))
        if place.number is not None or not place.colours:
            part.append("–" if place.number is None else f"{place.number:,}", "bold")
        if lines[-1] and lines[-1].cell_len + part.cell_len > width:
            lines.append(Text())
        lines[-1].append_text(part).append("  ")
    return lines


def _large(places: Sequence[Place], names: Names, look: Look, scale: int) -> list[Text]:
    lines: list[Text] = []
    x, tall, ball = 0, _tall(places), 4 * names.width + 1
    for place in places:
        blocks = [
            _block(names.labels[c], ball, tall, scale, *_ball_paints(c, look))
            for c in place.colours
        ]
        if place.most_balls > len(blocks):
            empty = (place.most_balls - len(blocks)) * ball
            blocks.append(_block("", empty, tall, scale, "", look.panel if look.colour else ""))
        if place.number is not None:
            wide = 4 * len(text := f"{place.sign}{place.number}") - (not blocks)
            blocks.append(_block(text, wide, tall, scale, look.hue(place.tone), ""))
        drawn = [Text().join(row) for row in zip(*blocks, strict=True)]
        lines = beside(lines, [Text(place.label, look.tone(place.tone)), *drawn], x)
        x += _cells(place, names, scale) + _gap(places) * scale
    return [*lines, *[Text()] * (1 + (tall * scale + 1) // 2 - len(lines))]


def _ball_paints(colour: int, look: Look) -> tuple[str, str]:
    return (look.letter(colour), look.fill(colour)) if look.colour else (look.text, "")


@lru_cache(512)
def _block(text: str, wide: int, tall: int, scale: int, ink: str, paper: str) -> list[Text]:
    """The text in the middle of a block of pixels. Text that the font lacks stays small."""
    is_large = not text.islower() and all(each in FONT for each in text.upper())
    pixels = [[paper] * wide for _ in range(tall)]
    left, top = (wide - 4 * len(text) + 2) // 2, (tall - 5) // 2
    for i, character in enumerate(text.upper() if is_large else ""):
        for y, bits in enumerate(FONT[character]):
            for x in (x for x in range(3) if int(bits) >> (2 - x) & 1):
                pixels[top + y][left + 4 * i + x] = ink
    halves = [*(row for row in pixels for _ in range(scale)), [""] * wide]
    lines = [
        Text.assemble(
            *(
                _run(*paints, scale * len([*run]))
                for paints, run in groupby(zip(*pair, strict=True))
            )
        )
        for pair in zip(halves[::2], halves[1::2], strict=False)
    ]
    if not is_large:
        style = f"bold {ink} on {paper}" if paper else "bold"
        lines[(len(lines) - 1) // 2] = Text.assemble((centred(text, wide * scale), style))
    return lines


def _run(upper: str, lower: str, cells: int) -> tuple[str, str]:
    """Cells whose upper and lower halves have these colours, as text and its style."""
    if upper == lower:
        return ("█" if upper else " ") * cells, upper
    if upper and lower:
        return "▀" * cells, f"{upper} on {lower}"
    return ("▀" if upper else "▄") * cells, upper or lower
