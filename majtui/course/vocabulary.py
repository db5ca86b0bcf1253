"""Say a typed colour, state or algorithm again in our own words. `answers.js` does the same."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from analysis.algorithms.catalogue import EVERY
from majtui.course.numerals import HEDGE, lowered, rewritten
from majtui.views.names import Names

LONGEST = 2000
NO_WINNER = (
    r"^((there is|there's|there are|it has) (none|no .*)|there (isn't|is not) .*"
    r"|(no (majority|candidate|winner|heavy|colou?r|one)|none of|nothing|empty|∅).*"
    r"|none[ ,(].*|\{\})$"
)
ABOUT_COLOURS = (
    "the is are it it's has have with of out only just both colour color colours ball balls votes "
    "wins winner majority candidate candidates heavy commonest appears times"
)
ABOUT_STATES = "the is has with of colour color candidate counter count weight list slots in"
EMPTY = "none empty nothing nil"


class Vocabulary(NamedTuple):
    """After its `tidying`, a text is cut by `pattern` into pieces, or else cannot be read.

    A piece has two meanings: with colours' names, and with their labels.
    """

    tidying: list[tuple[str, str]]
    pattern: str
    meanings: dict[str, tuple[str, str]]

    def readings(self, text: str) -> list[str]:
        """
        >>> of_states(("red", "blue")).readings("red blue; ∅")
        ['red blue/ none', 'R B/ none']
        """
        text = (
            rewritten(" ".join(lowered(text).split()), self.tidying) if len(text) <= LONGEST else ""
        )
        pieces = re.findall(self.pattern, text)
        if "".join(pieces) != text:
            return []
        said = ["".join(self.meanings.get(x, (x, x))[way] for x in pieces) for way in (0, 1)]
        return said if re.search(r"[^ ,:/.()]", said[0]) else []


def _vocabulary(
    names: dict[str, tuple[str, str]],
    words: dict[str, str],
    signs: dict[str, str],
    tidying: list[tuple[str, str]],
) -> Vocabulary:
    """A word that is also a row of colours, as "bad" may be, is taken for the colours."""
    spelt = re.compile(f"(?:{'|'.join(map(re.escape, names))})+")
    words = {word: meaning for word, meaning in words.items() if not spelt.fullmatch(word)}
    meanings = {piece: (meaning, meaning) for piece, meaning in (words | signs).items()} | names
    pieces = (
        f"(?<![a-z]){re.escape(piece)}(?![a-z])" if piece in words else re.escape(piece)
        for piece in sorted(meanings, key=len, reverse=True)
    )
    return Vocabulary(tidying, "|".join([*pieces, r"""[-0-9 ,:/|.()\[\]{}=*×"'`]"""]), meanings)


def _colours(colours: Iterable[str]) -> dict[str, tuple[str, str]]:
    names = Names(list(colours))
    pairs = list(zip(names.full, names.labels, strict=True))
    return {" ".join(lowered(pair[way]).split()): pair for way in (1, 0) for pair in pairs}


@lru_cache(256)
def of_colours(colours: tuple[str, ...]) -> Vocabulary:
    """For one colour, or some. A count that comes with a colour is passed over."""
    names = _colours(colours)
    words = dict.fromkeys(ABOUT_COLOURS.split(), "") | {"and": "/", "no majority": "no majority"}
    words |= {word: word for word in ("none", "no", "nobody", "neither")}
    tidying = [(r"(?<=.) ?\([0-9]+ ?(/|of|out of) ?[0-9]+[a-z ]{0,6}\)", ""), ("^a majority", "?")]
    if not any(re.match(NO_WINNER, name) for name in names):
        only_colours = rf"^none[ ,(]+({'|'.join(map(re.escape, names))}|and|[ ,)])+$"
        tidying.append((f"(?!.*({HEDGE})|{only_colours}){NO_WINNER}", "no majority"))
    if not any(re.search("[0-9]", name) for name in names):
        tidying.append(("[0-9]+(/[0-9]+|%)?", ""))
    return _vocabulary(names, words, dict.fromkeys(";&+", "/"), tidying)


@lru_cache(256)
def of_states(colours: tuple[str, ...]) -> Vocabulary:
    """Between entries with numbers, a joint is only a space. Otherwise it starts the bucket."""
    words = dict.fromkeys(ABOUT_STATES.split(), "") | dict.fromkeys(EMPTY.split(), "none")
    words |= {"and": "/", "bucket": "/"}
    signs = {"x": " ", "→": " ", ";": "/", "&": "/", "+": "/"} | dict.fromkeys(
        ("∅", "ø", "{}", "[]"), "none"
    )
    tidying = [
        (r"^(bucket.*?)[,;]? ?(list.*)$", r"\2 \1"),
        (r"[;/] ?(?=bucket)", ""),
        (r"(?<=[^ ])(-| - )(?=[0-9])", " "),
    ]
    if not any(re.search(r"[0-9;&+]|\band\b", name.lower()) for name in colours):
        tidying += [(r"([;&+]|\band\b)(?=.*[0-9])|(?<=[0-9]) ?([;&+]|and\b)", " ")]
    return _vocabulary(_colours(colours), words, signs, tidying)


@lru_cache(1)
def of_algorithms() -> Vocabulary:
    """The ways in which a student may type the name of an algorithm."""
    names = {
        spelling: (each.title, each.title)
        for each in EVERY
        for name in (each.name, *each.aliases)
        for spelling in (name, *(name.replace("-", joint) for joint in (" ", "", " and ", " & ")))
    }
    words = dict.fromkeys(("the", "algorithm", "is", "cheapest"), "")
    return _vocabulary(
        names,
        words,
        {
            "'s": "",
        },
        [("matula's tournament", "matula")],
    )
