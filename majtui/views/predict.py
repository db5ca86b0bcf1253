"""Predict mode: for each step, a question whose answer is what the algorithm does next."""

import random
from typing import NamedTuple

from majtui.views.story import Story

MOST_COLOURS = 4


class Prediction(NamedTuple):
    ask: str
    choices: list[str]
    right: int
    reason: str


def prediction(story: Story, frame: int) -> Prediction:
    """The question to ask at `frame`, about the step that follows it."""
    teaching = story.teaching
    before, after = story.moment(frame), story.moment(frame + 1)
    move, reason = after.step.move, story.words(frame + 1).sentence
    if move == "verdict":
        colour = story.trace.result.majority
        if colour is None:
            colour = story.stream.balls[after.state.candidate]
        choices = [f"{story.names.full[colour]} is the majority", "There is no majority"]
        right = 0 if story.trace.result.has_majority else 1
        return Prediction("The comparisons are over. What is the verdict?", choices, right, reason)
    if move == "nominate":
        colour = story.stream.balls[after.state.candidate]
        others = [other for other in range(story.stream.m) if other != colour]
        rivals = random.Random(frame).sample(others, min(len(others), MOST_COLOURS - 1))
        colours = sorted([colour, *rivals])
        choices = [story.names.spoken[each] for each in colours]
        ask = "Phase 1 is over. Which colour is the candidate?"
        return Prediction(ask, choices, colours.index(colour), reason)
    options = teaching.choices[after.step.phase - 1]
    right = next(i for i, moves in enumerate(options.values()) if move in moves.split())
    return Prediction(teaching.prompt(before, after), list(options), right, reason)
