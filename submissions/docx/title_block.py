"""Recognises the title block of a GOST 2.104 drawing frame by its printed labels."""

import re
from collections.abc import Iterable

_LABEL = re.compile(
    r"изм|лист|листов|лит|литера|масса|масштаб|(№|n|no)?докум(ента)?|подп(ись)?|дата|разраб(отал)?|пров(ер|ерил)?"
    r"|[нт]контр(оль)?|утв(ерд|ердил)?|реценз|инв(№|n|no)?(подл|дубл)|взаминв(№|n|no)?|подп(ись)?идата"
    r"|справ(№|n|no)?|первпримен|копировал|формат([aа]\d)?"
)
# A title page or a task sheet also says «Дата», «Подпись» and «Проверил», but none of these.
_DISTINCTIVE_LABEL = re.compile(r"изм|.*докум|[нт]контр|.*инв.*")
_MIN_LABELS = 3
_MAX_ENTRY_LENGTH = 150


def _squeezed(text: str) -> str:
    return re.sub(r"[\s.]", "", text.lower())


def has_title_block(texts: Iterable[str]) -> bool:
    """Whether these cells or text boxes include a title block."""
    labels = {label for label in map(_squeezed, texts) if _LABEL.fullmatch(label)}
    return len(labels) >= _MIN_LABELS and any(_DISTINCTIVE_LABEL.fullmatch(label) for label in labels)


def fits_title_block(text: str) -> bool:
    """Whether this could be one entry of a title block, rather than the note's text set inside the frame."""
    return len(text) <= _MAX_ENTRY_LENGTH and "=" not in text
