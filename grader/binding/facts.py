"""What a note's words say of the facts, and the vocabulary that goes with a set of facts."""

import re
from collections.abc import Mapping

from grader.binding.vocabulary import Vocabulary, vocabulary
from grader.config.settings import Settings
from reference.model.course import Course
from reference.model.rules import Values
from submissions.statements.model import Note


def words_for(course: Course, settings: Settings, facts: Values) -> Vocabulary:
    settled = tuple(course.settle_facts(facts).items())
    return vocabulary(course, settled, tuple((name, tuple(s)) for name, s in settings.spellings.items()))


def spoken_options(note: Note, course: Course) -> dict[str, list[str]]:
    """For each fact, the options that the note names, the most often named first."""
    prose = "\n".join(passage.prose for passage in note.passages)
    spoken = {}
    for fact in course.facts:
        counts = {name: len(re.findall(option.words, prose)) for name, option in fact.options.items() if option.words}
        named = [name for name, count in counts.items() if count]
        named = named if fact.spoken else sorted(named, key=lambda name: -counts[name])
        shown = fact.read(prose) if fact.read else None
        spoken[fact.id] = list(dict.fromkeys([*([shown] if isinstance(shown, str) else shown or ()), *named]))
    return spoken


def first_guess(course: Course, spoken: Mapping[str, list[str]], data: Values) -> Values:
    return course.settle_facts({**{name: options[0] for name, options in spoken.items() if options}, **data})
