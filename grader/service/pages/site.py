"""The routes that belong to no one role: the way home, health, and the static files."""

import hashlib
from functools import cache
from http import HTTPStatus
from pathlib import Path

from django.conf import settings
from django.db import Error
from django.http import HttpResponse, HttpResponseNotModified, JsonResponse
from django.shortcuts import redirect
from django.utils import timezone

from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store import job_table
from grader.service.store.models import Role

_STATIC = Path(__file__).parents[1] / "static"
_TYPES = {"service.css": "text/css", "service.js": "text/javascript"}


def home(context: RequestContext) -> HttpResponse:
    return redirect("my" if context.account.role == Role.STUDENT else "groups")


def health(context: RequestContext) -> HttpResponse:
    """Without Redis the service still accepts uploads, so only a lost database makes this fail."""
    try:
        waiting, oldest = (
            job_table.due().count(),
            job_table.due().order_by("due_at").values_list("due_at", flat=True).first(),
        )
    except Error:
        return JsonResponse({"status": "down", "database": False}, status=HTTPStatus.SERVICE_UNAVAILABLE)
    queue = _queue_answers() if settings.ENVIRONMENT.redis_url else True
    seconds = max(round((timezone.now() - oldest).total_seconds()), 0) if oldest else 0
    facts = {"database": True, "queue": queue, "waiting": waiting, "longest_wait_seconds": seconds}
    return JsonResponse({"status": "ok" if queue else "degraded", **facts})


def _queue_answers() -> bool:
    from redis import RedisError

    from grader.service.jobs.queue import calls_waiting

    try:
        return calls_waiting() >= 0
    except RedisError:
        return False


@cache
def _static_file(name: str) -> tuple[bytes, str]:
    data = (_STATIC / name).read_bytes()
    return data, f'"{hashlib.sha256(data).hexdigest()[:16]}"'


def static(context: RequestContext, name: str) -> HttpResponse:
    if name not in _TYPES:
        raise RefusalError("not_found", HTTPStatus.NOT_FOUND)
    data, tag = _static_file(name)
    headers = {"ETag": tag, "Cache-Control": "no-cache"}
    if context.request.headers.get("If-None-Match") == tag:
        return HttpResponseNotModified(headers=headers)
    return HttpResponse(data, f"{_TYPES[name]}; charset=utf-8", headers=headers)
