"""Predict mode: for each step, a question whose answer is what the algorithm does next."""

from typing import NamedTuple

from majtui.views.story import Story


class Prediction(NamedTuple):
    """A question, its choices, the place of the right one, and why it is right."""

    ask: str
    choices: list[str]
    right: int
    reason: str


def prediction(story: Story, frame: int) -> Prediction:
    """The question to ask at `frame`, about the step that follows it."""
    teaching = story.teaching
    before, after = story.moment(frame), story.moment(frame + 1)
    move, reason = after.step.move, story.words(frame + 1).sentence
    if move in teaching.asks:
        return Prediction(*teaching.asks[move](after), reason)
    later = teaching.choices[after.step.phase - 1 :]
    options = next(each for each in later if move in " ".join(each.values()).split())
    right = next(i for i, moves in enumerate(options.values()) if move in moves.split())
    return Prediction(teaching.prompt(before, after), list(options), right, reason)
