"""A course's errors and remarks, each with its place: those of its file, and those found by solving it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from grader.config.course_file.bundle import bundle_of
from grader.config.course_file.clashes import clash_wording
from grader.config.course_file.loading import CourseFile, read_course_file
from grader.config.course_file.problems import Problems, placed
from grader.config.settings import Settings
from grader.wording.messages import Amount, Joined, Message, Sayable, message
from grader.wording.typeset import symbol_of
from grader.wording.variant_names import variant_name
from reference.catalogue import load_course
from reference.declared.outline import LOWER, TASK, UPPER, VARIANT, VARIANTS, StepOutline, assignment_of
from reference.model.course import Course, Variant
from reference.model.rules import Values
from reference.model.steps import Step
from reference.model.tables import DataError
from reference.solver import InadmissibleError, NoDesignError, Solution
from reference.solver.verifying.designs import DeadEnd, designs
from reference.solver.verifying.references import broken_references, unit_clashes

MOST_VALUES_SHOWN = 8


@dataclass(frozen=True)
class Verification:
    settings: Settings
    """Fit for use only if there are no errors."""
    errors: tuple[Message, ...]
    remarks: tuple[Message, ...]
    solved: int
    """Variants that have a design."""


def verify_uploaded(files: Iterable[tuple[str, bytes]]) -> Verification:
    """Raises InputError only for a file that cannot be parsed at all."""
    return verify(read_course_file(bundle_of(files)))


def verify_shipped(name: str) -> Verification:
    return verify(CourseFile(Problems(), Settings(course=name), load_course(name)))


def verify(file: CourseFile) -> Verification:
    errors, remarks, solved = list(file.problems.errors), list(file.problems.remarks), []
    if course := file.course:
        explainer = _Explainer(file, course)
        # The steps of a declared assignment were checked as they were read.
        broken = [] if file.step_places else list(explainer.broken_references())
        errors += [*broken, *([] if file.step_places else explainer.unit_clashes())]
        for outcome in () if broken else designs(course):
            if isinstance(outcome, DeadEnd):
                errors.append(explainer.dead_end(outcome))
            else:
                solved.append(outcome)
        remarks += [*explainer.past_the_edge(solved), *explainer.same_data(), *explainer.left_out(solved)]
    return Verification(file.settings, tuple(errors), tuple(remarks), len(solved))


@dataclass(frozen=True)
class _Explainer:
    """Puts each finding into words, at the place in the instructor's files that it comes from."""

    file: CourseFile
    course: Course

    def step_place(self, step: str) -> Sayable:
        return self.file.step_places.get(step) or message("course_file.place.step", course=self.course.name, step=step)

    def variant_place(self, variant: Variant) -> Sayable:
        grid, numbers = self.file.grids.get(VARIANTS), (str(variant.task), str(variant.number))
        own = (
            r.place for r in (grid.records if grid else ()) if (r.cells.get(TASK, "1"), r.cells.get(VARIANT)) == numbers
        )
        return next(own, f"{self.course.name}/{VARIANTS}.csv")

    def named(self, variant: Variant) -> Sayable:
        return variant_name(variant.task if self.course.has_tasks else None, variant.number)

    def broken_references(self) -> Iterator[Message]:
        for broken in broken_references(self.course):
            yield placed(self.step_place(broken.step), f"broken.{broken.kind}", name=broken.name)

    def unit_clashes(self) -> Iterator[Message]:
        for step, error in unit_clashes(self.course):
            yield placed(self.step_place(step.id), "units.clash", clash=clash_wording(error, step.unit))

    def dead_end(self, end: DeadEnd) -> Message:
        why: Sayable
        if isinstance(end.error, DataError):
            why = end.error.words
        else:
            is_search = isinstance(end.error, NoDesignError | InadmissibleError)
            kind = type(end.step).__name__.lower() if is_search else "crash"
            why = message(f"course_file.design.{kind}", values=self.values(end.step, end.values))
        told = {"variant": self.named(end.variant), "step": end.step.title, "at": self.step_place(end.step.id)}
        return placed(self.variant_place(end.variant), "design.none", why=why, **told)

    def values(self, step: Step, values: Values) -> Sayable:
        known = [name for name in step.inputs if name in values][:MOST_VALUES_SHOWN]
        shown = Joined(tuple(self.value(name, values) for name in known), "; ")
        return message("course_file.design.with", values=shown) if known else ""

    def value(self, name: str, values: Values) -> Sayable:
        step, value = self.course.steps.get(name), values[name]
        if isinstance(value, str):
            return self.course.glossary.get(value, value)
        symbol = step and symbol_of(self.course, name, values)
        return Joined((symbol or name, Amount(value, step.unit if step else "")), " = ")

    def past_the_edge(self, solutions: list[Solution]) -> Iterator[Message]:
        """A remark for each variant whose key lies outside a table. Marking takes the edge, which may be unmeant."""
        outline = assignment_of(self.course.id)
        for step in (step for step in (outline["steps"] if outline else ()) if "scale" in step):
            for solution in solutions:
                if not self._is_within(step, solution.values):
                    told = {"table": step["table"], "value": self.value(step["scale"]["step"], solution.values)}
                    variant = self.named(solution.variant)
                    yield placed(self.variant_place(solution.variant), "design.edge", variant=variant, **told)

    def _is_within(self, step: StepOutline, values: Values) -> bool:
        table = next(table for table in self.course.tables if table.name == step["table"])
        rows = [table.rows[index] for index in table.select(**{key: values[n] for key, n in step["keys"].items()})]
        key, position = step["scale"]["column"], float(values[step["scale"]["step"]])
        if step["scale"]["kind"] == "band":
            return any(float(row[LOWER.format(key)]) <= position <= float(row[UPPER.format(key)]) for row in rows)
        is_across = step["scale"]["kind"] == "across"
        scale = (
            [float(name) for name in rows[0] if name not in table.keys] if is_across else [float(r[key]) for r in rows]
        )
        return min(scale) <= position <= max(scale)

    def same_data(self) -> Iterator[Message]:
        first: dict[object, Variant] = {}
        for variant in self.course.dealt if VARIANTS in self.file.grids else ():
            if (other := first.setdefault(tuple(sorted(variant.data.items())), variant)) is not variant:
                told = {"variant": self.named(variant), "other": self.named(other)}
                yield placed(self.variant_place(variant), "design.same_data", **told)

    def left_out(self, solutions: list[Solution]) -> Iterator[Message]:
        lacking = [solution for solution in solutions if solution.lacking]
        if lacking and not self.course.own_data:
            titles = tuple(dict.fromkeys(step.title for solution in lacking for step in solution.lacking))
            data = Joined(titles[:MOST_VALUES_SHOWN] + ("…",) * (len(titles) > MOST_VALUES_SHOWN), "; ")
            yield placed(self.course.name, "design.left_out", count=len(lacking), data=data)
