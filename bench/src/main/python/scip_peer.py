"""SCIP's side of a race: scip_peer.py SETTINGS [--version].

SETTINGS is a JSON object of SCIP's parameters, with the values as text. Each line of input names a
model, and is answered by a line that holds an Attempt, which is a record in bench's Java.
"""

import json
import sys
import time
from typing import TypedDict

import pyscipopt

STATUSES = {
    "gaplimit": "optimal",
    "inforunbd": "infeasible_or_unbounded",
    "timelimit": "time_limit",
}


class Job(TypedDict):
    model: str
    relaxed: bool
    timed_with_reading: bool


def solver_with(texts: dict[str, str]) -> pyscipopt.Model:
    solver = pyscipopt.Model()
    solver.hideOutput()
    for name, text in texts.items():
        try:
            is_text = isinstance(solver.getParam(name), str)
            solver.setParam(name, text if is_text else json.loads(text))
        except (KeyError, OverflowError, TypeError, ValueError):
            sys.exit(f"SCIP does not take {name}={text}")
    return solver


def attempt(job: Job, solver: pyscipopt.Model) -> dict[str, object]:
    before_reading = time.perf_counter()
    solver.readProblem(job["model"])
    if job["relaxed"]:
        solver.relax()
    began = before_reading if job["timed_with_reading"] else time.perf_counter()
    solver.optimize()
    return {
        "seconds": time.perf_counter() - began,
        "status": STATUSES.get(solver.getStatus(), solver.getStatus()),
        "objective": solver.getObjVal() if solver.getNSols() else None,
        "nodes": solver.getNTotalNodes(),
        "simplex_iterations": solver.getNLPIterations(),
        "ipm_iterations": 0,
    }


def main() -> None:
    texts = json.loads(sys.argv[1])
    if sys.argv[2:] == ["--version"]:
        print(solver_with(texts).version())
        return
    for line in sys.stdin:
        print(json.dumps(attempt(json.loads(line), solver_with(texts))), flush=True)


if __name__ == "__main__":
    main()
