"""The app, the command line, and displays for a notebook. The rest of the API is `analysis`."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from majtui.notebook import load_ipython_extension, show, table

__version__ = "0.1.0"
__all__ = ["__version__", "load_ipython_extension", "show", "table"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'majtui' has no attribute {name!r}")
    from majtui import notebook  # Only now, so that a command starts quickly.

    return getattr(notebook, name)
