"""Writes a file so that it is replaced only once it is whole."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from dplete.core.errors import DataError, UsageError


def refuse_overwriting(path: str | os.PathLike[str], inputs: Iterable[Any]) -> None:
    """`inputs` are paths or open file descriptors; anything else is passed over."""
    for source in inputs:
        try:
            same = os.path.samestat(Path(path).stat(), os.stat(source))  # noqa: PTH116
        except (OSError, TypeError, ValueError):
            continue
        if same and Path(path).is_file():
            raise UsageError(
                f"{path} is an input, and would be overwritten.", "Choose another name."
            )


def write_file(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    try:
        if Path(path).exists() and not Path(path).is_file():  # a device or a pipe cannot be swapped
            with Path(path).open("wb") as stream:
                stream.writelines(pieces)
        else:
            _replace(Path(os.path.realpath(path)), pieces)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise DataError(
            f"cannot be written ({error.strerror or error}); it is as it was.", file=str(path)
        ) from None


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
