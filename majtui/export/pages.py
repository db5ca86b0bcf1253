"""Fill the HTML templates. Everything is escaped, and every page is self-contained."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from majtui import __version__
from majtui.views.look import OKABE_ITO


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
    return environment


def page(template: str, **values: Any) -> str:
    return _environment().get_template(template).render(values)


def page_in_pieces(template: str, **values: Any) -> Iterator[str]:
    """The same, a piece at a time, for a page too long to hold."""
    return _environment().get_template(template).generate(values)
