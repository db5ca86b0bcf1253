"""MJRTY."""

__all__: list[str] = []
