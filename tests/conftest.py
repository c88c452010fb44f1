import gc
import math
from collections import defaultdict
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# As the command does: checking makes many short-lived objects and few cycles.
gc.set_threshold(50_000)

SHARED = Path(__file__).resolve().parents[2] / "shared"
QUICK_CASES = 2


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Of each sweep a few cases, spread evenly, stay quick. The rest are marked as slow before `-m` selects."""
    sweeps = defaultdict(list)
    for item in items:
        if item.get_closest_marker("sweep"):
            sweeps[item.function].append(item)
    for cases in sweeps.values():
        quick = cases[:: math.ceil(len(cases) / QUICK_CASES)]
        for case in cases:
            if case not in quick:
                case.add_marker(pytest.mark.slow)


@pytest.fixture(scope="session")
def shared():
    if not SHARED.is_dir():
        pytest.skip("the manuals and labelled notes are not beside this checkout (../shared)")
    return SHARED
