"""The files that `grader check` and `grader audit` write on request: the report and the marked-up copies."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from grader.cli.console import Speaker, save
from grader.config.settings import Settings
from grader.outputs.markup import mark_up_audit
from grader.pipeline.feedback import make_marked_copies, make_report
from grader.pipeline.isolation.guard import Guard
from grader.results import Audit, NoteResult
from grader.wording.messages import message
from submissions.errors import UnreadableFileError
from submissions.sources import Source


@dataclass(frozen=True)
class Saver:
    sources: Sequence[Source]
    guard: Guard
    speaker: Speaker

    def save_check(
        self, result: NoteResult, settings: Settings, report: Path | None, marked: Path | None, *, hints: bool
    ) -> None:
        run = self.guard.working_on
        if report:
            self._save(report, make_report(result, settings, self.sources, hints=hints, run=run).encode())
        if marked:
            for copy in make_marked_copies(result, settings, self.sources, hints=hints, run=run):
                if copy:
                    stem = f"{marked.stem} - {copy.stem}" if copy.is_part else marked.stem
                    self._save(marked.parent / (stem + copy.suffix), copy.data)
                else:
                    self.speaker.tell(message("cli.no_copy"), aside=True)

    def save_audit(self, audit: Audit, marked: Path) -> None:
        original = self.sources[0].read()
        with suppress(UnreadableFileError):
            if copy := self.guard.working_on(
                [original], partial(mark_up_audit, original, audit, self.speaker.language)
            ):
                self._save(marked.parent / (marked.stem + copy[1]), copy[0])
                return
        self.speaker.tell(message("cli.no_copy"), aside=True)

    def _save(self, path: Path, data: bytes) -> None:
        save(path, data, self.speaker, keeping=tuple(source.path for source in self.sources))
