"""The course, its random designs, and notes checked against it."""

import random
from dataclasses import replace
from unittest.mock import patch

from grader.config.settings import Settings
from reference.catalogue import load_course
from reference.solver import NoDesignError, solve
from tests.written import checked

COURSE = load_course("multistage")
SETTINGS = Settings(course="multistage")
ATTEMPTS, SHORT_SEARCH = 40, 2500
"""Starting afresh mends an absurd early choice far sooner than searching does."""
TEETH = ("helical", "helical", "spur", "herringbone")


def random_design(seed, slips=None):
    """An example's scheme under another load and other tooth forms, with random admissible choices."""
    chance = random.Random(seed)
    example = chance.choice(COURSE.variants)
    load = next(name for name in ("P_given", "F_given") if name in example.data)
    data = {**example.data, load: round(example.data[load] * chance.uniform(0.4, 1), 1)}
    data |= {f"teeth{stage}": chance.choice(TEETH) for stage in (1, 2, 3)}
    for _ in range(ATTEMPTS):
        try:
            with patch("reference.solver.search.SEARCH_LIMIT", SHORT_SEARCH):
                return solve(COURSE, replace(example, data=data), chance=chance, slips=slips)
        except NoDesignError:
            continue
    return None


def marked_text(text):
    return checked(text, SETTINGS)


def with_verdict(result, verdict):
    return {step.id for step in result.steps if step.verdict == verdict}
