"""Programs in the shapes that students write, each with the verdict that it should get."""

import re
from pathlib import Path

_TEXT = Path(__file__).with_name("programs.txt").read_text()
_FOUND = re.findall(r"(?s)### (\w+): (.*?)\n(.*?)(?=###|\Z)", _TEXT)
SOURCES = {name: source for name, _, source in _FOUND}
VERDICTS = {name: verdict for name, verdict, _ in _FOUND}
