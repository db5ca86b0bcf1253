"""The playground's page, which carries our own Python, and the Pyodide that runs it."""

import io
import re
import zipfile
from base64 import b64encode
from collections.abc import Iterator
from importlib.metadata import distribution
from importlib.resources import files
from pathlib import Path
from urllib.parse import quote, urlencode

from analysis.algorithms.catalogue import find, names_for, usual_line_up
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.rules import Rules
from majtui.export.pages import page
from majtui.files import Content, explained
from majtui.streams.examples import EXAMPLES
from majtui.streams.ranges import LARGEST_DRAWN_K
from majtui.views.duel import MOST_IN_A_BROWSER

PYODIDE = "314.0.8"
ADDRESS = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
RUNTIME = (
    *("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm"),
    *("python_stdlib.zip", "pyodide-lock.json"),
)
LEFT_BEHIND = (
    "analysis/paper/",
    *(f"majtui/{x}/" for x in ("app", "cli", "course", "homework", "notebook")),
)


def playground_link(algorithm: Algorithm, rules: Rules, stream: str = "", step: int = 0) -> str:
    """A link that opens the playground at this step of this algorithm."""
    settings = {"stream": stream, "algorithm": algorithm.name, "k": algorithm.problem.given_k}
    given = {key: value for key, value in settings.items() if value}
    return "playground.html#" + urlencode(given | {"rules": rules, "step": step}, quote_via=quote)


def playground_files(pyodide: Path | None) -> Iterator[tuple[str, Content]]:
    """The name and content of the playground's page, and of Pyodide's files if given."""
    if pyodide:
        yield from _runtime(pyodide)
    starters = {
        name: (files("majtui.checker") / file).read_text("utf-8").split("\n", 3)[3]
        for name, file in {"majority": "starter.py", "heavy": "heavy_starter.py"}.items()
    }
    choices = {
        "algorithms": [*map(find, names_for(None))],
        "heavy": usual_line_up(2),
        "most_k": LARGEST_DRAWN_K,
    }
    settings = {"runtime": "pyodide/" if pyodide else ADDRESS, "starters": starters}
    settings["ending"] = ".js" if pyodide else ".mjs"
    text = page(
        "playground.html",
        **choices,
        examples=EXAMPLES,
        most_searched=MOST_IN_A_BROWSER,
        settings=settings,
        origin="'self'" if pyodide else ADDRESS,
        sources=b64encode(sources()).decode(),
    )
    yield "playground.html", text


def sources() -> bytes:
    """A zip that is the same on every run."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for package in ("analysis", "majtui"):
            root = Path(str(files(package)))
            for path in sorted(root.rglob("*.py")):
                if not (name := path.relative_to(root.parent).as_posix()).startswith(LEFT_BEHIND):
                    archive.writestr(zipfile.ZipInfo(name), path.read_bytes(), zipfile.ZIP_DEFLATED)
        for name, content in _widths_of_characters():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def _widths_of_characters() -> Iterator[tuple[str, bytes]]:
    """The one part of Rich that the views need, with its licence."""
    yield "rich/__init__.py", b""
    for path in distribution("rich").files or ():
        if re.fullmatch(r"rich/(cells|_unicode_data/.*)\.py|.*LICENSE", path.as_posix()):
            yield path.as_posix(), path.read_binary()


def _runtime(folder: Path) -> Iterator[tuple[str, bytes]]:
    places = (folder, folder / "pyodide", folder / "node_modules" / "pyodide", folder / "package")
    folder = next((each for each in places if (each / RUNTIME[0]).is_file()), folder)
    for name in RUNTIME:
        if not (folder / name).is_file():
            raise InputError(
                f"{folder} has no {name}, so it is not Pyodide {PYODIDE}. "
                f"`npm install pyodide@{PYODIDE}` puts that in node_modules/pyodide."
            )
        with explained("read", folder / name):
            # Stock nginx has no type for .mjs, and a browser refuses a script of another type.
            yield f"pyodide/{name.replace('.mjs', '.js')}", (folder / name).read_bytes()
