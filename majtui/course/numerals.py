"""Read a number as a learner might type it. `answers.js` reads it in the same way."""

import re
import unicodedata
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from analysis.maths.arithmetic import evaluate

UNITS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
WORDS = {word: size for size, word in enumerate(UNITS.split())}
WORDS |= {word: 10 * size for size, word in enumerate(TENS.split(), 2)}
_TENS, _DIGITS = "|".join(TENS.split()), "|".join(UNITS.split()[1:10])
IN_WORDS = rf"\b(?:({_TENS})[ -]({_DIGITS})|({'|'.join(WORDS)}))\b"

BEFORE = [("[⁰¹²³⁴-⁹]+", r"^\g<0>"), ("[¼½¾⅐-⅞]", r" \g<0>")]
"""Unicode's plain forms would make 35 of 3⁵, and 41/2 of 4½."""

LOOKALIKES = [
    ("[‘’‚‛′´ʼ]", "'"),
    ("[“”„‟″«»]", '"'),
    ("[‐‑‒–—−﹣]", "-"),
    ("、", ","),
    ("。", "."),
    ("[\u00ad\u200b\u2060\ufeff]", ""),
]
"""What phones, word processors and Asian keyboards type in place of the plain sign."""

HEDGE = r"\?|\b(or|maybe|perhaps|possibly|either|unless|except|but|apart|besides|other than)\b"
OPENINGS = "it is|it's|it makes|it pays|it costs|the answer is|answer:|phase [12]:|short by|by"
QUALIFIERS = r"about|approximately|approx\.?|roughly|exactly|just|only|all|at most|at least|≤|≥|≈|~"
NOT_UNITS = (
    "not per twice dozen hundred thousand million billion squared cubed factorial recurring "
    "repeating half halves third quarter fourth fifth sixth eighth tenth log sqrt root pi "
    "byte kilobyte megabyte kb mb gb"
)
"""Words after a number are passed over as its units, unless one could change its value."""

_UNITS = rf"(?!.*\b({NOT_UNITS.replace(' ', '|')})s?\b)[a-z]{{2}}[a-z ]*"
TIDYING = [
    ("⁄", "/"),
    (r"\s+", " "),
    (r"^'|\"", ""),
    (r"^.*=", ""),
    (rf"^ ?({OPENINGS})? ?({QUALIFIERS})? ?", ""),
    (r"^(none|empty|nothing|nil|no comparisons?)\.?$", "0"),
    (r"\b(a|1) half\b|^half$", "1/2"),
    (r"\ba (?=third|quarter|hundred)", "1 "),
    (r"(?<=[0-9])[ -]thirds?\b", "/3"),
    (r"(?<=[0-9])[ -]quarters?\b", "/4"),
    (r"\b([1-9]) hundred (?:and )?([0-9]{1,2})\b", r"(\1*100+\2)"),
    (r"\b([1-9]) hundred\b", r"(\1*100)"),
    *((rf" {word} (?=[0-9(])", sign) for word, sign in (("plus", "+"), ("minus", "-"))),
    (r" times (?=[0-9(])", "*"),
    (r" in phase [12]\.?$", ""),
    (rf"(?<=[0-9)]) ?{_UNITS}\.?$", ""),
    (r"\.$|'", ""),
    (r"(?<=[0-9]) (?=[0-9]{3}(?![0-9/]))", ""),
    (r"(?<=[0-9]) (and )?(?=[0-9]+ ?/)", "_"),
    (r" ?([-+*x×·/÷^()]) ?", r"\1"),
    (r"\*\*", "^"),
    ("[x×·]", "*"),
    ("÷", "/"),
]
SAID_TWICE = r"^(.*[0-9a-z)])(?: ?≈| or )(.*)$|^([^(]*[0-9a-z]) \((.*)\)\.?$"
UNSURE = rf"{HEDGE}|\),|^[0-9]+·[0-9]+$"  # 4·25 may be a product, or a decimal.
NOT_ARITHMETIC = r"[^-+*/^().0-9]|//|\*\*|[0-9)]\(|(?<![0-9])\.|\.(?![0-9])"
"""In an answer, a space, `//`, `6(7)` or a point with no digit beside it is more likely a slip."""
LONGEST, LONGEST_SUM = 250, 100


class Value(NamedTuple):
    """A number that was typed. A lone decimal may have been rounded, to these `places`."""

    size: Fraction
    places: int = 0

    def stands_for(self, size: Fraction, least_places: int) -> bool:
        gap = abs(self.size - size)
        return not gap or (self.places >= least_places and gap * 2 * 10**self.places <= 1)


def normalised(text: str) -> str:
    """The text in plain letters, digits and signs. Every typed answer is read through this.

    >>> normalised("“Ａ −２”")
    '"A -2"'
    """
    return unicodedata.normalize("NFKC", rewritten(text, LOOKALIKES)).strip()


def lowered(text: str) -> str:
    """The normalised text, in lower case."""
    return normalised(text).lower()


def rewritten(text: str, rules: list[tuple[str, str]]) -> str:
    """The text after each rule in turn. A rule is a regular expression and its replacement."""
    for pattern, replacement in rules:
        text = re.sub(pattern, replacement, text, flags=re.ASCII)
    return text.strip()


def values(text: str) -> list[Value]:
    """Each number that the text may mean: two for 1,500, and none if it cannot be read.

    >>> [str(values(text)[0].size) for text in ("4½", "3⁵", "2*(3 + 4)", "twenty-one balls")]
    ['9/2', '243', '14', '21']
    """
    if len(text) > LONGEST:
        return []
    text = re.sub(IN_WORDS, _as_digits, lowered(rewritten(text, BEFORE)), flags=re.ASCII)
    if twice := re.match(SAID_TWICE, text.rpartition("=")[2]):
        first, second = (_once(part) for part in twice.groups() if part is not None)
        if first and second:  # As in "17/4 (4.25)": the two must agree.
            pairs = (*product(first, second), *product(second, first))
            return first + second if any(x.stands_for(y.size, 1) for x, y in pairs) else []
        if first and not re.search(UNSURE, text, re.ASCII) and twice[3]:
            return first
    return _once(text)


def _once(text: str) -> list[Value]:
    if re.search(UNSURE, text, re.ASCII):
        return []
    text, found = rewritten(text, TIDYING), []
    if re.fullmatch("[-+]?[0-9]*[.,]?[0-9]+", text):
        decimal = text.replace(",", ".")
        found.append(Value(Fraction(decimal), len(decimal.partition(".")[2])))
    if re.fullmatch(r"[1-9][0-9]{0,2}(,[0-9]{3})+(\.[0-9]+)?", text):
        found.append(Value(Fraction(text.replace(",", "")), len(text.partition(".")[2])))
    if found or (len(text) > LONGEST_SUM and not re.fullmatch("-?[0-9]+/[0-9]+", text)):
        return found
    text = re.sub("([0-9]+)_([0-9]+/[0-9]+)", r"(\1+\2)", text)
    if re.search(NOT_ARITHMETIC, text):
        return []
    try:
        return [Value(evaluate(text))]
    except ValueError:
        return []


def _as_digits(match: re.Match[str]) -> str:
    return str(sum(WORDS[word] for word in match.groups() if word))
