"""Run with `python -m tests.benchmarks [NAME ...]`, on an idle machine. It prints Markdown."""

import compileall
import sys
import tempfile
from pathlib import Path

from tests.benchmarks import analysing, beyond, heavy, teaching, watching

ROOT = Path(__file__).parents[2]
ALL = [
    *(watching.startup, watching.first_frame, watching.keys, watching.count),
    *(analysing.enumeration, analysing.formulas, analysing.odds, analysing.first_run),
    *(analysing.own_formula, beyond.list_form, beyond.outcomes, beyond.ladder, watching.edit),
    *(analysing.simulation, analysing.reproduce, teaching.homework, teaching.pages),
    *(teaching.site, teaching.figures, teaching.programs, beyond.own_file),
    *(beyond.optimum, beyond.check, beyond.in_parallel, heavy.heavy, heavy.top, heavy.field),
]
BY_NAME = {benchmark.__name__: benchmark for benchmark in ALL}

if unknown := set(sys.argv[1:]) - set(BY_NAME):
    sys.exit(f"There is no benchmark {min(unknown)}. Choose from: {' '.join(BY_NAME)}")
for package in ("majtui", "analysis"):  # As pip does when it installs.
    compileall.compile_dir(ROOT / package, quiet=1)
print("| What | Target | Measured |\n|---|---|---|")
for name in sys.argv[1:] or BY_NAME:
    with tempfile.TemporaryDirectory() as folder:
        BY_NAME[name](Path(folder))
