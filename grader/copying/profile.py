"""All that comparing needs of one note, small enough to keep thousands in memory."""

import json
import zlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce
from operator import or_

import numpy as np

from grader.audit import audit
from grader.config.settings import DEFAULTS
from grader.copying.calculations import CalculationProfile, profile_calculations
from grader.copying.decisions import Decisions, decisions_of
from grader.copying.prose import shingles_of, stock_passages, title_length, words_of
from grader.copying.text_spans import SpanFinder, TextSpan
from grader.copying.tokens import Tokens, tokens
from grader.identity.naming import from_path, from_title, merged, title_lines
from grader.results import Identity, NoteResult
from submissions.document import Document
from submissions.statements.model import Note
from submissions.traces import Traces, file_traces, text_traces

SHORTEST_TYPO = 6
"""A shorter word is one letter away from too many real ones."""


@dataclass(frozen=True, eq=False)
class Profile:
    file: str
    identity: Identity
    packed_text: bytes
    title_length: int
    stock: frozenset[int]
    """The passages that are not compared."""
    shingles: Tokens
    """In the note's order."""
    vocabulary: Tokens
    """Its longer words. Sorted."""
    calculations: CalculationProfile
    decisions: Decisions | None
    """None where no course is known."""
    traces: Traces
    archived: bool = False

    def passages(self) -> list[str]:
        return list(json.loads(zlib.decompress(self.packed_text)))

    def words(self) -> list[tuple[str, TextSpan]]:
        return words_of(self.passages(), self.stock)


def profile_of(
    file: str, document: Document, note: Note, originals: Iterable[bytes] = (), result: NoteResult | None = None
) -> Profile:
    """`originals` are the note's files. Without a `result` no course is used."""
    passages, stock, finder = [passage.text for passage in note.passages], stock_passages(note), SpanFinder(note)
    words = [word for word, _ in words_of(passages, stock)]
    audited = result.audit if result else audit(document, note, DEFAULTS.tolerances.result)
    return Profile(
        file,
        result.identity if result else merged([from_title(title_lines(note)), from_path(file)]),
        zlib.compress(json.dumps(passages).encode()),
        title_length(note),
        stock,
        shingles_of(words),
        np.sort(tokens({word for word in words if len(word) >= SHORTEST_TYPO})),
        profile_calculations(note, audited, result.steps if result else (), stock, finder),
        decisions_of(result, finder) if result else None,
        reduce(or_, map(file_traces, originals), text_traces(document)),
    )
