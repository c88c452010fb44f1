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
from grader.service.store.models import Account, Role
from grader.service.visit import Visit


def sign_in_page(visit: Visit) -> HttpResponse:
    return visit.page("sign_in", demo_roles=Role.values if settings.DEMO else ())


def sign_in(visit: Visit) -> HttpResponse:
    given, role = visit.cleaned(forms.SignIn), visit.request.POST.get("demo")
    if settings.DEMO and role in Role.values:
        account = Account.objects.filter(role=role).earliest("id")
    elif given["login"]:
        account = accounts.by_password(given["login"], given["password"], visit.address)
    else:
        account = accounts.by_code(given["code"], visit.address)
    auth.login(visit.request, account)
    if account.role == Role.STUDENT:  # Students share the computers of a classroom.
        visit.request.session.set_expiry(0)
    wanted = visit.request.GET.get("next", "")
    is_own = wanted.startswith("/") and wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    return HttpResponseRedirect(wanted) if is_own else redirect("home")


def sign_out(visit: Visit) -> HttpResponse:
    auth.logout(visit.request)
    return redirect("sign_in")


def _require_key(key: str) -> None:
    expected = accounts.setup_key()
    if expected is None or not constant_time_compare(key, expected):
        raise RefusalError("not_found", HTTPStatus.NOT_FOUND)


def setup_page(visit: Visit, key: str) -> HttpResponse:
    _require_key(key)
    return visit.page("setup")


def set_up(visit: Visit, key: str) -> HttpResponse:
    _require_key(key)
    given = visit.cleaned(forms.FirstInstructor)
    auth.login(visit.request, accounts.set_staff(given["login"], given["name"], Role.INSTRUCTOR, given["password"]))
    return redirect("groups")


def account_page(visit: Visit) -> HttpResponse:
    return visit.page("account", token=None)


def change(visit: Visit) -> HttpResponse:
    if visit.cleaned(forms.Choice)["do"] == "token":
        return visit.page("account", token=accounts.issue_token(visit.account))
    given = visit.cleaned(forms.Password)
    account = accounts.by_password(visit.account.login, given["password"], visit.address)
    account.set_password(given["new_password"])
    account.save(update_fields=["password"])
    auth.update_session_auth_hash(visit.request, account)
    visit.tell("password")
    return redirect("account")
