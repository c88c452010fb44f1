"""Grounds from the marks as a whole: gaps, nonsense, bare results, and signs that the note was misread."""

import ast
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from grader.config.settings import Settings
from grader.marking.impossible import impossibilities_in
from grader.marking.interpretation import Interpretation
from grader.results import DoubtKind, Fault, Ground, GroundKind, Standing, StepMark, Verdict
from grader.standing.checks import checked_results
from grader.standing.summary import titles_of
from grader.wording.messages import Message, message
from reference.model.course import Course
from reference.model.expression import Expression
from reference.model.steps import Condition, Formula, Given
from submissions.document import OpaqueKind
from submissions.statements.model import Note

FEWEST_ALIEN = 6
FOREIGN_SHARE = 0.15
MOSTLY_MISSING = 0.3
"""With this share of the main steps missing, a misreading is as likely as an unfinished note."""
MOSTLY_BARE = 0.75
PARTLY_BARE = 0.5
"""A table of the shafts' speeds and torques after one worked example is about half of a kinematic calculation."""
FEWEST_BARE = 2
MOSTLY_ALIKE = 0.7
FEWEST_ALIKE = 4


def is_of_another_course(marks: Sequence[StepMark]) -> bool:
    """True if many steps are held or have faults other than arithmetic, which suggests a different method."""
    judged = [mark for mark in marks if mark.found is not None]
    alien = sum(mark.verdict is Verdict.UNREADABLE or mark.fault not in (None, Fault.ARITHMETIC) for mark in judged)
    return alien >= max(FEWEST_ALIEN, FOREIGN_SHARE * len(judged))


def observe(
    marks: Sequence[StepMark], interpretation: Interpretation, note: Note, course: Course, settings: Settings
) -> Iterator[Ground]:
    def doubt(kind: GroundKind, about: DoubtKind, told: Message, steps: Sequence[str] = ()) -> Ground:
        numbers = {course.homework_of[name].number for name in steps} & interpretation.homeworks
        return Ground(kind, Standing.UNDECIDED, told, tuple(sorted(numbers)), tuple(steps), doubt=about)

    for name, told in impossibilities_in(marks).items():
        yield doubt(GroundKind.NONSENSE, DoubtKind.IMPOSSIBLE, told, [name])
    if not interpretation.homeworks:
        yield doubt(GroundKind.NOT_READ, DoubtKind.NOTHING_FOUND, message("review.nothing_found"))
    for name in interpretation.overruled:
        value = str(interpretation.facts[name])
        yield doubt(
            GroundKind.NOT_READ,
            DoubtKind.WORDS_OVERRULED,
            message("review.overruled", reading=course.glossary.get(value, value)),
        )
    if unearned := [mark for mark in marks if mark.unearned and mark.cause]:
        cause = course.steps[str(unearned[0].cause)]
        steps = [cause.id, *(mark.id for mark in unearned)]
        yield doubt(GroundKind.NONSENSE, DoubtKind.IMPLAUSIBLE, message("review.implausible", cause=cause.title), steps)
    decisive = checked_results(course)
    if negative := [m.id for m in marks if m.id in decisive and isinstance(m.found, float) and m.found < 0]:
        told = message("standing.negative", steps=titles_of(negative, course))
        yield replace(doubt(GroundKind.NONSENSE, DoubtKind.NEGATIVE, told, negative), steps=())
    if len(other_formulas := [mark.id for mark in marks if mark.fault is Fault.FORMULA]) >= FEWEST_ALIEN:
        yield doubt(
            GroundKind.METHOD,
            DoubtKind.OTHER_METHOD,
            message("standing.other_method", count=len(other_formulas)),
            other_formulas,
        )
    if any(opaque.kind is OpaqueKind.SCANNED_PAGE for passage in note.passages for opaque in passage.opaque):
        yield doubt(GroundKind.NOT_READ, DoubtKind.SCANNED_PAGES, message("review.scanned_pages"))
    asked = [mark for mark in marks if course.homework_of[mark.id].number in interpretation.homeworks]
    main = [mark for mark in asked if not course.steps[mark.id].is_minor(interpretation.facts)]
    yield from _gaps(main, course)
    yield from _unchecked(main, course, settings)
    yield from _nonsense(main, course)
    yield from _without_working(main, interpretation, note, course)


def _by_homework(marks: Sequence[StepMark], course: Course) -> dict[int, list[StepMark]]:
    grouped: dict[int, list[StepMark]] = {}
    for mark in marks:
        grouped.setdefault(course.homework_of[mark.id].number, []).append(mark)
    return grouped


def _ground(
    kind: GroundKind,
    standing: Standing,
    told: Message,
    steps: Sequence[str],
    course: Course,
    doubt: DoubtKind | None = None,
) -> Ground:
    numbers = tuple(sorted({course.homework_of[name].number for name in steps}))
    return Ground(kind, standing, told, numbers, tuple(steps), doubt=doubt)


