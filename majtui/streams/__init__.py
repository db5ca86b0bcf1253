"""Typed text and files, turned into a stream of balls."""
