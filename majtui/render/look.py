"""The colours of our drawings. A colour only repeats what a letter or a mark also says."""

from functools import cache
from itertools import product
from typing import NamedTuple

from majtui.text import to_ascii
from majtui.views.picture import Shade, Tone

OKABE_ITO = (
    ("#E69F00", "#000000"),
    ("#56B4E9", "#000000"),
    ("#009E73", "#000000"),
    ("#F0E442", "#000000"),
    ("#CC79A7", "#000000"),
    ("#0072B2", "#FFFFFF"),
    ("#D55E00", "#000000"),
    ("#BBBBBB", "#000000"),
)
"""A ball's background and its letter. Colour-blind readers can tell these apart."""
SHADES: tuple[Shade, ...] = ("plain", "faded", "ahead")


@cache
def mixed(colour: str, other: str, share: float) -> str:
    """A blend of two colours, with this `share` of the first.

    >>> mixed("#FF0000", "#000000", 0.5)
    '#800000'
    """
    pairs = zip(bytes.fromhex(colour[1:]), bytes.fromhex(other[1:]), strict=True)
    return "#" + bytes(round(share * a + (1 - share) * b) for a, b in pairs).hex().upper()


class Look(NamedTuple):
    """A colour scheme: a style for each role, and whether colour and symbols may be used."""

    accent: str = "#56B4E9"
    muted: str = "#939DAB"
    faint: str = "#566171"
    good: str = "#3DD6A3"
    warn: str = "#F2B134"
    inks: tuple[str, ...] = ("#F0A030", "#56B4E9", "#3DD6A3", "#E08FC0", "#C9C9C9")
    paper: str = "#14181F"
    panel: str = "#222935"
    text: str = "#E8ECF1"
    colour: bool = True
    ascii: bool = False

    def fill(self, colour: int, shade: Shade = "plain") -> str:
        hue = OKABE_ITO[colour % len(OKABE_ITO)][0]
        return {"faded": mixed(hue, self.paper, 0.3), "ahead": self.panel}.get(shade, hue)

    def letter(self, colour: int, shade: Shade = "plain") -> str:
        hue, ink = OKABE_ITO[colour % len(OKABE_ITO)]
        faded, ahead = mixed(self.text, self.paper, 0.7), mixed(hue, self.text, 0.5)
        return {"faded": faded, "ahead": ahead}.get(shade, ink)

    def ball(self, colour: int, shade: Shade = "plain") -> str:
        if not self.colour:
            return {"faded": "dim", "ahead": "not bold"}.get(shade, "bold reverse")
        weight = "not bold" if shade == "faded" else "bold"
        return f"{weight} {self.letter(colour, shade)} on {self.fill(colour, shade)}"

    def hue(self, tone: Tone) -> str:
        if isinstance(tone, int):
            return self.inks[tone % len(self.inks)]
        found: str = getattr(self, "text" if tone == "strong" else tone)
        return found

    def tone(self, tone: Tone) -> str:
        return self.hue(tone) if tone in ("text", "muted", "faint") else f"bold {self.hue(tone)}"

    def paints(self) -> dict[str, str]:
        """Every colour that a shape can name."""
        tones = ("accent", "muted", "faint", "good", "warn", "paper", "panel", "text")
        paints = {name: getattr(self, name) for name in tones} | {"strong": self.text}
        paints |= {f"ink{place}": ink for place, ink in enumerate(self.inks)}
        for colour, shade in product(range(len(OKABE_ITO)), SHADES):
            paints[f"fill{colour}{shade}"] = self.fill(colour, shade)
            paints[f"letter{colour}{shade}"] = self.letter(colour, shade)
        return paints

    def spelt(self, text: str) -> str:
        """The text, with symbols such as ² and ρ spelt out if only ASCII may be used."""
        return to_ascii(text) if self.ascii else text

    def link(self, same: bool) -> str:
        return "=" if same else "!=" if self.ascii else "≠"


DARK = Look()
LIGHT = Look(
    accent="#0063A0",
    muted="#5A6472",
    faint="#AEB6C2",
    good="#007355",
    warn="#A34700",
    inks=("#B85000", "#0063A0", "#007355", "#A03A78", "#333333"),
    paper="#FCFCFA",
    panel="#E9EDF2",
    text="#1B2028",
)
