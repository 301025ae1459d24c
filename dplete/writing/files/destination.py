"""Puts bytes where they are to go. An ordinary file is replaced only once the new one is whole."""

import errno
import os
import re
import secrets
import shutil
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from dplete.core.errors import DataError, UsageError

DATA_ENDINGS = (
    *("csv", "tsv", "json", "xlsx", "xls", "ods"),
    *("pdf", "png", "svg", "doc", "docx", "odt"),
)
_SAME_FORMAT = {"txt": "table", "htm": "html"}
_DESCRIPTOR = re.compile(r"/(?:dev|proc/[^/]+(?:/task/[0-9]+)?)/fd/([0-9]+)")
_MOST_LINKS = 40


def ending(path: str) -> str:
    suffix = Path(path).suffix.lower().lstrip(".")
    return _SAME_FORMAT.get(suffix, suffix)


@contextmanager
def _as_message(path: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        reason = error.strerror or error
        raise DataError(f"cannot be written ({reason}); it is as it was.", file=path) from None


def _descriptor(path: str) -> int | None:
    """The open stream that a name such as /dev/stdout stands for.

    Opened anew or replaced, a file that the shell is appending to would lose what it holds.
    """
    place = Path(path).absolute()
    for _ in range(_MOST_LINKS):
        place = Path(os.path.realpath(place.parent), place.name)
        if found := _DESCRIPTOR.fullmatch(place.as_posix()):
            return int(found[1])
        if not place.is_symlink():
            return None
        place = place.parent / place.readlink()
    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))


def _status(path: str) -> os.stat_result | None:
    try:
        return Path(path).stat()
    except FileNotFoundError:
        return None


def is_stream(path: str) -> bool:
    """Whether this is an open stream, a device or a pipe, and so no file to be replaced."""
    with _as_message(path):
        if _descriptor(path) is not None:
            return True
        status = _status(path)
        if status is not None and stat.S_ISDIR(status.st_mode):
            raise OSError(errno.EISDIR, "it is a folder")
        return status is not None and not stat.S_ISREG(status.st_mode)


def refuse_unwritable(path: str) -> None:
    if is_stream(path):
        return
    if not Path(os.path.realpath(path)).parent.is_dir():
        raise DataError("cannot be written, because its folder does not exist.", file=path)
    # Replacing a file takes only the right to its folder, so its own has to be asked after.
    status = _status(path)
    if status is not None and not (status.st_mode & 0o222 and os.access(path, os.W_OK)):
        raise DataError(
            "is read-only, and was left as it is.",
            "Choose another name, or make the file writable.",
            file=path,
        )


def refuse_overwriting(path: str, inputs: Iterable[object]) -> None:
    """`inputs` are paths or open file descriptors; anything else is passed over."""
    for source in inputs:
        if not isinstance(source, str | int | os.PathLike):
            continue
        try:
            same = os.path.samestat(Path(path).stat(), os.stat(source))  # noqa: PTH116
        except (OSError, ValueError):
            continue
        if same and Path(path).is_file():
            raise UsageError(
                f"{path} is an input, and would be overwritten.", "Choose another name."
            )


def write_file(path: str, pieces: Iterable[bytes]) -> None:
    refuse_unwritable(path)
    with _as_message(path):
        if not is_stream(path):
            _replace(Path(os.path.realpath(path)), pieces)
            return
        descriptor = _descriptor(path)
        opened = os.open(path, os.O_WRONLY) if descriptor is None else os.dup(descriptor)
        with os.fdopen(opened, "wb") as stream:
            stream.writelines(pieces)


def _replace(target: Path, pieces: Iterable[bytes]) -> None:
    draft = target.with_name(f".dplete-{secrets.token_hex(6)}.part")
    try:
        with draft.open("xb") as stream:
            stream.writelines(pieces)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
