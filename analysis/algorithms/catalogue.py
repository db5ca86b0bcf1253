"""The algorithms by name, and line-ups of them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from importlib import import_module
from itertools import count
from types import MappingProxyType
from typing import Any

from analysis.core import referee
from analysis.core.algorithm import Algorithm
from analysis.core.chosen_problem import own_algorithm, problem_of
from analysis.core.errors import InputError, Remedy
from analysis.core.problem import MAJORITY, Problem
from analysis.core.program import Function
from analysis.core.progress import Progress, silent
from analysis.core.result import Result, sized
from analysis.core.rules import Rules, check_rules
from analysis.core.trace import Trace

_MODULES = (
    "analysis.algorithms.mjrty",
    "analysis.algorithms.tournament",
    "analysis.algorithms.fischer_salzberg",
    "analysis.algorithms.pairing",
    "analysis.algorithms.early_tournament",
    "analysis.algorithms.brute_force",
    "analysis.algorithms.divide_and_conquer",
    "analysis.algorithms.sampling",
    "analysis.algorithms.misra_gries",
    "analysis.algorithms.space_saving",
    "analysis.algorithms.k_tournament",
)

LineUp = tuple[Algorithm, ...]
"""The algorithms that a screen, a table or a lesson shows. All are for one problem."""

EVERY: LineUp = tuple(import_module(module).ALGORITHM for module in _MODULES)
"""Every algorithm of ours, for any problem."""


def solvers_of(problem: Problem) -> LineUp:
    """Every algorithm of ours for this problem."""
    return tuple(replace(a, problem=problem) for a in EVERY if type(a.problem) is type(problem))


CATALOGUE: Mapping[str, Algorithm] = MappingProxyType({a.name: a for a in solvers_of(MAJORITY)})
"""The algorithms for the majority, by name. It grows from release to release."""

PAPER: LineUp = EVERY[:3]
ALGORITHMS: Mapping[str, Algorithm] = MappingProxyType({each.name: each for each in PAPER})
"""The paper's three, which never change."""

Choice = str | Callable[..., Any] | Algorithm
"""An algorithm, its name, or a user's function."""


def named(name: str) -> Algorithm | None:
    """The algorithm with this name or alias, in any letter case."""
    wanted = name.strip().lower().replace("–", "-").replace("_", "-")
    return next((each for each in EVERY if wanted in (each.name, *each.aliases)), None)


def find(choice: Choice, k: int | None = None) -> Algorithm:
    """The algorithm that was chosen. One for heavy hitters needs k, and any other refuses k."""
    if isinstance(choice, Algorithm) and k is None:
        return choice
    asked = problem_of(k)
    if callable(choice):
        return _of_function(choice, asked)
    found = choice if isinstance(choice, Algorithm) else named(str(choice))
    if found and (problem := found.problem.with_k(k)):
        return replace(found, problem=problem)
    names = ", ".join(names_for(k))
    if found is None:
        raise InputError(f"There is no algorithm called {choice!r:.60}. Choose {names}.")
    raise InputError(
        f"{found.title} finds {found.problem.wording.subject}, not {asked.wording.subject}. ",
        *("Give " if k is None else "Leave out ", Remedy("k"), f", or choose {names}."),
    )


def names_for(k: int | None) -> list[str]:
    """The names of the algorithms that take this k, or that take none."""
    return [each.name for each in EVERY if each.problem.with_k(k)]


def _of_function(function: Callable[..., Any], problem: Problem) -> Algorithm:
    name = getattr(function, "__name__", "function")
    return own_algorithm(name, Function(function, name, problem=problem), problem)


def usual_line_up(k: int | None) -> LineUp:
    """The paper's three; or, given k, the algorithms for heavy hitters."""
    return PAPER if k is None else solvers_of(problem_of(k))


def line_up(choices: Iterable[Choice] | None, k: int | None = None) -> LineUp:
    """These algorithms, each once; or the usual three. A function's name may gain a number."""
    chosen: dict[str, Algorithm] = {}
    choices = dict.fromkeys(choices or usual_line_up(k))
    problem = next((find(x, k).problem for x in choices if not callable(x)), problem_of(k))
    for choice in choices:
        algorithm = _of_function(choice, problem) if callable(choice) else find(choice, k)
        if callable(choice) and (algorithm.name in chosen or named(algorithm.name)):
            name = next(x for k in count(2) if (x := f"{algorithm.name}-{k}") not in chosen)
            algorithm = replace(algorithm, name=name, title=name)
        chosen[algorithm.name] = algorithm
    return for_one_problem(chosen.values())


def for_one_problem(algorithms: Iterable[Algorithm]) -> LineUp:
    """The algorithms as a line-up. It is an `InputError` if they solve different problems."""
    first, *others = algorithms
    for other in others:
        if other.problem != first.problem:
            raise InputError(f"{first.title} and {other.title} solve different problems.")
    return (first, *others)


def _listed(balls: Iterable[Any]) -> list[Any]:
    if getattr(balls, "ndim", 1) > 1:  # A DataFrame would give its headings.
        raise InputError('That is a table. Give one of its columns, as in table["vote"].')
    return list(balls)


def run(
    algorithm: Choice, balls: Iterable[Any], rules: Rules = "paper", *, k: int | None = None
) -> Result:
    """The verdict and the tallies, for any values that support `==`.

    >>> result = run("mjrty", "AAACCBBCCCBCC")
    >>> result.majority, result.phase1, result.phase2
    ('C', 10, 13)
    """
    chosen, stream = find(algorithm, k), _listed(balls)
    return sized(referee.run(chosen, stream, check_rules(rules)), stream)


def trace(
    algorithm: Choice,
    balls: Iterable[Any],
    rules: Rules = "paper",
    *,
    k: int | None = None,
    progress: Progress = silent,
) -> Trace:
    """Every step of a run, for any values that support `==`.

    >>> [step.move for step in trace("mjrty", "AB", rules="shortcuts").steps]
    ['adopt', 'cancel', 'verdict']
    """
    return Trace(find(algorithm, k), _listed(balls), check_rules(rules), progress).finished()
