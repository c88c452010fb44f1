"""Running the `grader` command as a user does."""

import json
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]


def grader(*arguments, cwd=None, **environment):
    env = {**os.environ, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8", "GRADER_LANG": "ru", **environment}
    command = [sys.executable, "-m", "grader", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, cwd=cwd, env=env, encoding=env["PYTHONIOENCODING"])


def answer(*arguments, **more):
    return json.loads(grader(*arguments, "--json", **more).stdout)
