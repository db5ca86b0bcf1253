"""Turn a user's source into their function, in a child process or in a browser.

The sandbox runs this module too, so it imports only the standard library.
"""

import __future__

import io
import sys
from collections.abc import Callable, Sequence
from importlib.machinery import ModuleSpec
from inspect import Parameter, Signature
from types import CodeType, ModuleType
from typing import Any

from analysis.core.list_form import LeftTheModel
from majtui.checker.entry_points import Definition, definitions, entry_points

MODULE = "student"


class NoFunction(Exception):
    """The file has no function for the problem; or it has several, which are the arguments."""


def load(
    source: str,
    path: str,
    function: str,
    chosen: str = "",
    prepare: Callable[[str], Any] = str,
) -> Callable[..., Any]:
    """Run the source as a module, and return the algorithm in it, or else the `chosen` function.

    `function` is the usual name for this problem. `prepare` gives what is to be compiled.
    """
    module = sys.modules[MODULE] = ModuleType(MODULE)
    module.__file__ = path
    exec(_compiled(prepare(source), path), vars(module))
    defined = [*definitions(source)]
    name = chosen or function
    if callable(found := getattr(module, name, None)) and name not in map(str, defined):
        return found  # type: ignore[no-any-return]
    named = [each for each in defined if chosen in (each.name, str(each))]
    choices = named if chosen else entry_points(source, function)
    if len(choices) != 1 or not hasattr(module, choices[0].owner or choices[0].name):
        raise NoFunction(*map(str, choices if choices[1:] else ()))
    return _entered_at(choices[0], module)


def _entered_at(entry: Definition, module: ModuleType) -> Callable[..., Any]:
    """The function, with the parameters that its text has. A decorator may have hidden those."""
    found, only_prints = (
        getattr(module, entry.owner or entry.name),
        "print" in entry.uses and not entry.returns,
    )

    def call(*arguments: Any) -> Any:
        # Each run has a new object, as on LeetCode.
        answer = (getattr(found(), entry.name) if entry.owner else found)(*arguments)
        if only_prints:
            raise LeftTheModel(f"Its {entry} prints, but returns nothing. Return the answer.")
        return answer

    kind = Parameter.POSITIONAL_ONLY
    parameters = [Parameter(name, kind) for name in entry.required]
    parameters += [Parameter(name, kind, default=None) for name in entry.optional]
    vars(call).update(__signature__=Signature(parameters))
    return call


def _compiled(source: Any, path: str) -> CodeType:
    """Annotations are not worked out, so `List[int]` needs no import."""
    code: CodeType = compile(source, path, "exec", __future__.annotations.compiler_flag)
    return code


def several(names: Sequence[str]) -> str:
    """What to say of a file in which several functions could be the algorithm."""
    return f"It is not clear which function is the algorithm: {', '.join(names[:8])}."


class SubmissionImporter:
    """Imports a student's other files from memory, given the source for each path."""

    def __init__(self, sources: dict[str, str]) -> None:
        self.sources = sources

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        loader: Any = self
        path = name.replace(".", "/")
        if f"{path}.py" in self.sources:
            return ModuleSpec(name, loader, origin=f"{path}.py")
        if any(file.startswith(f"{path}/") for file in self.sources):
            return ModuleSpec(name, loader, origin=f"{path}/__init__.py", is_package=True)
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        module.__file__ = file = str(module.__spec__ and module.__spec__.origin)
        exec(_compiled(self.sources.get(file, ""), file), vars(module))


class Printed(io.StringIO):
    """Stands in for stdout, and keeps the start of what the user prints."""

    def write(self, text: str) -> int:
        super().write(text[: max(0, 2000 - self.tell())])
        return len(text)

    def clear(self) -> None:
        if self.tell():
            self.seek(0)
            self.truncate()

    def reconfigure(self, **settings: object) -> None:
        """A program for Windows often sets its encoding."""
