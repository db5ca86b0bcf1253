import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
os.environ.pop("NO_COLOR", None)


@pytest.fixture(autouse=True)
def home(tmp_path_factory, monkeypatch):
    """No test may touch the progress of whoever runs it."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("MAJTUI_HOME", str(folder))
    return folder
