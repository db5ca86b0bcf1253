"""Deal each student a sheet from a file of questions."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from analysis.core.errors import InputError
from analysis.core.progress import Progress, shared
from majtui.course.blocks import Block
from majtui.course.facts import stream_of
from majtui.course.lesson import Lesson
from majtui.course.questions import Question, Variant, read_questions
from majtui.homework import variety
from majtui.homework.roster import Student
from majtui.text import plural, quote

REDEALS = 10
_NEUTRAL = re.compile(r"\{\{.*?\}\}|(phase|ball|step)s? \d+( (and|or|to) \d+)?", re.IGNORECASE)


class Sheet(NamedTuple):
    student: Student
    questions: list[Question]


class Dealer:
    """A stream in the file is a model: each student gets another like it, where that is safe."""

    def __init__(self, lesson: Lesson, seed: int) -> None:
        if not lesson.questions:
            raise InputError(f"{lesson.file} has no question blocks.")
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

    def _can_vary(self, stream: str, group: list[Block]) -> bool:
        """Not if some wording is about this very stream, and would be false of another."""
        if not all(block.get("vary", bool, True) for block in group):
            return False
        for block in group:
            if cause := self._dependence(stream, block):
                name = quote(block.get("id", str))
                self.notes.append(f"Every student gets {quote(stream)}, since {name} {cause}.")
                return False
        return True

    def _dependence(self, stream: str, block: Block) -> str | None:
        ask = _NEUTRAL.sub("", block.get("ask", str).replace(stream, ""))
        colours = "|".join(map(re.escape, stream_of(stream).colours))
        if word := re.search(rf"(?<!\w)({colours}|\d+)(?!\w)", ask):
            return f"says {quote(word[0])}, which might not be true of another"
        if stream in self._prose:
            return "is on a stream that the text quotes"
        return "has choices" if "choices" in block.values else None

    def _like(self, stream: str, group: list[Block], seed: int) -> Iterator[variety.Balls]:
        subjects = [self._models[block][0].subject for block in group]
        runs = {(s.algorithm, s.rules) for s in subjects if s.algorithm}
        steps = max(subject.step or 0 for subject in subjects)
        asks_verdict = any(block.values["answer"] == {"computed": "majority"} for block in group)
        return variety.streams_like(
            stream_of(stream), runs, steps, asks_verdict, f"{seed} {stream}"
        )

    @property
    def varied(self) -> list[str]:
        return list(self._streams)

    def deal(self, students: Sequence[Student], progress: Progress) -> list[Sheet]:
        """In order, so that a student added at the end changes nobody else's sheet."""
        sheets, hands = [], set()
        for student, _ in shared(students, progress):
            for _attempt in range(REDEALS):
                streams = {model: _typed(model, next(s)) for model, s in self._streams.items()}
                starts = {block: next(each) for block, each in self._starts.items()}
                if (hand := (*streams.values(), *starts.values())) not in hands:
                    break
            hands.add(hand)
            questions = (self._questions(b, streams, starts.get(b, "")) for b in self._models)
            sheets.append(Sheet(student, [question for each in questions for question in each]))
        if len(hands) < len(sheets):
            self.notes.append(
                f"These questions gave only {plural(len(hands), 'different sheet')} for "
                f"{len(sheets):,} students. Longer streams, or more of them, give more."
            )
        return sheets

    def _questions(self, block: Block, streams: dict[str, str], start: str) -> list[Question]:
        models = self._models[block]
        subject = models[0].subject._replace(ball=block.values.get("ball"))
        model = subject.stream or ""
        if not start and model not in streams:
            return models
        own = streams.get(model, model)
        ask = block.get("ask", str).replace(model, own)
        return read_questions(block, Variant(subject._replace(stream=own or None), start, ask))


def _typed(model: str, balls: variety.Balls) -> str:
    """The balls in the model's colours, written as it is."""
    names = [stream_of(model).colours[ball] for ball in balls]
    if len(model) == len(balls):
        return "".join(names)
    return ", ".join(
        name if name.isalnum() else '"' + name.replace('"', '""') + '"' for name in names
    )
