"""How well the model-labelled notes in tests/notes are read and marked.

usage: python benchmarks/reading.py [GLOB]
"""

import json
import math
import sys
from collections import Counter
from pathlib import Path

from grader.pipeline.note import check_file
from grader.results import NoteResult, Verdict

NOTES = Path(__file__).parents[1] / "tests" / "notes"


def is_same(found: object, stated: object) -> bool:
    if isinstance(found, int | float) and isinstance(stated, int | float):
        return math.isclose(found, stated, rel_tol=1e-3)
    return str(found) == str(stated)


def main(pattern: str) -> None:
    count: Counter[str] = Counter()
    for path in sorted(path for path in NOTES.glob(pattern) if path.suffix != ".json"):
        label = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
        result = check_file(path)
        assert isinstance(result, NoteResult)
        steps = {step.id: step for step in result.steps}
        count["notes"] += 1
        count["variants recognised"] += (result.identity.task, result.identity.variant) == (
            label["task"],
            label["variant"],
        )
        count["values"] += len(label["values"])
        count["values read"] += sum(
            name in steps and is_same(steps[name].found, v) for name, v in label["values"].items()
        )
        count["faults"] += len(label["faults"])
        count["faults found"] += sum(
            name in steps and steps[name].fault == kind for name, kind in label["faults"].items()
        )
        count["false alarms"] += sum(s.verdict is Verdict.WRONG and s.id not in label["faults"] for s in result.steps)
        count["steps held"] += sum(step.verdict is Verdict.UNREADABLE for step in result.steps)
        count["steps missing"] += sum(step.verdict is Verdict.MISSING for step in result.steps)
    for name, number in count.items():
        print(f"{name}: {number}")


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else "*")
