"""A request that is turned down, with the reason for its sender."""

from http import HTTPStatus

from grader.wording.input_error import InputError
from grader.wording.messages import Sayable, message


class RefusalError(InputError):
    """`code` is the key under `service.refusal`, and the `error` of the API's answer."""

    def __init__(
        self, code: str, status: HTTPStatus = HTTPStatus.BAD_REQUEST, *, retry_after: int = 0, **values: Sayable
    ) -> None:
        super().__init__(message(f"service.refusal.{code}", **values))
        self.code, self.status, self.retry_after = code, status, retry_after
