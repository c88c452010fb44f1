"""Putting a value that a person has read off the note in place of the one that was parsed."""

from collections.abc import Mapping
from dataclasses import replace

from grader.binding.ties import Matches
from grader.binding.vocabulary import Vocabulary
from grader.values.occurrence import Occurrence
from grader.values.written import exactly
from grader.wording.messages import message
from reference.model.tables import Value
from submissions.document import Place
from submissions.statements.model import Passage, Statement

Corrections = Mapping[str, Value]
"""By step id, what the note really states, in the step's unit."""


def corrected(matches: Matches, corrections: Corrections, words: Vocabulary) -> Matches:
    """The matches with each corrected step's lines replaced by one certain line that states the person's value."""
    occurrences = dict(matches.occurrences)
    for name, value in corrections.items():
        if name not in words.entries:
            continue
        step = words.entries[name].step
        text = value if isinstance(value, str) else f"{value:g}"
        certain = [o.statement for o in occurrences.get(name, ()) if o.certain and o.at_home]
        line = certain[-1] if certain else Statement(Passage(0, text, ((0, Place()),)), 0, len(text))
        stated = value if isinstance(value, str) else exactly(value, step.unit)
        reasons = (message("binding.corrected"),)
        occurrences[name] = [
            Occurrence(replace(line, substitutions=(), garbled=False), stated, True, reasons, by_hand=True)
        ]
    return replace(matches, occurrences=occurrences)
