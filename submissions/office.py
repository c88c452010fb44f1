"""Converts DOC, RTF and ODT files to DOCX with LibreOffice."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from submissions import limits
from submissions.document import Format
from submissions.errors import Reason, UnreadableFileError

# Naming the filter stops LibreOffice from opening a damaged file as plain text or as something else.
_IMPORT_FILTERS = {Format.DOC: "MS Word 97", Format.RTF: "Rich Text Format", Format.ODT: "writer8"}

_WINDOWS_ROOTS = ("PROGRAMFILES", "PROGRAMW6432", "PROGRAMFILES(X86)")
_MACOS_PROGRAM = "Applications/LibreOffice.app/Contents/MacOS/soffice"

_SETTINGS = (
    # MathType objects stay as they are: the equation decoder reads them more faithfully than a conversion does.
    ("Common/Filter/Microsoft/Import", "MathTypeToMath", "false"),
    # A student's file runs no macros and fetches nothing that it links to.
    ("Common/Security/Scripting", "DisableMacrosExecution", "true"),
    ("Common/Security/Scripting", "BlockUntrustedRefererLinks", "true"),
    ("Writer/Content/Update", "Link", "2"),
)


def find_libreoffice() -> Path | None:
    if on_path := shutil.which("soffice") or shutil.which("libreoffice"):
        return Path(on_path)
    places = [
        *(Path(os.environ[root], "LibreOffice/program/soffice.exe") for root in _WINDOWS_ROOTS if root in os.environ),
        *(Path(root, _MACOS_PROGRAM) for root in ("/", os.environ.get("HOME", "/"))),
    ]
    return next((place for place in places if place.is_file()), None)


def convert_to_docx(data: bytes, source_format: Format, timeout: float = limits.MAX_CONVERSION_SECONDS) -> bytes:
    """The file as DOCX. The places in a Document read from a DOC, RTF or ODT file refer to this conversion."""
    name = source_format.upper()
    program = find_libreoffice()
    if program is None:
        raise UnreadableFileError(Reason.NEEDS_LIBREOFFICE, name)
    with tempfile.TemporaryDirectory(prefix="grader-office-", ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary).resolve()
        source = folder / f"note.{source_format}"
        source.write_bytes(data)
        # Copies of LibreOffice that share a profile hand their work to one another, so each gets its own.
        profile = _write_profile(folder / "profile")
        command = [
            *(str(program), f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore"),
            *(f"--infilter={_IMPORT_FILTERS[source_format]}", "--convert-to", "docx:MS Word 2007 XML"),
            *("--outdir", str(folder), str(source)),
        ]
        try:
            status = _run(command, folder, timeout)
        except subprocess.TimeoutExpired as error:
            raise limits.past(timeout, limits.Unit.SECONDS) from error
        except OSError as error:
            raise UnreadableFileError(Reason.NEEDS_LIBREOFFICE, name) from error
        result = source.with_suffix(".docx")
        if not result.is_file():
            # LibreOffice ends with 0 or 1 when it declines a file.
            raise UnreadableFileError(Reason.CORRUPT if status in (0, 1) else Reason.CRASHED, name)
        limits.check_size(result.stat().st_size, limits.MAX_FILE_BYTES)
        return result.read_bytes()


def _write_profile(profile: Path) -> Path:
    items = "".join(
        f'<item oor:path="/org.openoffice.Office.{path}"><prop oor:name="{name}"><value>{setting}</value></prop></item>'
        for path, name, setting in _SETTINGS
    )
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(
        f'<?xml version="1.0"?><oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>',
        encoding="utf-8",
    )
    return profile


def _run(command: list[str], folder: Path, timeout: float) -> int:
    # With its temporary files in our folder, a killed LibreOffice leaves nothing behind.
    environment = os.environ | dict.fromkeys(("TMPDIR", "TMP", "TEMP"), str(folder))
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(
        command, stdin=quiet, stdout=quiet, stderr=quiet, env=environment, start_new_session=True
    )
    try:
        return process.wait(timeout)
    finally:
        if process.poll() is None:
            _kill_tree(process.pid)
            process.kill()
            process.wait()


def _kill_tree(process_id: int) -> None:
    """Kills the process and its children, since `soffice` is only a launcher."""
    with suppress(OSError):
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process_id)], capture_output=True, check=False)
        else:
            os.killpg(process_id, signal.SIGKILL)
