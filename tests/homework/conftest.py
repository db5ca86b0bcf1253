import pytest

from tests.homework.tools import ran, write


@pytest.fixture
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def week1(here):
    """Sheets for Ann (71), Bo (72) and Cy (73)."""
    write("class.csv", "id,name,group\n71,Ann Lee,x\n72,Bo Kim,x\n73,Cy Ode,y\n")
    ran("worksheet", "--roster", "class.csv", "--out", "week1", "--seed", 1)
    return here / "week1"
