"""Which of several like things a statement is about: the pinion or the wheel, this shaft or that."""

import bisect
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from grader.binding.topics import Topic
from submissions.statements.model import Passage, Statement

_SENTENCE_END = re.compile(r"[.;]\s")
_LISTED_TOGETHER = re.compile(r"\w*(?: \w+)?(?: и |, ?| или )(?:\w+ )?")


@dataclass(frozen=True)
class Subject:
    name: str
    near: bool
    """Named in the statement's own sentence, not only somewhere above."""


@dataclass(frozen=True)
class _Mention:
    position: tuple[int, int]
    name: str | None
    """None where several are named together: «шестерни и колеса»."""


class Subjects:
    def __init__(self, passages: Sequence[Passage], topics: Sequence[Topic], sets: Sequence[Mapping[str, str]]) -> None:
        self.patterns = [re.compile("|".join(f"(?P<{name}>{words})" for name, words in s.items())) for s in sets]
        self.mentions = [[m for passage in passages for m in _mentions(passage, p)] for p in self.patterns]
        self.section_starts: list[int] = []
        for index, topic in enumerate(topics):
            same = index > 0 and (topics[index - 1].section == topic.section or not topic.announced)
            same = same and not (topics[index - 1].foreign and not topic.foreign and topic.announced)
            self.section_starts.append(self.section_starts[-1] if same else index)

    def of(self, statement: Statement) -> list[Subject | None]:
        """One answer for each set of like things."""
        return [self._within(statement, *pair) for pair in zip(self.patterns, self.mentions, strict=True)]

    def _within(self, statement: Statement, pattern: re.Pattern[str], mentions: Sequence[_Mention]) -> Subject | None:
        explained = {match.lastgroup for match in pattern.finditer(statement.after)}
        if len(explained) == 1:
            return Subject(str(explained.pop()), near=True)
        passage, offset = statement.position
        index = bisect.bisect_left(mentions, (passage, statement.end), key=lambda mention: mention.position)
        last = (
            mentions[index - 1] if index and mentions[index - 1].position[0] >= self.section_starts[passage] else None
        )
        near = last is not None and last.position >= (passage, offset - len(statement.before))
        if statement.sentence.lstrip().startswith("при") and not pattern.search(statement.sentence):
            # «При K_d = 0,87 запас по изгибу…»: what the condition is for comes after it.
            rest = _SENTENCE_END.split(statement.passage.prose[statement.end :], maxsplit=1)[0]
            if ahead := pattern.search(rest):
                return Subject(str(ahead.lastgroup), near=False)
        if last is None:
            return None
        return Subject(last.name, near) if last.name else None


def _mentions(passage: Passage, pattern: re.Pattern[str]) -> list[_Mention]:
    found, previous = [], None
    for match in pattern.finditer(passage.prose):
        listed = previous and _LISTED_TOGETHER.fullmatch(passage.prose, previous.end(), match.start())
        together = previous and listed and previous.lastgroup != match.lastgroup
        found.append(_Mention((passage.index, match.start()), None if together else match.lastgroup))
        previous = match
    return found
