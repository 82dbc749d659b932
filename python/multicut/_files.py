"""The files that are read and written."""

import codecs
import contextlib
import io
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from typing import IO, Any, TypeAlias

Path: TypeAlias = str | os.PathLike[str]
File: TypeAlias = Path | IO[Any]


def library_path(path: Path) -> bytes:
    """Raises OSError for a missing file. The library takes no result for a family or for stdin."""
    os.stat(path)
    name = os.fsencode(path)
    return os.path.join(b".", name) if name == b"-" or b":" in name else name


@contextlib.contextmanager
def writer(file: File) -> Iterator[Callable[[bytes], object]]:
    """Gives a function that takes UTF-8. A file named by its path appears whole or not at all."""
    if not isinstance(file, str | os.PathLike):
        if isinstance(file, io.TextIOBase) or hasattr(file, "encoding"):
            decoder = codecs.getincrementaldecoder("utf-8")()
            yield lambda piece: file.write(decoder.decode(piece))
        else:
            yield lambda piece: _write_all(file, piece)
    elif os.path.exists(file) and not os.path.isfile(file):
        with open(file, "wb") as device:
            yield device.write
    else:
        with _replacing(os.path.realpath(file)) as partial:
            yield partial.write


def _write_all(file: IO[bytes], piece: bytes) -> None:
    # An unbuffered file may take only a part.
    while (taken := file.write(piece)) is not None and taken < len(piece):
        piece = piece[taken:]


@contextlib.contextmanager
def _replacing(path: str) -> Iterator[IO[bytes]]:
    folder = os.path.dirname(path)
    os.stat(folder)
    partial = os.path.join(folder, f".multicut-{secrets.token_hex(8)}")
    try:
        with open(partial, "xb") as file:
            if os.path.exists(path):
                shutil.copymode(path, partial)
            yield file
        os.replace(partial, path)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.remove(partial)


def contents(text: str | bytes) -> str | bytes:
    if not isinstance(text, str | bytes):
        raise TypeError(f"expected a str or bytes, not {type(text).__name__}")
    return text
