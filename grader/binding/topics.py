"""Which section of the course each passage belongs to, from headings, symbols and order together.

Headings alone are not enough: notes lack them, reorder them, and put «валы» in a heading of the kinematics.
So the sections are the most likely path (Viterbi) through the evidence of every passage.
"""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from grader.binding.vocabulary import Vocabulary
from reference.model.course import Course, Section
from submissions.statements.model import Form, Note, Passage, Statement

LONGEST_HEADING = 110
HEADING = 2.5
MENTION = 0.4
MOST_MENTIONS = 3
OWN_SYMBOL = 1.0
ONLY_HERE = 1.0
LOOSE_SYMBOL = 0.3
TO_NEXT_SECTION = 1.8
TO_ANY_SECTION = 3.2
PHRASE = 0.7
HEADING_SHARE = 0.9
MAIN_HEADING_SHARE = 0.75
STANDALONE_SHARE = 3.0
"""A note seldom turns to another assignment without saying so."""
ANNOUNCED_SHARE = 0.1
"""What is left of the cost of changing section at a heading that names the new one."""
OPEN_ENDED_SHARE = 2.5
"""Where notes use symbols that the course does not know, a few familiar ones say little of the section."""

_NUMBERED = re.compile(r"\s*[\d.]+\s*[А-Я]")
_NUMBERING = re.compile(r"[\W\d]*")


@dataclass(frozen=True)
class Topic:
    section: str
    foreign: bool
    """Under a heading about something else, such as the open chain drive, which has its own z₁ and a."""
    announced: bool
    """The passage is a heading that names a section."""


def find_topics(note: Note, course: Course, words: Vocabulary) -> list[Topic]:
    stated: dict[int, list[Statement]] = defaultdict(list)
    for statement in note.statements:
        if statement.form is Form.EQUATION:
            stated[statement.passage.index].append(statement)
    with_units = (s.passage for s in note.statements if s.result and s.result.unit and course.open_ended)
    measured = {passage.index for passage in with_units if not passage.heading}
    sections = [section.id for section in course.sections]
    foreign, evidence, shares, announced = [], [], [], []
    opener = None
    headings = {section.id: re.compile(section.heading) for section in course.sections}
    phrases = {section.id: _telling_phrases(section) for section in course.sections}
    for passage in note.passages:
        title = "" if passage.index in measured else _title(passage, stated[passage.index])
        named = {name for name, heading in headings.items() if heading.search(title)}
        if title:
            is_foreign = bool(re.search(course.foreign_heading, title))
            if opener and _ends_foreign_part(passage, opener, bool(named), course):
                opener = None
            opener = opener or (passage if is_foreign else None)
        mentions = {name: MENTION * min(len(h.findall(passage.prose)), MOST_MENTIONS) for name, h in headings.items()}
        weights = mentions | dict.fromkeys(named, HEADING)
        for statement in stated[passage.index]:
            for section, weight in _symbol_evidence(statement, words).items():
                weights[section] += weight
        for section, patterns in phrases.items():
            weights[section] += PHRASE * any(pattern.search(passage.prose) for pattern in patterns)
        unannounced = _break_share(passage, title) * (OPEN_ENDED_SHARE if course.open_ended else 1)
        usual = {
            s.id: unannounced * (STANDALONE_SHARE if s.standalone and passage.index else 1) for s in course.sections
        }
        shares.append(usual | dict.fromkeys(named, ANNOUNCED_SHARE))
        foreign.append(opener is not None)
        evidence.append(weights)
        announced.append(bool(named))
    return [Topic(*row) for row in zip(_best_path(sections, evidence, shares), foreign, announced, strict=True)]


def _telling_phrases(section: Section) -> set[re.Pattern[str]]:
    return {re.compile(phrase.pattern) for step in section.steps if not step.anywhere for phrase in step.phrases}


