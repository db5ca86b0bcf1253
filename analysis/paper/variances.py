"""Find exact variances in a process of their own.

They take a third of the experiment's time, as plain Python, which keeps to one core. In a second
process they use another core, while the first process does the rest of the experiment.
"""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from analysis.api import variance

Case = tuple[str, int, int]
"""An algorithm's name, n and m."""


@cache
def exact_variances(cases: tuple[Case, ...]) -> dict[Case, float]:
    """The variance of the cost in each case, under the paper's rules.

    This runs the present file as a program, and waits for it.

    >>> exact_variances((("mjrty", 3, 2),))
    {('mjrty', 3, 2): 0.25}
    """
    # The process must find this copy of `analysis`, even if it is not installed.
    folders = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH", "")]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, folders))}
    done = subprocess.run(
        [sys.executable, "-P", "-m", __name__],
        input=json.dumps(cases),
        env=environment,
        capture_output=True,
        text=True,
    )
    if done.returncode:
        raise RuntimeError(f"The process that finds the variances failed.\n{done.stderr}")
    return dict(zip(cases, json.loads(done.stdout), strict=True))


if __name__ == "__main__":
    json.dump([variance(*case, decimal=True) for case in json.load(sys.stdin)], sys.stdout)
