"""What to call each colour: a short label for its ball, and a name for sentences."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from itertools import count
from string import ascii_uppercase

from analysis.core.colours import colour_name
from majtui.text import printable, width

LABEL_CELLS = 2
NAME_CELLS = 16
LOOK_ALIKE = str.maketrans("авекмнорстухαβεζηικμνορτυχ0l1", "abekmhopctyxabezhikmnoptyxoii")
"""Cyrillic and Greek letters and digits, with the Latin letters that they pass for."""


class Names:
    """Labels and names for some colours. All are printable, and no two are alike.

    >>> Names(["male", "female", "NA"]).labels
    ['M', 'F', 'NA']
    >>> Names(["Mary", "Márk", "Strongly agree", "Strongly disagree"]).labels
    ['My', 'Mk', 'SA', 'SD']
    """

    def __init__(
        self,
        colours: Sequence[str],
        can_draw: Callable[[str], bool] = lambda text: True,
        are_words: bool = False,
    ) -> None:
        """Name these colours. Undrawable characters are spelt out, and words get quotes."""
        self.full = [_drawable(printable(colour), can_draw) for colour in colours]
        self.labels = _labels(self.full)
        self.quoted = [f"“{name}”" for name in self.full] if are_words else self.full
        self.spoken = [
            name if 0 < width(name) <= NAME_CELLS else label
            for name, label in zip(self.quoted, self.labels, strict=True)
        ]
        self.width = max(map(width, self.labels), default=1)
        self.legend = [c for c, name in enumerate(self.full) if name != self.labels[c]]
        """The colours whose labels need explaining."""

    def in_a_row(self, balls: Sequence[int]) -> str:
        return " ".join(self.labels[colour] for colour in balls)


def initials(titles: Sequence[str]) -> list[str]:
    """A character for each algorithm on a chart.

    >>> initials(["MJRTY", "mine", "Tournament"])
    ['M', 'I', 'T']
    """
    taken: list[str] = []
    for title in titles:
        letters = (each for each in title.upper() + ascii_uppercase if each in ascii_uppercase)
        taken.append(next((each for each in letters if each not in taken), "*"))
    return taken


def _drawable(name: str, can_draw: Callable[[str], bool]) -> str:
    if can_draw(name):
        return name
    return "".join(each if can_draw(each) else f"‹{_described(each)}›" for each in name)


def _described(character: str) -> str:
    name = unicodedata.name(character, "")
    return name.lower() if name and not name.startswith("CJK") else f"U+{ord(character):04X}"


def _labels(names: list[str]) -> list[str]:
    """A short name is its own label. A long one gets letters that no other name would get."""
    labels = [name if _fits(name) else "" for name in names]
    taken = {_skeleton(label) for label in labels}
    for shorten in (_first_letter, _initials, _two_letters, _first_and_last):
        offers = {c: shorten(name) for c, name in enumerate(names) if not labels[c]}
        uses = Counter(map(_skeleton, offers.values()))
        for colour, offer in offers.items():
            if _fits(offer) and uses[key := _skeleton(offer)] == 1 and key not in taken:
                labels[colour] = offer
                taken.add(key)
    spare = (label for label in map(colour_name, count()) if _skeleton(label) not in taken)
    return [label or next(spare) for label in labels]


def _fits(label: str) -> bool:
    if label.isascii():
        return 0 < len(label) <= LABEL_CELLS
    is_solid = unicodedata.category(label[0])[0] in "LNPS" and not "\u1160" <= label[0] <= "\u11ff"
    return is_solid and label.isprintable() and width(label) <= LABEL_CELLS


def _skeleton(label: str) -> str:
    """A label as it looks from far away: with no accents, and no letter case."""
    letters = unicodedata.normalize("NFKD", label.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each)).translate(
        LOOK_ALIKE
    )


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", name)


def _first_letter(name: str) -> str:
    return "".join(_words(name))[:1].upper()


def _initials(name: str) -> str:
    words = _words(name)
    return (words[0][0] + words[-1][0]).upper() if len(words) > 1 else ""


def _two_letters(name: str) -> str:
    return "".join(_words(name))[:2].capitalize()


def _first_and_last(name: str) -> str:
    letters = "".join(_words(name))
    return (letters[:1] + letters[-1:]).capitalize()
