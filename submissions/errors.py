"""Why a whole file could not be read."""

from enum import StrEnum


class Reason(StrEnum):
    NOT_FOUND = "not_found"
    NO_ACCESS = "no_access"
    EMPTY = "empty"
    CORRUPT = "corrupt"
    ENCRYPTED = "encrypted"
    SCANNED = "scanned"
    UNSUPPORTED = "unsupported"
    COMPRESSION = "compression"
    TOO_LARGE = "too_large"
    NEEDS_LIBREOFFICE = "needs_libreoffice"
    TIMED_OUT = "timed_out"
    CRASHED = "crashed"


class UnreadableFileError(Exception):
    """`detail` is a short language-neutral addition to the reason, such as `XLSX` or `> 200 MB`."""

    def __init__(self, reason: Reason, detail: str = "") -> None:
        super().__init__(reason, detail)
        self.reason = reason
        self.detail = detail
