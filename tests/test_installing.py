"""What a built wheel holds."""

import fnmatch
import tomllib

from tests.command import ROOT


def test_every_file_of_the_packages_is_shipped():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    shipped = ["*.py", *project["tool"]["setuptools"]["package-data"]["*"]]
    files = [path for package in ("grader", "reference", "submissions") for path in (ROOT / package).rglob("*.*")]
    own = [path for path in files if "__pycache__" not in path.parts and not path.name.startswith(".")]
    assert [path for path in own if not any(fnmatch.fnmatch(path.name, pattern) for pattern in shipped)] == []
