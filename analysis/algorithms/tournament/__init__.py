"""Tournament."""

__all__: list[str] = []
