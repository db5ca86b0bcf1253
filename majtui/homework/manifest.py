"""The record of what each student was asked. Marking needs nothing else."""

import json
import re
from collections.abc import Iterator
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from analysis.algorithms.catalogue import find
from analysis.core.algorithm import check_rules
from analysis.core.errors import InputError
from majtui.course.answers import Answer
from majtui.course.conditions import Condition, check_want
from majtui.course.facts import Subject
from majtui.course.questions import Question
from majtui.files import explained
from majtui.homework.roster import Student
from majtui.homework.sheets import Sheet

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
    yield json.dumps(head)[:-1] + ', "students": ['
    for number, sheet in enumerate(manifest.sheets):
        yield ("," if number else "") + "\n" + json.dumps(sheet_json(sheet))
    yield "\n]}\n"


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
    path = folder / PLACE
    if not path.exists():
        raise InputError(f"{folder} has no {PLACE}. Give the folder that `majtui worksheet` wrote.")
    with explained("read", path):
        data = path.read_bytes()
    try:
        # Each student is converted as soon as they are parsed, which halves the memory.
        stored = json.loads(data, object_hook=_Reader().convert)
        if stored["version"] <= VERSION and all(type(x) is Sheet for x in stored["students"]):
            return Manifest(_text(stored["title"]), int(stored["seed"]), stored["students"])
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        pass
    version = re.search(rb'"version":\s*(\d{1,9})', data)
    if version and int(version[1]) > VERSION:
        raise InputError(f"{path} is from a newer majtui. Upgrade to use it.")
    raise InputError(
        f"{path} is damaged. Restore it, or run `majtui worksheet` into a new folder with the "
        "same roster, questions and --seed."
    )


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(value)
    return value


class _Reader:
    def __init__(self) -> None:
        self._known: dict[str, str] = {}

    def _shared(self, value: Any) -> str:
        """Sheets repeat most of their text, and one copy will do."""
        return self._known.setdefault(_text(value), value)

    def convert(self, record: Json) -> Json | Sheet:
        if "student" not in record:
            return record
        if not re.fullmatch(r"[\w-]+", record["student"], re.ASCII):
            raise ValueError("An id becomes the name of a file.")
        student = Student(record["student"], _text(record["name"]), _text(record["id"]))
        return Sheet(student, [*map(self._question, record["questions"])])

    def _question(self, record: Json) -> Question:
        algorithm, stream, other = map(record.get, ("algorithm", "stream", "under_other_rules"))
        subject = Subject(
            check_rules(record["rules"]),
            algorithm and find(algorithm).name,
            stream and self._shared(stream),
        )
        return Question(
            self._shared(record["id"]),
            self._shared(record["ask"]),
            self._answer(record["answer"]),
            subject,
            points=int(record["points"]),
            under_other_rules=other and self._answer(other),
            choices=tuple((_text(a), _text(b)) for a, b in record.get("choices", ())),
        )

    def _answer(self, record: Json) -> Answer:
        shown = self._shared(record["shown"])
        if record["kind"] == "stream":
            stored = record["condition"]
            for want, value in stored["wants"].items():
                check_want(want, value)
            condition = Condition(
                *(find(stored["algorithm"]).name, check_rules(stored["rules"])),
                *(int(stored["n"]), int(stored["m"])),
                *(tuple(stored["wants"].items()), _text(stored["starts"])),
            )
            return Answer("stream", shown, condition=condition)
        accepted = tuple(map(self._shared, record["accepted"]))
        if record["kind"] == "number":
            return Answer("number", shown, (self._shared(str(Fraction(accepted[0]))),))
        return Answer("words", shown, accepted)
