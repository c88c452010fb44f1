"""Signing in and out, the first instructor's form, and one's own password and token."""

from http import HTTPStatus

from django.conf import settings
from django.contrib import auth
from django.http import HttpResponse, HttpResponseRedirect
from django.shortcuts import redirect
from django.utils.crypto import constant_time_compare
from django.utils.http import url_has_allowed_host_and_scheme

from grader.service import forms
from grader.service.actions import accounts
from grader.service.refusal import RefusalError
from grader.service.request_context import RequestContext
from grader.service.store.models import Account, Role


def sign_in_page(context: RequestContext) -> HttpResponse:
    return context.page("sign_in", demo_roles=Role.values if settings.DEMO else ())


def sign_in(context: RequestContext) -> HttpResponse:
    given, role = context.cleaned(forms.SignIn), context.request.POST.get("demo")
    if settings.DEMO and role in Role.values:
        account = Account.objects.filter(role=role).earliest("id")
    elif given["login"]:
        account = accounts.by_password(given["login"], given["password"], context.address)
    else:
        account = accounts.by_code(given["code"], context.address)
    auth.login(context.request, account)
    if account.role == Role.STUDENT:  # Students share the computers of a classroom.
        context.request.session.set_expiry(0)
    wanted = context.request.GET.get("next", "")
    is_own = wanted.startswith("/") and wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    return HttpResponseRedirect(wanted) if is_own else redirect("home")


def sign_out(context: RequestContext) -> HttpResponse:
    auth.logout(context.request)
    return redirect("sign_in")


def _require_key(key: str) -> None:
    expected = accounts.setup_key()
    if expected is None or not constant_time_compare(key, expected):
        raise RefusalError("not_found", HTTPStatus.NOT_FOUND)


def setup_page(context: RequestContext, key: str) -> HttpResponse:
    _require_key(key)
    return context.page("setup")


def set_up(context: RequestContext, key: str) -> HttpResponse:
    _require_key(key)
    given = context.cleaned(forms.FirstInstructor)
    auth.login(context.request, accounts.set_staff(given["login"], given["name"], Role.INSTRUCTOR, given["password"]))
    return redirect("groups")


def account_page(context: RequestContext) -> HttpResponse:
    return context.page("account", token=None)


def change(context: RequestContext) -> HttpResponse:
    if context.cleaned(forms.Choice)["do"] == "token":
        return context.page("account", token=accounts.issue_token(context.account))
    given = context.cleaned(forms.Password)
    account = accounts.by_password(context.account.login, given["password"], context.address)
    account.set_password(given["new_password"])
    account.save(update_fields=["password"])
    auth.update_session_auth_hash(context.request, account)
    context.tell("password")
    return redirect("account")
