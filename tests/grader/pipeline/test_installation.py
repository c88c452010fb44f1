import os

import pytest

from grader.pipeline.installation import digest_of_packages

FILES = {"a.py": b"x = 1\ny = 2\n", "data/table.csv": b"1,2\n"}


def installed(folder, files):
    for name, data in files.items():
        path = folder / "package" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
        os.utime(path, (len(str(folder)),) * 2)
    return digest_of_packages([folder / "package"])


@pytest.mark.parametrize(
    ("other", "is_same"),
    [
        (FILES, True),
        (FILES | {"a.py": b"x = 1\r\ny = 2\r\n"}, True),
        (FILES | {"__pycache__/a.cpython-311.pyc": b"1", "a.py~": b"1", ".#a.py": b"1"}, True),
        (FILES | {"a.py": b"x = 1\ny = 3\n"}, False),
        (FILES | {"data/table.csv": b"1,3\n"}, False),
        ({"a.py": FILES["a.py"], "table.csv": FILES["data/table.csv"]}, False),
    ],
    ids=["elsewhere and later", "line ends", "litter", "code", "table", "moved"],
)
def test_two_machines_agree_just_when_they_have_the_same_files(tmp_path, other, is_same):
    assert (installed(tmp_path / "one", FILES) == installed(tmp_path / "another", other)) is is_same
