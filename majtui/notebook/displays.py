"""What a notebook shows for each of our results. IPython is never imported."""

from base64 import b64encode
from collections.abc import Callable
from dataclasses import dataclass
from html import escape
from typing import Any

from analysis.algorithms.catalogue import named
from analysis.core.algorithm import Algorithm
from analysis.core.errors import InputError
from analysis.core.odds import Odds
from analysis.core.trace import Step, Trace
from analysis.engines.results import Distribution
from analysis.engines.verification import Series, Verification
from analysis.maths.derivation import Derivation
from majtui.export import replay
from majtui.export.figure_files import render
from majtui.export.pages import page
from majtui.notebook.stories import story_of
from majtui.streams.stream import FIGURE_LIMIT, HTML_LIMIT, Limit
from majtui.views import derivations

Bundle = dict[str, Any]
"""The same thing in several forms, by media type. A viewer takes the best that it can show."""

FEWER = ("Trace fewer balls, or use majtui.table.",)


@dataclass(frozen=True, repr=False)
class Display:
    """Something for a notebook to show."""

    bundle: Bundle

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> Bundle:
        return self.bundle

    def __repr__(self) -> str:
        return str(self.bundle["text/plain"])


def show(result: Any) -> Display:
    """A trace as a player, a step as a figure, a distribution or `verify`'s rows as a plot, or a
    derivation as mathematics."""
    for kind, bundle in BUNDLES.items():
        if isinstance(result, kind):
            return Display(bundle(result))
    raise _refusal(result)


def load_ipython_extension(shell: Any) -> None:
    """After `%load_ext majtui`, a notebook shows these results without a call of `show`."""

    def bundle(result: Any) -> Bundle | None:
        try:
            return show(result).bundle
        except InputError as error:  # Any other list is left to the notebook.
            return None if isinstance(result, list) else {"text/plain": f"{result!r}\n{error}"}

    for kind in BUNDLES:
        shell.display_formatter.mimebundle_formatter.for_type(kind, bundle)


def _refusal(result: object) -> InputError:
    return InputError(
        f"majtui.show cannot show this {type(result).__name__}. Give it a trace, one step, a "
        "distribution, a derivation, or the rows of verify."
    )


def _player(trace: Trace) -> Bundle:
    """The page has its own frame, so players cannot disturb each other, or the notebook.

    A picture of the last step stands in for the frame, until a script shows that it can run.
    """
    story = story_of(trace, Limit(HTML_LIMIT.balls, FEWER))
    about = {"subject": story.title, "description": story.stream.describe()}
    whole = page("trace.html", title="A trace", data=replay.recording([story]), **about)
    picture, verdict = replay.alone(story, story.last), story.text(story.last)
    source = f"data:image/svg+xml;base64,{b64encode(picture.encode()).decode()}"
    swap = "this.style.display = 'block'; this.nextElementSibling.remove()"
    html = (
        f'<iframe title="{escape(story.title)}" srcdoc="{escape(whole)}" allow="fullscreen" '
        f'onload="{swap}" style="display: none; width: 100%; height: 600px; border: 0"></iframe>'
        f'<div><img src="{source}" alt="The last step"><p>{escape(verdict)}</p></div>'
    )
    return {"text/html": html, "image/svg+xml": picture, "text/plain": repr(trace)}


def _step(step: Step) -> Bundle:
    from majtui.export.slides import figure_file

    trace, frame = step.place
    story = story_of(trace, Limit(FIGURE_LIMIT.balls, FEWER))
    return _image(figure_file(story, [frame], "png", dark=False), story.text(frame))


def _distribution(found: Distribution) -> Bundle:
    from majtui.export.exact_figures import distributions_figure

    panel = f"n = {found.n:,}, {found.odds}", {_algorithm(found.algorithm): found}
    wrong = found.expectation.counterexample
    terms = f"mean {float(found.total):,.2f}" + (f"; WRONG on the stream {wrong}" if wrong else "")
    figure = distributions_figure([panel], terms)
    return _image(render(figure, ".png"), f"The distribution of {found.algorithm}'s cost")


def _rows(rows: list[Any]) -> Bundle:
    if not rows or not all(isinstance(x, Verification) and x.exact is not None for x in rows):
        raise _refusal(rows)
    from majtui.export.figures import verify_figure

    odds = Odds(len(rows[0].weights), tuple(rows[0].weights)) if rows[0].weights else Odds(1)
    found = [
        Series(_algorithm(name), odds, [x for x in rows if x.algorithm == name], {}, {}, None)
        for name in dict.fromkeys(row.algorithm for row in rows)
    ]
    return _image(render(verify_figure(found), ".png"), repr(rows))


def _derivation(derivation: Derivation) -> Bundle:
    from sympy import latex

    parts = [f"### {derivations.title(derivation)}", derivations.setting(derivation)]
    for heading, steps in derivations.sections(derivation).items():
        parts.append(f"#### {heading}")
        for step in steps:
            parts += [f"{step.text} *{derivations.status(step)}*", f"$${latex(step.equation)}$$"]
    lines = (line for _, line in derivations.derivation_lines(derivation, 88, unicode=True))
    return {"text/markdown": "\n\n".join(parts), "text/plain": "\n".join(lines)}


def _algorithm(name: str) -> Algorithm:
    """A figure needs only an algorithm's names."""
    return named(name) or Algorithm(name, name)


def _image(png: bytes, text: str) -> Bundle:
    return {"image/png": b64encode(png).decode(), "text/plain": text}


BUNDLES: dict[type, Callable[[Any], Bundle]] = {
    Trace: _player,
    Step: _step,
    Distribution: _distribution,
    Derivation: _derivation,
    list: _rows,
}
