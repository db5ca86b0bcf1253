"""Declare a group of options once, and hand them to a command as one value."""

import inspect
import os
from collections.abc import Callable, Collection
from functools import wraps
from pathlib import Path
from typing import Any

Command = Callable[..., None]


def gathers(
    name: str, build: Callable[..., Any], only: Collection[str] | None = None
) -> Callable[[Command], Command]:
    """A decorator that gives a command the parameters of `build` as its options.

    The command receives the result of `build` as its parameter `name`.
    """
    declared = inspect.signature(build).parameters.values()
    shared = [each for each in declared if only is None or each.name in only]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def gathered(**given: Any) -> None:
            given = {key: _expand_home(value) for key, value in given.items()}
            value = build(**{each.name: given.pop(each.name) for each in shared})
            command(**given, **{name: value})

        parameters = [
            each.replace(kind=each.KEYWORD_ONLY)
            for own in inspect.signature(command).parameters.values()
            for each in (shared if own.name == name else [own])
        ]
        gathered.__annotations__ = {each.name: each.annotation for each in parameters}
        gathered.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
        return gathered

    return decorate


def _expand_home(value: Any) -> Any:
    """Expand ~ in a path. A shell does not do so inside quotes, or on Windows."""
    return Path(os.path.expanduser(value)) if isinstance(value, Path) else value
