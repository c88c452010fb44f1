"""The files that `grader check` and `grader audit` write on request: the report and the marked-up copies."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

from grader.cli.console import Speaker, save
from grader.config.settings import Settings
from grader.outputs.markup import mark_up, mark_up_audit
from grader.outputs.reports import render_report
from grader.pipeline.group.originals import originals_of
from grader.pipeline.isolation.guard import Guard
from grader.results import Audit, NoteResult
from grader.wording.messages import message
from submissions.errors import UnreadableFileError
from submissions.sources import Source

Copy = tuple[bytes, str] | None


@dataclass(frozen=True)
class Saver:
    sources: Sequence[Source]
    guard: Guard
    speaker: Speaker

    def save_check(
        self, result: NoteResult, settings: Settings, report: Path | None, marked: Path | None, *, hints: bool
    ) -> None:
        originals = originals_of(result, self.sources)
        if report:
            render = partial(render_report, result, settings, hints=hints)
            try:
                page = self.guard.working_on(list(originals.values()), partial(render, originals=originals))
            except UnreadableFileError:
                page = render()  # The lines are then typeset instead of cut from the pages.
            self._save(report, page.encode())
        if marked:
            from grader.pipeline.group.publishing import file_stems

            stems = file_stems(PurePosixPath(part).name for part in originals)
            for part, original in originals.items():
                stem = f"{marked.stem} - {stems[PurePosixPath(part).name]}" if part else marked.stem
                make = partial(mark_up, original, result, settings, part=part, hints=hints)
                self._save_copy(original, make, marked.parent, stem)

    def save_audit(self, audit: Audit, marked: Path) -> None:
        original = self.sources[0].read()
        make = partial(mark_up_audit, original, audit, self.speaker.language)
        self._save_copy(original, make, marked.parent, marked.stem)

    def _save_copy(self, original: bytes, make: Callable[[], Copy], folder: Path, stem: str) -> None:
        with suppress(UnreadableFileError):
            if copy := self.guard.working_on([original], make):
                self._save(folder / (stem + copy[1]), copy[0])
                return
        self.speaker.tell(message("cli.no_copy"), aside=True)

    def _save(self, path: Path, data: bytes) -> None:
        save(path, data, self.speaker, keeping=tuple(source.path for source in self.sources))
