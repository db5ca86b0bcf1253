"""The course: Markdown files, and no logic."""
