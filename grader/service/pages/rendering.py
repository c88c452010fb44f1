"""The template environment: how addresses, times, numbers and formulas are written on pages."""

from base64 import b64encode
from datetime import datetime
from typing import Any

from django.conf import settings
from django.template.defaultfilters import filesizeformat
from django.urls import reverse
from django.utils import timezone, translation
from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from grader.outputs.reports.findings import quote_of
from grader.outputs.reports.mathml import mathml
from grader.service.marks.rating import reasons_of
from grader.wording.messages import message, number_text
from grader.wording.text import split_subscripts
from grader.wording.variant_names import variant_name
from reference.words import Language

NOTHING = "—"


def _moment(value: datetime | None, pattern: str = "%d.%m.%Y %H:%M") -> str:
    return timezone.localtime(value).strftime(pattern) if value else ""


def _figure(value: float | None) -> str:
    return NOTHING if value is None else number_text(value, Language(translation.get_language()))


def _symbols(text: str) -> Markup:
    lower = Markup("<sub>{}</sub>").format
    return Markup().join(lower(piece) if lowered else piece for piece, lowered in split_subscripts(text))


def _address(image: bytes) -> str:
    kind = "png" if image.startswith(b"\x89PNG") else "jpeg"
    return f"data:image/{kind};base64,{b64encode(image).decode()}"


def environment(**options: Any) -> Environment:
    options.update(undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    made = Environment(**options)
    made.globals.update(
        url=lambda name, *parts: reverse(name, args=parts),
        message=message,
        variant_name=variant_name,
        reasons_of=reasons_of,
        time_zone=settings.TIME_ZONE,
    )
    made.filters.update(
        moment=_moment,
        for_input=lambda value: _moment(value, "%Y-%m-%dT%H:%M"),
        figure=_figure,
        filesizeformat=filesizeformat,
        symbols=_symbols,
        address=_address,
        math=lambda nodes: Markup(mathml(nodes)),
        quote=quote_of,
    )
    return made
