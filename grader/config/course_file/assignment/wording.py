"""A step's title, and the patterns by which a note's prose is taken to mean the step or one of its text values."""

import re

from grader.config.course_file.entries import Entries
from submissions.statements.letters import fold_prose

MOST_CUES = 2
SHORTEST_STEM = 4
LONGEST_ENDING = 3
_TELLING_WORD = re.compile(rf"[^\W\d_]{{{SHORTEST_STEM},}}")
_RUNS = re.compile(r"\d+|[^\W\d]+|\S")


def title_of(entries: Entries, default: tuple[str, str]) -> list[str]:
    """`title = "…"`, or `title = { ru = "…", en = "…" }`."""
    if not isinstance(entries.values.get("title"), dict):
        return [entries.text("title") or usual for usual in default]
    both = entries.table("title")
    both.known_keys(("ru", "en"))
    ru, en = both.text("ru"), both.text("en")
    return [ru or en or default[0], en or ru or default[1]]


def cues_of(title: str) -> list[str]:
    """The stems of its first words."""
    words = _TELLING_WORD.findall(fold_prose(title))[:MOST_CUES]
    return [word[: max(SHORTEST_STEM, len(word) - LONGEST_ENDING)] for word in words]


def pattern_of(text: str, name: str, title: str) -> str:
    """A value with no letter in it, such as steel 45, counts only straight after the step's own words."""
    value = " ?".join(map(re.escape, _RUNS.findall(fold_prose(text))))
    leads = [word[:SHORTEST_STEM] for word in _TELLING_WORD.findall(fold_prose(f"{name} {title}"))]
    lead = rf"(?:{'|'.join(leads) or re.escape(fold_prose(name))})\w*[ :=–—-]{{1,3}}"
    return rf"(?<![\w,.]){'' if any(map(str.isalpha, text)) else lead}(?P<value>{value})(?!\w|[,.]\d)"
