"""A stack that never changes, so that every frame of a trace can keep its own for free."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Generic, TypeVar

T = TypeVar("T")


class Stack(Generic[T]):
    """An immutable stack. `push` returns a new stack, which shares the old one's items.

    >>> stack = Stack().push("a").push("b")
    >>> stack.top, list(stack), list(stack.rest)
    ('b', ['a', 'b'], ['a'])
    """

    __slots__ = ("_size", "rest", "top")
    top: T
    rest: Stack[T]

    def __init__(self) -> None:
        self._size = 0

    def push(self, item: T) -> Stack[T]:
        taller: Stack[T] = Stack()
        taller.top, taller.rest, taller._size = item, self, self._size + 1
        return taller

    def last(self, count: int) -> list[T]:
        """The newest `count` items, oldest first, found without visiting the others."""
        return list(islice(reversed(self), count))[::-1]

    def __len__(self) -> int:
        return self._size

    def __reversed__(self) -> Iterator[T]:
        stack = self
        while stack:
            yield stack.top
            stack = stack.rest

    def __iter__(self) -> Iterator[T]:
        return iter(self.last(len(self)))

    # These two loop, because recursion would overflow on a deep stack.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stack) and list(self) == list(other)

    def __repr__(self) -> str:
        return f"Stack({list(self)})"
