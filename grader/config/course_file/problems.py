"""What is wrong with a course file, gathered so that the instructor hears all of it at once."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from rapidfuzz import fuzz, process

from grader.wording.input_error import InputError
from grader.wording.messages import Joined, Message, Sayable, message

LEAST_LIKENESS = 60
MOST_NAMES_LISTED = 12
MOST_IN_A_REFUSAL = 10
LONGEST_QUOTE = 80


def placed(place: Sayable, problem: str, /, **values: Sayable) -> Message:
    return message("course_file.placed", place=place, problem=message(f"course_file.{problem}", **values))


def refusal(place: Sayable, problem: str, /, **values: Sayable) -> InputError:
    return InputError(placed(place, problem, **values))


def quoted(text: str) -> str:
    return " ".join(text.split())[:LONGEST_QUOTE]


def advice(name: str, known: Collection[str], listing: str = "init") -> Sayable:
    """The nearest known name, and all of them where they are few. `listing` says where else to find them."""
    nearest = process.extractOne(name, list(known), scorer=fuzz.ratio, processor=str.lower, score_cutoff=LEAST_LIKENESS)
    guess = [message("course_file.advice.did_you_mean", name=nearest[0])] if nearest else []
    few = 0 < len(known) <= MOST_NAMES_LISTED or not listing
    rest = message("course_file.advice.one_of", names=Joined(tuple(known)))
    return Joined((*guess, rest if few else message(f"course_file.advice.{listing}")), " ")


@dataclass
class Problems:
    errors: list[Message] = field(default_factory=list)
    remarks: list[Message] = field(default_factory=list)
    """They stop nothing, and only `grader courses verify` shows them."""

    def add(self, error: InputError) -> None:
        if error.message not in self.errors[-MOST_IN_A_REFUSAL:]:
            self.errors.append(error.message)

    @contextmanager
    def noting(self) -> Iterator[None]:
        """An InputError ends the block and is noted."""
        try:
            yield
        except InputError as error:
            self.add(error)

    def as_refusal(self) -> InputError:
        if len(self.errors) == 1:
            return InputError(self.errors[0])
        untold = len(self.errors) - MOST_IN_A_REFUSAL
        more = [message("course_file.more", count=untold)] if untold > 0 else []
        told = Joined((*self.errors[:MOST_IN_A_REFUSAL], *more), "\n")
        return InputError(message("course_file.several", problems=told))
