"""Running a course: solving a variant, finding what its data can lead to, and verifying and describing the course."""

from reference.solver.search import ImpossibleDataError, InadmissibleError, NoDesignError, Slip, Solution, meets, solve

__all__ = ["ImpossibleDataError", "InadmissibleError", "NoDesignError", "Slip", "Solution", "meets", "solve"]
