"""Lessons, their questions, and a student's progress through them."""
