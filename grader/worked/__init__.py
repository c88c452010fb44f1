"""Released import paths. The code is in `grader.outputs.solutions`."""
