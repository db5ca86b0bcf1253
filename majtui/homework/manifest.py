"""The record of what each student was asked. Marking needs nothing else."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, BaseModel, Field, InstanceOf

from analysis.algorithms.catalogue import find
from analysis.core.errors import InputError
from analysis.core.rules import Rules
from majtui.course.answers import Answer
from majtui.course.conditions import Condition, check_want
from majtui.course.facts import Subject
from majtui.course.questions import Question
from majtui.files import explained, recover
from majtui.homework.dealing import Sheet
from majtui.homework.roster import Student
from majtui.json_pieces import json_pieces

VERSION = 1
PLACE = "key/manifest.json"

Json = dict[str, Any]


class Manifest(NamedTuple):
    title: str
    seed: int
    sheets: list[Sheet]


def manifest_text(manifest: Manifest) -> Iterator[str]:
    """A line for each student."""
    head = {"version": VERSION, "title": manifest.title, "seed": manifest.seed}
    return json_pieces(head | {"students": map(sheet_json, manifest.sheets)})


def sheet_json(sheet: Sheet) -> Json:
    who = {"student": sheet.student.id, "name": sheet.student.name, "id": sheet.student.roster_id}
    return who | {"questions": [*map(_question_json, sheet.questions)]}


def _question_json(question: Question) -> Json:
    s, other = question.subject, question.under_other_rules
    record = {"id": question.id, "ask": question.ask, "points": question.points}
    record |= {"algorithm": s.algorithm, "stream": s.stream, "rules": s.rules}
    record |= {"answer": _answer_json(question.answer)}
    record |= {"under_other_rules": other and _answer_json(other)}
    record |= {"choices": [[*choice] for choice in question.choices] or None}
    return {key: value for key, value in record.items() if value is not None}


def _answer_json(answer: Answer) -> Json:
    record: Json = {"kind": answer.kind, "shown": answer.shown}
    if answer.condition is None:
        return record | {"accepted": [*answer.accepted]}
    return record | {
        "condition": answer.condition._asdict() | {"wants": dict(answer.condition.wants)}
    }


def read_manifest(folder: Path) -> Manifest:
    recover(folder)
    path = folder / PLACE
    if not path.exists():
        raise InputError(f"{folder} has no {PLACE}. Give the folder that `majtui worksheet` wrote.")
    with explained("read", path):
        data = path.read_bytes()
    try:
        # Each student is converted as soon as they are parsed, which halves the memory.
        stored = _Stored.model_validate(json.loads(data, object_hook=_convert))
        return Manifest(stored.title, stored.seed, stored.students)
    except (ValueError, RecursionError):
        version = re.search(rb'"version":\s*(\d{1,9})', data)
    if version and int(version[1]) > VERSION:
        raise InputError(f"{path} is from a newer majtui. Upgrade to use it.")
    raise InputError(
        f"{path} is damaged. Restore it, or run `majtui worksheet` into a new folder with the "
        "same roster, questions and --seed."
    )


def _convert(record: Json) -> Json | Sheet:
    return _Sheet.model_validate(record).read() if "student" in record else record


_Text = Annotated[str, AfterValidator(sys.intern)]
"""Sheets repeat most of their text, and one copy will do."""
_Name = Annotated[str, AfterValidator(lambda name: find(name).name)]


class _Condition(BaseModel):
    algorithm: _Name
    rules: Rules
    n: int
    m: int
    wants: dict[str, bool | int | str]
    starts: str

    def read(self) -> Condition:
        for want, value in self.wants.items():
            check_want(want, value)
        wants = tuple(self.wants.items())
        return Condition(self.algorithm, self.rules, self.n, self.m, wants, self.starts)


class _StreamAnswer(BaseModel):
    kind: Literal["stream"]
    shown: _Text
    condition: _Condition

    def read(self) -> Answer:
        return Answer(self.kind, self.shown, condition=self.condition.read())


class _WordsAnswer(BaseModel):
    kind: Literal["words"]
    shown: _Text
    accepted: tuple[_Text, ...]

    def read(self) -> Answer:
        return Answer(self.kind, self.shown, self.accepted)


class _NumberAnswer(BaseModel):
    kind: Literal["number"]
    shown: _Text
    accepted: tuple[Annotated[str, Field(pattern=r"^-?\d{1,300}(/[1-9]\d{0,300})?$")]]

    def read(self) -> Answer:
        return Answer(self.kind, self.shown, (sys.intern(self.accepted[0]),))


_Answer = Annotated[_StreamAnswer | _WordsAnswer | _NumberAnswer, Field(discriminator="kind")]


class _Question(BaseModel):
    id: _Text
    ask: _Text
    points: int
    algorithm: _Name | None = None
    stream: _Text | None = None
    rules: Rules
    answer: _Answer
    under_other_rules: _Answer | None = None
    choices: tuple[tuple[str, str], ...] = ()

    def read(self) -> Question:
        subject = Subject(self.rules, self.algorithm, self.stream)
        other = self.under_other_rules.read() if self.under_other_rules else None
        return Question(
            self.id, self.ask, self.answer.read(), subject, self.points, other, choices=self.choices
        )


class _Sheet(BaseModel):
    student: Annotated[str, Field(pattern=r"^[A-Za-z0-9_-]+$")]  # It becomes the name of a file.
    name: str
    id: str
    questions: list[_Question]

    def read(self) -> Sheet:
        student = Student(self.student, self.name, self.id)
        return Sheet(student, [question.read() for question in self.questions])


class _Stored(BaseModel):
    version: Annotated[int, Field(le=VERSION)]
    title: str
    seed: int
    students: list[InstanceOf[Sheet]]
