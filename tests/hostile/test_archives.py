import json
import os

import pytest

from submissions.errors import UnreadableFileError
from submissions.formats import read_source
from submissions.sources import Source, find_sources
from tests.hostile.archives import archive, bzip2_bomb, repeated
from tests.hostile.capped import capped
from tests.hostile.files import SUM, with_entities

EMPTY = repeated(0)


def outcomes(folder, entries):
    (folder / "group.zip").write_bytes(archive(entries))
    return {source.name: outcome(read_source, source) for source in find_sources(folder / "group.zip")}


def outcome(function, *arguments):
    try:
        function(*arguments)
    except UnreadableFileError as error:
        return f"{error.reason} {error.detail}".strip()
    return "read"


def test_one_student_s_bomb_fails_alone(tmp_path):
    assert outcomes(
        tmp_path,
        {
            "honest.txt": SUM,
            "huge.txt": repeated(3000),
            "lying.txt": repeated(3000).claiming(100),
            "bzip2.txt": bzip2_bomb(),
            "bombs.zip": archive((f"{n}.txt", repeated(100)) for n in range(5)),
            "crowd.zip": archive((f"{n}.txt", EMPTY) for n in range(1001)),
            "overlapping.zip": archive([("a.txt", repeated(100))] * 3, overlapping=True),
            "nested.zip": archive([("deeper.zip", archive([("a.txt", SUM)]))]),
        }.items(),
    ) == {
        "honest.txt": "read",
        "huge.txt": "too_large > 200 MB unpacked",
        "lying.txt": "corrupt ZIP",
        "bzip2.txt": "compression",
        "bombs.zip": "too_large > 400 MB unpacked",
        "crowd.zip": "too_large > 1000 files",
        "overlapping.zip": "corrupt ZIP",
        "nested.zip/deeper.zip": "unsupported ZIP",
    }


@pytest.mark.parametrize(
    ("inner", "refusal"),
    [([("a.txt", repeated(100))], "> 1024 MB unpacked"), ([("a.txt", EMPTY)] * 1000, "> 20000 files")],
    ids=["size", "files"],
)
def test_archives_within_the_limits_cannot_add_up_past_them(tmp_path, inner, refusal):
    assert outcome(outcomes, tmp_path, [("inner.zip", archive(inner))] * 21) == f"too_large {refusal}"


def test_litter_is_skipped_at_any_depth(tmp_path):
    litter = [
        "~$a.docx",
        ".~lock.a.odt#",
        "~WRL0001.tmp",
        "__MACOSX/._a.txt",
        ".git/a.txt",
        "b\\.DS_Store",
        "THUMBS.DB",
    ]
    entries = [(name, SUM) for name in (*litter, "a.txt")]
    assert list(outcomes(tmp_path, [*entries, ("b.zip", archive(entries))])) == ["a.txt", "b.zip/a.txt"]


def test_no_name_in_an_archive_leads_outside_the_output_folder(tmp_path):
    home = tmp_path / "one" / "two"
    home.mkdir(parents=True)
    names = [
        "../1.txt",
        "..\\..\\2.txt",
        f"{tmp_path}/3.txt",
        "C:\\4.txt",
        "NUL.txt",
        "a:5.txt",
        "字" * 300,
        "я" * 30_000,
    ]
    (home / "group.zip").write_bytes(archive((name, SUM) for name in names))

    done = capped("grade", home / "group.zip", "--out", home / "out", "--jobs", 1)

    assert done.returncode == 0, done.stderr[-300:]
    notes = json.loads((home / "out" / "results.json").read_bytes())["notes"]
    assert len(notes) == len(list((home / "out" / "reports").glob("*.html"))) == len(names)
    outside = [path for path in tmp_path.rglob("*") if path.is_file() and not path.is_relative_to(home / "out")]
    assert outside == [home / "group.zip"]


def test_an_entity_brings_in_no_other_file(tmp_path):
    (tmp_path / "other.txt").write_text(SUM)
    (tmp_path / "a.docx").write_bytes(with_entities(f'<!ENTITY x SYSTEM "{(tmp_path / "other.txt").as_uri()}">'))
    assert outcome(read_source, Source("a.docx", tmp_path / "a.docx")) == "corrupt XML DTD"


def test_a_file_past_the_limit_is_refused_by_its_size_alone(tmp_path):
    (tmp_path / "a.pdf").touch()
    os.truncate(tmp_path / "a.pdf", 200 * 1024 * 1024 + 1)
    assert outcome(Source("a.pdf", tmp_path / "a.pdf").read) == "too_large > 200 MB"
