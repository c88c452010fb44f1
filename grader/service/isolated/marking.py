"""Checking one upload, with the doubts that only the service can raise, and packing the result for the database."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from grader.binding.corrections import Corrections
from grader.config.settings import Settings
from grader.identity.roster import match_student
from grader.pipeline.bundling.participants import naming_the_rest
from grader.pipeline.checking import check_and_profile
from grader.pipeline.outline import outline_of
from grader.pipeline.records import pack
from grader.results import Checked, Doubt, DoubtKind, FileFailure, Identity, NoteResult
from grader.wording.messages import Joined, message
from reference.catalogue import load_course
from submissions.sources import Source


@dataclass(frozen=True)
class MarkingRequest:
    """What the database knows of one upload."""

    settings: Settings
    author: Identity
    roster: tuple[Identity, ...]
    corrections: Corrections
    doubts: tuple[Doubt, ...]
    """Those that were raised when its batch was sorted."""
    is_hand_in: bool


@dataclass(frozen=True)
class PackedResult:
    """The binary columns of a `Result`."""

    full: bytes
    outline: bytes
    profile: bytes | None = None


def pack_result(result: Checked, profile: bytes | None = None) -> PackedResult:
    return PackedResult(pack(result), pack(outline_of(result)), profile)


def check_upload(request: MarkingRequest, sources: Sequence[Source], beside: Sequence[Checked]) -> PackedResult:
    """`beside` are the author's other files: twins, other versions, drawings. Only a hand-in gets a profile."""
    result, profile = check_and_profile(
        sources, request.settings, (), request.author, request.corrections, is_compared=request.is_hand_in
    )
    if isinstance(result, FileFailure):
        return pack_result(replace(result, identity=request.author))
    result = replace(result, doubts=(*request.doubts, *_doubts(request, result), *result.doubts))
    whole = naming_the_rest(result, beside)
    return pack_result(whole, pack(profile) if profile and isinstance(whole, NoteResult) else None)


def _doubts(request: MarkingRequest, result: NoteResult) -> Iterator[Doubt]:
    team = result.identity.team
    signed = filter(None, team or [result.title_page.student])
    listed = {found.student for name in signed if (found := match_student(request.roster, name))}
    if listed and request.author.student not in (None, *listed):
        yield Doubt(DoubtKind.OTHER_TITLE, message("service.doubt.other_title"))
    if len(team) > 1 and request.is_hand_in:
        yield Doubt(DoubtKind.TEAM_UNCONFIRMED, message("service.doubt.team", names=Joined(team)))
    required = request.settings.required_homeworks
    for homework in load_course(result.course).homeworks:
        if homework.number in required and not set(homework.sections) & set(result.sections):
            told = message("service.doubt.homework_absent", number=homework.number)
            yield Doubt(DoubtKind.HOMEWORK_ABSENT, told, homework.number)
