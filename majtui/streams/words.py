"""Split a text into words, without its punctuation."""

from functools import cache
from typing import Any

WORD_ENDS = " \n\t;。"
"""A text can be cut after any of these without cutting a word."""


@cache
def _word() -> Any:
    import regex

    letters = r"[\p{L}\p{N}][\p{L}\p{N}\p{M}]*"
    joint = r"['\-·״\u200c\u200d]|(?<=\d)(?:\.(?=\d)|,(?=\d{3}(?!\d)))"
    return regex.compile(f"{letters}(?:(?:{joint}){letters})*")


def words_in(text: str) -> list[str]:
    """The text's words. An apostrophe, a hyphen or a decimal point can be part of a word.

    >>> words_in("“Don’t”—a well-known _rule_, 1,000.5 times; 1,2.")
    ["Don't", 'a', 'well-known', 'rule', '1,000.5', 'times', '1', '2']
    """
    if not text.isascii():
        text = text.replace("’", "'").replace("\u2010", "-").replace("\u00ad", "")
    found: list[str] = _word().findall(text)
    return found
