"""What a program that follows the docs can see of majtui, as plain data.

To record a release, run this file with that release first on the path:

    PYTHONPATH=OLD_CHECKOUT python -P tests/release/observe.py tests/release/COMMIT
"""

import contextlib
import csv
import inspect
import io
import json
import os
import shlex
import sys
import tempfile
from collections.abc import Iterable, Mapping
from importlib import import_module
from pathlib import Path
from unittest import mock

import typer

import analysis
from majtui.cli import root

FILES = {
    "poll.csv": "id,vote\n1,red\n2,Red\n3,blue\n4,\n5,NA\n6,red\n",
    "right.py": "def majority(n, same):\n"
    "    return next((i for i in range(n) if 2 * sum(same(i, j) for j in range(n)) > n), None)\n",
    "wrong.py": "def majority(n, same):\n    same(0, n - 1)\n    return 0\n",
    "lessons/01-bad.md": "# Bad\n\n```trace\nalgorithm = 3\n```\n",
}
COMMANDS = """
count --example moore --json
count ABAB -a fs -a matula --rules shortcuts --json
count poll.csv --column vote --missing NA --json
count poll.csv --column 2 --match-case --keep-blanks --header --delimiter , --json
count --example moore --csv
count --random 5000 -m 7 --seed 11 --json
trace --random 12 -m 3 --seed 5 -a mjrty --json
trace --random 12 --weights 5,3,2 --seed 5 -a fs --json
trace --example carries --format json
trace red,blue,blue,red --rules shortcuts --json
trace AABC --csv
derive --json
exact -n 0,1,6,40 -m 1,3 --json
exact -n 6 -m 2 --rules shortcuts --method streams --jobs 1 --json
exact -n 5 -m 3 --distribution --json
exact -n 4 -m m --json
exact -n 100000 -m 3 --decimal --json
exact -n 5 -m 3 --csv
verify -n 5,100 -m 2,3 --json
verify -n 7 -m 3 --part phase2 --rules shortcuts --csv
simulate -n 0,9,300 -m 2,300 --trials 50 --seed 3 --json
simulate -n 2000 -m 3 --trials 700 --seed 4 --rules shortcuts --json
simulate -n 50 --weights 5,3,2 --seed 1 -a tournament --json
simulate -n 20 -m 3 --seed 1 --csv
optimum -n 0,5 -m 1,2,3 --json
optimum -n 4 -m 3 -a fs --rules shortcuts --csv
check right.py --json
check right.py -n 4 -m 2 --csv
check wrong.py --json
time -n 3000 --repeats 2 --jobs 2 --seed 1 --json
learn --list --json
learn --check --from lessons --json
"""
CALLS = """
{name: (a.name, a.title, [a.worst_case(7, r) for r in RULES]) for name, a in ALGORITHMS.items()}
RULES
[run(a, "AAACCBBCCCBCC", r) for a in ALGORITHMS for r in RULES]
run("boyer-moore", [None, None, 1])
[trace(a, "AAAABCBBCAA") for a in ALGORITHMS]
[trace(a, "ABAB", "shortcuts").steps for a in ALGORITHMS]
[trace("matula", "AAAAA")[k] for k in (0, 4)]
[step.state.counter for step in trace("mjrty", "AAAABCBBCAA").steps]
[expectation(a, 6, 3, r, method="patterns", jobs=1) for a in ALGORITHMS for r in RULES]
[decimal_expectation(a, 5000, 4) for a in ALGORITHMS]
symbolic_expectation("fs", 4)
distribution("tournament", 6, 3, "shortcuts", method="streams")
[heuristic(a, 100, m, r, part="phase1") for a in ALGORITHMS for m in (2, 3) for r in RULES]
derive("mjrty")
simulate(100, 3, trials=1000, seed=1)
simulate(30, 2, "shortcuts", algorithms=["fs"], seed=2, weights=[2, 1], jobs=2)
optimum(6, 3)
"""
DOCUMENTED = {
    "Result": "has_majority majority phase1 phase2 total correct",
    "Trace": "result steps",
    "Step": "move phase comparison comparisons phase1 phase2 tally",
    "Comparison": "left right same",
    "Expectation": "total phase1 phase2 bucket method counterexample",
    "Distribution": "probabilities expectation variance sd median counts joint best worst "
    "best_stream worst_stream",
    "Derivation": "total phase1 phase2 steps limits misses",
    "DerivationStep": "text equation is_exact ignores",
    "Simulation": "mean sd ci99 phase1 phase2 majority_rate trials seed costs wrong",
    "Optimum": "worst mean",
}
"""The fields of each class that docs/python.md shows. Any other field is free to change."""

