"""Give each student an id that is safe as a file name, and recognise them in other lists."""

import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, count
from typing import NamedTuple

from majtui.streams.stream import folded

_UNSAFE = re.compile(
    r"|con|prn|aux|nul|com\d|lpt\d"  # Windows keeps these names for itself,
    r"|\d+[-e][\d-]+|\d{16,}|jan|mar|april|may|june|july|august",  # and a spreadsheet alters these.
    re.IGNORECASE,
)
_LETTERS = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "æ": "ae", "œ": "oe", "þ": "th", "ı": "i"})
PARTICIPANT = re.compile(r"(participante?|teilnehmer\D{0,4}?|deelnemer|partecipante)[ -]?(?=\d+$)")


class Student(NamedTuple):
    """A person on a roster, or in an LMS's files.

    `id` is safe as a file name. `ids` has each cell that identifies them, with its heading.
    """

    id: str
    name: str
    roster_id: str = ""  # The one of `ids` that stands in the marks.
    ids: tuple[tuple[str, str], ...] = ()
    is_internal: bool = False  # The roster id is an LMS's own number, which students never see.

    @property
    def goes_by_name(self) -> bool:
        """Whether a sheet that the class shares shows the name. If not, it shows only the id."""
        stems = [self.name.casefold(), *([self.roster_id] if self.is_internal else [])]
        return any(re.fullmatch(rf"{_safe(stem)}(-\d+)?", self.id) for stem in stems)

    def __str__(self) -> str:
        known_as = self.id or next((value for _, value in self.ids), "")
        return f"{self.name} ({known_as})" if self.name and known_as else self.name or known_as

    def with_more(self, ids: Iterable[tuple[str, str]]) -> "Student":
        return self._replace(ids=tuple(dict.fromkeys([*self.ids, *ids])))


class Match(NamedTuple):
    """The ids of the students who fit a person best, and how many ids and names agree."""

    students: list[str]
    strength: int


class StudentIndex:
    """Finds a student by their id, or by any name or number that is theirs alone."""

    def __init__(self, students: Iterable[Student]) -> None:
        self._students = {student.id: student for student in students}
        self._own = {folded(each): each for each in self._students}
        self._by_id: dict[str, list[str]] = defaultdict(list)
        self._by_name: dict[str, list[str]] = defaultdict(list)
        self._by_words: dict[str, list[str]] = defaultdict(list)
        for student in self._students.values():
            for key in _id_keys(student):
                self._by_id[key].append(student.id)
            for key in _name_keys(student.name):
                self._by_name[key].append(student.id)
            for key in {*_id_keys(student), _key(student.name), _key(student.id)}:
                self._by_words[key].append(student.id)

    def find(self, cell: str) -> str | None:
        """The student that a cell names, if it names just one."""
        cell = cell.strip().removeprefix("'")
        owners = self._by_words.get(_key(cell), [])
        if not owners and " " in cell:
            owners = self._by_name.get(_squashed(cell), [])
        return self._own.get(folded(cell)) or (owners[0] if len(owners) == 1 else None)

    def named_in(self, file: str, plainly: bool = False) -> str | None:
        """The student whose name or id is among the words of a file's name, if just one's is.

        One word, such as `code`, may be a username by chance. It does not name anyone `plainly`.
        """
        words = re.findall(
            r"[^\W_]+", unicodedata.normalize("NFC", file.rpartition(".")[0] or file)
        )
        for length in range(min(len(words), 6), 0, -1):
            runs = [words[i : i + length] for i in range(len(words) - length + 1)]
            runs = [run for run in runs if not (plainly and length == 1 and run[0].isalpha())]
            phrases = (joint.join(run) for run in runs for joint in " -_")
            # A short number is more likely a copy's or a scanner's than an id.
            owners = {self.find(x) for x in phrases if len(x) > 2 or len(words) == 1} - {None}
            if owners:
                return owners.pop() if len(owners) == 1 else None
        return None

    def knows_name(self, name: str) -> bool:
        return _squashed(name) in self._by_name

    def recognise(self, people: Sequence[Student]) -> list[Match]:
        """Who each person of another list is. Their name counts as much as each of their ids."""
        cells = [(head, _key(cell) in self._by_id) for each in people for head, cell in each.ids]
        filled, known = Counter(head for head, _ in cells), Counter(h for h, x in cells if x)
        shared = {head for head in known if 2 * known[head] >= filled[head]}
        return [self._match(person, shared) for person in people]

    def _match(self, person: Student, shared: set[str]) -> Match:
        """The students who fit this person best. `shared` are the id columns of both lists.

        An unknown id in a shared column belongs to another person with the same name.
        """
        votes = Counter(
            each
            for key in _id_keys(person)
            for each in self._by_id.get(key, ())
            if not (key.startswith("participant ") and _are_strangers(person, self._students[each]))
        )
        is_new = not votes and any(heading in shared for heading, _ in person.ids)
        namesakes = self._by_name.get(_squashed(person.name), ())
        votes.update(each for each in namesakes if not (is_new and _id_keys(self._students[each])))
        most = max(votes.values(), default=0)
        return Match([each for each, count in votes.items() if count == most], most)


