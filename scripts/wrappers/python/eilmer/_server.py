"""The Node process that does the work. Its messages are described in Jackdaw's scripts/wrappers/frames.ts."""

from __future__ import annotations

import atexit
import itertools
import json
import os
import shutil
import signal
import struct
import subprocess
import sys
import threading
import warnings
from pathlib import Path
from typing import Iterator, Sequence

PROTOCOL = "1"
_PREFIX = struct.Struct("<II")


class GasError(ValueError):
    """Jackdaw has refused a file, a state or an argument. The message says why."""


class GasWarning(UserWarning):
    """Something is legal, but probably not meant."""


def _plain(value: object) -> object:
    """NumPy's numbers and arrays, and paths, as JSON has them."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    raise TypeError(f"expected a number, a string, a list or a dict, not {type(value).__name__}")


_encode = json.JSONEncoder(allow_nan=False, check_circular=False, default=_plain).encode
_decode = json.JSONDecoder(parse_int=float).raw_decode


def _sources() -> Iterator[Path]:
    """Where this wrapper may have come from: here, where pip took it from, or the Jackdaw on the PATH."""
    here = Path(__file__).resolve().parent
    yield here.parent
    if (here / "origin.txt").is_file():
        yield Path((here / "origin.txt").read_text("utf-8"))
    command = shutil.which("jackdaw")
    if command:
        yield Path(os.fsdecode(subprocess.run([command, "path", "python"], stdout=subprocess.PIPE).stdout.strip()))


def _command() -> list[str]:
    node = shutil.which("node")
    if not node:
        raise RuntimeError("Jackdaw needs Node.js, and there is no 'node' on the PATH.")
    for source in _sources():
        script = source / "../../../dist/scripts/wrappers/serve.js"
        if script.is_file():
            return [node, str(script), PROTOCOL]
    raise RuntimeError("Jackdaw cannot be found. Install it with npm, so that 'jackdaw' is on the PATH.")


class _Process:
    def __init__(self) -> None:
        # In a session of its own, it is not sent the terminal's Ctrl-C.
        pipe = subprocess.PIPE
        self.child = subprocess.Popen(_command(), stdin=pipe, stdout=pipe, bufsize=0, start_new_session=True)
        self.requests, self.answers = self.child.stdin, self.child.stdout
        self.known: set[int] = set()

    def exchange(self, message: bytes) -> bytes:
        while message:
            message = message[self.requests.write(message) :]
        received, size = b"", _PREFIX.size
        while len(received) < size:
            part = self.answers.read(8192)
            if not part:
                raise BrokenPipeError
            received += part
            if len(received) >= _PREFIX.size:
                size = _PREFIX.size + sum(_PREFIX.unpack_from(received))
        return received

    def disown(self) -> None:
        self.requests.close()
        self.answers.close()

    def end(self) -> None:
        if self.child.poll() is None:
            if hasattr(os, "killpg"):
                os.killpg(self.child.pid, signal.SIGKILL)
            else:
                self.child.kill()
        self.disown()
        self.child.wait()


_process: _Process | None = None
_lock = threading.RLock()
_numbers = itertools.count()
_unused: list[int] = []


@atexit.register
def _stop() -> None:
    global _process
    process, _process = _process, None
    if process:
        process.end()


def _after_fork() -> None:
    """A forked child starts a process of its own, when it needs one."""
    global _process, _lock
    if _process:
        _process.disown()
        _process.child.poll()
    _process, _lock = None, threading.RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


def _ask(process: _Process, request: Sequence[object], numbers: Sequence[float]) -> tuple[dict, tuple[float, ...]]:
    try:
        text = _encode(request).encode()
    except ValueError:
        raise GasError(f"the arguments {request[2:]} must be finite.") from None
    try:
        message = struct.pack(f"<II{len(text)}s{len(numbers)}d", len(text), 8 * len(numbers), text, *numbers)
    except struct.error:
        raise TypeError("a gas state's properties and mass fractions must be numbers") from None
    try:
        received = process.exchange(message)
    except BaseException as error:
        # After a Ctrl-C the answer would come to the next request, so the process is replaced.
        _stop()
        if isinstance(error, BrokenPipeError):
            raise RuntimeError("Jackdaw's process has ended unexpectedly. The next call starts another.") from None
        raise
    length, size = _PREFIX.unpack_from(received)
    answer = _decode(received[8 : 8 + length].decode())[0]
    if "warnings" in answer:
        sys.stdout.write(answer["output"])
        for warning in answer["warnings"]:
            warnings.warn(warning, GasWarning, stacklevel=2)
    if "error" in answer:
        raise GasError(answer["error"])
    if "fault" in answer:
        raise RuntimeError(answer["fault"])
    return answer, struct.unpack_from(f"<{size // 8}d", received, 8 + length)


class Remote:
    """A gas or reactor in the process. Its files are read again for any other process, as after a fork or a pickling."""

    def __init__(self, kind: str, path: str, options: dict, gas: Remote | None = None, reactor: dict | None = None) -> None:
        self.recipe = (kind, path, options, gas, reactor)
        self.id = next(_numbers)
        self.description = None

    def __reduce__(self) -> tuple:
        return Remote, self.recipe

    def __del__(self, unused: list[int] = _unused) -> None:
        unused.append(self.id)

    def open(self) -> _Process:
        global _process
        with _lock:
            process = _process = _process or _Process()
            if self.id not in process.known:
                while _unused:
                    _ask(process, ("forget", _unused.pop()), ())
                kind, path, options, gas, reactor = self.recipe
                if gas:
                    gas.open()
                self.description = _ask(process, (kind, self.id, path, options, gas and gas.id, reactor), ())[0].get("value")
                process.known.add(self.id)
            return process

    def ask(self, name: str, args: Sequence[object] = (), numbers: Sequence[float] = ()) -> tuple[dict, tuple[float, ...]]:
        with _lock:
            process = _process if _process and self.id in _process.known else self.open()
            return _ask(process, (name, self.id, *args), numbers)
