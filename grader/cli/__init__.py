"""The `grader` command. Each command imports its machinery only when it runs, so that `--help` is quick."""

import gc
import io
import sys

import typer

from grader.cli.check import audit, check
from grader.cli.compare import compare
from grader.cli.courses import app as courses
from grader.cli.grade import grade, init
from grader.cli.moodle import HELP as MOODLE_HELP
from grader.cli.moodle import moodle
from grader.cli.options import helped
from grader.cli.serve import register as register_service
from grader.cli.solve import solve

app = typer.Typer(help=helped("grader"), no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False)
for command in (check, grade, compare, solve, audit, init):
    app.command(help=helped(command.__name__))(command)
app.command(help=MOODLE_HELP)(moodle)
app.add_typer(courses, name="courses")
register_service(app)


def main() -> None:
    # Loading a course and reading a note make a great many objects and few cycles.
    gc.set_threshold(50_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    app(prog_name="grader")
