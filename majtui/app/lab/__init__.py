"""The Lab: exact means, heuristics and distributions, in the app."""
