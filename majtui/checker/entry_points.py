"""Decide which function of a student's file is the algorithm, from the file's text.

The sandbox runs this module too, so it imports only the standard library.
"""

import ast
import re
import warnings
from collections.abc import Callable, Iterator
from typing import NamedTuple

from analysis.core.list_form import takes_a_list

PROBLEMS = {"majority": 0, "heavy_hitters": 1}
"""The usual name of the function for each problem, and the number of the problem's settings."""
HELPER = re.compile(r"(?i:candidate)|^(is|has|check|verify|count|test|print)(?![a-z])")
"""A name such as isMajority or find_majority_candidate, which is for only a part of the job."""


class Definition(NamedTuple):
    """A function, or a method of the class `owner`."""

    name: str
    owner: str
    required: list[str]
    optional: list[str]
    uses: set[str]  # Every name in its body.
    returns: bool

    def __str__(self) -> str:
        return f"{self.owner}.{self.name}" if self.owner else self.name


def definitions(source: str) -> Iterator[Definition]:
    """The functions at the top of the file, and the methods of its classes."""
    try:
        with warnings.catch_warnings(action="ignore"):
            module = ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return
    for top in module.body:
        owner = top.name if isinstance(top, ast.ClassDef) else ""
        for node in top.body if isinstance(top, ast.ClassDef) else [top]:
            if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
                names = [each.arg for each in (*node.args.posonlyargs, *node.args.args)]
                is_static = "staticmethod" in map(ast.unparse, node.decorator_list)
                required = names[
                    bool(owner) and not is_static : len(names) - len(node.args.defaults)
                ]
                inner = [*ast.walk(node)]
                uses = {getattr(each, "id", "") or getattr(each, "attr", "") for each in inner}
                returns = any(
                    isinstance(x, ast.Return | ast.Yield | ast.YieldFrom) and x.value for x in inner
                )
                optional = names[len(names) - len(node.args.defaults) :]
                yield Definition(node.name, owner, required, optional, uses, returns)


def is_named_for(name: str, function: str) -> bool:
    """Whether a name has the problem's word in it, as `majorityElement` has."""
    return function.partition("_")[0] in name.lower()


def entry_points(source: str, function: str) -> list[Definition]:
    """The definitions that may be the algorithm. `function` is its usual name.

    >>> source = "def count(nums, x): ...\\ndef solve(nums): return count\\ndef main(): solve"
    >>> [*map(str, entry_points(source, "majority"))]
    ['solve']
    """
    others, settings = {*PROBLEMS, "main", "__init__"} - {function}, PROBLEMS.get(function, 0)
    # Of two definitions with one name, Python keeps the later.
    every = [
        *{
            str(x): x
            for x in definitions(source)
            if (x.required or x.name == function) and x.name not in others
        }.values()
    ]

    def can_be_called(each: Definition) -> bool:
        return takes_a_list(each.required, settings) or len(each.required) == 2 + settings

    def has_usual_parameters(each: Definition) -> bool:
        return takes_a_list(each.required, settings) or bool({"n", "same"} & {*each.required})

    def is_outermost(each: Definition) -> bool:
        return not any(each.name in other.uses for other in found if other is not each)

    preferences: list[Callable[[Definition], bool]] = [
        can_be_called,
        lambda each: str(each) == function,
        has_usual_parameters,
        lambda each: not HELPER.search(each.name),
        lambda each: is_named_for(each.name, function),
        lambda each: each.returns,
        is_outermost,
    ]
    found = every
    for is_preferred in preferences:
        found = [*filter(is_preferred, found)] or found
    return found
