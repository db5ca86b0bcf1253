"""Results as files: tables, pages and figures."""

__all__: list[str] = []
