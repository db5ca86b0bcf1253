"""The colours of our drawings. They only ever repeat what a letter or a mark also says."""

from typing import NamedTuple

from analysis.algorithms import ALGORITHMS
from majtui.text import to_ascii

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


class Look(NamedTuple):
    """Rich styles for each role, and whether colour and symbols may be used."""

    accent: str = "#56B4E9"
    muted: str = "#939DAB"
    faint: str = "#566171"
    good: str = "#3DD6A3"
    warn: str = "#F2B134"
    inks: tuple[str, ...] = ("#F0A030", "#56B4E9", "#3DD6A3")
    colour: bool = True
    ascii: bool = False

    def paint(self, colour: int) -> str:
        return OKABE_ITO[colour % len(OKABE_ITO)][0]

    def ball(self, colour: int) -> str:
        fill, ink = OKABE_ITO[colour % len(OKABE_ITO)]
        return f"bold {ink} on {fill}" if self.colour else "bold reverse"

    def ink(self, algorithm: str) -> str:
        return self.inks[list(ALGORITHMS).index(algorithm) % len(self.inks)]

    def spelt(self, text: str) -> str:
        """For symbols such as ² and ρ, which no one ASCII character can stand for."""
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
    inks=("#B85000", "#0063A0", "#007355"),
)
