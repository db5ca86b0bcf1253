"""Run a user's program in a process of its own, to check it, to cost it or to mark it."""
