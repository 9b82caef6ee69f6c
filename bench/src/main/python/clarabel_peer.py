"""Clarabel's side of a race: clarabel_peer.py SETTINGS [--version].

SETTINGS is a JSON object of Clarabel's settings, with the values as text. Each line of input holds
a ConicForm, and is answered by a line that holds an Attempt; both are records in bench's Java.
"""

import json
import sys
from typing import TypedDict

import clarabel
from scipy import sparse

# An answer that meets only the reduced tolerances counts, as the race checks its objective.
STATUSES = {
    "Solved": "optimal",
    "AlmostSolved": "optimal",
    "PrimalInfeasible": "infeasible",
    "DualInfeasible": "infeasible_or_unbounded",
    "MaxTime": "time_limit",
}


class Triplets(TypedDict):
    row: list[int]
    column: list[int]
    value: list[float]


class ConicForm(TypedDict):
    cost: list[float]
    hessian: Triplets
    matrix: Triplets
    sides: list[float]
    equations: int


def settings_from(texts: dict[str, str]) -> clarabel.DefaultSettings:
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    for name, text in texts.items():
        try:
            is_text = isinstance(getattr(settings, name), str)
            setattr(settings, name, text if is_text else json.loads(text))
        except (AttributeError, OverflowError, TypeError, ValueError):
            sys.exit(f"Clarabel does not take {name}={text}")
    return settings


def by_columns(entries: Triplets, rows: int, columns: int) -> sparse.csc_matrix:
    places = (entries["row"], entries["column"])
    return sparse.csc_matrix((entries["value"], places), (rows, columns), float)


def attempt(form: ConicForm, settings: clarabel.DefaultSettings) -> dict[str, object]:
    rows, columns = len(form["sides"]), len(form["cost"])
    solution = clarabel.DefaultSolver(
        by_columns(form["hessian"], columns, columns),
        form["cost"],
        by_columns(form["matrix"], rows, columns),
        form["sides"],
        [
            clarabel.ZeroConeT(form["equations"]),
            clarabel.NonnegativeConeT(rows - form["equations"]),
        ],
        settings,
    ).solve()
    status = STATUSES.get(str(solution.status), f"clarabel_status_{solution.status}")
    return {
        "status": status,
        "objective": solution.obj_val if status == "optimal" else None,
        # Clarabel's own clock covers its setup and solve, but not the copying from Python.
        "seconds": solution.solve_time,
        "nodes": 0,
        "simplex_iterations": 0,
        "ipm_iterations": solution.iterations,
    }


def main() -> None:
    settings = settings_from(json.loads(sys.argv[1]))
    if sys.argv[2:] == ["--version"]:
        print(clarabel.__version__)
        return
    for line in sys.stdin:
        print(json.dumps(attempt(json.loads(line), settings)), flush=True)


if __name__ == "__main__":
    main()
