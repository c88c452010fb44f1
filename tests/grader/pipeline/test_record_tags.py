import tomllib
from dataclasses import is_dataclass
from enum import Enum
from pathlib import Path
from typing import get_args, get_type_hints

import pytest

from grader.config.settings import Settings
from grader.copying.profile import Profile
from grader.pipeline.record_tags import CLASS_BY_TAG
from grader.pipeline.records import decode, encode
from grader.results import FileFailure, NoteResult
from reference.model.edition import Edition

RELEASES = tomllib.loads(Path(__file__).with_name("stored_names.toml").read_text(encoding="utf-8"))


@pytest.mark.parametrize("release", RELEASES)
def test_every_tag_field_and_value_that_was_ever_stored_still_comes_back(release):
    for tag, names in RELEASES[release].items():
        if issubclass(CLASS_BY_TAG[tag], Enum):
            samples = [{"$": tag, "v": value} for value in names]
        else:
            samples = [{"$": tag} | {name: number for number, name in enumerate(names, 1)}]
        for stored in samples:
            assert stored.items() <= encode(decode(stored)).items()


def test_every_class_within_a_stored_record_has_a_tag():
    waiting, found = [NoteResult, FileFailure, Settings, Profile, *CLASS_BY_TAG.values()], set()
    while waiting:
        kind = waiting.pop()
        waiting += get_args(kind)
        is_record = isinstance(kind, type) and (is_dataclass(kind) or issubclass(kind, Enum | tuple))
        if is_record and kind not in found:
            found.add(kind)
            waiting += get_type_hints(kind).values()
    # An edition is stored as its name and definition.
    assert found - set(CLASS_BY_TAG.values()) == {Edition}


def test_no_class_has_two_tags():
    assert len(set(CLASS_BY_TAG.values())) == len(CLASS_BY_TAG)
