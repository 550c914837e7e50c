"""RelayLab's solvers, audit, problems and results, for a scheme of your own or a notebook.

Indices start at 0 and powers are in watts, as in RelayLab's files.
"""
from __future__ import annotations

import json
import os
import sqlite3
from contextlib import closing
from pathlib import Path
from typing import Any, Iterator, Mapping

import numpy as np

from . import _link
from ._link import RelayLabError

__all__ = ["RelayLabError", "audit", "problems", "results", "solve"]

_RESULT_COLUMNS = "study, x, y, scheme, realization, status, objective, bound, seconds, note"


def solve(
    problem: Mapping[str, Any], scheme: str | None = None, options: Mapping[str, Any] | None = None
) -> dict[str, Any]:
    """Solves with a built-in scheme, and gives what `relaylab solve` prints.

    Without `scheme` it takes the one that the problem names, or else the system's first.
    """
    return _link.call({"solve": problem, "scheme": scheme, "options": options})


def audit(problem: Mapping[str, Any], allocation: Any, protocol: Any = None) -> dict[str, Any]:
    """Checks and scores an allocation, or a result's. Gives `valid`, `objective`, `metrics` and `violations`."""
    return _link.call({"audit": problem, "allocation": allocation, "protocol": protocol})


def problems(project: str | os.PathLike[str], study: str | None = None) -> Iterator[dict[str, Any]]:
    """A study's problems, one at a time, with NumPy arrays for the gains and for each list of numbers."""
    chosen = [] if study is None else [f"--study={study}"]
    for line in _link.lines(["problems", "--out=-", *chosen, "--", os.fspath(project)]):
        yield _with_arrays(json.loads(line))


def results(project: str | os.PathLike[str], study: str | None = None) -> list[dict[str, Any]]:
    """One row for each stored trial, with its metrics; `pandas.DataFrame` takes the list as it is.

    `x` and `y` are the swept values. `objective` is None where a trial does not count in the means.
    """
    where = "WHERE :study IS NULL OR study = :study"
    rows: dict[tuple[Any, ...], dict[str, Any]] = {}
    try:
        with closing(sqlite3.connect(f"{Path(project).resolve().as_uri()}?mode=ro", uri=True)) as database:
            database.execute("BEGIN")
            names = _RESULT_COLUMNS.split(", ")
            for row in database.execute(f"SELECT {_RESULT_COLUMNS} FROM results {where}", {"study": study}):
                rows[row[:5]] = dict(zip(names, row))
            values = f"SELECT study, x, y, scheme, realization, metric, entry, value FROM metric_values {where}"
            for *trial, metric, entry, value in database.execute(values, {"study": study}):
                if entry is None:
                    rows[tuple(trial)].setdefault(metric, value)
                elif metric not in names:
                    rows[tuple(trial)].setdefault(metric, []).append(value)
    except sqlite3.Error as error:
        raise RelayLabError(f"cannot read {os.fspath(project)} as a project: {error}") from None
    if study is not None and not rows:
        raise RelayLabError(f'{os.fspath(project)} has no results of a study called "{study}"')
    return list(rows.values())


def _with_arrays(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: part if key == "options" else _with_arrays(part) for key, part in value.items()}
    return np.array(value, float) if isinstance(value, list) else value
