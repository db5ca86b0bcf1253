"""The two rule sets: `paper` runs phase 2 in full, and `shortcuts` may cut it short."""

from typing import Literal, get_args

from analysis.core.errors import InputError

Rules = Literal["paper", "shortcuts"]
RULES: tuple[Rules, ...] = get_args(Rules)
RULES_IN_BRIEF: dict[Rules, str] = {
    "paper": "no shortcuts: phase 2 runs in full",
    "shortcuts": "shortcuts: phase 2 may stop early",
}
RULES_IN_WORDS: dict[Rules, str] = {"paper": "without shortcuts", "shortcuts": "with shortcuts"}


def check_rules(rules: str) -> Rules:
    """The rule set with this name. An unknown name raises `InputError`."""
    for known in RULES:
        if rules == known:
            return known
    raise InputError(f"There are no rules called {rules!r}. Choose {' or '.join(RULES)}.")