def _gaps(main: Sequence[StepMark], course: Course) -> Iterator[Ground]:
    """Grounds that withhold a mark because much of a homework, a whole section or a check of strength is missing."""
    missing = [mark.id for mark in main if mark.verdict is Verdict.MISSING]
    thin = [
        own
        for own in _by_homework(main, course).values()
        if sum(mark.id in missing for mark in own) >= max(MOSTLY_MISSING * len(own), 2)
    ]
    if mostly := [mark.id for own in thin for mark in own if mark.id in missing]:
        told = message("review.mostly_missing", missing=len(mostly), total=sum(map(len, thin)))
        yield _ground(GroundKind.NOT_READ, Standing.UNDECIDED, told, mostly, course, DoubtKind.MOSTLY_MISSING)
    rest = [name for name in missing if name not in mostly]
    for section in course.sections:
        own = [mark.id for mark in main if course.section_of[mark.id] is section]
        if own and set(own) <= set(rest):
            told = message("standing.section_missing", title=section.title)
            yield _ground(GroundKind.MISSING, Standing.UNDECIDED, told, own, course, DoubtKind.SECTION_MISSING)
            rest = [name for name in rest if name not in own]
    if checks := [name for name in rest if name in checked_results(course)]:
        told = message("standing.check_missing", steps=titles_of(checks, course))
        yield _ground(GroundKind.MISSING, Standing.UNDECIDED, told, checks, course, DoubtKind.CHECK_MISSING)


def _unchecked(main: Sequence[StepMark], course: Course, settings: Settings) -> Iterator[Ground]:
    """Grounds for results of which only the arithmetic was checked, as when the instructor has entered no scheme."""
    for own in _by_homework(main, course).values():
        if steps := [mark.id for mark in own if mark.unchecked and mark.verdict is Verdict.OK]:
            share = len(steps) / len(own)
            matters = 1 - share < settings.margins.coverage or not checked_results(course).isdisjoint(steps)
            standing = Standing.UNDECIDED if matters else Standing.ACCEPTED
            told = message("standing.unchecked", steps=titles_of(steps, course))
            ground = _ground(GroundKind.COVERAGE, standing, told, steps, course, DoubtKind.UNCHECKED)
            yield replace(ground, steps=(), at_stake=share)


def _nonsense(main: Sequence[StepMark], course: Course) -> Iterator[Ground]:
    """A ground that returns a homework with one number, usually zero, for nearly every result."""
    alike: list[StepMark] = []
    for own in _by_homework(main, course).values():
        results = [
            m for m in own if isinstance(m.found, float) and not isinstance(course.steps[m.id], Given | Condition)
        ]
        for value, count in Counter(mark.found for mark in results).most_common(1):
            same = [mark for mark in results if mark.found == value]
            is_all_right = all(mark.verdict is Verdict.OK for mark in same) and value != 0
            alike += same if count >= max(FEWEST_ALIKE, MOSTLY_ALIKE * len(results)) and not is_all_right else []
    if alike:
        told = message("standing.all_alike", count=len(alike), value=alike[0].found or 0)
        ground = _ground(GroundKind.NONSENSE, Standing.RETURNED, told, [mark.id for mark in alike], course)
        yield replace(ground, steps=())


def _without_working(
    main: Sequence[StepMark], interpretation: Interpretation, note: Note, course: Course
) -> Iterator[Ground]:
    """Grounds for results with neither a formula nor its numbers. A general formula serves all its symbol's indices."""
    general = {key for statement in note.statements if statement.formulas for key in statement.symbols}

    def is_bare(mark: StepMark) -> bool:
        source = interpretation.student_values.known[mark.id].source
        lines = [o for o in interpretation.binding.occurrences.get(mark.id, ()) if not o.runner_up or o is source]
        if source is None or (course.has_report_form and source.statement.passage.tabular):
            return False
        stems = {key[:end] for key in source.statement.symbols for end in (len(key), len(key) - 1)}
        return general.isdisjoint(stems) and not any(
            o.computed or o.by_hand or o.statement.garbled for o in (source, *lines)
        )

    formulas = [
        m
        for m in main
        if isinstance(course.steps[m.id], Formula) and m.working and _needs_working(m.working.expression)
    ]
    grouped = _by_homework(formulas, course)
    bare = {number: list(filter(is_bare, own)) for number, own in grouped.items()}
    for standing, share in ((Standing.UNDECIDED, MOSTLY_BARE), (Standing.ACCEPTED, PARTLY_BARE)):
        numbers = [number for number in bare if len(bare[number]) >= max(FEWEST_BARE, share * len(grouped[number]))]
        if numbers:
            count, total = sum(len(bare.pop(number)) for number in numbers), sum(len(grouped[n]) for n in numbers)
            told = message("standing.no_working", count=count, total=total)
            at_stake = float(standing is Standing.UNDECIDED)
            yield Ground(
                GroundKind.NO_WORKING, standing, told, tuple(numbers), at_stake=at_stake, doubt=DoubtKind.NO_WORKING
            )


def _needs_working(formula: str) -> bool:
    return not isinstance(Expression(formula).tree, ast.Name | ast.Constant)
