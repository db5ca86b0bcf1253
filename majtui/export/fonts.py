"""Fonts for a figure. Matplotlib's own has no Chinese and no emoji, so the machine's may help."""

import logging
from collections.abc import Iterable
from contextlib import suppress

from matplotlib import font_manager

OURS = "DejaVu Sans"


class Fonts:
    """`families` draw as many of these texts' characters as can be drawn."""

    def __init__(self, texts: Iterable[str]) -> None:
        logging.getLogger(font_manager.__name__).setLevel(logging.ERROR)  # As for no bold face.
        self.families = [OURS]
        self._lacking = {each for text in texts for each in text if not each.isascii()}
        self._lacking -= _drawn_by(OURS, self._lacking)
        self._search()
        if self._lacking:  # Matplotlib's list is from the day that it first ran.
            known = {font.fname for font in font_manager.fontManager.ttflist}
            for path in sorted({*font_manager.findSystemFonts()} - known):
                with suppress(OSError, RuntimeError, ValueError):
                    font_manager.fontManager.addfont(path)
            self._search()

    def _search(self) -> None:
        names = {font.name for font in font_manager.fontManager.ttflist}
        for family in sorted(names, key=lambda name: ("Sans" not in name, name)):
            # A font of last resort draws every character, as a box.
            if self._lacking and "last" not in family.lower():
                found = _drawn_by(family, self._lacking)
                self.families += [family] if found else []
                self._lacking -= found

    def can_draw(self, text: str) -> bool:
        return self._lacking.isdisjoint(text)


def _drawn_by(family: str, characters: set[str]) -> set[str]:
    with suppress(OSError, RuntimeError, ValueError):
        found = set(characters)
        for weight in ("normal", "bold") if characters else ():
            wanted = font_manager.FontProperties(family=[family], weight=weight)
            font = font_manager.get_font(font_manager.findfont(wanted, fallback_to_default=False))
            found = {each for each in found if font.scalable and font.get_char_index(ord(each))}
        return found
    return set()
