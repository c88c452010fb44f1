"""Accounts and their secrets: passwords, access codes, API tokens, and the link for the first instructor."""

import hashlib
import secrets
from http import HTTPStatus

from django.contrib.auth import authenticate
from django.utils.crypto import salted_hmac

from grader.service.actions.limits import FAILURES_AN_ADDRESS, PASSWORDS_A_LOGIN, PASSWORDS_A_LOGIN_AND_ADDRESS
from grader.service.refusal import RefusalError
from grader.service.store.codes import new_code
from grader.service.store.models import Account, Role

_LOOK_ALIKES = str.maketrans("АВСЕНКМРТХУ", "ABCEHKMPTXY")


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _code_digest(code: str) -> str:
    return _digest("".join(filter(str.isalnum, code.upper().translate(_LOOK_ALIKES))))


def issue_code(account: Account) -> str:
    """The earlier code, and the sessions and the token that were got with it, stop working."""
    code = new_code()
    account.code_digest, account.token_digest = _code_digest(code), None
    account.set_unusable_password()
    account.save()
    return code


def issue_token(account: Account) -> str:
    token = secrets.token_urlsafe(32)
    account.token_digest = _digest(token)
    account.save(update_fields=["token_digest"])
    return token


def set_staff(login: str, name: str, role: str, password: str) -> Account:
    """Creates the account or resets it, which ends its sessions and its token."""
    login = Account.normalize_username(login).lower()
    account = Account.objects.filter(login=login).first() or Account(login=login)
    account.name, account.role, account.is_active, account.token_digest = name, role, True, None
    account.set_password(password)
    account.save()
    return account


def by_token(token: str) -> Account | None:
    return Account.objects.filter(token_digest=_digest(token), is_active=True).first()


def by_code(code: str, address: str) -> Account:
    FAILURES_AN_ADDRESS.spend(address)
    account = Account.objects.filter(code_digest=_code_digest(code), is_active=True).first()
    if account is None:
        raise RefusalError("wrong_code", HTTPStatus.FORBIDDEN)
    FAILURES_AN_ADDRESS.refund(address)
    return account


def by_password(login: str, password: str, address: str) -> Account:
    login = Account.normalize_username(login).lower()
    limits = {FAILURES_AN_ADDRESS: address, PASSWORDS_A_LOGIN_AND_ADDRESS: (login, address), PASSWORDS_A_LOGIN: login}
    for limit, who in limits.items():
        limit.spend(who)
    account = authenticate(username=login, password=password)
    if not isinstance(account, Account):
        raise RefusalError("wrong_password", HTTPStatus.FORBIDDEN)
    for limit, who in limits.items():
        limit.refund(who)
    return account


def setup_key() -> str | None:
    """What the link to the first instructor's form holds. There is none once an instructor exists."""
    if Account.objects.filter(role=Role.INSTRUCTOR).exists():
        return None
    return salted_hmac("first instructor", "", algorithm="sha256").hexdigest()[:32]