UNSETTLED = {"text", "problem", "message", "ignores", "median_ns", "min_ns", "max_ns", "runs_ns"}
"""Sentences may be reworded, and times vary, so only their types are kept."""


def data(value):
    """The value as JSON. An object is those of its documented fields that this release has."""
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if fields := DOCUMENTED.get(type(value).__name__):
        return data({name: getattr(value, name) for name in fields.split() if hasattr(value, name)})
    if isinstance(value, Mapping):
        return {str(k): type(v).__name__ if k in UNSETTLED else data(v) for k, v in value.items()}
    if isinstance(value, Iterable):
        return [data(each) for each in value]
    return str(value)


def _cell(text):
    with contextlib.suppress(ValueError):
        return json.loads(text)
    return text


def printed(command):
    """The exit code, and the JSON or CSV, of a command that is run among `FILES`."""
    out = io.StringIO()
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        for name, text in FILES.items():
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_text(text)
        with (
            mock.patch.object(sys, "argv", ["majtui", *shlex.split(command)]),
            mock.patch.dict(os.environ, MAJTUI_HOME=folder),
            contextlib.redirect_stdout(out),
            contextlib.redirect_stderr(io.StringIO()),
        ):
            try:
                root.run()
            except SystemExit as stop:
                code = stop.code or 0
    if "--csv" not in command:
        return {"code": code, "json": data(json.loads(out.getvalue()))}
    rows = csv.DictReader(io.StringIO(out.getvalue()))
    cells = [{name: _cell(text) for name, text in row.items()} for row in rows]
    return {"code": code, "csv": data(cells)}


def flags(name):
    """Each spelling of each option and argument of a command, and how it behaves."""
    command = typer.main.get_command(root.app)
    if name != "majtui":
        command = command.resolve_command(typer.Context(command), [name])[1]
    return {
        spelling: {
            "default": data(each.default),
            "required": each.required,
            "repeats": each.multiple,
            "switch": bool(getattr(each, "is_flag", False)),
        }
        for each in command.params
        for spelling in (*each.opts, *each.secondary_opts)
    }


def names(package):
    """The package's public names, with the parameters of its functions."""
    module, found = import_module(package), {}
    for name in module.__all__:
        value, found[name] = getattr(module, name), {}
        if inspect.isfunction(value):
            for place, each in enumerate(inspect.signature(value).parameters.values()):
                default = each.default if isinstance(each.default, str | int | None) else "other"
                found[name][each.name] = {
                    "place": None if each.kind is each.KEYWORD_ONLY else place,
                    "default": "required" if each.default is each.empty else default,
                }
    return found


def returned(call):
    return data(eval(call, {name: getattr(analysis, name) for name in analysis.__all__}))


OBSERVERS = {each.__name__: each for each in (printed, flags, names, returned)}


def record(folder):
    subjects = {
        "printed": COMMANDS.strip().splitlines(),
        "flags": ["majtui", *(name for group in root.COMMANDS.values() for name in group)],
        "names": ["analysis"],
        "returned": CALLS.strip().splitlines(),
    }
    folder.mkdir(exist_ok=True)
    for kind, asked in subjects.items():
        lines = (json.dumps([each, OBSERVERS[kind](each)]) + "\n" for each in asked)
        (folder / f"{kind}.jsonl").write_text("".join(lines))


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
