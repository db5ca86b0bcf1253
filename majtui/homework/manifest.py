"""Read and write the manifest: the record of what each student was asked, and the answers."""

import json
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, InstanceOf

from analysis.algorithms.catalogue import find
from analysis.core.errors import InputError
from analysis.core.rules import Rules
from majtui.course.answers import RightAnswer
from majtui.course.conditions import Condition, check_want
from majtui.course.facts import Subject
from majtui.course.questions import Question
from majtui.files import explained
from majtui.homework.sheets import Sheet
from majtui.homework.students import Student
from majtui.streams.ranges import LARGEST_DRAWN_K

VERSION = 2
PLACE, MARKER = "key/manifest.json", ".majtui-worksheet.json"
PRINT_ALL, DIRECTORY = "print-all.html", "who-is-who.csv"

_JsonObject = dict[str, Any]


class Manifest(NamedTuple):
    """All the sheets of one worksheet. Marking needs nothing else.

    With `follow_through`, a row of states also earns its point if it follows from the row above.
    """

    title: str
    seed: int
    sheets: list[Sheet]
    left: list[Sheet]  # Of those who are no longer on the roster. They may yet hand them in.
    follow_through: bool


def is_worksheet_folder(has: Callable[[str], bool]) -> bool:
    """Whether `worksheet` wrote a folder. `has` says whether the folder holds a file.

    A copy of `key` alone does not count.
    """
    return has(PLACE) and any(map(has, (MARKER, PRINT_ALL, DIRECTORY)))


def manifest_text(manifest: Manifest) -> Iterator[str]:
    """The manifest as JSON, with a line for each student."""
    head = {"version": VERSION, "title": manifest.title, "seed": manifest.seed}
    yield json.dumps(head | {"follow_through": manifest.follow_through}).removesuffix("}")
    for name, sheets in (("students", manifest.sheets), ("left", manifest.left)):
        yield f', "{name}": ['
        for number, sheet in enumerate(sheets):
            record = _Sheet.of(sheet).model_dump(exclude_defaults=True)
            yield f"{',' if number else ''}\n {json.dumps(record)}"
        yield "]"
    yield "}\n"


def marks_alike(old: Sheet, new: Sheet) -> bool:
    """Whether two sheets ask the same, and give the same points for it."""
    for_feedback = {"fact", "table", "explain", "mistakes", "ball", "step"}

    def what_counts(question: Question) -> dict[str, Any]:
        record = _Question.of(question).model_dump(exclude=for_feedback)
        for answer in filter(None, (record["answer"], record["under_other_rules"])):
            if answer["kind"] == "words":  # A later majtui may read more spellings of it.
                del answer["accepted"]
        return record

    return [*map(what_counts, old.questions)] == [*map(what_counts, new.questions)]


def read_manifest(folder: Path) -> Manifest:
    """The manifest in a worksheet's folder. A missing or damaged one raises `InputError`."""
    path = folder / PLACE
    if not path.exists():
        raise InputError(f"{folder} has no {PLACE}. Give the folder that `majtui worksheet` wrote.")
    with explained("read", path):
        data = path.read_bytes()
    try:
        # Each student is converted as soon as they are parsed, which halves the memory.
        stored = _Stored.model_validate(json.loads(data, object_hook=_convert))
        return stored.read()
    except (ValueError, RecursionError):
        version = re.search(rb'"version":\s*(\d{1,9})', data)
    if version and int(version[1]) > VERSION:
        raise InputError(f"{path} is from a newer majtui. Upgrade to use it.")
    raise InputError(
        f"{path} is damaged. Restore it, or run `majtui worksheet` into a new folder with the "
        "same roster, questions and --seed."
    )


def _convert(record: _JsonObject) -> _JsonObject | Sheet:
    return _Sheet.model_validate(record).read() if "student" in record else record


_Text = Annotated[str, AfterValidator(sys.intern)]
"""Sheets repeat most of their text, and one copy will do."""
_K = Annotated[int, Field(ge=2, le=LARGEST_DRAWN_K)] | None


class _Record(BaseModel, from_attributes=True):
    """A part of the manifest. The same model checks what is read, and shapes what is written."""


