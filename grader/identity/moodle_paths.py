"""What a path in Moodle's "Download all submissions" ZIP says about who handed the file in."""

import re
import unicodedata
from dataclasses import dataclass

HIDDEN_NAMES = frozenset({"participant", "участник"})
_DEFAULT_TEAMS = frozenset({"default group", "группа по умолчанию"})
_PREFIX = re.compile(
    r"(?P<name>.*?)(?:_(?P<number>[0-9]{1,18}))?_assignsubmission_(?P<plugin>[a-z]+)(?:_(?P<rest>.*))?"
)
_TEAM = re.compile(
    r"(?<![^\W\d_])(?:(?:под)?группа|бригада|команда|звено|пара|вариант|group|team|pair)(?![^\W\d_])"
    r"|^[^\W\d_]{0,6}[\s-]*\d+[-/.]?[\w./-]*$",
    re.IGNORECASE,
)
_NUMBERED_STUDENT = re.compile(r"(?:студент(?:ка)?|student) \d+", re.IGNORECASE)
_ONLINE_TEXT = re.compile(r".*\.html?", re.IGNORECASE)


@dataclass(frozen=True)
class Submission:
    name: str
    """A person's full name, a team's name, or the word that stands for a name under blind marking."""
    number: int | None
    """The participant's id in this assignment, or a team's group id. The default team has none."""
    plugin: str
    """`file`, `onlinetext` and so on."""
    file: str
    """The path as the student handed it in."""
    folder: str = ""
    """What lies above Moodle's own part of the path."""

    @property
    def owner(self) -> tuple[str, int | None]:
        """The same for all the files of one participant or team."""
        return self.name, self.number

    @property
    def is_blind(self) -> bool:
        return self.name.casefold() in HIDDEN_NAMES

    @property
    def is_team(self) -> bool:
        """True if the name looks like a team's. It is a guess: Moodle writes a team's folder as it does a person's."""
        return self.number is None or bool(_TEAM.search(self.name) and not _NUMBERED_STUDENT.fullmatch(self.name))

    @property
    def is_online_text(self) -> bool:
        """True for text typed into Moodle's editor, as against an attached file."""
        return self.plugin != "file" and bool(_ONLINE_TEXT.fullmatch(self.file))


def parse_submission_path(path: str) -> Submission | None:
    """None for a path that Moodle did not make. The outermost prefix counts: a student can name a file anything."""
    parts = unicodedata.normalize("NFC", path).replace("\\", "/").split("/")
    for depth, part in enumerate(parts):
        match = _PREFIX.fullmatch(part)
        if not match:
            continue
        name = " ".join(match["name"].replace("_", " ").split())
        file = "/".join(filter(None, [match["rest"], *parts[depth + 1 :]]))
        if file and (match["number"] or name.casefold() in _DEFAULT_TEAMS):
            number = int(match["number"]) if match["number"] else None
            return Submission(name, number, match["plugin"], file, "/".join(parts[:depth]))
    return None
