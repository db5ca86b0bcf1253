"""Write shapes as SVG for a web page. Their colours are the page's CSS variables."""

from html import escape

from majtui.render.shapes import Bar, Disc, Polyline, Shape, rounded

ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


def markup(shape: Shape) -> str:
    """One shape as an SVG element."""
    if isinstance(shape, Disc):
        place = f'cx="{shape.x:g}" cy="{shape.y:g}" r="{shape.radius:g}"'
        return f"<circle {place} {_paints(shape.fill, shape.edge, shape.thickness)}/>"
    if isinstance(shape, Bar):
        place = f'x="{shape.x:g}" y="{shape.y:g}" width="{shape.width:g}" height="{shape.height:g}"'
        return f"<rect {place} {_paints(shape.fill)}/>"
    if isinstance(shape, Polyline):
        steps = [" ".join(f"{x:.1f} {y:.1f}" for x, y in piece) for piece in rounded(shape)]
        path = "".join(("Q" if step.count(" ") > 1 else "L") + step for step in steps)
        dashes = " ".join(map(str, shape.dashes)) or "none"
        paints = _paints(None, shape.paint, shape.thickness)
        return f'<path d="M{path[1:]}" stroke-dasharray="{dashes}" {paints}/>'
    place = f'x="{shape.x:g}" y="{shape.y + 0.36 * shape.size:g}"'
    font = f'font-size="{shape.size:g}" font-weight="{700 if shape.is_bold else 400}"'
    font += ' class="mono"' * shape.is_code
    look = f'{font} text-anchor="{ANCHORS[shape.align]}" {_paints(shape.paint)}'
    return f"<text {place} {look}>{escape(shape.text)}</text>"


def _paints(fill: str | None, edge: str | None = None, thickness: float = 0) -> str:
    stroke = f";stroke:var(--{edge});stroke-width:{thickness:g}" if edge else ""
    inside = f"var(--{fill})" if fill else "none"
    return f'style="fill:{inside}{stroke}"'
