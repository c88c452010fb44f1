"""One request as a view sees it: who asks, in which language, and the ways to answer."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.contrib import messages
from django.forms import Form
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import translation
from django.utils.http import content_disposition_header

from grader.pipeline.uploads import Upload
from grader.service.refusal import RefusalError
from grader.service.store.models import Account, Role, Student
from grader.wording.messages import Sayable, message, say
from grader.wording.text import Voice
from reference.words import Language

DOCUMENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'"


@dataclass
class RequestContext:
    request: HttpRequest
    visitor: Account | None

    @property
    def account(self) -> Account:
        assert self.visitor, "the route lets in visitors who have not signed in"
        return self.visitor

    @property
    def teaches(self) -> bool:
        return self.visitor is not None and self.visitor.role == Role.INSTRUCTOR

    @property
    def student(self) -> Student | None:
        return self.account.student if self.account.role == Role.STUDENT else None

    @cached_property
    def language(self) -> Language:
        return Language(translation.get_language())

    @property
    def address(self) -> str:
        return str(self.request.META.get("REMOTE_ADDR", ""))

    def tell(self, key: str, **values: Sayable) -> None:
        """Shown once, at the top of the next page."""
        messages.success(self.request, say(message(f"service.done.{key}", **values), self.language))

    def page(self, template: str, **variables: Any) -> HttpResponse:
        return self.bare_page(template, flashes=list(messages.get_messages(self.request)), **variables)

    def bare_page(self, template: str, *, status: int = 200, **variables: Any) -> HttpResponse:
        """Does not touch the session, so it works while the database is down."""
        voice = Voice(self.language, "service")
        shared = {"context": self, "text": voice, "say": voice.say}
        return render(self.request, f"{template}.html", shared | variables, status=status)

    def cleaned(self, kind: type[Form], prefix: str | None = None) -> dict[str, Any]:
        """The posted form's values. Raises RefusalError with the first thing to put right."""
        form = kind(self.request.POST, self.request.FILES, prefix=prefix)
        for name, errors in form.errors.items():
            raise RefusalError("invalid", field=message(f"service.field.{name}"), why=str(errors[0]))
        return form.cleaned_data

    def uploads(self, field: str = "file") -> list[Upload]:
        return [(file.name or "note", file.read()) for file in self.request.FILES.getlist(field)]


def download(name: str, data: bytes, content_type: str = "application/octet-stream") -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=name.replace("/", "_"))
    return HttpResponse(data, content_type, headers={"Content-Disposition": disposition})


def document(page: str) -> HttpResponse:
    """A self-contained page, such as a report. It runs no script, and only this site may frame it."""
    return HttpResponse(page, headers={"Content-Security-Policy": DOCUMENT_POLICY, "X-Frame-Options": "SAMEORIGIN"})
