"""A derivation as text for a terminal."""

import textwrap
from collections.abc import Iterator

from sympy import pretty

from analysis.algorithms.catalogue import CATALOGUE
from analysis.maths.ball_cost import BallCost
from analysis.maths.derivation import Derivation, DerivationStep

SETTING = (
    "All m^n streams of n balls in m colours are equally likely. C₁ and C₂ are the mean numbers "
    "of comparisons in the two phases, and C is their sum."
)


ODDS_SETTING = (
    "Each ball has colour j with chance pⱼ, and p is the largest chance. A long stream has a "
    "majority if p > 1/2, and none if p < 1/2; at exactly 1/2 no limit is claimed. c is the limit "
    "of the mean number of comparisons for each ball."
)
AnyDerivation = Derivation | BallCost


def setting(derivation: AnyDerivation) -> str:
    """The paragraph that defines a derivation's symbols."""
    return ODDS_SETTING if isinstance(derivation, BallCost) else SETTING


def title(derivation: AnyDerivation) -> str:
    """The algorithm's name, and the case that the derivation covers."""
    name = CATALOGUE[derivation.algorithm].title
    if isinstance(derivation, BallCost):
        return f"{name}, at any odds"
    return name if derivation.steps else f"{name}, with the shortcuts"


HEADINGS = {
    Derivation: {
        "steps": "The paper's heuristic, for m ≥ {fewest_colours}",
        "limits": "Its limits",
        "misses": "What it misses",
    },
    BallCost: {
        "steps": "The cost of a ball",
        "even": "At even odds",
        "ranking": "Why it wins whenever there is a majority",
    },
}


def sections(derivation: AnyDerivation) -> dict[str, list[DerivationStep]]:
    """The steps under each heading that has any."""
    headings = HEADINGS[type(derivation)].items()
    found = {text.format_map(vars(derivation)): getattr(derivation, key) for key, text in headings}
    if isinstance(derivation, Derivation):
        found |= {
            f"A refined heuristic, for {case}": x.steps for case, x in derivation.refined.items()
        }
    return {heading: steps for heading, steps in found.items() if steps}


def status(step: DerivationStep) -> str:
    """A sentence that says whether a step is exact, or what it ignores."""
    return "Exact." if step.is_exact else f"An approximation: it ignores {step.ignores}."


def derivation_lines(
    derivation: AnyDerivation, width: int, unicode: bool
) -> Iterator[tuple[str, str]]:
    """Each line, with its role: title, heading, text, maths, exact or approximate."""
    yield "title", title(derivation)
    number = 0
    for heading, steps in sections(derivation).items():
        yield from (("text", ""), ("heading", heading))
        for step in steps:
            number += 1
            yield "text", ""
            for line in textwrap.wrap(
                f"{number:>2}. {step.text}", width, subsequent_indent=" " * 4
            ):
                yield "text", line
            is_limit = isinstance(derivation, BallCost)  # All of these are exact, in the limit.
            for line in textwrap.wrap("" if is_limit else status(step), width - 4):
                yield "exact" if step.is_exact else "approximate", " " * 4 + line
            yield "text", ""
            for line in _equation(step, width - 8, unicode):
                yield "maths", " " * 8 + line.rstrip()


def _equation(step: DerivationStep, width: int, unicode: bool) -> list[str]:
    drawn = pretty(step.equation, use_unicode=unicode, num_columns=max(40, width))
    lines: list[str] = drawn.split("\n")
    return lines
