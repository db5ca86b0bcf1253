"""Deal each student a sheet from a file of questions."""

import re
from collections.abc import Iterator, Mapping

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui.course.blocks import Block
from majtui.course.facts import stream_of
from majtui.course.lesson import Lesson
from majtui.course.questions import Question, Variant, read_questions
from majtui.homework import variety
from majtui.homework.sheets import Sheet
from majtui.homework.students import Student
from majtui.streams.typed import in_quotes
from majtui.text import plural, quote

REDEALS = 10
_NEUTRAL = re.compile(
    r"\{\{.*?\}\}|(phase|ball|step)s? \d+( (and|or|to) \d+)?|\bk ?= ?\d+", re.IGNORECASE
)
_GENERAL = re.compile(
    r"\b[01]\b|\bn ?/ ?2\b|\bA (ball|bucket|candidate|colour|comparison|count|counter|leftover"
    r"|like|list|majority|match|pair|row|state|step|stream|tuple)\b"
)
"""In an explanation, these are about any stream."""


class Dealer:
    """Makes a different version of a file's questions for each student.

    A stream in the file is a model. Each student gets another stream like it, unless the wording of
    a question is true only of the model.
    """

    def __init__(self, lesson: Lesson, seed: int) -> None:
        if not lesson.questions:
            raise InputError(f"{lesson.file} has no question blocks.")
        self.lesson, self.seed = lesson, seed
        self._prose = " ".join(each for each in lesson.elements if isinstance(each, str))
        blocks = [x for x in lesson.elements if isinstance(x, Block) and x.kind == "question"]
        self._models = {block: read_questions(block) for block in blocks}
        self._streams: dict[str, Iterator[variety.Balls]] = {}
        self._starts: dict[Block, Iterator[str]] = {}
        self.notes: list[str] = []
        by_stream: dict[str, list[Block]] = {}
        for block, (first, *_) in self._models.items():
            condition = first.answer.condition
            if condition and condition.starts and block.get("vary", bool, True):
                self._starts[block] = variety.starts_like(condition, f"{seed} {first.id}")
            elif first.subject.stream and not condition:
                by_stream.setdefault(first.subject.stream, []).append(block)
        for stream, group in by_stream.items():
            if self._can_vary(stream, group):
                self._streams[stream] = self._like(stream, group, seed)
        self._teaching = {
            block: self._true_of_any(block, first.subject.stream or "")
            for block, (first, *_) in self._models.items()
            if block in self._starts or first.subject.stream in self._streams
        }

    def _can_vary(self, stream: str, group: list[Block]) -> bool:
        """Whether the stream may be replaced: no wording may be true of this stream alone."""
        if not all(block.get("vary", bool, True) for block in group):
            return False
        for block in group:
            if cause := self._dependence(stream, block):
                name = quote(block.get("id", str))
                self.notes.append(f"Every student gets {quote(stream)}, since {name} {cause}.")
                return False
        return True

    def _dependence(self, stream: str, block: Block) -> str | None:
        """Why the question depends on this very stream, or `None` if it does not."""
        ask = _NEUTRAL.sub("", block.get("ask", str).replace(stream, ""))
        if word := _particular(ask, stream):
            return f"says {quote(word)}, which might not be true of another"
        if stream in self._prose:
            return "is on a stream that the text quotes"
        if "colour" in block.values or "colour=" in block.get("explain", str, ""):
            return "is about one of its colours"
        if "choices" in block.values:
            return "has choices"
        return None if isinstance(block.values["answer"], dict) else "has a literal answer"

    def _true_of_any(self, block: Block, stream: str) -> tuple[str, dict[str, str]]:
        """The block's `explain` and `mistakes`, without those that are about its own stream."""

        def is_general(key: str, text: str, answer: str = "") -> bool:
            text = f"{_NEUTRAL.sub('', answer)} {_GENERAL.sub('', _NEUTRAL.sub('', text))}"
            if word := stream if stream and stream in text else _particular(text, stream):
                self.notes.append(
                    f"Feedback leaves out {key} of {quote(block.get('id', str))}, since "
                    f"{quote(word)} might not be true of another stream. Write it as a "
                    "{{figure}}, or set vary = false."
                )
            return not word

        explain, mistakes = block.get("explain", str, ""), block.get("mistakes", dict, {})
        kept = {k: str(v) for k, v in mistakes.items() if is_general("a mistake", str(v), k)}
        return explain if is_general("the explanation", explain) else "", kept

    def _like(self, stream: str, group: list[Block], seed: int) -> Iterator[variety.Balls]:
        subjects = [self._models[block][0].subject for block in group]
        runs = {(s.runner, s.rules) for s in subjects if s.algorithm}
        steps = max(subject.step or 0 for subject in subjects)
        verdicts = {"computed": "majority"}, {"computed": "heavy"}
        asks_verdict = any(block.values["answer"] in verdicts for block in group)
        problem, model = subjects[0].problem, stream_of(stream)
        return variety.streams_like(model, problem, runs, steps, asks_verdict, f"{seed} {stream}")

    @property
    def varied(self) -> list[str]:
        return list(self._streams)

    def hands(self, count: int, progress: Progress) -> Iterator[list[Question]]:
        """The questions of `count` sheets. Each list depends only on the seed and its place."""
        dealt = set()
        for _ in shared(range(count), progress):
            for _attempt in range(REDEALS):
                streams = {model: _typed(model, next(s)) for model, s in self._streams.items()}
                starts = {block: next(each) for block, each in self._starts.items()}
                if (hand := (*streams.values(), *starts.values())) not in dealt:
                    break
            dealt.add(hand)
            questions = (self._questions(b, streams, starts.get(b, "")) for b in self._models)
            yield [question for each in questions for question in each]
        if len(dealt) < count:
            self.notes.append(
                f"These questions gave only {plural(len(dealt), 'different sheet')}, of the "
                f"{count:,} wanted. Longer streams, or more of them, give more."
            )

    def deal(self, students: Mapping[int, Student], progress: Progress) -> list[Sheet]:
        """A sheet for each student. The students are given by their place in the deal."""
        hands = enumerate(self.hands(max(students) + 1, progress))
        return [Sheet(students[place], hand, place) for place, hand in hands if place in students]

    def _questions(self, block: Block, streams: dict[str, str], start: str) -> list[Question]:
        models = self._models[block]
        subject = models[0].subject._replace(ball=block.values.get("ball"))
        model = subject.stream or ""
        if not start and model not in streams:
            return models
        own = streams.get(model, model)
        ask = block.get("ask", str).replace(model, own)
        subject = subject._replace(stream=own or None)
        return read_questions(block, Variant(subject, start, ask, *self._teaching[block]))


def _particular(text: str, stream: str) -> str:
    """The first number in the text, or colour of the stream."""
    colours = [*map(re.escape, stream_of(stream).colours)] if stream else ["[A-E]+"]
    word = re.search(rf"(?<!\w)({'|'.join(colours)}|\d+)(?!\w)", text)
    return word[0] if word else ""


def _typed(model: str, balls: variety.Balls) -> str:
    """The balls in the model's colours, written as it is."""
    names = [stream_of(model).colours[ball] for ball in balls]
    if len(model) == len(balls):
        return "".join(names)
    return ", ".join(name if name.isalnum() else in_quotes(name) for name in names)
