"""Fonts for a figure. Matplotlib takes each character from the first of them that has it."""

import logging
from functools import cache

from matplotlib import font_manager

WANTED = (
    *("DejaVu Sans", "Noto Sans CJK JP", "Noto Sans CJK SC", "WenQuanYi Zen Hei"),
    *("Noto Sans Devanagari", "Noto Sans Thai", "Microsoft YaHei", "Malgun Gothic", "Nirmala UI"),
    *("Hiragino Sans", "Arial Unicode MS"),
)
"""Matplotlib's own font, and the usual ones for Asian scripts on Linux, Windows and macOS."""


@cache
def families() -> list[str]:
    """Those of the wanted fonts that this machine has."""
    logging.getLogger(font_manager.__name__).setLevel(logging.ERROR)  # As for no bold face.
    installed = font_manager.fontManager.get_font_names()
    return [family for family in WANTED if family in installed]


@cache
def can_draw(text: str) -> bool:
    """Whether the fonts have every character of the text."""
    paths = (font_manager.findfont(font_manager.FontProperties(family=[x])) for x in families())
    fonts = [font_manager.get_font(path) for path in paths]
    return all(any(font.get_char_index(ord(each)) for font in fonts) for each in text)
