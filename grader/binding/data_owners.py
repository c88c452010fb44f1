"""Which variants a note's given data belong to."""

from collections import Counter

from grader.binding.passes import last_alike
from grader.binding.ties import Matches
from grader.values.occurrence import value_of
from grader.values.written import same_datum
from reference.model.course import Course, Variant
from reference.model.steps import Given

TELLING_DATA = 2
"""So many of a homework's givens are enough to tell its variant."""


def data_owners(course: Course, matches: Matches, spoken: dict[str, list[str]]) -> tuple[Variant, ...]:
    """The variants that fit the note's given data and, where it names them, its drives."""
    fixed = {name for variant in course.dealt for name in variant.data}
    fixed -= {name for name in fixed if len(course.dealt) > 1 and len({v.data.get(name) for v in course.dealt}) == 1}
    givens = [step for step in course.steps.values() if isinstance(step, Given) and step.id in fixed]
    stated = {}
    for step in givens:
        found = matches.occurrences.get(step.id, ())
        occurrences = [o for o in found if o.certain] or [
            o for o in found if not o.runner_up and not o.statement.symbols
        ]
        if occurrences and isinstance(value := value_of(step, last_alike(occurrences[0], occurrences)), float):
            stated[step.id] = value
    unstated = Counter(course.homework_of[step.id] for step in givens if step.id not in stated)
    told = Counter(course.homework_of[name] for name in stated)
    telling = {homework for homework in told if unstated[homework] <= 1 or told[homework] >= TELLING_DATA}
    stated = {name: value for name, value in stated.items() if course.homework_of[name] in telling}
    if not stated:
        return ()
    fitting = [
        v for v in course.dealt if all(same_datum(value, v.data.get(name, "")) for name, value in stated.items())
    ]

    def unnamed_drives(variant: Variant) -> int:
        return sum(value not in spoken[name] for name, value in variant.data.items() if spoken.get(name))

    fewest = min(map(unnamed_drives, fitting), default=0)
    return tuple(variant for variant in fitting if unnamed_drives(variant) == fewest)
