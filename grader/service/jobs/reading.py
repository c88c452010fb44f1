"""Everything that opens an uploaded note or course file. It runs in child processes, without Django."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from grader.binding.corrections import Corrections
from grader.config.course_file import load_uploaded, verify_uploaded
from grader.config.settings import Settings
from grader.copying.comparison import find_copying
from grader.copying.profile import profile_of
from grader.identity.naming import from_title, title_lines
from grader.identity.roster import match_student
from grader.outputs.copying import render_pair
from grader.outputs.copying.explanations import Explainer
from grader.outputs.markup import mark_up
from grader.outputs.reports import render_report
from grader.pipeline.group.bundles import Checked
from grader.pipeline.group.originals import originals_of
from grader.pipeline.group.participants import naming_the_rest
from grader.pipeline.group.publishing import file_stems
from grader.pipeline.note import read_and_check
from grader.pipeline.records import pack, unpack
from grader.results import FileFailure, Identity, NoteResult, StepMark
from grader.service.marks.versions import HOMEWORK_ABSENT
from grader.service.marks.withholding import NO_AUDIT
from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Message, Sayable, message
from reference.catalogue import load_course
from reference.declared.edition import Edition
from reference.words import Language
from submissions.errors import UnreadableFileError
from submissions.sources import Source, find_sources, with_distinct_names
from submissions.statements.model import Note

Upload = tuple[str, bytes]
TEAM_NAMED = "service.doubt.team"


@dataclass(frozen=True)
class Order:
    """One note to mark."""

    settings: Settings
    author: Identity
    roster: tuple[Identity, ...]
    corrections: Corrections
    doubts: tuple[Message, ...]
    is_hand_in: bool


@dataclass(frozen=True)
class Packed:
    full: bytes
    outline: bytes
    profile: bytes | None = None


@dataclass(frozen=True)
class Suspicion:
    notes: tuple[int, int]
    """Positions among the profiles that were compared."""
    level: str
    reasons: dict[str, list[str]]
    pages: bytes


@contextmanager
def opened(uploads: Sequence[Upload], listed: Callable[[Path], list[Source]] = find_sources) -> Iterator[list[Source]]:
    """The files, with archives as their members. An uploaded name never becomes a path."""
    with tempfile.TemporaryDirectory(prefix="grader-", ignore_cleanup_errors=True) as folder:
        sources: list[Source] = []
        for number, (name, data) in enumerate(uploads):
            path = Path(folder, f"{number}.zip" if name.lower().endswith(".zip") else str(number))
            path.write_bytes(data)
            members: list[Source] = []
            with suppress(UnreadableFileError):  # It stays one file, and gets its reason when it is read.
                members = listed(path) if path.suffix else []
            within = f"{name}/" if len(uploads) > 1 else ""
            sources += [replace(member, name=within + member.name) for member in members] or [Source(name, path)]
        yield with_distinct_names(sources)


def packed(result: Checked, profile: bytes | None = None) -> Packed:
    """The outline keeps all that `assess` reads."""
    outline = result
    if isinstance(result, NoteResult):
        steps = tuple(
            StepMark(s.id, s.verdict, s.fault, s.found, cause=s.cause, unearned=s.unearned, consequence=s.consequence)
            for s in result.steps
        )
        extra = tuple(replace(fault, line=None) for fault in result.extra_faults)
        outline = replace(
            result, steps=steps, extra_faults=extra, audit=NO_AUDIT, remarks=(), unbound=(), illustrations=()
        )
    return Packed(pack(result), pack(outline), profile)


def mark(order: Order, sources: Sequence[Source], beside: Sequence[Checked]) -> Packed:
    """`beside` are the author's other files: twins, other versions, drawings."""
    checked = read_and_check(sources, order.settings, told=order.author, corrections=order.corrections)
    if isinstance(checked, FileFailure):
        return packed(replace(checked, identity=order.author))
    result, document, note = checked
    result = replace(result, review=(*order.doubts, *_doubts(order, result, note), *map(_as_listed, result.review)))
    whole, profile = naming_the_rest(result, beside), None
    if order.is_hand_in and isinstance(whole, NoteResult):
        with suppress(Exception):  # The student keeps the mark; the review page says that it was not compared.
            profile = pack(profile_of(result.file, document, note, originals_of(result, sources).values(), result))
    return packed(whole, profile)


def _as_listed(said: Message) -> Message:
    """The author's variant is told to the marker as a command's options are, but here it comes from the roster."""

    def reworded(what: Sayable) -> Sayable:
        if isinstance(what, Joined):
            return replace(what, parts=tuple(map(reworded, what.parts)))
        return _as_listed(what) if isinstance(what, Message) else what

    text = "identity.source.roster" if said.text == "identity.source.options" else said.text
    return Message(text, {name: reworded(value) for name, value in said.values.items()})


def _doubts(order: Order, result: NoteResult, note: Note) -> Iterator[Message]:
    team = result.identity.team
    signed = filter(None, team or [from_title(title_lines(note)).student])
    listed = {found.student for name in signed if (found := match_student(order.roster, name))}
    if listed and order.author.student not in (None, *listed):
        yield message("service.doubt.other_title")
    if len(team) > 1 and order.is_hand_in:
        yield message(TEAM_NAMED, names=Joined(team))
    for homework in load_course(result.course).homeworks:
        if homework.number in order.settings.required_homeworks and not set(homework.sections) & set(result.sections):
            yield message(HOMEWORK_ABSENT, number=homework.number)


def suspicions(profiles: Sequence[tuple[str, bytes]]) -> list[Suspicion]:
    """Each profile comes with a name that no other has."""
    positions = {name: position for position, (name, _) in enumerate(profiles)}
    findings = find_copying([replace(unpack(profile), file=name) for name, profile in profiles])
    tellers = {str(language): Explainer(findings, language) for language in Language}
    return [
        Suspicion(
            (positions[findings.notes[pair.a].file], positions[findings.notes[pair.b].file]),
            str(pair.level),
            {language: explainer.reasons(pair) for language, explainer in tellers.items()},
            pack({language: render_pair(explainer, number) for language, explainer in tellers.items()}),
        )
        for number, pair in enumerate(findings.pairs, 1)
    ]


def course_from(uploads: Sequence[Upload]) -> tuple[Settings, Sequence[Message]] | Message:
    """The settings with the faults that solving finds, or why the files are refused."""
    try:
        settings = load_uploaded(uploads)
        return settings, verify_uploaded(uploads).errors if isinstance(settings.course, Edition) else ()
    except InputError as error:
        return error.message


def _originals(result: Checked, sources: Sequence[Source]) -> dict[str, bytes]:
    """Without the files that only lie beside the note."""
    names = result.parts if isinstance(result, NoteResult) and result.parts else (result.file,)
    return originals_of(result, [source for source in sources if source.name in names])


def report_with_crops(uploads: Sequence[Upload], result: Checked, settings: Settings, hints: bool) -> str:
    with opened(uploads) as sources:
        return render_report(result, settings, originals=_originals(result, sources), hints=hints)


def marked_copies(uploads: Sequence[Upload], result: NoteResult, settings: Settings, hints: bool) -> list[Upload]:
    with opened(uploads) as sources:
        originals = _originals(result, sources)
    names = {part: PurePosixPath(part or result.file).name for part in originals}
    stems, copies = file_stems(names.values()), []
    for part, original in originals.items():
        with suppress(UnreadableFileError):
            if copy := mark_up(original, result, settings, part=part, hints=hints):
                copies.append((stems[names[part]] + copy[1], copy[0]))
    return copies
