"""Searching stored profiles for copying, and putting each pair into both languages."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from grader.copying.comparison import find_copying
from grader.outputs.copying import render_pair
from grader.outputs.copying.explanations import Explainer
from grader.pipeline.records import pack, unpack
from reference.words import Language


@dataclass(frozen=True)
class SuspectPair:
    notes: tuple[int, int]
    """Positions among the profiles that were compared."""
    level: str
    reasons: dict[str, list[str]]
    """Sentences, by language."""
    pages: bytes
    """The side-by-side page by language, packed."""


def suspect_pairs(profiles: Sequence[tuple[str, bytes]]) -> list[SuspectPair]:
    """The pairs that may be copies. Each packed profile comes with a name that no other has."""
    positions = {name: position for position, (name, _) in enumerate(profiles)}
    findings = find_copying([replace(unpack(profile), file=name) for name, profile in profiles])
    explainers = {str(language): Explainer(findings, language) for language in Language}
    return [
        SuspectPair(
            (positions[findings.notes[pair.a].file], positions[findings.notes[pair.b].file]),
            str(pair.level),
            {language: explainer.reasons(pair) for language, explainer in explainers.items()},
            pack({language: render_pair(explainer, number) for language, explainer in explainers.items()}),
        )
        for number, pair in enumerate(findings.pairs, 1)
    ]
