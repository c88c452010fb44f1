"""Who reaches what. A route names the roles for each method; what its address names is fetched within their reach."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path, reverse
from django.views.decorators.csrf import csrf_exempt

from grader.service.actions.accounts import by_token
from grader.service.error_responses import is_api, refused
from grader.service.marks.group_records import notes_by
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Account, Flag, Group, Purpose, Role, Student, Submission
from grader.wording.input_error import InputError
from grader.wording.messages import say

VISITOR = "visitor"
STUDENTS = frozenset({Role.STUDENT.value})
INSTRUCTORS = frozenset({Role.INSTRUCTOR.value})
STAFF = INSTRUCTORS | {Role.DEPARTMENT.value}
SIGNED_IN = STUDENTS | STAFF
ANYONE = SIGNED_IN | {VISITOR}

View = Callable[..., HttpResponse]
Rule = tuple[frozenset[str], View]


def groups_for(account: Account) -> QuerySet[Group]:
    if account.role == Role.DEPARTMENT:
        return Group.objects.all()
    return Group.objects.filter(instructor=account) if account.role == Role.INSTRUCTOR else Group.objects.none()


def students_for(account: Account) -> QuerySet[Student]:
    return Student.objects.filter(group__in=groups_for(account))


def notes_for(account: Account) -> QuerySet[Submission]:
    """A self-check is its author's alone."""
    if account.role == Role.STUDENT:
        return notes_by(account.student)
    return Submission.objects.filter(~Q(purpose=Purpose.SELF_CHECK), group__in=groups_for(account))


def flags_for(account: Account) -> QuerySet[Flag]:
    return Flag.objects.filter(first__group__instructor=account, second__group__instructor=account)


_REACH: Mapping[str, tuple[Callable[[Account], QuerySet[Any]], str]] = {
    "group": (groups_for, "pk"),
    "student": (students_for, "pk"),
    "note": (notes_for, "receipt"),
    "flag": (flags_for, "pk"),
}
_PLAIN_ARGUMENTS = frozenset({"number", "name", "key"})


def reached(account: Account, kind: str, key: object) -> Any:
    """The object of that kind and key. Raises the same 404 for one that is out of reach as for none."""
    scope, field = _REACH[kind]
    found = scope(account).filter(**{field: key}).first() if str(key).isprintable() else None
    if found is None:
        raise RefusalError("not_found", HTTPStatus.NOT_FOUND)
    return found


def visitor_of(request: HttpRequest) -> Account | None:
    """The API heeds only tokens, so that no other site can call it with a browser's cookies."""
    if is_api(request):
        scheme, _, token = request.headers.get("Authorization", "").partition(" ")
        return by_token(token.strip()) if scheme.lower() == "bearer" else None
    if request.path_info == reverse("health"):  # It has to answer while the sessions cannot be read.
        return None
    return request.user if isinstance(request.user, Account) else None


@dataclass(frozen=True)
class Guard:
    rules: Mapping[str, Rule]

    def __call__(self, request: HttpRequest, **named: Any) -> HttpResponse:
        context = RequestContext(request, visitor_of(request))
        rule = self.rules.get("GET" if request.method == "HEAD" else str(request.method))
        if rule is None:
            response = refused(request, RefusalError("method", HTTPStatus.METHOD_NOT_ALLOWED))
            response["Allow"] = ", ".join(self.rules)
            return response
        roles, view = rule
        if context.visitor is None and VISITOR not in roles:
            if is_api(request):
                return refused(request, RefusalError("no_token", HTTPStatus.UNAUTHORIZED))
            return redirect_to_login(request.get_full_path(), reverse("sign_in"))
        try:
            if context.visitor and context.visitor.role not in roles:
                raise RefusalError("forbidden", HTTPStatus.FORBIDDEN)
            named = {k: key if k in _PLAIN_ARGUMENTS else reached(context.account, k, key) for k, key in named.items()}
            return self._answer(view, context, named)
        except InputError as error:
            return refused(request, error, context.visitor)

    def _answer(self, view: View, context: RequestContext, named: dict[str, Any]) -> HttpResponse:
        """A form that is turned down comes back on its own page, with the reason on top."""
        try:
            return view(context, **named)
        except InputError as error:
            status, retry_after = (error.status, error.retry_after) if isinstance(error, RefusalError) else (400, 0)
            if context.request.method != "POST" or "GET" not in self.rules or status == HTTPStatus.NOT_FOUND:
                raise
            messages.error(context.request, say(error.message, context.language))
            response = self.rules["GET"][1](context, **named)
            response.status_code = status
            if retry_after:
                response["Retry-After"] = retry_after
            return response


def route(pattern: str, name: str, *, get: Rule | None = None, post: Rule | None = None) -> URLPattern:
    guard = Guard({method: rule for method, rule in (("GET", get), ("POST", post)) if rule})

    def view(request: HttpRequest, **named: Any) -> HttpResponse:
        return guard(request, **named)

    view.__dict__["guard"] = guard
    return path(pattern, csrf_exempt(view) if pattern.startswith("api/") else view, name=name)
