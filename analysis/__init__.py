"""The subject."""
