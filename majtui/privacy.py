"""Keep answers and marks out of the folders that students can read."""

import os
from pathlib import Path

from analysis.core.errors import InputError
from majtui.folders import record_name
from majtui.homework.manifest import PLACE

_PRIVATE = {PLACE: "a worksheet's answers", record_name("feedback"): "students' marks"}


def check_private(path: Path) -> None:
    """Refuse to write answers or marks in a site, or in the sheets that a class shares."""
    real = Path(os.path.realpath(path))
    for folder in (real, *real.parents):
        is_shared = folder.name == "students" and os.path.exists(folder.parent / PLACE)
        if is_shared or os.path.exists(folder / record_name("site")):
            raise InputError(
                f"Students can read all of the folder {folder}, so {path} would not be private. "
                "Choose a place outside that folder."
            )


def check_holds_no_site(folder: Path) -> None:
    """Refuse a worksheet's folder with a site in it, since the two are easily shared as one."""
    if site := _holder_of(record_name("site"), folder):
        raise InputError(f"{site} is a public site. Give the worksheet a folder of its own.")


def check_public(folder: Path) -> None:
    """Refuse to make a site in, or around, a folder of answers or marks."""
    for name, secret in _PRIVATE.items():
        above = (x for x in Path(os.path.realpath(folder)).parents if os.path.exists(x / name))
        if holder := _holder_of(name, folder) or next(above, None):
            raise InputError(
                f"{holder} holds {secret}, and a site is public. Keep the two apart, with neither "
                "folder inside the other."
            )


def _holder_of(name: str, folder: Path) -> str | None:
    places = (place for place, _, _ in os.walk(folder))
    return next((place for place in places if os.path.exists(os.path.join(place, name))), None)
