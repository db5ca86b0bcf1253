"""The pictures: the pile, the bracket, the bucket and the arcs."""

__all__: list[str] = []
