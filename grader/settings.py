"""What an instructor can set for a course, with the defaults."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reference.catalogue import DEFAULT_COURSE
from reference.course import Homework
from reference.steps import Step
from reference.words import Language

COURSE_FILE = "grader.toml"
FAILING_MARK = 2


@dataclass(frozen=True)
class Tolerances:
    """Shares, not percentages."""

    result: float = 0.01
    geometry: float = 0.002
    condition: float = 0.005


@dataclass(frozen=True)
class Settings:
    course: str = DEFAULT_COURSE
    language: Language = Language.RU
    tolerances: Tolerances = Tolerances()
    carried_credit: float = 1.0
    plausible_factor: float = 12.0
    """A wrong value more than this many times off earns the later steps no carried credit."""
    scale: Mapping[int, float] = field(default_factory=lambda: {5: 85.0, 4: 70.0, 3: 50.0})
    """The least percentage for each passing mark."""
    points: Mapping[int, float] = field(default_factory=dict)
    """By homework number, where they differ from the course's."""
    required_homeworks: tuple[int, ...] = ()
    """Marked even in a note that does not hold them."""
    weights: Mapping[str, float] = field(default_factory=dict)
    spellings: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """Further symbols, by step id."""

    def weight(self, step: Step) -> float:
        return self.weights.get(step.id, step.weight)

    def points_for(self, homework: Homework) -> float:
        return self.points.get(homework.number, homework.points)

    def mark(self, percent: float) -> int:
        return max((mark for mark, least in self.scale.items() if percent >= least), default=FAILING_MARK)


DEFAULTS = Settings()
