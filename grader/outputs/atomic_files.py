"""Writing a file so that an interrupted run or a full disk never damages the earlier one."""

import os
import shutil
import time
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

_PAUSES_SECONDS = (0.02, 0.1, 0.3)
"""On Windows a virus scanner or an indexer holds a new file for a moment."""


def write_atomically(path: Path, data: bytes | Iterable[bytes]) -> None:
    """Writes the file whole, making its folder.

    After an OSError the earlier file is intact and nothing is left over.
    """
    target = Path(os.path.realpath(path))
    # Beside the target, because a replacement is atomic only within one file system.
    temporary = target.parent.joinpath(f".{os.urandom(8).hex()}.tmp")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with temporary.open("xb") as stream:
            stream.writelines([data] if isinstance(data, bytes) else data)
            stream.flush()
            os.fsync(stream.fileno())
        if os.access(target, os.W_OK):
            with suppress(OSError):  # Flash drives and network shares may keep no permissions.
                shutil.copymode(target, temporary)
        _replace(temporary, target)
    except OSError as error:
        # It would name the temporary file, or for a full disk none.
        raise OSError(error.errno, error.strerror or str(error), str(path)) from error
    finally:
        with suppress(OSError):
            temporary.unlink(missing_ok=True)


def _replace(new: Path, target: Path) -> None:
    for pause in _PAUSES_SECONDS:
        with suppress(PermissionError):
            new.replace(target)
            return
        time.sleep(pause)
    new.replace(target)
