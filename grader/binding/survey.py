"""The first look at a note, the same under every interpretation of its facts: each statement with its surroundings."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from grader.binding.subjects import Subject, Subjects
from grader.binding.topics import Topic, find_topics
from grader.binding.vocabulary import Vocabulary
from grader.values.occurrence import MOST_LIKE_THINGS
from reference.model.course import Course
from reference.model.steps import Phrase
from reference.model.tables import Table, Value
from submissions.statements.model import Form, Note, Passage, Statement
from submissions.statements.parses import parse_values
from submissions.statements.prose import in_context
from submissions.statements.terms import Call, Number, Power, Product, Sum, Term, walk

COPIED_ROW = 6
_NOT_MEANT = re.compile(r"(?:(?:вместо|взамен|а не)(?: прежн\w+)?|\bкратн\w+)\s*$")
"""Words before a value that is given up, or that a size is only a multiple of."""


@dataclass(frozen=True, eq=False)
class Item:
    statement: Statement
    section: str
    aside: bool
    """It stands where the note deals with something that the course does not ask for."""
    subjects: Mapping[str, Subject]
    """For each subject's name, what the note says of the set that it belongs to."""
    rooted: bool | None = None
    """Whether its formula takes a root; None if it shows no formula."""
    constants: frozenset[float] = frozenset()
    shape: tuple[bool, bool] | None = None
    """Whether its calculation adds, and whether it divides."""
    phrase: Phrase | None = None
    value: Value | None = None
    """What the phrase says."""

    @property
    def computed(self) -> bool:
        return self.rooted is not None


@dataclass(frozen=True)
class Survey:
    note: Note
    topics: Sequence[Topic]
    items: Sequence[Item]


def survey(note: Note, course: Course, words: Vocabulary) -> Survey:
    topics = find_topics(note, course, words)
    subjects = Subjects(note.passages, topics, course.subjects)
    sections = {section.id: section for section in course.sections}
    quotable = [step for step in course.steps.values() if step.anywhere]
    phrases = {s.id: dict.fromkeys(p for step in (*s.steps, *quotable) for p in step.phrases) for s in course.sections}

    def item(statement: Statement) -> Item:
        topic = topics[statement.passage.index]
        said = list(zip(course.subjects, subjects.of(statement), strict=True))
        about = {name: subject for names, subject in said if subject for name in names}
        aside = topic.foreign or any(
            about[name].name == name for name in sections[topic.section].aside if name in about
        )
        terms = [part for term in (*statement.formulas, *statement.substitutions) for part in walk(term)]
        is_bare_ratio = not statement.substitutions and any("/" in key for key in statement.symbols)
        rooted = any(map(_is_root, terms)) if terms and not is_bare_ratio else None
        constants = frozenset(part.value for part in terms if isinstance(part, Number))
        return Item(statement, topic.section, aside, about, rooted, constants, _shape(statement))

    worded = [
        replace(item(statement), phrase=phrase, value=value)
        for passage in note.passages
        for phrase in _phrases_near(passage, topics, phrases)
        for statement, value in _phrase_hits(passage, phrase)
    ]
    valued = [item(s) for s in note.statements if s.result or (s.garbled and s.symbols) or s.substitutions]
    valued = list(_without_guesses(_without_copied_tables(valued, course)))
    meant = [found for found in (*valued, *worded) if not _NOT_MEANT.search(found.statement.before)]
    copied = _copied_examples(note, course)
    own = [found for found in meant if found.statement.passage.index not in copied]
    # With no other calculation in the file, the example is what was handed in.
    meant = own if any(found.statement.substitutions and found.statement.result for found in own) else meant
    return Survey(note, topics, sorted(meant, key=lambda found: found.statement.position))


def _copied_examples(note: Note, course: Course) -> set[int]:
    if course.copied_example is None:
        return set()
    opening, sequel = map(re.compile, course.copied_example)
    copied: set[int] = set()
    start = None
    for passage in note.passages:
        if opening.match(passage.prose):
            start = passage.index
        elif start is not None and sequel.match(passage.prose):
            copied.update(range(start, passage.index))
            start = None
    return copied


def _without_copied_tables(items: Sequence[Item], course: Course) -> Iterator[Item]:
    """The items less the rows of the manual's own tables, which state no value of the student's."""
    for (tabular, symbols), row in groupby(
        items, lambda item: (item.statement.passage.tabular, item.statement.symbols)
    ):
        entries = list(row)
        results = (entry.statement.result for entry in entries)
        numbers = {result.value for result in results if result}.union(*(entry.constants for entry in entries))
        is_long = tabular and symbols and len(numbers) >= COPIED_ROW
        if not (is_long and any(numbers <= _numbers_of(table) for table in course.tables)):
            yield from entries


def _without_guesses(items: Iterable[Item]) -> Iterator[Item]:
    """The items, with a long run of bare values under one symbol and the same words cut to its last."""
    for (symbols, words, computed), run in groupby(
        items, lambda item: (item.statement.symbols, item.statement.before.strip(" ,;"), item.computed)
    ):
        lines = list(run)
        is_named = symbols or any(map(str.isalpha, words))
        yield from lines[-1:] if is_named and not computed and len(lines) > MOST_LIKE_THINGS else lines


def _numbers_of(table: Table) -> set[Value]:
    return {value for cell in table.cells for value in (cell.value, *cell.address.values())}


def _phrases_near(
    passage: Passage, topics: Sequence[Topic], phrases: Mapping[str, Mapping[Phrase, None]]
) -> list[Phrase]:
    """The phrases of this passage's section and the next two's: a section's words may precede its first symbol."""
    around = dict.fromkeys(topic.section for topic in topics[passage.index : passage.index + 3])
    return list(dict.fromkeys(phrase for section in around for phrase in phrases[section]))


def _phrase_hits(passage: Passage, phrase: Phrase) -> Iterator[tuple[Statement, Value]]:
    for match in re.finditer(phrase.pattern, passage.prose):
        statement = Statement(passage, match.start(), match.end(), form=Form.PROSE)
        yield in_context(statement), phrase.parse(match["value"])


def _shape(statement: Statement) -> tuple[bool, bool] | None:
    if not statement.substitutions:
        return None
    parts = list(walk(statement.substitutions[0]))
    slashed = any(divides for part in parts if isinstance(part, Product) for divides, _ in part.factors)
    stacked = any(isinstance(part, Call) and part.function == "quotient" for part in parts)
    return any(isinstance(part, Sum) and len(part.parts) > 1 for part in parts), slashed or stacked


def _is_root(term: Term) -> bool:
    if isinstance(term, Power):
        return any(0 < exponent < 1 for exponent in parse_values(term.exponent)[:1])
    return isinstance(term, Call) and term.function == "root"
