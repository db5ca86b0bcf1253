"""Fill the HTML templates. Everything is escaped, and every page is self-contained."""

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markdown_it.token import Token
from markupsafe import Markup

from majtui import __version__
from majtui.render.look import DARK, LIGHT, OKABE_ITO
from majtui.render.prose import markdown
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
    environment.filters.update(prose=prose, sentence=sentence, printable=printable)
    environment.filters.update(printable_lines=printable_lines)
    return environment


def _html(tokens: list[Token], links: Mapping[str, str]) -> Markup:
    """An image becomes its description, since a page may fetch nothing."""
    for token in (child for each in tokens for child in each.children or ()):
        if token.type == "image":
            token.type = "text"
        elif token.type == "link_open":
            token.attrs["href"] = links.get(str(token.attrs["href"]), token.attrs["href"])
    return Markup(markdown().renderer.render(tokens, markdown().options, {}))


def prose(source: str, links: Mapping[str, str] | None = None) -> Markup:
    """Markdown as HTML. `links` gives the page that stands for each lesson's file."""
    return _html(markdown().parse(source), links or {})


@lru_cache(1024)
def sentence(source: str) -> Markup:
    return _html(markdown().parseInline(source), {})


def page(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


def page_in_pieces(template: str, **values: Any) -> Iterator[str]:
    """The same, a piece at a time, for a page too long to hold."""
    return _environment().get_template(template).generate(values)
