"""Doubts that were stored as bare messages get their kinds, and those that were settled stay settled."""

import json
import zipfile
import zlib
from base64 import b64decode
from datetime import UTC, datetime
from pathlib import Path

import pytest

from grader.config.settings import Scoring, Settings
from grader.pipeline.records import encode
from grader.results import DoubtKind, FileFailure
from grader.service.marks.versions import Version
from grader.service.store.results import decode_doubts, unpack_result
from reference.words import Words
from submissions.errors import Reason

BY_STEPS = Settings(scoring=Scoring.BY_STEPS)


def released(table):
    with zipfile.ZipFile(Path(__file__).with_name("backup-2.zip")) as backup:
        return [json.loads(line) for line in backup.read(f"tables/{table}.jsonl").splitlines()]


def outline(number):
    return next(b64decode(row["outline"]) for row in released("Result") if row["submission_id"] == number)


def said(text, **values):
    return {"$": "Message", "text": encode(text), "values": encode(values)}


def open_kinds(result, accepted=()):
    version = Version("A", datetime.now(UTC), result, BY_STEPS, accepted=frozenset(accepted))
    return [doubt.kind for doubt in version.doubts]


def test_the_held_step_that_was_accepted_in_the_first_release_stays_settled():
    [decision] = [row for row in released("Decision") if row["act"] == "accept"]
    result = unpack_result(outline(decision["submission_id"]))
    assert [doubt.kind for doubt in result.doubts] == open_kinds(result) == [DoubtKind.HELD_STEPS]
    assert open_kinds(result, decision["value"]) == []


@pytest.mark.parametrize(
    ("stored", "kind", "homework", "tag"),
    [
        (said("identity.duplicate", files="a"), DoubtKind.DUPLICATE, None, "identity.duplicate"),
        (
            said("service.doubt.homework_absent", number=2),
            DoubtKind.HOMEWORK_ABSENT,
            2,
            "service.doubt.homework_absent",
        ),
        (said("review.many_faults"), DoubtKind.OTHER, None, "review.many_faults"),
        (said(Words("Шеврон", "Herringbone")), DoubtKind.OTHER, None, "Herringbone"),
    ],
)
def test_a_bare_message_becomes_a_doubt_that_its_old_decision_settles(stored, kind, homework, tag):
    [doubt] = decode_doubts([stored])
    assert (doubt.kind, doubt.homework, doubt.tag) == (kind, homework, tag)
    assert decode_doubts(encode([doubt])) == (doubt,)


def test_a_ground_that_was_stored_without_its_kind_of_doubt_gets_it():
    stored = json.loads(zlib.decompress(outline(1)))
    ground = {
        "$": "Ground",
        "kind": {"$": "GroundKind", "v": "unmarked"},
        "standing": {"$": "Standing", "v": "undecided"},
    }
    stored["record"]["observations"] = [ground | {"message": said("standing.homework_unread", title="Валы", count=5)}]
    result = unpack_result(zlib.compress(json.dumps(stored).encode()))
    assert open_kinds(result) == [DoubtKind.HOMEWORK_UNREAD]
    assert open_kinds(result, ["standing.homework_unread"]) == []


@pytest.mark.parametrize(("detail", "key"), [("", "results.reason.corrupt"), ("XLSX", "results.with_detail")])
def test_an_unreadable_file_that_was_accepted_stays_settled(detail, key):
    failure = FileFailure("n", Reason.CORRUPT, detail)
    assert (open_kinds(failure), open_kinds(failure, [key])) == ([DoubtKind.UNREADABLE_FILE], [])
    assert open_kinds(failure, ["results.reason.encrypted"]) == [DoubtKind.UNREADABLE_FILE]
