import io
import zipfile

import pytest

from submissions.errors import UnreadableFileError
from submissions.sources import Source, find_sources


def archive(entries):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as packed:
        for name, content in entries.items():
            packed.writestr(name, content)
    return data.getvalue()


def found(path):
    return {source.name: source.read() for source in find_sources(path)}


def test_litter_is_skipped(tmp_path):
    for name in ("a.docx", "~$a.docx", ".hidden", "Thumbs.db", "__MACOSX/._a.docx", "Группа/b.pdf"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(b"x")
    assert list(found(tmp_path)) == ["a.docx", "Группа/b.pdf"]


@pytest.mark.parametrize("encoding", ["cp866", "utf-8"])
def test_russian_names_in_an_archive_that_does_not_say_its_encoding(tmp_path, encoding):
    name = "Студент 01.txt".encode(encoding)
    (tmp_path / "group.zip").write_bytes(archive({"x" * len(name): b"note"}).replace(b"x" * len(name), name))
    assert found(tmp_path / "group.zip") == {"Студент 01.txt": b"note"}


def test_a_student_s_archive_is_a_folder_and_no_path_leaves_it(tmp_path):
    inner = archive({"title.txt": b"title", "../../note.txt": b"note"})
    (tmp_path / "group.zip").write_bytes(archive({"01.zip": inner, "broken.zip": b"not an archive"}))
    assert found(tmp_path / "group.zip") == {
        "01.zip/note.txt": b"note",
        "01.zip/title.txt": b"title",
        "broken.zip": b"not an archive",
    }


def test_entries_with_one_name_are_both_kept(tmp_path):
    (tmp_path / "group.zip").write_bytes(archive({"a.txt": b"1", "./a.txt": b"2"}))
    assert found(tmp_path / "group.zip") == {"a.txt": b"1", "a (2).txt": b"2"}


@pytest.mark.parametrize(("name", "reason"), [("absent.docx", "not_found"), ("bad.zip", "corrupt")])
def test_reasons(tmp_path, name, reason):
    (tmp_path / "bad.zip").write_bytes(b"PK junk")
    with pytest.raises(UnreadableFileError) as raised:
        found(tmp_path / name)
    assert raised.value.reason == reason


def test_an_entry_past_the_size_limit_is_refused_before_it_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr("submissions.limits.MAX_FILE_BYTES", 10)
    (tmp_path / "group.zip").write_bytes(archive({"big.txt": b"0" * 11}))
    with pytest.raises(UnreadableFileError) as raised:
        Source("big.txt", tmp_path / "group.zip", (0,)).read()
    assert raised.value.reason == "too_large"
