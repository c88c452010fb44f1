"""The answer to a request that cannot be met: a page for people, JSON under `/api/`."""

from http import HTTPStatus

from django.http import HttpRequest, HttpResponse, JsonResponse

from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Account
from grader.wording.input_error import InputError
from grader.wording.messages import say


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def refused(request: HttpRequest, error: InputError, visitor: Account | None = None) -> HttpResponse:
    context = RequestContext(request, visitor)
    refusal = error if isinstance(error, RefusalError) else RefusalError("bad_request")
    why = say(error.message, context.language)
    if is_api(request):
        response: HttpResponse = JsonResponse({"error": refusal.code, "message": why}, status=refusal.status)
    else:
        response = context.bare_page("error", status=refusal.status, why=why, flashes=())
    if refusal.retry_after:
        response["Retry-After"] = refusal.retry_after
    if refusal.status == HTTPStatus.UNAUTHORIZED:
        response["WWW-Authenticate"] = "Bearer"
    return response


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refused(request, RefusalError("bad_request"))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return refused(request, RefusalError("not_found", HTTPStatus.NOT_FOUND))


def server_error(request: HttpRequest) -> HttpResponse:
    return refused(request, RefusalError("server", HTTPStatus.INTERNAL_SERVER_ERROR))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    return refused(request, RefusalError("stale_form", HTTPStatus.FORBIDDEN))
