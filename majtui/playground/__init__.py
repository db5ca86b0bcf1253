"""What the playground's page asks of Python. All of it runs in the browser, on Pyodide."""

import json
from collections.abc import Callable
from importlib import import_module

from analysis.core.errors import InputError
from majtui.text import printable_lines


def reply(job: str, settings: str, tell: Callable[[str], object]) -> str:
    """JSON in, and JSON out. Job `x` is `answer` in the file `x.py`, which loads when wanted.

    A long job can `tell` the page what it is at, since the page may have to stop it.
    """
    try:
        found = import_module(f"{__name__}.{job}").answer(tell=tell, **json.loads(settings))
    except InputError as error:
        found = {"error": printable_lines(str(error))}
    return json.dumps(found)
