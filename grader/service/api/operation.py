"""A view of the API: a function that returns a typed body, with what the OpenAPI document says of it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any, get_type_hints

import msgspec
from django.http import HttpResponse, JsonResponse

from grader.service.request_context import RequestContext


@dataclass(frozen=True)
class Operation:
    """The function's name is the operation's id, and its return type the schema of the answer."""

    function: Callable[..., msgspec.Struct]
    summary: str
    outcomes: Mapping[HTTPStatus, str]
    """What each status means. The first is that of success; the others are refusals."""
    form: type[msgspec.Struct] | None = None
    """The fields that a request sends as multipart/form-data."""
    location: Callable[[Any], str] | None = None
    """The `Location` header for an answer."""

    @property
    def answer_type(self) -> Any:
        return get_type_hints(self.function)["return"]

    @property
    def success(self) -> HTTPStatus:
        return next(iter(self.outcomes))

    def __call__(self, context: RequestContext, **named: Any) -> HttpResponse:
        answer = self.function(context, **named)
        headers = {"Location": self.location(answer)} if self.location else {}
        return JsonResponse(
            msgspec.to_builtins(answer), status=self.success, headers=headers, json_dumps_params={"ensure_ascii": False}
        )


def operation(
    summary: str,
    outcomes: Mapping[HTTPStatus, str],
    *,
    form: type[msgspec.Struct] | None = None,
    location: Callable[[Any], str] | None = None,
) -> Callable[[Callable[..., msgspec.Struct]], Operation]:
    """A decorator that makes a function an `Operation`."""
    return lambda function: Operation(function, summary, outcomes, form, location)
