"""Rate limits, counted in the database so that they hold across threads, servers and restarts."""

import hashlib
import math
from dataclasses import dataclass
from datetime import timedelta
from http import HTTPStatus

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from grader.service.refusal import RefusalError
from grader.service.store.models import Counter


@dataclass(frozen=True)
class Limit:
    name: str
    most: int
    window: timedelta

    def _key(self, who: object) -> str:
        return hashlib.sha256(ascii((self.name, who)).encode()).hexdigest()

    def spend(self, who: object) -> None:
        """Counts an attempt before it is made, so that parallel ones cannot slip past together."""
        now, key = timezone.now(), self._key(who)
        with transaction.atomic():
            Counter.objects.bulk_create([Counter(key=key, expires_at=now + self.window)], ignore_conflicts=True)
            Counter.objects.filter(key=key, expires_at__lte=now).update(count=0, expires_at=now + self.window)
            if Counter.objects.filter(key=key, count__lt=self.most).update(count=F("count") + 1):
                return
            seconds = math.ceil((Counter.objects.get(key=key).expires_at - now).total_seconds())
        minutes = math.ceil(seconds / 60)
        raise RefusalError("too_many", HTTPStatus.TOO_MANY_REQUESTS, retry_after=seconds, minutes=minutes)

    def refund(self, who: object) -> None:
        Counter.objects.filter(key=self._key(who), count__gt=0).update(count=F("count") - 1)


PASSWORDS_A_LOGIN_AND_ADDRESS = Limit("login and address", 10, timedelta(minutes=10))
PASSWORDS_A_LOGIN = Limit("login", 50, timedelta(minutes=10))
"""Higher, so that one student cannot lock the instructor out."""
FAILURES_AN_ADDRESS = Limit("address", 100, timedelta(minutes=10))
"""A whole classroom may share one address."""
STUDENT_UPLOADS = Limit("student uploads", 20, timedelta(minutes=10))
STAFF_UPLOADS = Limit("staff uploads", 300, timedelta(minutes=10))
