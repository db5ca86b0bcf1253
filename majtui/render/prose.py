"""Draw Markdown as lines for a terminal. Raw HTML is text, and an image is its description."""

import re
import unicodedata
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode as Node
from rich.text import Text

from majtui.render.look import DARK, Look
from majtui.render.panels import table_lines, wrap
from majtui.text import printable


@cache
def markdown() -> MarkdownIt:
    """The shared Markdown parser: CommonMark with tables, and with no raw HTML."""
    return MarkdownIt("commonmark", {"html": False}).enable("table")


def prose_lines(source: str, look: Look, width: int) -> list[Text]:
    """Markdown as styled lines, wrapped to `width` cells."""
    return _blocks(Node(markdown().parse(source)).children, look, width)


def spaced(blocks: list[list[Text]]) -> list[Text]:
    """The blocks, with an empty line between each and the next."""
    return [line for block in blocks if block for line in (Text(), *block)][1:]


def hanging(lead: Text, lines: list[Text]) -> list[Text]:
    """The lines with `lead`, such as a bullet, before the first, and the rest indented."""
    indent = " " * lead.cell_len
    return [Text.assemble(indent if i else lead, line) for i, line in enumerate(lines)]


def _blocks(nodes: list[Node], look: Look, width: int) -> list[Text]:
    return spaced([_block(node, look, width) for node in nodes])


def _block(node: Node, look: Look, width: int) -> list[Text]:
    if node.type in ("fence", "code_block"):
        return [
            Text(look.spelt(f"  {line}"), look.accent) for line in node.content.rstrip().split("\n")
        ]
    if node.type == "blockquote":
        lines = _blocks(node.children, look, width - 2)
        return [Text.assemble(("┃ ", look.accent), line) for line in lines]
    if node.type.endswith("_list"):
        lines = []
        for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
            lead = Text("• " if node.type == "bullet_list" else f"{number}. ", look.accent)
            lines += hanging(lead, _blocks(item.children, look, width - lead.cell_len))
        return lines
    if node.type == "table":
        rows = (row for part in node.children for row in part.children)
        header, *body = ([_inline(cell, look).plain for cell in row.children] for row in rows)
        return table_lines(header, body, look)
    if node.type == "hr":
        return [Text("─" * width, look.faint)]
    text = _inline(node, look)
    text.stylize("bold" if node.type == "heading" else "")
    return wrap(text, width)


def _inline(node: Node, look: Look) -> Text:
    if node.type in ("softbreak", "hardbreak"):
        return Text(" " if node.type == "softbreak" else "\n")
    parts = [_inline(child, look) for child in node.children]
    text = Text.assemble(*parts) if parts else Text(look.spelt(printable(node.content)))
    text.stylize({"strong": "bold", "em": "italic", "code_inline": look.accent}.get(node.type, ""))
    address = str(node.attrs.get("href", "")) if node.type == "link" else ""
    if "://" in address and address != text.plain:
        text.append(f" ({address})", look.muted)
    return text


def sentence_lines(source: str, look: Look, width: int, lead: Text | None = None) -> list[Text]:
    """One sentence of Markdown as styled lines. A `1.` or `#` at its start is only text."""
    text = _inline(Node(markdown().parseInline(source)), look) if source else Text()
    return wrap(Text.assemble(lead, " ", text) if lead else text, width)


def unmarked(source: str) -> str:
    """One line of Markdown as plain text."""
    return _inline(Node(markdown().parseInline(source)), DARK).plain


def slug(heading: str) -> str:
    """A heading's anchor in a link, as GitHub makes it.

    >>> slug("Why *phase 2*, [más](https://example.org)?")
    'why-phase-2-más'
    """
    parts = markdown().parseInline(heading)[0].children or []
    words = unicodedata.normalize("NFC", "".join(x.content for x in parts)).strip().lower()
    return re.sub(r"[^\w -]", "", words).replace(" ", "-")
