"""Markdown text, code and tables, with an instructor's words escaped."""

import re
from collections.abc import Iterable, Sequence

_MARKUP = re.compile(r"[\\`*|~]|<(?=[^\s\d])|&(?=#?\w+;)|(?<=\])[(\[:]|(?<![^\W_])_(?=[^\W_])")


def text(words: str) -> str:
    return _MARKUP.sub(r"\\\g<0>", " ".join(words.split()))


def code(words: str) -> str:
    return "`{}`".format(words.replace("`", "'").replace("|", "\\|")) if words else ""


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """A Markdown table, without the columns that no row fills."""
    body = list(rows)
    kept = [index for index in range(len(headings)) if not body or any(row[index] for row in body)]
    lines = [f"| {' | '.join(row[index] for index in kept)} |" for row in (headings, *body)]
    return "\n".join([lines[0], "|---" * len(kept) + "|", *lines[1:]])
