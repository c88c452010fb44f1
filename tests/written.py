"""Notes and statements from text typed in a test."""

from pathlib import Path

from grader.config.settings import DEFAULTS
from grader.pipeline.note import check_document
from submissions.formats import read_document
from submissions.statements import read_statements

NOTES = Path(__file__).parent / "notes"


def note_of(text):
    return read_statements(read_document(text.encode()))


def checked(text, settings=DEFAULTS, file="note.txt", **more):
    return check_document(read_document(text.encode()), file, settings, **more)


def steps_of(result):
    return {step.id: step for step in result.steps}


def faults_of(result):
    return {step.id: step.fault for step in result.steps if step.verdict == "wrong"}


def edited(text, *changes):
    """The text with each `old, new` pair applied. Every `old` must be there."""
    for old, new in zip(changes[::2], changes[1::2], strict=True):
        assert old in text, old
        text = text.replace(old, new)
    return text
