"""Tournament's lists at any odds: the colours in each, and how its size leads to the next one's."""

from functools import lru_cache
from math import comb
from typing import Any, NamedTuple

import numpy as np
from flint import fmpq

from analysis.core.odds import Odds
from analysis.maths import floats
from analysis.maths.marks import Array

NEGLIGIBLE, FAINTEST = 1e-26, 1e-100


class TournamentList(NamedTuple):
    """One list: its possible sizes and colours. In floats, very unlikely sizes are left out."""

    sizes: Array
    chances: Array  # Of each size.
    pairs: Array
    merges: Array  # The sizes of the next list.
    merging: Array  # The chance of each number of merges, for each number of pairs.
    shares: list[Any]  # π: the chance that an entry has one given colour of each kind.
    matches: list[Any]  # g: the same, for the first ball of a tuple.


@lru_cache(1)
def lists(n: int, odds: Odds, is_exact: bool) -> list[TournamentList]:
    """Each list that n balls can make, from the stream itself to the shortest."""
    kinds, found = odds.kinds, list[TournamentList]()
    ratios = [kind.chance / kinds[0].chance for kind in kinds]
    weights: list[Any] = [fmpq(*x.as_integer_ratio()) if is_exact else float(x) for x in ratios]
    sizes, chances = np.array([n]), np.array([weights[0]])
    while sizes[-1] > 0:
        # A colour that has died out keeps a trace, or a tuple's colours would be 0/0.
        weights = weights if is_exact else [max(each, FAINTEST) for each in weights]
        masses = [x * kind.colours for x, kind in zip(weights, kinds, strict=True)]
        # Summed afresh for each colour: to subtract from the whole would lose a small remainder.
        unlike = [
            x * (sum(masses[:k] + masses[k + 1 :]) + x * (kind.colours - 1))
            for k, (x, kind) in enumerate(zip(weights, kinds, strict=True))
        ]
        alike = sum(x * mass for x, mass in zip(weights, masses, strict=True))
        apart = sum(x * kind.colours for x, kind in zip(unlike, kinds, strict=True))
        pairs = np.arange(sizes[0] // 2, sizes[-1] // 2 + 1)
        merges, merging = _binomials(pairs, alike, apart, is_exact)
        by_pairs = np.zeros(len(pairs), chances.dtype)
        np.add.at(by_pairs, sizes // 2 - pairs[0], chances)
        following = by_pairs @ merging
        likely = np.flatnonzero(following > (-1 if is_exact else NEGLIGIBLE))
        kept = slice(likely[0], likely[-1] + 1)
        shares, matches = [x / sum(masses) for x in weights], [x / apart for x in unlike]
        found.append(
            TournamentList(sizes, chances, pairs, merges[kept], merging[:, kept], shares, matches)
        )
        sizes, chances, weights = merges[kept], following[kept], [x * x for x in weights]
    return found


def _binomials(pairs: Array, alike: Any, apart: Any, is_exact: bool) -> tuple[Array, Array]:
    """The first row is worked out, and each later one has one more pair."""
    s, rest, first = alike / (alike + apart), apart / (alike + apart), int(pairs[0])
    if is_exact:
        low, high = 0, pairs[-1]
        row = np.array([comb(first, j) * s**j * rest ** (first - j) for j in range(first + 1)])
    else:
        values, row = floats.binomial(first, apart / alike)
        low, high = values[0], floats.binomial(int(pairs[-1]), apart / alike)[0][-1]
    table = np.zeros((len(pairs), high - low + 1), row.dtype)
    table[0, : len(row)] = row
    for k in range(1, len(pairs)):
        table[k] = rest * table[k - 1]
        table[k, 1:] += s * table[k - 1, :-1]
    return np.arange(low, high + 1), table
