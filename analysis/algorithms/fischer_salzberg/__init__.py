"""Fischer–Salzberg."""

__all__: list[str] = []
