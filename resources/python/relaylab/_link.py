"""How this package reaches RelayLab: through the run that started it, or through a process of its own."""
from __future__ import annotations

import dataclasses
import json
import numbers
import os
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from types import SimpleNamespace
from typing import IO, Any, Callable, Iterator, Mapping

Exchange = Callable[["dict[str, Any]"], Any]


class RelayLabError(Exception):
    """RelayLab refused the input, or could not be started."""


_lock = threading.Lock()
# By process id, since a forked child must not share its parent's pipes.
_exchanges: dict[int, Exchange] = {}


def use(exchange: Exchange) -> None:
    _exchanges[os.getpid()] = exchange


def call(message: dict[str, Any]) -> dict[str, Any]:
    with _lock:
        if os.getpid() not in _exchanges:
            use(_own_process())
        try:
            reply = _exchanges[os.getpid()](message)
        except KeyboardInterrupt:
            # The answer that is still on its way must not pass for that of the next call.
            del _exchanges[os.getpid()]
            raise
    if "error" in reply:
        raise RelayLabError(reply["error"])
    answer: dict[str, Any] = reply["answer"]
    return answer


def lines(arguments: list[str]) -> Iterator[bytes]:
    """The output of a command, as it comes."""
    with tempfile.TemporaryFile() as errors, _start(arguments, errors) as process:
        assert process.stdout
        yield from process.stdout
        if process.wait() != 0:
            errors.seek(0)
            raise RelayLabError(errors.read().decode(errors="replace").strip())


def encode(message: Mapping[str, Any]) -> bytes:
    return _encoder.encode(message).encode() + b"\n"


def _plain(value: Any) -> Any:
    """NumPy arrays, tensors and data frames as JSON can hold them."""
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return float(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "to_dict"):
        return value.to_dict("list")
    if isinstance(value, Mapping):
        return dict(value)
    if dataclasses.is_dataclass(value) or isinstance(value, SimpleNamespace):
        return vars(value)
    if isinstance(value, range):
        return list(value)
    raise TypeError(f"RelayLab takes real numbers, text, lists, arrays and dictionaries, not {type(value).__name__}")


_encoder = json.JSONEncoder(default=_plain, separators=(",", ":"))


def _own_process() -> Exchange:
    process = _start(["answer"], None)

    def exchange(message: dict[str, Any]) -> Any:
        assert process.stdin and process.stdout
        process.stdin.write(encode(message))
        process.stdin.flush()
        line = process.stdout.readline()
        if line:
            return json.loads(line)
        del _exchanges[os.getpid()]
        raise RelayLabError(f"RelayLab ended with exit code {process.wait()}")

    return exchange


def _start(arguments: list[str], errors: IO[bytes] | None) -> subprocess.Popen[bytes]:
    # The desktop app's executable acts as Node with this set.
    environment = {**os.environ, "ELECTRON_RUN_AS_NODE": "1"}
    pipe = subprocess.PIPE
    return subprocess.Popen([*_command(), *arguments], stdin=pipe, stdout=pipe, stderr=errors, env=environment)


def _command() -> list[str]:
    here = Path(__file__).resolve().parent
    noted = here / "command.json"
    known = os.environ.get("RELAYLAB_COMMAND") or (noted.exists() and noted.read_text("utf-8"))
    if known:
        command: list[str] = json.loads(known)
        if os.path.exists(command[0]):
            return command
    launcher = here.parent.parent.parent / "bin" / "relaylab.js"
    node, installed = shutil.which("node"), shutil.which("relaylab")
    if node and launcher.exists():
        return [node, str(launcher)]
    if installed:
        return [installed]
    raise RelayLabError('RelayLab was not found. Run "relaylab python" once, with this environment active.')