def _key(cell: str) -> str:
    """A cell in a form that can be compared.

    A spreadsheet makes 01234 into 1234.0 or 1,234, and Moodle translates "Participant".
    """
    key = PARTICIPANT.sub("participant ", " ".join(folded(cell).split()))
    key = re.sub(r"\D", "", key) if re.fullmatch(r"\d{1,3}([., ]\d{3})+", key) else key
    return whole[1] if (whole := re.fullmatch(r"0*(\d+)(\.0)?", key)) else key


def _id_keys(student: Student) -> set[str]:
    return {_key(student.roster_id), *(_key(cell) for _, cell in student.ids)} - {""}


def _unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.translate(_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _squashed(name: str) -> str:
    return "".join(filter(str.isalnum, _unaccented(name.casefold())))


def _name_keys(name: str) -> set[str]:
    """A key for each rotation of a name's words, since the surname may come first.

    >>> sorted(_name_keys("Zoë van Dijk"))
    ['dijkzoevan', 'vandijkzoe', 'zoevandijk']
    """
    words = [*map(_squashed, name.replace(",", " ").split())]
    return {"".join(words[k:] + words[:k]) for k in range(min(len(words), 10))} - {""}


def _could_be_one(name: str, other: str) -> bool:
    """Whether two names share a word, as Bob Smith and smithrobert do."""
    words = map(_squashed, name.replace(",", " ").split())
    return any(len(word) > 1 and word in _squashed(other) for word in words)


def _are_strangers(a: Student, b: Student) -> bool:
    """Whether two people have plainly different names.

    Moodle's participant numbers hold for one assignment only, so the names overrule them.
    """
    are_named = all(name and not PARTICIPANT.match(folded(name)) for name in (a.name, b.name))
    return are_named and not _could_be_one(a.name, b.name) and _key(a.name) != _key(b.name)


def with_ids(students: Sequence[Student], earlier: Sequence[Student] = ()) -> list[Student]:
    """The students, each with a safe id. `earlier` students keep their id and their order."""
    same: dict[str, list[str]] = defaultdict(list)
    for old in earlier:
        same[_identity(old)].append(old.id)
    # A roster that was exported afresh may have other columns.
    likely = [match.students for match in StudentIndex(earlier).recognise(students)]
    placed: dict[str, Student] = {}
    waiting = dict(enumerate(students))
    for candidates in ([same[_identity(each)] for each in students], likely):
        for k in list(waiting):
            if old_id := next((each for each in candidates[k] if each not in placed), None):
                placed[old_id] = waiting.pop(k)._replace(id=old_id)
    result = [placed[old.id].with_more(old.ids) for old in earlier if old.id in placed]

    taken = {student.id.lower() for student in earlier}
    spare: dict[str, Iterator[str]] = {}
    uses = Counter(_safe(student.name.casefold()) for student in students)
    for student in waiting.values():
        stem = _safe(student.name.casefold())
        known = [x for _, x in student.ids if x != student.roster_id]
        if student.roster_id and not student.is_internal:
            stem = _safe(student.roster_id)
        elif known and (uses[stem] > 1 or stem == _safe("")):  # The name would not find the file.
            stem = _safe(known[0])
        names = spare.setdefault(stem, chain([stem], map(f"{stem}-{{}}".format, count(2))))
        result.append(student._replace(id=next(x for x in names if x.lower() not in taken)))
        taken.add(result[-1].id.lower())
    return result


def _identity(student: Student) -> str:
    return folded(student.roster_id or student.name)


def _safe(text: str) -> str:
    """The text as an ASCII id, which survives any file system and any encoding of a form."""
    stem = re.sub(r"[^A-Za-z0-9_]+", "-", _unaccented(text))[:60].strip("-")
    return f"student-{stem}".strip("-") if _UNSAFE.fullmatch(stem) else stem
