"""A best algorithm, as a decision tree."""

from collections.abc import Iterator
from typing import Any

from analysis.game.optimum import Decision, Strategy


def tree_record(tree: Strategy) -> dict[str, Any]:
    """The tree as JSON."""
    if not isinstance(tree, Decision):
        return {"majority": tree}
    branches = {"same": tree_record(tree.if_same), "different": tree_record(tree.if_different)}
    return {"compare": [tree.left, tree.right]} | branches


def tree_lines(tree: Strategy, lead: str = "", margin: str = "") -> Iterator[str]:
    """The tree as lines of text. `lead` starts the first line, and `margin` the others.

    >>> print(*tree_lines(Decision(0, 1, 0, None)), sep="\\n")
    same(0, 1)?
    ├─ yes: the majority is at 0
    └─ no:  no majority
    """
    if not isinstance(tree, Decision):
        yield lead + ("no majority" if tree is None else f"the majority is at {tree}")
        return
    yield f"{lead}same({tree.left}, {tree.right})?"
    yield from tree_lines(tree.if_same, f"{margin}├─ yes: ", f"{margin}│  ")
    yield from tree_lines(tree.if_different, f"{margin}└─ no:  ", f"{margin}   ")
