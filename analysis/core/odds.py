"""How random streams are drawn, and the chance of each pattern of colours."""

import random
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from math import ceil, comb, factorial, gcd, isfinite, lcm, perm, prod
from numbers import Rational
from typing import Any, NamedTuple

from analysis.core.colours import BlockSizes
from analysis.core.errors import InputError, whole_number

Weight = float | Fraction
MOST_SHARING = 10_000
STEEPEST, MOST_EXACT_RANKS = 20, 200


class ChanceGroup(NamedTuple):
    """A chance, and the number of colours that have it."""

    chance: Fraction
    colours: int


class Odds(NamedTuple):
    """The chances of m colours: equal, or in proportion to `parts`. Balls are independent.

    A *bag* is different. It has exactly `parts` balls of each colour, in a random order.
    """

    m: int
    parts: tuple[Weight, ...] | None = None
    skew: float | None = None  # If the parts follow Zipf's law.
    is_bag: bool = False

    @classmethod
    def checked(cls, m: int, parts: Iterable[Weight] | None) -> "Odds":
        """The odds with these weights, which must be m numbers that are not negative."""
        if parts is None:
            return cls(m)
        parts = tuple(parts)
        if len(parts) != m:
            raise InputError(
                f"There are {len(parts)} weights, but m is {m}. Give one for each colour."
            )
        try:
            is_sound = all(part >= 0 for part in parts) and isfinite(sum(parts)) and any(parts)
        except (TypeError, OverflowError):
            is_sound = False
        if not is_sound:
            raise InputError(
                "Weights must be numbers that are not negative, and their sum must be finite and "
                "over 0."
            )
        return cls(m, parts)

    @classmethod
    def bag(cls, counts: Iterable[int]) -> "Odds":
        """The bag with these numbers of balls of each colour.

        >>> str(Odds.bag([4, 3])), Odds.bag([4, 3]).outcomes(7)
        ('bag 4,3', 35)
        """
        parts = tuple(whole_number("Each count in a bag", count, least=0) for count in counts)
        if not any(parts):
            raise InputError("A bag needs at least one ball.")
        return cls(len(parts), parts, is_bag=True)

    @classmethod
    def led_by(cls, share: Fraction, m: int) -> "Odds":
        """The odds in which one colour has this share, and the others split the rest.

        >>> Odds.led_by(Fraction("0.6"), 3).parts
        (3, 1, 1)
        """
        if not 2 <= m <= MOST_SHARING:
            raise InputError(f"A share needs from 2 to {MOST_SHARING:,} colours, and m is {m:,}.")
        if not 0 <= share <= 1:
            raise InputError(f"A share is from 0 to 1, such as 0.6, and not {float(share):g}.")
        return cls(m, cls(m, (share, *[(1 - share) / (m - 1)] * (m - 1))).whole_parts)

    @classmethod
    def zipf(cls, m: int, skew: float) -> "Odds":
        """Zipf's law: the colour of rank r has a chance in proportion to 1/r^skew.

        >>> Odds.zipf(3, 1).parts
        (6, 3, 2)
        """
        if not 0 <= skew <= STEEPEST:
            raise InputError(f"Zipf's exponent must be from 0 to {STEEPEST}, not {skew:g}.")
        odds, ranks = cls(m, None, skew), range(1, m + 1)
        if skew == 0:
            return odds
        if odds.is_rounded:
            return odds._replace(parts=tuple(ceil(2**64 * rank**-skew) for rank in ranks))
        common = lcm(*ranks)
        return odds._replace(parts=tuple((common // rank) ** int(skew) for rank in ranks))

    @property
    def is_rounded(self) -> bool:
        """Whether the parts only come close to Zipf's law, as closely as a float can."""
        return bool(self.skew and (self.skew % 1 or self.m > MOST_EXACT_RANKS))

    @property
    def whole_parts(self) -> tuple[int, ...]:
        """The same odds in the least whole numbers. A float stands for the decimal that it prints.

        >>> Odds(3, (0.5, 0.3, 0.2)).whole_parts
        (5, 3, 2)
        """
        if self.parts is None:
            return (1,) * self.m
        return tuple(map(int, self.parts)) if self.is_bag else _in_whole_numbers(self.parts)

    @property
    def is_even(self) -> bool:
        return self.parts is None or (len(set(self.whole_parts)) == 1 and not self.is_bag)

    @property
    def possible(self) -> "Odds":
        """Without the colours that have no chance; and plainly even, if the rest are."""
        if self.parts is None:
            return self
        parts = tuple(filter(None, self.whole_parts))
        if self.is_bag:
            return Odds.bag(parts)
        return Odds(len(parts), None if len(set(parts)) == 1 else parts)

    @property
    def total(self) -> int:
        """The common denominator of the colours' chances."""
        return self.m if self.parts is None else sum(self.whole_parts)

    @property
    def kinds(self) -> list[ChanceGroup]:
        """The colours grouped by their chance, likeliest first. A formula has a term for each."""
        sizes = {1: self.m} if self.parts is None else Counter(filter(None, self.whole_parts))
        total = self.total
        return sorted(
            (ChanceGroup(Fraction(part, total), k) for part, k in sizes.items()), reverse=True
        )

    def __str__(self) -> str:
        if self.skew is not None:
            return f"m = {self.m:,}, Zipf {self.skew:g}"
        if self.is_bag:
            return f"bag {self.ratio.replace(':', ',')}"
        return f"m = {self.m:,}" if self.parts is None else f"odds {self.ratio}"

    @property
    def ratio(self) -> str:
        parts = self.whole_parts
        shown = [str(x) if x < 10**7 else f"{Decimal(x):.3g}" for x in parts[:8]]
        return ":".join(shown) + (":…" if parts[8:] else "")

    @property
    def shares(self) -> list[float]:
        """The chance of each colour."""
        parts = self.parts or [1] * self.m
        total = sum(parts)
        return [float(part / total) for part in parts]

    @property
    def ceilings(self) -> list[float] | None:
        """The cumulative chances of the colours, or `None` if no weights were given."""
        return None if self.parts is None else list(accumulate(self.shares))

    def chance(self, shape: BlockSizes) -> Fraction:
        """The chance of any one pattern whose blocks have these sizes.

        >>> Odds(3).chance((2, 1)), Odds(2, (3, 1)).chance((2, 1))
        (Fraction(2, 9), Fraction(3, 16))
        """
        return Fraction(self.weight(shape), self.outcomes(sum(shape)))

    def outcomes(self, n: int) -> int:
        """The number of equally likely ways to draw n balls. For a bag, those are its orders."""
        if self.is_bag:
            return factorial(n) // prod(map(factorial, self.whole_parts))
        return int(self.total**n)

    def weight(self, shape: BlockSizes) -> int:
        """The same chance, times `outcomes`. At even odds, or for a bag, it counts streams."""
        if self.parts is None:
            return perm(self.m, len(shape))
        if self.is_bag:  # Colours with the same count can change places.
            counts = Counter(filter(None, self.whole_parts))
            return prod(map(factorial, counts.values())) if counts == Counter(shape) else 0
        ways: Counter[BlockSizes] = Counter({shape: 1})  # By the blocks that lack a colour.
        for part, colours in Counter(self.whole_parts).items():
            taking = dict(ways)
            for taken in range(1, min(colours, len(shape)) + 1):
                taking = _one_more_block(taking, part)
                ways.update({rest: x * comb(colours, taken) for rest, x in taking.items()})
        return ways[()]


def _one_more_block(ways: dict[BlockSizes, int], part: int) -> Counter[BlockSizes]:
    after: Counter[BlockSizes] = Counter()
    for blocks, weight in ways.items():
        for place, size in enumerate(blocks):
            after[blocks[:place] + blocks[place + 1 :]] += weight * part**size
    return after


@lru_cache(256)
def _in_whole_numbers(parts: tuple[Weight, ...]) -> tuple[int, ...]:
    exact: list[Any] = [x if isinstance(x, int | Rational) else Fraction(str(x)) for x in parts]
    scale = lcm(*(int(each.denominator) for each in exact))
    whole = [int(each.numerator) * (scale // int(each.denominator)) for each in exact]
    common = gcd(*whole)
    return tuple(each // common for each in whole)


def seed_or_drawn(seed: int | None) -> int:
    """The seed that was given, or a new one that is short enough to write down."""
    return random.randrange(10**6) if seed is None else whole_number("The seed", seed, least=0)
