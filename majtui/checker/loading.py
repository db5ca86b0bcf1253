"""Turn a user's source into their function, in a child process or in a browser.

The sandbox runs this module too, so it imports only the standard library.
"""

import io
import sys
from collections.abc import Callable
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

MODULE = "student"


def load(source: str, path: str, name: str) -> Callable[..., Any] | None:
    """Run the source as a module, and return its function of this name, if it has one."""
    module = sys.modules[MODULE] = ModuleType(MODULE)
    module.__file__ = path
    exec(compile(source, path, "exec"), vars(module))
    function = getattr(module, name, None)
    return function if callable(function) else None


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
        exec(compile(self.sources.get(file, ""), file, "exec"), vars(module))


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


def line_in(source: str, line: int | None) -> str:
    """The text of this line of the source; or nothing, if there is no such line."""
    return "".join(source.split("\n")[line - 1 : line]).strip() if line else ""
