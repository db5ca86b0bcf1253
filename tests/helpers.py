import contextlib
import inspect
import io
import json
import os
import shutil
import subprocess
import sys
from collections import Counter
from itertools import product
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import pytest

from analysis.algorithms.catalogue import ALGORITHMS, named
from analysis.core.rules import RULES
from majtui.cli import root

CASES = list(product(ALGORITHMS, RULES))
every_case = pytest.mark.parametrize(("algorithm", "rules"), CASES)
every_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS)
ROOT = Path(__file__).parent.parent
MAJTUI = [sys.executable, "-P", "-m", "majtui"]


def plain_file(algorithm):
    """The algorithm as a student's file, in the form with `same`."""
    return str(ROOT / f"tests/programs/{algorithm.replace('-', '_')}.py")


def list_file(algorithm):
    """The algorithm as a student's file, over a list."""
    return inspect.getfile(named(algorithm).plain)


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not on PATH")


def all_streams(longest, colours):
    return ("".join(s) for n in range(longest + 1) for s in product(colours, repeat=n))


def majority_by_counter(balls):
    return next((c for c, size in Counter(balls).items() if 2 * size > len(balls)), None)


class Outcome(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        assert self.code == 0, self.err
        return json.loads(self.out)


def majtui(*arguments, stdin=""):
    """Run the command line in this process."""
    out, err = io.StringIO(), io.StringIO()
    data = stdin if isinstance(stdin, bytes) else stdin.encode()
    with (
        mock.patch.object(sys, "argv", ["majtui", *map(str, arguments)]),
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), "utf-8")),
        contextlib.redirect_stdout(out),
        contextlib.redirect_stderr(err),
        pytest.raises(SystemExit) as stop,
    ):
        root.run()
    return Outcome(stop.value.code or 0, out.getvalue(), err.getvalue())


def refusal(*arguments, stdin=""):
    """The message of a command that must exit with 2 and print no result."""
    outcome = majtui(*arguments, stdin=stdin)
    assert (outcome.code, outcome.out) == (2, ""), outcome
    return outcome.err


def spawn(*arguments, env=None, **settings):
    """Run the command line as a process of its own."""
    command = [*MAJTUI, *map(str, arguments)]
    environment = os.environ | (env or {})
    return subprocess.run(command, capture_output=True, env=environment, timeout=200, **settings)


def compiles_as_latex(source, folder):
    (folder / "test.tex").write_text(source)
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "test.tex"]
    return subprocess.run(command, cwd=folder, capture_output=True).returncode == 0
