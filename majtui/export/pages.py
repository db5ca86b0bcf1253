"""Fill the HTML templates. Everything is escaped, and every page is self-contained.

A template that is given a `place` shows that lesson's images, and follows its links.
"""

from collections.abc import Iterator
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup

from majtui import __version__
from majtui.export.markup import prose, sentence
from majtui.render.look import DARK, LIGHT, OKABE_ITO
from majtui.render.prose import slug, unmarked
from majtui.text import printable, printable_lines


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("majtui.export"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    environment.globals.update(version=__version__, palette=OKABE_ITO)
    environment.globals.update(light=LIGHT.paints(), dark=DARK.paints())
    environment.filters.update(prose=_prose, sentence=_sentence, printable=printable, slug=slug)
    environment.filters.update(printable_lines=printable_lines, unmarked=unmarked)
    return environment


@pass_context
def _prose(context: Context, source: str) -> Markup:
    return prose(source, context.get("place"))


@pass_context
def _sentence(context: Context, source: str) -> Markup:
    return sentence(source, context.get("place"))


def page(template: str, **values: Any) -> str:
    """The HTML of the named template, filled with these values."""
    return _environment().get_template(template).render(values)


def page_in_pieces(template: str, **values: Any) -> Iterator[str]:
    """The HTML of the named template, a piece at a time, for a page too long to hold."""
    return _environment().get_template(template).generate(values)
