"""Runs a user's algorithm for RelayLab, over the line protocol of docs/your-algorithm.md."""
from __future__ import annotations

import importlib.abc
import importlib.machinery
import importlib.util
import io
import json
import linecache
import os
import random
import sys
import time
import traceback
from pathlib import Path
from types import CodeType, ModuleType
from typing import Any, Callable, Sequence

import numpy as np

import relaylab
from relaylab import _link

# For the processes that multiprocessing spawns, which would otherwise import from the disk.
SHARED_SOURCE = Path(__file__).with_name("source.json")


class KeptSource(importlib.abc.MetaPathFinder, importlib.abc.Loader):
    """Serves one version's modules from memory, so an edit on disk cannot reach a run."""

    def __init__(self, folder: str, texts: dict[str, str]) -> None:
        self.folder = folder
        self.installed = tuple(os.path.join(os.path.abspath(path), "") for path in sys.path if self.is_below(path))
        self.texts = {os.path.normpath(os.path.join(folder, name)): text for name, text in texts.items()}
        for path, text in self.texts.items():
            # With no time stamp, a traceback shows these lines and not those on disk.
            linecache.cache[path] = (len(text), None, text.splitlines(True), path)

    def is_below(self, path: str) -> bool:
        return os.path.abspath(path).startswith(os.path.join(self.folder, ""))

    def is_own(self, file: str) -> bool:
        """Whether it is the user's source, and not that of an environment inside their folder."""
        is_installed = "site-packages" in file or os.path.abspath(file).startswith(self.installed)
        return file.endswith(".py") and self.is_below(file) and not is_installed

    def find_spec(
        self, fullname: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> importlib.machinery.ModuleSpec | None:
        name = fullname.rpartition(".")[2]
        stems = [os.path.abspath(os.path.join(folder, name)) for folder in path or sys.path if isinstance(folder, str)]
        for stem in stems:
            for file in (os.path.join(stem, "__init__.py"), stem + ".py"):
                if file in self.texts:
                    return self.spec_of(fullname, file)
        found = importlib.machinery.PathFinder.find_spec(fullname, path)
        if found and found.origin and self.is_own(found.origin):
            raise ImportError(
                f"RelayLab cannot tell that {os.path.relpath(found.origin, self.folder)} is used, "
                "so an edit to it would go unnoticed; list it under FILES"
            )
        kept = [stem for stem in stems if any(file.startswith(stem + os.sep) for file in self.texts)]
        if found or not kept:
            return found
        namespace = importlib.machinery.ModuleSpec(fullname, None, is_package=True)
        namespace.submodule_search_locations = kept
        return namespace

    def spec_of(self, name: str, file: str) -> importlib.machinery.ModuleSpec:
        spec = importlib.machinery.ModuleSpec(name, self, origin=file)
        spec.has_location = True
        if os.path.basename(file) == "__init__.py":
            spec.submodule_search_locations = [os.path.dirname(file)]
        return spec

    def exec_module(self, module: ModuleType) -> None:
        file = str(module.__file__)
        code: CodeType = compile(self.texts[file], file, "exec", dont_inherit=True)
        exec(code, module.__dict__)

    def install(self) -> None:
        sys.path.insert(0, self.folder)
        sys.meta_path.insert(sys.meta_path.index(importlib.machinery.PathFinder), self)

    def load(self, main: str) -> ModuleType:
        self.install()
        stem = os.path.splitext(main)[0]
        name = "relaylab_algorithm" if stem in sys.modules or "." in stem else stem
        module = importlib.util.module_from_spec(self.spec_of(name, os.path.join(self.folder, main)))
        sys.modules[name] = module
        sys.argv = [main]
        self.exec_module(module)
        return module

    def describe(self, error: BaseException) -> str:
        """Names the deepest line of the user's own code, and prints the traceback from their first."""
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in self.texts]
        text = f"{type(error).__name__}: {error}".rstrip(": ")
        place = (frames[-1].filename, frames[-1].lineno) if frames else None
        if isinstance(error, SyntaxError) and error.filename in self.texts:
            place, text = (error.filename, error.lineno), f"{type(error).__name__}: {error.msg}"
        if frames:
            print("Traceback:\n", *traceback.format_list(frames), text, sep="", file=sys.stderr)
        return f"{os.path.relpath(place[0], self.folder)}, line {place[1]}: {text}" if place else text


class Channel:
    """Takes standard input and output for the protocol, so that the code's own printing goes to standard error."""

    def __init__(self) -> None:
        self.requests = io.BufferedReader(io.FileIO(os.dup(0)), 1 << 17)
        self.replies = os.fdopen(os.dup(1), "wb")
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)

    def receive(self) -> Any:
        line = self.requests.readline()
        return json.loads(line) if line else None

    def receive_array(self, shape: list[int]) -> Any:
        """Gains follow their problem's line as raw doubles."""
        array = np.empty(shape)
        self.requests.readinto(array.data)
        return array

    def send(self, message: dict[str, Any]) -> None:
        self.replies.write(_link.encode(message))
        self.replies.flush()

    def call(self, call: dict[str, Any]) -> Any:
        self.send({"call": call})
        return self.receive()


def seed_generators(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)


class Algorithm:
    def __init__(self, source: KeptSource, main: str) -> None:
        seed_generators(0)
        module = source.load(main)
        solve: Callable[[dict[str, Any]], Any] | None = getattr(module, "solve", None)
        if solve is None or solve is relaylab.solve or not callable(solve):
            raise AttributeError(f"{main} defines no function solve(problem)")
        self.solve = solve
        self.options = getattr(module, "OPTIONS", {})
        self.protocol = getattr(module, "PROTOCOL", None)

    def answer(self, problem: dict[str, Any]) -> dict[str, Any]:
        # JSON has one kind of number.
        for key, value in problem.items():
            if key not in ("seed", "realization") and isinstance(value, (int, list)):
                problem[key] = np.array(value, float) if isinstance(value, list) else float(value)
        for key, value in problem["options"].items():
            if isinstance(self.options.get(key), float):
                problem["options"][key] = float(value)
        seed_generators(problem["seed"])
        started = time.perf_counter()
        result = self.solve(problem)
        seconds = time.perf_counter() - started
        if hasattr(result, "_asdict"):
            result = result._asdict()
        if isinstance(result, tuple):
            raise TypeError('solve returned a tuple; name its parts, as in {"destination": users, "source1": watts}')
        return {"result": result, "seconds": seconds}


def main() -> None:
    channel = Channel()
    _link.use(channel.call)
    first = channel.receive()
    source = KeptSource(os.getcwd(), first["texts"])
    SHARED_SOURCE.write_text(json.dumps([source.folder, first["texts"]]))
    try:
        algorithm = Algorithm(source, first["main"])
        channel.send({"reply": first["request"], "options": algorithm.options, "protocol": algorithm.protocol})
    except Exception as error:
        return channel.send({"reply": first["request"], "error": source.describe(error)})
    while request := channel.receive():
        problem = request["problem"]
        problem["gains"] = {link: channel.receive_array(shape) for link, shape in problem["gains"].items()}
        try:
            channel.send({"reply": request["request"], **algorithm.answer(problem)})
        except Exception as error:
            channel.send({"reply": request["request"], "error": source.describe(error)})


if __name__ == "__main__":
    main()
elif __name__ == "__mp_main__":
    KeptSource(*json.loads(SHARED_SOURCE.read_text())).install()