class _Condition(_Record):
    algorithm: str
    k: _K = None
    rules: Rules
    n: int
    m: int
    wants: Annotated[dict[str, bool | int | str], BeforeValidator(dict)]
    starts: str

    def read(self) -> Condition:
        for want, value in self.wants.items():
            check_want(want, value)
        wants = tuple(self.wants.items())
        name = find(self.algorithm, self.k).name
        return Condition(name, self.rules, self.n, self.m, wants, self.starts, self.k)


class _Answer(_Record):
    kind: Literal["number", "words", "text", "stream", "by-hand"]
    shown: _Text
    accepted: tuple[_Text, ...] = ()
    condition: _Condition | None = None

    def read(self) -> RightAnswer:
        is_number = re.fullmatch(r"-?\d{1,300}(/[1-9]\d{0,300})?", " ".join(self.accepted))
        if (self.kind == "number" and not is_number) or (
            self.kind == "stream" and not self.condition
        ):
            raise ValueError("This answer cannot be judged.")
        return RightAnswer(
            self.kind, self.shown, self.accepted, self.condition.read() if self.condition else None
        )


class _Question(_Record):
    id: _Text
    ask: _Text
    points: int
    algorithm: str | None = None
    k: _K = None
    stream: _Text | None = None
    rules: Rules
    answer: _Answer
    under_other_rules: _Answer | None = None
    choices: tuple[tuple[str, str], ...] = ()
    fact: _Text = ""
    table: _Text = ""
    explain: _Text = ""
    mistakes: tuple[tuple[_Answer, _Text], ...] = ()
    ball: Annotated[int, Field(ge=1)] | None = None
    step: Annotated[int, Field(ge=0)] | None = None

    @classmethod
    def of(cls, question: Question) -> Self:
        return cls.model_validate(question._asdict() | question.subject._asdict())

    def read(self) -> Question:
        name = None if self.algorithm is None else find(self.algorithm, self.k).name
        return Question(
            self.id,
            self.ask,
            self.answer.read(),
            Subject(self.rules, name, self.stream, step=self.step, ball=self.ball, k=self.k),
            self.points,
            self.under_other_rules.read() if self.under_other_rules else None,
            choices=self.choices,
            explain=self.explain,
            mistakes=tuple((wrong.read(), reply) for wrong, reply in self.mistakes),
            table=self.table,
            fact=self.fact,
        )


class _Sheet(_Record):
    student: Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]+$")]  # It becomes the name of a file.
    name: str
    id: str
    ids: tuple[tuple[_Text, str], ...] = ()
    place: Annotated[int, Field(ge=0, le=10**6)] = 0
    questions: list[_Question]

    @classmethod
    def of(cls, sheet: Sheet) -> Self:
        who, questions = sheet.student, [*map(_Question.of, sheet.questions)]
        names = {"student": who.id, "name": who.name, "id": who.roster_id, "ids": who.ids}
        return cls.model_validate(names | {"place": sheet.place, "questions": questions})

    def read(self) -> Sheet:
        student = Student(self.student, self.name, self.id, self.ids)
        return Sheet(student, [question.read() for question in self.questions], self.place)


class _Stored(BaseModel):
    version: Annotated[int, Field(le=VERSION)]
    title: str
    seed: int
    follow_through: bool = False
    students: Annotated[list[InstanceOf[Sheet]], Field(min_length=1)]
    left: list[InstanceOf[Sheet]] = []

    def read(self) -> Manifest:
        if self.version > 1:
            return Manifest(self.title, self.seed, self.students, self.left, self.follow_through)
        sheets = [
            Sheet(sheet.student, [*map(_from_version_1, sheet.questions)], place)
            for place, sheet in enumerate(self.students)
        ]
        return Manifest(self.title, self.seed, sheets, [], follow_through=False)


def _from_version_1(question: Question) -> Question:
    """Upgrade a question of version 1, where only the wording showed a row of a table."""
    row = re.fullmatch(r"(.*) After ball (\d+):", question.ask)
    if not row or not question.id.endswith(f"-{row[2]}") or not question.subject.stream:
        return question
    subject = question.subject._replace(ball=int(row[2]))
    return question._replace(table=sys.intern(row[1]), subject=subject, fact="state")
