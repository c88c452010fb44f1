"""One group holds every hostile file and one honest note, and is graded under caps on memory and time."""

import json
import shutil

import pytest

from grader.results import FileFailure
from grader.wording.messages import say
from reference.words import Language
from submissions.limits import Unit, past
from tests.hostile.capped import capped
from tests.hostile.files import READ, REFUSED
from tests.written import NOTES

NAMES = [*REFUSED, *READ]


def stored_name(name):
    """Numbered, so that no two are taken for the parts of one note."""
    return f"{NAMES.index(name)}.{name.rpartition('.')[2]}"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    notes, out = tmp_path_factory.mktemp("notes"), tmp_path_factory.mktemp("out")
    for name, build in ({name: refused.build for name, refused in REFUSED.items()} | READ).items():
        (notes / stored_name(name)).write_bytes(build())
    shutil.copy(NOTES / "a1.md", notes)
    done = capped("grade", notes, "--out", out, "--jobs", 1, megabytes=1000)
    assert done.returncode == 1, done.stderr
    return {note["file"]: note for note in json.loads((out / "results.json").read_bytes())["notes"]}


@pytest.mark.parametrize("name", REFUSED)
@pytest.mark.slow
def test_a_file_past_a_limit_is_refused_with_its_cause(results, name):
    _, reason, detail = REFUSED[name]
    assert results[stored_name(name)]["error"] == say(FileFailure(name, reason, detail).message, Language.EN)


@pytest.mark.parametrize("name", READ)
@pytest.mark.slow
def test_the_rest_of_an_absurd_file_is_read(results, name):
    note = results[stored_name(name)]
    wrong = {(item["stated"], item["computed"]) for item in note["equations"] if item["verdict"] == "wrong"}
    assert wrong == {(9, 6)}
    assert note["outputs"]


def test_the_honest_note_keeps_its_mark(results):
    assert results["a1.md"]["score"] == 100


@pytest.mark.parametrize("unit", Unit)
def test_every_limit_is_named_in_both_languages(unit):
    error = past(1024, unit)
    russian, english = (say(FileFailure("a", error.reason, error.detail).message, language) for language in Language)
    assert "1024" in russian and "1024" in english and english.isascii()
    assert not any(letter.isascii() and letter.islower() for letter in russian)
