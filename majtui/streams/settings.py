"""Read -n, -m, --weights, --bag, --share and --zipf into settings. Odds are read exactly."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import isfinite
from typing import NamedTuple

from analysis.core.colours import colour_name
from analysis.core.errors import MAX_COLOURS, InputError, Remedy, check_size
from analysis.core.odds import Odds, Weight
from majtui.streams.ranges import MOST, parse_sizes
from majtui.streams.typed import counted
from majtui.text import plural, quote

MOST_SHARES = 1001
_COUNT = re.compile(r"(?P<name>)(?P<count>[0-9]{1,12})")


class Setting(NamedTuple):
    """One kind of random stream: its length n, the colours' odds, and any --share."""

    n: int
    odds: Odds
    share: Fraction | None = None

    def __str__(self) -> str:
        share = "" if self.share is None else f", share {float(self.share):.10g}"
        return f"n = {self.n:,}, {self.odds if self.share is None else Odds(self.odds.m)}{share}"


def parse_settings(
    n: str | None,
    m: str | None,
    weights: str | None,
    share: str | None,
    zipf: float | None = None,
    bag: str | None = None,
) -> list[Setting]:
    """Every setting that the options ask for, ordered by n, then by m, then by share."""
    if bag is not None:
        found = parse_bag(bag, n=n, m=m, weights=weights, share=share, zipf=zipf)[0]
        return [Setting(found.total, found)]
    if n is None:
        raise InputError("Give the number of balls with -n, such as -n 12.")
    parts = parse_weights(weights)
    if share is not None and (parts is not None or zipf is not None):
        other = "--zipf" if parts is None else "--weights"
        raise InputError(f"--share goes with -m, the number of colours, and not with {other}.")
    if share is not None and m is None:
        raise InputError("--share needs the number of colours. Add -m, such as -m 3.")
    check_odds_given(m, parts, zipf)
    sizes = parse_sizes(n, str(len(parts or ())) if m is None else m)
    colours = dict.fromkeys(each for _, each in sizes)
    if share is None:
        if zipf and sum(colours) > 2 * MAX_COLOURS:
            raise InputError("-m and --zipf make too many odds. Give fewer values of m.")
        odds = {each: odds_of(each, parts, zipf) for each in colours}
        return [Setting(balls, odds[each]) for balls, each in sizes]
    shares = parse_shares(share)
    if len(sizes) * len(shares) > MOST or sum(colours) * len(shares) > 10 * MOST:
        raise InputError("-n, -m and --share make too many settings. Use a longer step.")
    led = {(each, p): Odds.led_by(p, each) for each in colours for p in shares}
    return [Setting(balls, led[each, p], p) for balls, each in sizes for p in shares]


def parse_bag(text: str, **others: object) -> tuple[Odds, list[str]]:
    """A bag, and its colours' names. `others` are the settings that were given with it.

    >>> odds, names = parse_bag("ice cream=14, curry 9", n=23)
    >>> odds.parts, names, parse_bag("6,3,2")[1]
    ((14, 9), ['ice cream', 'curry'], ['A', 'B', 'C'])
    """
    items = [item.strip() for item in re.split(r"[,;\n]", text.strip().rstrip(",;"))]
    found = [x for item in items if (x := counted(item) or _COUNT.fullmatch(item))]
    names = [each["name"] or colour_name(place) for place, each in enumerate(found)]
    if len(found) < len(items) or len({bool(each["name"]) for each in found}) > 1:
        raise InputError(
            f"{quote(text)} is not a bag. Give whole numbers of balls, as in 6,3,2 or "
            "pizza=14,curry=9."
        )
    if len({name.casefold() for name in names}) < len(names):
        raise InputError("The bag names one colour twice. Give each colour one count.")
    odds = Odds.bag(int(each["count"]) for each in found)
    fixed = {"n": odds.total, "random": odds.total, "m": odds.m}
    for name, value in others.items():
        if value is not None and str(value).strip() != str(fixed.get(name)):
            raise InputError(
                f"That bag has {plural(odds.total, 'ball')} in {plural(odds.m, 'colour')}. ",
                *("Leave out ", Remedy(name), "."),
            )
    check_size(odds.total, odds.m)
    return odds, names


