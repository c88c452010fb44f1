"""What is done for every request: picking its language, bounding its size, and setting its answer's headers."""

from collections.abc import Callable
from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation

from grader.service.access import visitor_of
from grader.service.error_responses import refused
from grader.service.refusal import RefusalError
from grader.service.store.models import Role
from reference.words import Language
from submissions.limits import MEGABYTE

LANGUAGE_COOKIE = "grader_language"
LARGEST_MEGABYTES = {Role.STUDENT.value: 100, Role.INSTRUCTOR.value: 200}
PAGE_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
    "frame-ancestors 'none'; form-action 'self'; base-uri 'none'"
)

Handler = Callable[[HttpRequest], HttpResponse]


def prepare_request(answer: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        request.get_host()  # Refuses a host name that is not this service's.
        asked = (request.GET.get("lang"), request.COOKIES.get(LANGUAGE_COOKIE), settings.LANGUAGE_CODE)
        language = next(name for name in asked if name in list(Language))
        with translation.override(language):
            response = _too_large(request) or answer(request)
        if language == asked[0]:
            response.set_cookie(LANGUAGE_COOKIE, language, max_age=365 * 24 * 3600, samesite="Lax")
        response.setdefault("Content-Security-Policy", PAGE_POLICY)
        response.setdefault("Cache-Control", "no-store")
        return response

    return handle


def _too_large(request: HttpRequest) -> HttpResponse | None:
    """Before anything parses the body."""
    size = int(request.META.get("CONTENT_LENGTH") or 0)
    if size <= MEGABYTE:
        return None
    visitor = visitor_of(request)
    if visitor is None:
        return refused(request, RefusalError("no_token", HTTPStatus.UNAUTHORIZED))
    most = LARGEST_MEGABYTES.get(visitor.role, 1)
    if size <= most * MEGABYTE:
        return None
    return refused(request, RefusalError("too_large", HTTPStatus.REQUEST_ENTITY_TOO_LARGE, most=most), visitor)
