"""Showing the progress of a run over many notes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from grader.cli.console import Speaker, Status
from grader.wording.messages import message, say

PLAIN_PROGRESS_STEPS = 10
"""Where there is no terminal to draw a bar on, a line is printed this many times a stage."""


@contextmanager
def running_over(notes: Path, speaker: Speaker) -> Iterator[Callable[[str, int, int], None]]:
    """Gives the run its progress callback, and ends the command if the folder or archive itself cannot be read."""
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TaskID

    from grader.results import FileFailure
    from submissions.errors import Reason, UnreadableFileError

    console = Console(stderr=True)
    bars = Progress(
        "{task.description}", BarColumn(), MofNCompleteColumn(), console=console, disable=not console.is_terminal
    )
    stages: dict[str, TaskID] = {}

    def show(stage: str, done: int, total: int) -> None:
        title = say(message(f"cli.stage.{stage}"), speaker.language)
        if stage not in stages:
            stages[stage] = bars.add_task(title, total=total)
        bars.update(stages[stage], completed=done)
        if bars.disable and (done == total or done % max(total // PLAIN_PROGRESS_STEPS, PLAIN_PROGRESS_STEPS) == 0):
            speaker.tell(f"{title} {done}/{total}", aside=True)

    try:
        if not notes.exists():
            raise UnreadableFileError(Reason.NOT_FOUND)
        with bars:
            yield show
    except UnreadableFileError as error:
        why = FileFailure.of(notes.name, error).message
        raise speaker.fail(message("cli.unreadable", file=str(notes), why=why), Status.FILE_PROBLEM) from error