def check_odds_given(m: object, parts: Sequence[Weight] | None, zipf: float | None) -> None:
    """Refuse -m, --weights and --zipf if they clash, or do not give the colours' odds."""
    if zipf is not None and parts is not None:
        raise InputError(Remedy("zipf"), " and ", Remedy("weights"), " do not go together.")
    if zipf is not None and m is None:
        raise InputError(
            Remedy("zipf"), " needs the number of colours. Add ", Remedy("m", "50"), "."
        )
    if m is None and parts is None:
        raise InputError(
            *("Give the number of colours with ", Remedy("m")),
            *(", or their odds with ", Remedy("weights"), "."),
        )


def odds_of(m: int, parts: Sequence[Weight] | None, zipf: float | None) -> Odds:
    """The odds of m colours: by Zipf's law, by the weights `parts`, or else equal."""
    return Odds.checked(m, parts) if zipf is None else Odds.zipf(m, zipf)


def split_odds(text: str) -> tuple[str | None, float | None]:
    """The weights and Zipf's exponent, of which the app's box for odds holds at most one.

    >>> split_odds("5,3"), split_odds("Zipf 1.2")
    (('5,3', None), (None, 1.2))
    """
    if not text.strip().lower().startswith("z"):
        return text.strip() or None, None
    if found := re.fullmatch(r"z(?:ipf)?[ :=]*(\d*\.?\d+)", text.strip().lower()):
        return None, float(found[1])
    raise InputError("For Zipf's law, give its exponent too, as in zipf 1.2.")


def weight_warnings(weights: str | None) -> Iterator[str]:
    """Warnings about weights that can be read, but were probably mistyped."""
    parts = parse_weights(weights) or []
    if len(parts) == 1:
        yield "Note: one weight is one colour. For one colour's share of several, use --share."
    elif re.fullmatch(r"(0,[1-9]\d*[,:] *)+0,[1-9]\d*", (weights or "").strip()):
        yield f"Note: that is {len(parts)} weights, half of them 0. Write a decimal as 0.6."


def _exactly(text: str) -> Fraction:
    """A decimal or a fraction as an exact number.

    A float is tried first, since a huge exponent would take too long to write out.
    """
    top, slash, bottom = text.partition("/")
    if slash:
        return Fraction(int(top), int(bottom))
    if not isfinite(value := float(text)):
        raise ValueError(text)
    return Fraction(text.strip()) if value else Fraction(0)


def parse_weights(text: str | None) -> list[Weight] | None:
    """The exact weights in a list such as 5,3,2 or 5:3:2, or `None` for no text.

    >>> parse_weights("5:0.3:1/4") == [5, Fraction(3, 10), Fraction(1, 4)]
    True
    """
    if text is None:
        return None
    try:
        return [_exactly(weight) for weight in text.replace(":", ",").split(",")]
    except (ValueError, ZeroDivisionError):
        raise InputError(f"{quote(text)} is not a list of finite weights, such as 5,3,2.") from None


def parse_shares(text: str) -> list[Fraction]:
    """The shares in a list of values and ranges, in order and each once.

    >>> [float(each) for each in parse_shares("0.5, 0.1..0.3:0.1")]
    [0.1, 0.2, 0.3, 0.5]
    """
    shares: set[Fraction] = set()
    for piece in text.split(","):
        found = re.fullmatch(r"(.+)\.\.(.+):(.+)", piece)
        try:
            first, last, step = map(_exactly, found.groups() if found else (piece, piece, "1"))
        except (ValueError, ZeroDivisionError):
            raise InputError(
                f"--share: {quote(piece)} is not a share or a range with its step. Write 0.6, "
                "0.4,0.5,2/3 or 0.35..0.95:0.05."
            ) from None
        if not 0 <= first <= last <= 1 or step <= 0:
            raise InputError(
                f"--share: {quote(piece)} must lie from 0 to 1, as 0.6 does, and a range must run "
                "upwards, by a step of more than 0."
            )
        if len(shares) + (count := (last - first) // step + 1) > MOST_SHARES:
            raise InputError(f"--share has more than {MOST_SHARES:,} values. Use a longer step.")
        shares.update(first + k * step for k in range(count))
    return sorted(shares)
