"""The two themes, and the filters behind `--ascii` and NO_COLOR."""

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import Theme

from majtui.render import look
from majtui.text import ASCII_CELLS


def _theme(name: str, colours: look.Look) -> Theme:
    return Theme(
        name=name,
        primary=colours.accent,
        secondary=colours.muted,
        accent=colours.accent,
        success=colours.good,
        warning=colours.warn,
        error=colours.warn,
        foreground=colours.text,
        background=colours.paper,
        surface=colours.panel,
        panel=colours.panel,
        dark=colours is look.DARK,
        variables={
            "border-blurred": colours.faint,
            "scrollbar": colours.faint,
            "scrollbar-background": colours.paper,
            "block-cursor-foreground": colours.paper,
        },
    )


DARK = _theme("majtui-dark", look.DARK)
LIGHT = _theme("majtui-light", look.LIGHT)

_ANY_LINE_OR_DOT = dict.fromkeys(range(0x2500, 0x2600), "+") | dict.fromkeys(
    range(0x2801, 0x2900), "."
)
_TABLE = _ANY_LINE_OR_DOT | {0x2800: " "} | ASCII_CELLS


class AsciiFilter(LineFilter):
    """Swaps symbols on their way to the terminal, so Textual's own borders are caught too."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            Segment(text.translate(_TABLE), style, control) for text, style, control in segments
        ]


class StyleFilter(LineFilter):
    """Gives every segment a style, since Textual's NO_COLOR filter crashes without one."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(text, style or Style(), control) for text, style, control in segments]
