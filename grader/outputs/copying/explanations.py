"""Findings in words, for every output alike: in one language, with or without names."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from grader.copying.findings import Findings, Level, Pair
from grader.outputs.copying.name_hiding import BLANK, NameHider
from grader.results import Identity
from grader.wording.messages import Joined, Message, Sayable, message
from grader.wording.text import Voice, printable
from reference.words import Language
from submissions.traces import Disguise

FOLDER = "copying"
SHOWN_BLANK = BLANK * 4
"""One length for every name."""
_STUDENTS_TEXT = ("quote", "word", "meant")


@dataclass(frozen=True)
class Explainer:
    findings: Findings
    language: Language
    hides_names: bool = False
    roster: Sequence[Identity] = ()

    @cached_property
    def voice(self) -> Voice:
        return Voice(self.language, "copying")

    @cached_property
    def _hider(self) -> NameHider:
        return NameHider(self.findings.notes, self.roster)

    @cached_property
    def disguises(self) -> list[tuple[int, Disguise]]:
        notes = enumerate(self.findings.notes)
        return [(number, found) for number, note in notes if not note.archived for found in note.traces.disguises]

    @cached_property
    def numbers(self) -> dict[int, int]:
        """A number for each note that is mentioned, in order of mention: the order of files would give names away."""
        findings = self.findings
        mentioned = [
            *(note for cluster in findings.clusters for note in cluster),
            *(note for note, _ in self.disguises),
            *(note for first, second, _ in findings.excused for note in (first, second)),
        ]
        return {note: number for number, note in enumerate(dict.fromkeys(mentioned), 1)}

    @cached_property
    def cluster_of(self) -> dict[int, int]:
        return {note: number for number, cluster in enumerate(self.findings.clusters, 1) for note in cluster}

    def name(self, note: int) -> str:
        if self.hides_names:
            return self.voice("alias", number=str(self.numbers[note]))
        return printable(self.findings.notes[note].identity.student or self.findings.notes[note].file)

    def file(self, note: int) -> str:
        """The note's file name; empty where names are hidden, or where `name` already gives the file."""
        profile = self.findings.notes[note]
        return printable(profile.file) if profile.identity.student and not self.hides_names else ""

    def page(self, number: int) -> str:
        return f"{FOLDER}/pair-{number:03}.html"

    def passages(self, note: int) -> list[str]:
        """The note's passages. When names are hidden they are blanked out, and so is the whole title page."""
        profile = self.findings.notes[note]
        if not self.hides_names:
            return profile.passages()
        return [
            self._hider.hide(text) * (index >= profile.title_length) for index, text in enumerate(profile.passages())
        ]

    def say(self, what: Sayable) -> str:
        if self.hides_names and isinstance(what, Message):
            hidden = {key: self._hidden(str(value)) for key, value in what.values.items() if key in _STUDENTS_TEXT}
            what = replace(what, values={**what.values, **hidden, "name": SHOWN_BLANK})
        return self.voice.say(what)

    def _hidden(self, text: str) -> str:
        return re.sub(f"{BLANK}+", SHOWN_BLANK, self._hider.hide(text)) if self.hides_names else text

    def disguise(self, disguise: Disguise) -> str:
        """A sentence on the disguise with its samples. When names are hidden, a sample that holds one is left out."""
        samples = [s for s in disguise.samples if BLANK not in self._hidden(re.sub(r"[\[\]]", "", s))] or [SHOWN_BLANK]
        quoted = Joined(tuple(message("copying.quoted", text=sample) for sample in samples))
        return self.voice(f"disguise.{disguise.trick}", count=disguise.count, samples=quoted)

    def reasons(self, pair: Pair) -> list[str]:
        weighed = (piece.summary for piece in pair.evidence if piece.matches and piece.weight > 0)
        return [self.say(reason) for reason in (*weighed, pair.caveat) if reason]

    @property
    def summary(self) -> Message:
        levels = [pair.level for pair in self.findings.pairs]
        counts = {str(level): levels.count(level) for level in Level}
        return message("copying.summary", disguised=len({note for note, _ in self.disguises}), **counts)

    def lines(self) -> Iterator[Sayable]:
        """The pairs, disguises, excused pairs and summary as lines for a terminal."""

        def whose(note: int) -> str:
            return f"{self.name(note)} ({file})" if (file := self.file(note)) else self.name(note)

        for pair in self.findings.pairs:
            yield f"{self.voice(f'level.{pair.level}')}: {whose(pair.a)} — {whose(pair.b)}"
            yield from (f"    {reason}" for reason in self.reasons(pair))
        for note, disguise in self.disguises:
            yield f"{self.voice('disguises')}: {whose(note)}\n    {self.disguise(disguise)}"
        for first, second, why in self.findings.excused:
            yield f"{self.voice('excused')}: {whose(first)} — {whose(second)}, {self.voice(f'excuse.{why}')}"
        yield self.summary
