"""Picks the kind of copy that a file gets."""

from collections.abc import Sequence

from grader.config.settings import Settings
from grader.outputs.markup.comments import Comment, audit_comments, note_comments
from grader.results import Audit, NoteResult
from grader.wording.text import Voice
from reference.words import Language
from submissions.document import Format
from submissions.errors import Reason, UnreadableFileError
from submissions.formats import detect_format


def mark_up(
    original: bytes, result: NoteResult, settings: Settings, *, part: str = "", hints: bool = False
) -> tuple[bytes, str] | None:
    """The copy and its suffix, such as `.docx`; None for plain text. `part` says which file of the note this is.

    Raises UnreadableFileError for a file of which no copy can be made.
    """
    return _copy(original, note_comments(result, settings.language, part, hints=hints), settings.language)


def mark_up_audit(original: bytes, audit: Audit, language: Language, *, part: str = "") -> tuple[bytes, str] | None:
    """As `mark_up`, with no course: comments on wrong and stale calculations, and on unread formulas."""
    return _copy(original, audit_comments(audit, language, part), language)


def _copy(original: bytes, comments: Sequence[Comment], language: Language) -> tuple[bytes, str] | None:
    file_format, author = detect_format(original), Voice(language, "markup")("author")
    if file_format is Format.TEXT:
        return None
    if file_format is Format.PDF:
        from pypdf.errors import DependencyError

        from grader.outputs.markup.pdf import annotated_pdf

        try:
            return annotated_pdf(original, comments, author), ".pdf"
        except Exception as error:  # pypdf raises errors of many kinds on a file that other readers still take.
            reason = Reason.ENCRYPTED if isinstance(error, DependencyError) else Reason.CORRUPT
            raise UnreadableFileError(reason, "PDF") from error
    from grader.outputs.markup.word import commented_docx
    from submissions.office import convert_to_docx

    data = original if file_format is Format.DOCX else convert_to_docx(original, file_format)
    return commented_docx(data, comments, author)
