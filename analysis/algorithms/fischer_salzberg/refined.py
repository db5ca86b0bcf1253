"""Formulas for Fischer–Salzberg that go on from the paper's, by its exact generating function."""

from sympy import Poly, Rational, Symbol, factor, fraction, gamma, series, sqrt

from analysis.algorithms.fischer_salzberg.heuristic import phase2_limit, r, w_function
from analysis.maths.derivation import C2, C, Derivation, lasting, n, note


def many_colours() -> Derivation:
    """For m ≥ 3, phase 2 tends to a constant."""
    d = Derivation("fischer-salzberg", fewest_colours=3, phase1=n - 1)
    d.phase2 = note(
        d.steps,
        "In place of s, take the limit of the exact phase 2. It is larger than s, because each "
        "ball in the bucket lets phase 2 go on past one mismatch.",
        C2,
        phase2_limit(),
        ignores="terms that shrink geometrically as n grows, such as the chance of a majority",
    )
    note(d.steps, "Add phase 1, which the paper has exactly.", C, d.total, "the same")
    return d


def two_colours() -> Derivation:
    """For m = 2, the growth of phase 2 is read from its generating function near z = 1."""
    d = Derivation("fischer-salzberg", fewest_colours=2, phase1=n - 1)
    t, function = Symbol("t", positive=True), Symbol("F")
    in_r = note(
        d.steps,
        "Let F be the sum of C₂ × zⁿ over all n. The page on the mathematics, in the docs, finds F "
        "exactly. For two colours, and with r = (1 − √(1 − z²))/z, it comes to this.",
        function,
        factor(w_function(2) * (1 + r**2) / (1 - r**2)),
    )
    # F has a pole of order 4 at t = 0, so five terms of r give all of its negative powers of t.
    root = series((1 - t * sqrt(2 - t**2)) / (1 - t**2), t, 0, 5).removeO()
    top, bottom = (Poly(x.subs(r, root), t, extension=True) for x in fraction(in_r))
    order = Poly(t**4, t, extension=True)
    poles = (top * bottom.quo(order).rem(order).invert(order)).rem(order)
    note(
        d.steps,
        "Large n is decided near z = 1. Put z = 1 − t², and keep the negative powers of t.",
        function,
        (poles.as_expr() / t**4).expand(),
        ignores="the other powers, whose terms tend to 0 as n grows",
    )
    # The coefficient of zⁿ in (1 − z)^−a, with its first correction.
    powers = {Rational(4 - degree, 2): multiple for (degree,), multiple in poles.terms()}
    terms = (x * n ** (a - 1) / gamma(a) * (1 + a * (a - 1) / (2 * n)) for a, x in powers.items())
    d.phase2 = note(
        d.steps,
        "Each 1/t^(2a) stands for n^(a − 1)/Γ(a) × (1 + a(a − 1)/(2n)). The term in √n is new: "
        "the bucket ends with about √n balls, and phase 2 does not walk those.",
        C2,
        lasting(sum(terms)),
        ignores="terms that tend to 0 as n grows",
    )
    note(d.steps, "Add phase 1, which the paper has exactly.", C, d.total, "the same")
    return d
