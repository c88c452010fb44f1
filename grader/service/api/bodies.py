"""The types of what the API takes and answers. Their names and fields are a promise: add to them, never rename.

The views build these types and the OpenAPI document is generated from them, so docstrings here are read by clients.
"""

from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from grader import results
from grader.config import settings
from grader.service.marks.visibility import State
from grader.service.store.models import Purpose


def _about(text: str) -> Meta:
    return Meta(description=text)


Moment = Annotated[str, Meta(extra_json_schema={"format": "date-time"})]
Value = int | float | str | None
Scoring = Annotated[settings.Scoring, _about("The group's. Only the scoring by faults gives standings.")]
Standing = Annotated[
    results.Standing | None,
    _about("Only an accepted homework gives points. Null where there is nothing to judge, or the points are by steps."),
]
RangeEnd = Annotated[float | None, _about("For an undecided homework, an end of its range after the penalty.")]


class Upload(Struct):
    file: Annotated[
        list[Annotated[str, Meta(extra_json_schema={"format": "binary"})]],
        _about("The parts of one note or, from an instructor who names no student, a group's notes."),
    ]
    purpose: Annotated[Literal["self_check", "hand_in"], Meta(extra_json_schema={"type": "string"})]
    homeworks: Annotated[list[int], _about("Required for a student's hand-in.")] | UnsetType = UNSET
    group: Annotated[int, _about("Instructors only, and required of them.")] | UnsetType = UNSET
    student: Annotated[int, _about("Instructors only: an id from the gradebook.")] | UnsetType = UNSET
    handed_at: Annotated[Moment, _about("Instructors only. Without it the notes count as on time.")] | UnsetType = UNSET


class Error(Struct):
    error: Annotated[str, _about("A stable code.")]
    message: str


class File(Struct):
    name: str
    size: int
    sha256: str


class Submission(Struct):
    receipt: str
    purpose: Purpose
    state: State
    received_at: Moment
    homeworks: list[int]
    files: list[File]
    notes: Annotated[list[str], _about("For a batch, the receipts of the notes found in it.")]


class Failure(Struct):
    reason: str
    message: str


class Reason(Struct):
    kind: Annotated[str, _about("A stable code. Later releases may add kinds.")]
    text: str
    steps: list[str]
    standing: Annotated[results.Standing, _about("An accepted one only informs.")]
    homeworks: Annotated[list[int], _about("Empty if it is about the whole note.")]


class Coverage(Struct):
    calculations: int
    checked: int
    tied: int


class Margin(Struct):
    value: int | float | None
    limit: int | float | None
    load: Annotated[int | float, _about("Above 1, the check fails.")]


class Check(Struct):
    id: str
    claimed: Margin | None
    real: Margin | None


class Step(Struct):
    id: str
    title: str
    verdict: results.Verdict
    fault: str | None
    found: Value
    expected: Annotated[Value, _about("Always null for a self-check.")]
    unit: str
    message: str
    quote: str | None
    where: str | None
    rerun: Annotated[Value, _about("From the true data. Always null for a self-check.")]


class ResultHomework(Struct):
    number: int
    points: Annotated[float, _about("0 while it is returned or undecided.")]
    out_of: float
    mark: Annotated[int | None, _about("A passing mark, for an accepted homework.")]
    standing: Standing
    points_at_least: RangeEnd
    points_at_most: RangeEnd


class Result(Struct):
    receipt: str
    hints: bool
    failure: Annotated[Failure | None, _about("Why the file could not be read. The figures are then absent.")]
    points: Annotated[
        float | UnsetType,
        _about("After the instructor's decisions and late penalties, without returned and undecided homeworks."),
    ] = UNSET
    out_of: float | UnsetType = UNSET
    mark: int | UnsetType | None = UNSET
    provisional: bool | UnsetType = UNSET
    scoring: Scoring | UnsetType = UNSET
    standing: Standing | UnsetType = UNSET
    reasons: Annotated[list[Reason] | UnsetType, _about("The weightiest first.")] = UNSET
    coverage: Annotated[
        Coverage | UnsetType | None, _about("Null for a student while any homework in the note is not released.")
    ] = UNSET
    checks: Annotated[
        list[Check] | UnsetType,
        _about("Each design check as claimed and in the rerun, before any ruling. Empty for a self-check."),
    ] = UNSET
    homeworks: list[ResultHomework] | UnsetType = UNSET
    review: Annotated[list[str] | UnsetType, _about("Why the score is provisional.")] = UNSET
    notices: Annotated[list[str] | UnsetType, _about("Penalties and the instructor's decisions.")] = UNSET
    steps: list[Step] | UnsetType = UNSET


class GroupHomework(Struct):
    number: int
    out_of: float
    deadline: Moment | None
    released: bool


class StudentHomework(Struct):
    number: int
    earned: Annotated[float | None, _about("Before the penalty.")]
    penalty: float
    points: Annotated[float | None, _about("Null too while it is returned or undecided.")]
    days_late: int
    overridden: bool
    provisional: bool
    receipt: Annotated[str | None, _about("Of the version that counts.")]
    standing: Standing
    points_at_least: RangeEnd
    points_at_most: RangeEnd
    reasons: Annotated[list[Reason], _about("Those that decide the standing.")]


class Student(Struct):
    id: int
    name: str
    task: int | None
    variant: int | None
    homeworks: list[StudentHomework]
    penalty: float
    total: float
    mark: Annotated[int | None, _about("Null while a homework is still to come, returned or undecided.")]
    passed: bool | None
    provisional: bool
    standing: Standing


class Gradebook(Struct):
    id: int
    name: str
    course: str
    scoring: Scoring
    homeworks: list[GroupHomework]
    students: list[Student]
