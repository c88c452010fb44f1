"""Where a group goes wrong: for each step, how many students' counted notes have it wrong or missing."""

from collections import Counter, defaultdict
from dataclasses import dataclass

from grader.results import Fault, StepMark, Verdict
from grader.service.marks.group_records import GroupRecords
from reference.model.steps import Step


@dataclass(frozen=True)
class Trouble:
    step: Step
    wrong: int
    missing: int
    of: int
    """Students who have handed in the step's homework."""
    commonest: Fault | None


def troubles(records: GroupRecords) -> list[Trouble]:
    """The commonest first. A carried step is no fault, so it is not counted."""
    course = records.group.syllabus
    marks: dict[str, list[StepMark]] = defaultdict(list)
    handed: Counter[int] = Counter()
    for cell in (cell for row in records.rows.values() for cell in row.cells):
        if cell.version and (result := cell.version.decided):
            handed[cell.number] += 1
            for mark in result.steps:
                if mark.id in course.steps and course.homework_of[mark.id].number == cell.number:
                    marks[mark.id].append(mark)
    found = []
    for name, step in course.steps.items():
        verdicts = Counter(mark.verdict for mark in marks[name])
        faults = [mark.fault for mark in marks[name] if mark.verdict is Verdict.WRONG and mark.fault]
        if verdicts[Verdict.WRONG] or verdicts[Verdict.MISSING]:
            of, commonest = handed[course.homework_of[name].number], max(faults, key=faults.count, default=None)
            found.append(Trouble(step, verdicts[Verdict.WRONG], verdicts[Verdict.MISSING], of, commonest))
    return sorted(found, key=lambda trouble: (-trouble.wrong - trouble.missing, -trouble.wrong))
