"""Reading a group's rules, hand-ins and decisions from the database, in a few queries, for `rating`."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from datetime import datetime
from functools import cached_property

from django.db.models import Q, QuerySet
from django.utils import timezone

from grader.identity.roster import match_student
from grader.pipeline.records import decode
from grader.results import DoubtKind
from grader.service.marks.rating import Cell, Row, Rules, Total, row_of
from grader.service.marks.versions import KeptPoints, Ruling, Version
from grader.service.store.models import Act, Decision, Flag, Group, Job, Purpose, Result, Student, Submission, Work
from grader.service.store.results import unpack_result


def in_force(decisions: Iterable[Decision]) -> list[Decision]:
    latest = {(d.act, d.submission_id or -(d.student_id or 0), d.subject): d for d in decisions}
    return [decision for decision in latest.values() if decision.value is not None]


def rules_of(group: Group) -> Rules:
    assignments, settings = list(group.assignments.all()), decode(group.settings)
    dropped = tuple(decision.subject for decision in in_force(group.decisions.filter(act=Act.DROP)))
    return Rules(
        replace(
            settings,
            points={assignment.number: assignment.points for assignment in assignments},
            weights={**settings.weights, **dict.fromkeys(dropped, 0.0)},
        ),
        {assignment.number: assignment.deadline for assignment in assignments},
        group.late_percent,
        group.late_cap,
        frozenset(assignment.number for assignment in assignments if assignment.released),
        dropped,
    )


def flags_of(group: Group) -> list[Flag]:
    flags = Flag.objects.filter(Q(first__group=group) | Q(second__group=group)).defer("pages")
    return list(
        flags.select_related(
            *(f"{side}__{way}" for side in ("first", "second") for way in ("student__account", "group"))
        )
    )


def flag_decisions(flags: Sequence[Flag]) -> dict[int, Decision]:
    """By flag."""
    made = in_force(Decision.objects.filter(act=Act.FLAG, submission__in=[flag.first_id for flag in flags]))
    by_pair = {(decision.submission_id, decision.subject): decision for decision in made}
    return {flag.pk: found for flag in flags if (found := by_pair.get((flag.first_id, flag.second.receipt)))}


def student_named(students: Collection[Student], name: str) -> Student | None:
    """None for a name that fits nobody, or namesakes."""
    listed = match_student((student.identity for student in students), name)
    fitting = [student for student in students if student.identity == listed]
    return fitting[0] if len(fitting) == 1 else None


def notes_by(student: Student) -> QuerySet[Submission]:
    """Their own uploads, and the hand-ins on whose team the instructor has put them."""
    teams = in_force(Decision.objects.filter(group=student.group_id, act=Act.TEAM))
    shared = [decision.submission_id for decision in teams if student.pk in (decision.value or ())]
    return Submission.objects.filter(Q(student=student) | Q(pk__in=shared))


class GroupRecords:
    """A group as it stands, or one student of it."""

    def __init__(self, group: Group, only: Student | None = None) -> None:
        self.group, self.rules, self.now = group, rules_of(group), timezone.now()
        students, notes = group.students.select_related("account"), group.submissions.filter(purpose=Purpose.HAND_IN)
        decisions = group.decisions.all()
        if only:
            students, notes = students.filter(pk=only.pk), notes & notes_by(only)
            decisions = decisions.filter(Q(student=only) | Q(submission__in=notes))
        self.students = list(students)
        self.notes = list(notes.select_related("student__account").prefetch_related("files"))
        # Jobs before results: one that ends in between then shows as pending, never as done with an old result.
        self._pending = set(
            Job.objects.filter(work=Work.MARK, subject__in=notes.values("pk")).values_list("subject", flat=True)
        )
        self._outlines = dict(Result.objects.filter(submission__in=notes).values_list("submission", "outline"))
        self._decisions: dict[tuple[str, int | None], dict[str, Decision]] = defaultdict(dict)
        for decision in in_force(decisions):
            self._decisions[decision.act, decision.submission_id or decision.student_id][decision.subject] = decision
        self._versions: dict[int, Version] = {}

    def decisions(self, act: Act, about: Submission | Student) -> dict[str, Decision]:
        """Those in force, by subject."""
        return self._decisions[act, about.pk]

    def is_set_aside(self, note: Submission) -> bool:
        return bool(self.decisions(Act.SET_ASIDE, note))

    def version(self, note: Submission) -> Version:
        if note.pk not in self._versions:
            outline, accepted = self._outlines.get(note.pk), self.decisions(Act.ACCEPT, note).get("")
            team = [DoubtKind.TEAM_UNCONFIRMED] if self.decisions(Act.TEAM, note) else []
            self._versions[note.pk] = Version(
                note.receipt,
                note.received_at,
                unpack_result(outline) if outline else None,
                self.rules.settings,
                note.handed_at,
                tuple(note.homeworks),
                note.pk in self._pending or not outline,
                {step: Ruling(d.value, d.comment) for step, d in self.decisions(Act.STEP, note).items()},
                frozenset([*(accepted.value if accepted else ()), *team]),
                self.rules.dropped,
                {int(number): KeptPoints(**d.value) for number, d in self.decisions(Act.KEEP, note).items()},
            )
        return self._versions[note.pk]

    def credited(self, note: Submission) -> set[int]:
        """The ids of its author and of the team that the instructor has confirmed for this very version."""
        team = self.decisions(Act.TEAM, note).get("")
        return {note.student_id, *(team.value if team else ())} if note.student_id else set()

    def named_on(self, note: Submission) -> set[int]:
        """The ids of the team on its title page. They are only a proposal: anyone can type a name."""
        result = self.version(note).result
        names = result.identity.team if result else ()
        students = list(self.group.students.select_related("account")) if names else []
        return {student.pk for name in names if (student := student_named(students, name))}

    def notes_of(self, student: Student) -> list[Submission]:
        return [note for note in self.notes if student.pk in self.credited(note) and not self.is_set_aside(note)]

    def extensions(self, student: Student) -> dict[int, datetime]:
        return {int(n): datetime.fromisoformat(d.value) for n, d in self.decisions(Act.EXTEND, student).items()}

    @cached_property
    def rows(self) -> dict[Student, Row]:
        switch = self.group.decisions.filter(act=Act.SCORING).values_list("pk", flat=True).last() or 0
        return {student: self._row(student, switch) for student in self.students}

    def _row(self, student: Student, switch: int) -> Row:
        """`switch` is the id of the decision that gave the group its scoring."""
        typed = self.decisions(Act.TOTAL, student).items()
        totals = {int(n): Total(d.value, d.comment, d.made_at, d.pk < switch) for n, d in typed}
        versions = [self.version(note) for note in self.notes_of(student)]
        return row_of(self.rules, versions, totals, self.extensions(student), self.now)

    @cached_property
    def counted(self) -> list[Submission]:
        receipts = {cell.receipt for row in self.rows.values() for cell in row.cells}
        return [note for note in self.notes if note.receipt in receipts]

    @cached_property
    def to_review(self) -> list[Submission]:
        """Notes of nobody's, and doubtful ones that no later version has replaced."""
        return [
            note
            for note in self.notes
            if self.version(note).result
            and not self.is_set_aside(note)
            and (note.student is None or (self.version(note).doubts and self._is_current(note, note.student)))
        ]

    def _is_current(self, note: Submission, student: Student) -> bool:
        version = self.version(note)
        later = [self.version(other) for other in self.notes_of(student) if other.pk > note.pk]
        return any(
            version.bears_on(cell.number)
            and version.is_open(cell.number)
            and not cell.total
            and all(cell.number not in other.numbers for other in later)
            for cell in self.rows[student].cells
        )

    @cached_property
    def returned(self) -> dict[Student, list[Cell]]:
        """These wait for their students and not for the instructor, so they are kept out of the queue."""
        cells = {student: [cell for cell in row.cells if cell.is_returned] for student, row in self.rows.items()}
        return {student: own for student, own in cells.items() if own}

    @property
    def keeps_points(self) -> bool:
        """Regrading would leave some released points as they are."""
        versions = map(self.version, self.notes)
        return any(v.kept or (v.predates_standings and v.numbers & self.rules.released) for v in versions)

    @property
    def pending(self) -> int:
        sorting = Job.objects.filter(work=Work.SORT, subject__in=self.group.submissions.values("pk"))
        return len(self._pending) + sorting.count()
