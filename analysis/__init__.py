"""Majority-vote algorithms, and what they cost. The names in `__all__` are the whole public API.

A file of your own called analysis.py would hide this package: give yours another name.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from analysis.algorithms.catalogue import ALGORITHMS, CATALOGUE, run, trace
    from analysis.api import (
        bag,
        check,
        decimal_expectation,
        derive,
        distribution,
        expectation,
        heavy_hitters,
        heuristic,
        optimum,
        simulate,
        symbolic_expectation,
        variance,
        verify,
    )
    from analysis.core.errors import InputError
    from analysis.core.heavy import HeavyHitters
    from analysis.core.referee import Comparison
    from analysis.core.result import Candidate, Result
    from analysis.core.rules import RULES, Rules
    from analysis.core.trace import Step, Trace
    from analysis.engines.checking import Check
    from analysis.engines.results import Distribution, Expectation
    from analysis.engines.simulation import Simulation
    from analysis.engines.summary import Summary
    from analysis.engines.verification import Verification
    from analysis.game.optimum import Optimum
    from analysis.maths.derivation import Derivation, DerivationStep

__all__ = [
    "ALGORITHMS", "CATALOGUE", "RULES", "Candidate", "Check", "Comparison", "Derivation",
    "DerivationStep", "Distribution", "Expectation", "HeavyHitters", "InputError", "Optimum",
    "Result", "Rules", "Simulation", "Step", "Summary", "Trace", "Verification", "bag", "check",
    "decimal_expectation", "derive", "distribution", "expectation", "heavy_hitters", "heuristic",
    "optimum", "run", "simulate", "symbolic_expectation", "trace", "variance", "verify",
]  # fmt: skip

# These load when first used, and the slowest last: sympy alone takes half a second.
_LAZY_MODULES = (
    "analysis.core.rules",
    "analysis.core.trace",
    "analysis.algorithms.catalogue",
    "analysis.core.result",
    "analysis.engines.summary",
    "analysis.api",
    "analysis.engines.simulation",
    "analysis.engines.verification",
    "analysis.maths.derivation",
)


def __getattr__(name: str) -> Any:
    for module in _LAZY_MODULES if name in __all__ else ():
        if found := getattr(import_module(module), name, None):
            globals()[name] = found
            return found
    raise AttributeError(f"module 'analysis' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
