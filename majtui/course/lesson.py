"""A lesson: Markdown with blocks of TOML in it, cut into pages. Nothing in it is run as code."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path, PurePath
from typing import NamedTuple

from analysis.core.errors import InputError
from analysis.core.rules import Rules
from majtui.course.blocks import Block, LessonError, Mistake
from majtui.course.questions import Question, is_by_hand, question_ids, read_questions
from majtui.course.tables import LessonTable, read_table
from majtui.render.prose import markdown, slug, unmarked
from majtui.text import listed, printable, printable_lines, quote
from majtui.views.story import Story

VERSION = 1
"""Of the lesson format. A lesson that names none is of version 1."""
FENCES = ("lesson", "trace", "question", "table")


class Heading(NamedTuple):
    """A heading in a lesson, which starts a new section."""

    text: str


class Demonstration(NamedTuple):
    """A live trace, paused at `frame`."""

    story: Story
    frame: int = 0
    caption: str = ""
    typed: str = ""  # Its stream, as the lesson gave it.


@dataclass
class Page:
    """What is on the screen at once. A trace stays for the later pages of its section."""

    heading: str
    opens_section: bool
    trace: Demonstration | None = None
    parts: list[str | LessonTable | Demonstration] = field(default_factory=list)
    question: Question | None = None
    above: tuple[str, ...] = ()  # Headings that stand directly above this page's heading.


class Lesson:
    """One Markdown file of prose, traces, tables and questions.

    Parsing is quick, and the algorithms run only when `pages` is first used. Only homework has
    someone to mark a question by hand. Elsewhere, such a question is just shown.
    """

    def __init__(
        self,
        source: str,
        file: str,
        rules: Rules = "paper",
        *,
        is_homework: bool = False,
        folder: Path = Path(),
    ) -> None:
        self._is_homework, self.source, self.folder = is_homework, source, folder
        self.file, self.stem = file, PurePath(file).stem
        numbered = re.fullmatch(r"(\d+)[-_ .]+(.+)", self.stem)
        self.number = int(numbered[1]) if numbered else None
        self.id = numbered[2] if numbered else self.stem
        self.is_declared = bool(numbered)  # Its name, or a `lesson` block, says that it is one.
        self.heading = ""  # The title, in Markdown.
        self.anchors: set[str] = set()
        self.minutes: int | None = None
        self.question_ids: list[str] = []
        self.elements: list[str | Heading | Block] = []
        self.mistakes: list[Mistake] = []
        self._read(source, rules)
        self.title = unmarked(self.heading) or printable(self.id)
        self.anchors |= {f"question-{name}" for name in self.question_ids}

    @contextmanager
    def _noting_mistakes(self) -> Iterator[None]:
        try:
            yield
        except LessonError as error:
            self.mistakes += error.mistakes

    def _read(self, source: str, rules: Rules) -> None:
        lines, done = source.split("\n"), 0
        tokens = markdown().parse(source)
        for token, following in zip(tokens, [*tokens[1:], None], strict=False):
            start, end = token.map or (0, 0)
            kind = token.info.strip().lower() if token.type == "fence" else ""
            is_heading = token.type == "heading_open" and token.tag in ("h1", "h2")
            if token.type == "heading_open" and following:
                self.anchors.add(slug(following.content))
            texts = (child.content for child in token.children or () if child.type == "text")
            if any(re.search(r"\{\{\w.*\}\}", text) for text in texts):
                message = "A figure in {{ }} is worked out only inside a block, such as a caption."
                self.mistakes.append(Mistake(self.file, start + 1, message))
            if kind and (problem := _fence_problem(kind, token.level, lines[start:end])):
                self.mistakes.append(Mistake(self.file, start + 1, problem))
            elif kind in FENCES or (is_heading and not token.level):
                self._add_prose(lines[done:start])
                done = end
                if kind:
                    self.is_declared |= kind == "lesson"
                    with self._noting_mistakes():
                        self._add(Block(kind, token.content, self.file, start + 1, rules))
                elif following and token.tag == "h1" and not self.heading:
                    self.heading = printable(following.content)
                elif following:
                    self.elements.append(Heading(printable(following.content)))
        self._add_prose(lines[done:])
        if not self.elements and not self.mistakes:
            self.mistakes.append(Mistake(self.file, 1, "This lesson is empty."))

    def _add_prose(self, lines: list[str]) -> None:
        if text := "\n".join(lines).strip("\n").rstrip():
            self.elements.append(printable_lines(text))

    def _add(self, block: Block) -> None:
        if block.kind == "lesson":
            with block.blaming("version"):
                if (block.number("version", 1) or 1) > VERSION:
                    raise InputError("This lesson is for a newer majtui. Upgrade to open it.")
            block.allow("version", "minutes")
            self.minutes = block.number("minutes", 1)
            return
        names = question_ids(block) if block.kind == "question" else []
        with block.blaming("id"):
            if taken := {name.casefold() for name in names} & {
                *map(str.casefold, self.question_ids)
            }:
                raise InputError(f"An earlier question has the id {quote(min(taken))}.")
        if self._is_homework or not is_by_hand(block):
            self.question_ids += names
        self.elements.append(block)

    @cached_property
    def pages(self) -> list[Page]:
        """The pages, with every block worked out. A `LessonError` lists all the mistakes."""
        pages = [Page("", opens_section=True)]
        for element in self.elements:
            with self._noting_mistakes():
                if isinstance(element, Heading):
                    last = pages[-1]
                    is_bare = last.heading and not last.parts and not last.question
                    above = (*last.above, last.heading) if is_bare else ()
                    pages[len(pages) - bool(is_bare) :] = [Page(element.text, True, above=above)]
                else:
                    for part in _worked_out(element):
                        if isinstance(part, Question) and part.is_by_hand and not self._is_homework:
                            setting = re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", part.setting)
                            part = f"**To work out on paper:** {part.ask}\n\n{setting}".strip()
                        _place(part, pages)
        if self.mistakes:
            raise LessonError(self.mistakes)
        return [page for page in pages if page.parts or page.question or page.heading] or pages[-1:]

    def advice(self) -> Iterator[Mistake]:
        """What is no mistake, but could be better."""
        blocks = {x.values.get("id"): x for x in self.elements if isinstance(x, Block)}
        for question in self.questions:
            if choices := [*map(quote, question.unanswered_choices)]:
                message = f"There is no reply to {listed(choices, 'or')}. Add one to mistakes."
                yield blocks[question.id].mistake("choices", message)

    @property
    def questions(self) -> list[Question]:
        return [page.question for page in self.pages if page.question]


def _fence_problem(kind: str, level: int, lines: list[str]) -> str | None:
    if kind not in FENCES:
        near = get_close_matches(kind, FENCES, 1, cutoff=0.8)
        return f"A {quote(kind)} block is shown as code. Did you mean {near[0]}?" if near else None
    if level:
        return f"A {kind} block cannot stand inside a list or a quotation."
    fence = lines[0].lstrip()[:3]
    is_closed = len(lines) > 1 and lines[-1].lstrip().startswith(fence)
    if not is_closed or any(line.startswith(fence) for line in lines[1:-1]):
        return f"This {kind} block is not closed. End it with a line of {fence}."
    return None


def _worked_out(element: str | Block) -> Iterator[str | LessonTable | Demonstration | Question]:
    if isinstance(element, str):
        yield element
    elif element.kind == "question":
        yield from read_questions(element)
    elif element.kind == "table":
        yield read_table(element)
    else:
        element.allow("algorithm", "stream", "example", "rules", "step", "ball", "caption", "k")
        subject = element.subject()
        with element.blaming("ball" if subject.ball else "step"):
            caption = element.sentence("caption", subject)
            yield Demonstration(subject.story, subject.frame(0), caption, subject.need("stream"))


def _place(part: str | LessonTable | Demonstration | Question, pages: list[Page]) -> None:
    """Add a part to the pages. A question ends a page, and a page has at most one new trace."""
    page, is_trace = pages[-1], isinstance(part, Demonstration)
    if page.question or (is_trace and page.trace in page.parts):
        pages.append(page := Page(page.heading, opens_section=False, trace=page.trace))
    if isinstance(part, Question):
        page.question = part
        return
    page.parts.append(part)
    if isinstance(part, Demonstration):
        page.trace = part
