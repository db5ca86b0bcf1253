"""Turn a lesson's Markdown into HTML, with its images and files embedded in the page."""

from base64 import b64encode
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote

from markdown_it.token import Token
from markupsafe import Markup

from analysis.core.errors import InputError
from majtui.course import links
from majtui.course.lesson import Lesson
from majtui.files import explained
from majtui.render.prose import markdown, slug


class LinkContext(NamedTuple):
    """The lesson that a text is from, and the other lessons that its links may lead to."""

    lesson: Lesson
    course: Sequence[Lesson] = ()


def page_name(lesson: Lesson) -> str:
    """The name of a lesson's HTML file, which never clashes with the site's own pages."""
    name = f"{lesson.stem}.html"
    return f"{lesson.stem.lower()}-lesson.html" if name.lower() in links.OUR_PAGES else name


def _attributes(address: str, place: LinkContext | None, is_image: bool) -> dict[str, str] | None:
    """The HTML attributes of a link or an image, or `None` if it leads nowhere."""
    key = "src" if is_image else "href"
    if place is None:
        return None if is_image else {key: address}
    try:
        found = links.target(address, *place, is_image)
    except InputError:
        return None
    if found.lesson:
        page = "" if found.lesson is place.lesson and found.anchor else page_name(found.lesson)
        return {key: quote(page) + (f"#{quote(found.anchor)}" if found.anchor else "")}
    if found.file is None:
        return {key: found.address}
    with explained("read", found.file):
        content = f"data:{found.media_type};base64,{b64encode(found.file.read_bytes()).decode()}"
    return {key: content} if is_image else {key: content, "download": found.file.name}


def _link_up(tokens: list[Token], place: LinkContext | None) -> None:
    """Resolve the links in place. A dead link becomes its words, a lost image its description."""
    is_dead = False
    for token in tokens:
        if token.type in ("image", "link_open"):
            is_image = token.type == "image"
            found = _attributes(str(token.attrs["src" if is_image else "href"]), place, is_image)
            token.attrs |= found or {}
            if is_image and not found:
                token.type = "text"
            elif not is_image:
                token.hidden = is_dead = not found
        elif token.type == "link_close":
            token.hidden = is_dead


def _html(tokens: list[Token], place: LinkContext | None) -> Markup:
    for token, following in zip(tokens, [*tokens[1:], None], strict=False):
        _link_up(token.children or [], place)
        if token.type == "heading_open" and following:
            token.attrs["id"] = slug(following.content)
    html = markdown().renderer.render(tokens, markdown().options, {})
    scrolling = html.replace("<table>", '<div class="scroll"><table>')
    return Markup(scrolling.replace("</table>", "</table></div>"))


def prose(source: str, place: LinkContext | None = None) -> Markup:
    """Paragraphs of Markdown as HTML."""
    return _html(markdown().parse(source), place)


def sentence(source: str, place: LinkContext | None = None) -> Markup:
    """One line of Markdown as HTML, with no paragraph around it."""
    return _html(markdown().parseInline(source), place) if "](" in source else _unlinked(source)


@lru_cache(1024)
def _unlinked(source: str) -> Markup:
    return _html(markdown().parseInline(source), None)