def _title(passage: Passage, statements: Sequence[Statement]) -> str:
    """The words of a passage that is a heading or looks like one."""
    text = " ".join(passage.prose.split())
    looks_like = not statements and not passage.tabular and len(text) <= LONGEST_HEADING and not text.endswith(",")
    numbered_or_open = text[0].isdigit() or not text.endswith((".", ":", ";")) or len(text.split()) <= 4
    return (
        _NUMBERING.sub("", text, count=1).rstrip(".: ") if passage.heading or (looks_like and numbered_or_open) else ""
    )


def _break_share(passage: Passage, title: str) -> float:
    """The share of the cost of changing section here. It is less at any heading, even one that names no section."""
    if not title:
        return 1.0
    return MAIN_HEADING_SHARE if re.match(r"\s*\d+\.?\s", passage.text) or passage.heading else HEADING_SHARE


def _number(passage: Passage) -> tuple[int, ...]:
    number = re.match(r"\s*\d{1,2}(?:\.\d{1,2})*", passage.text)
    return tuple(map(int, number[0].split("."))) if number else ()


def _ends_foreign_part(passage: Passage, opener: Passage, names_a_section: bool, course: Course) -> bool:
    """True if this heading ends the part that `opener` began. `3.2` is still within section 3, but not within 3.1."""
    number, foreign_number = _number(passage), _number(opener)
    is_list_item = bool(number) and number < foreign_number and bool(re.match(r"\s*\d+ ?[–)-]", passage.text))
    if len(number) > max(len(foreign_number), 1) or is_list_item:
        return False
    if (
        course.open_ended
        and foreign_number
        and foreign_number < number < (foreign_number[0] + 3,)
        and _NUMBERED.match(passage.text)
    ):
        return True
    is_as_prominent = passage.heading or bool(number) or not (course.open_ended and (opener.heading or foreign_number))
    return names_a_section and is_as_prominent and not passage.text.rstrip().endswith(":")


def _symbol_evidence(statement: Statement, words: Vocabulary) -> dict[str, float]:
    key = statement.symbols[0] if statement.symbols else ""
    unit = statement.result.unit if statement.result else None
    entries = [entry for entry in words.by_symbol.get(key, ()) if entry.takes(unit)]
    weights: dict[str, float] = {}
    for entry in entries:
        restated = entry.step.anywhere and not statement.substitutions
        weight = OWN_SYMBOL if key in entry.own and not restated else LOOSE_SYMBOL
        weights[entry.section] = max(weights.get(entry.section, 0), weight)
    if len(weights) == 1 and max(weights.values()) == OWN_SYMBOL and not any(entry.step.anywhere for entry in entries):
        return {section: weight + ONLY_HERE for section, weight in weights.items()}
    return weights


def _best_path(
    sections: Sequence[str], evidence: Sequence[dict[str, float]], shares: Sequence[dict[str, float]]
) -> list[str]:
    count = len(sections)
    totals = [0.0] + [-TO_NEXT_SECTION] * (count - 1)
    came_from: list[list[int]] = []
    for weights, cost_shares in zip(evidence, shares, strict=True):
        best = max(range(count), key=totals.__getitem__)
        arrivals = []
        for target, section in enumerate(sections):
            share = cost_shares[section]
            ways = [(totals[target], target), (totals[best] - share * TO_ANY_SECTION, best)]
            if target:
                ways.append((totals[target - 1] - share * TO_NEXT_SECTION, target - 1))
            # On a tie the change is made as late as it can be: words before a symbol keep the old section.
            arrivals.append(max(ways, key=lambda way: (round(way[0], 6), way[1] != target)))
        totals = [total + weights[section] for (total, _), section in zip(arrivals, sections, strict=True)]
        came_from.append([source for _, source in arrivals])
    state = max(range(count), key=totals.__getitem__)
    path = []
    for sources in reversed(came_from):
        path.append(sections[state])
        state = sources[state]
    return path[::-1]
