"""Show traces and results in a notebook, with the same pages and figures as the commands."""

from majtui.notebook.displays import load_ipython_extension, show
from majtui.notebook.tables import table

__all__ = ["load_ipython_extension", "show", "table"]
