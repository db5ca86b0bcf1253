import csv
import io
import zipfile
from pathlib import Path

from tests.helpers import majtui

SAMPLES = Path(__file__).parent / "lms"


def table(path, **dialect):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **dialect))


def ran(*arguments):
    outcome = majtui(*arguments)
    assert outcome.code == 0, outcome.err
    return outcome


def marks(path="marks.csv", *columns):
    return {
        row["name"]: tuple(row[x] for x in columns or ("status", "score")) for row in table(path)
    }


def _has_content(path):
    return path.is_file() and not path.name.endswith(".majtui.lock")


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if _has_content(path)}


def write(path, content):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Path(path).write_bytes(content if isinstance(content, bytes) else content.encode())


def key(student, week="week1", **answers):
    """The student's form, all right but for these answers, whose _ stands for -."""
    rows = table(f"{week}/key/{student}.csv")
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    for row in rows:
        writer.writerow(
            row | {"answer": answers.get(row["question"].replace("-", "_"), row["answer"])}
        )
    return text.getvalue()


def give_points(points, path="marks-by-hand.csv"):
    """Fill in every row that waits, as a lecturer would."""
    rows = [row | {"points": row["points"] or points} for row in table(path)]
    with Path(path).open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([rows[0], *(row.values() for row in rows)])


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def unzipped(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
