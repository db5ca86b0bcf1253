"""Derivations as a LaTeX document."""

from collections.abc import Iterator, Sequence

from sympy import latex

from majtui.export.formats import latex_text
from majtui.views.derivations import AnyDerivation, sections, setting, status, title


def document(derivations: Sequence[AnyDerivation]) -> Iterator[str]:
    """The lines of a whole LaTeX document, with a section for each derivation."""
    yield from (r"\documentclass{article}", r"\usepackage{amsmath}", r"\begin{document}", "")
    yield latex_text(setting(derivations[0])).replace(latex_text("m^n"), "$m^n$")
    for derivation in derivations:
        yield from ("", rf"\section*{{{latex_text(title(derivation))}}}")
        for heading, steps in sections(derivation).items():
            yield from (rf"\subsection*{{{latex_text(heading)}}}", r"\begin{enumerate}")
            for step in steps:
                yield rf"\item {latex_text(step.text)} \emph{{{latex_text(status(step))}}}"
                yield rf"\[ {latex(step.equation)} \]"
            yield r"\end{enumerate}"
    yield from ("", r"\end{document}")
