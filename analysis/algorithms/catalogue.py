"""The algorithms by name."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType

from analysis.algorithms.fischer_salzberg import steps as fischer_salzberg
from analysis.algorithms.mjrty import steps as mjrty
from analysis.algorithms.tournament import steps as tournament
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError

_REGISTERED = (mjrty.ALGORITHM, tournament.ALGORITHM, fischer_salzberg.ALGORITHM)

ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType({a.name: a for a in _REGISTERED})


def find(name: str) -> Algorithm:
    """The algorithm with this name or alias, in any letter case."""
    wanted = str(name).strip().lower().replace("–", "-").replace("_", "-")
    for algorithm in ALGORITHMS.values():
        if wanted == algorithm.name or wanted in algorithm.aliases:
            return algorithm
    raise InputError(f"There is no algorithm called {name!r}. Choose {', '.join(ALGORITHMS)}.")


def select(names: Iterable[str] | None) -> list[str]:
    """The full names of these algorithms, each once; or of them all, if none is named."""
    return list(dict.fromkeys(find(name).name for name in names or ALGORITHMS))
