"""The course: Markdown files, and no logic."""

__all__: list[str] = []
