"""The child process that runs CP-SAT on integer programs. It is started as a script.

Each program arrives pickled on stdin. Each better solution, each better bound and at last the
status leave pickled on stdout. The process ends as soon as stdin closes, so it never outlives
its parent, however that one dies; and it ends when no program has come for a while.
"""

import math
import os
import pickle
import queue
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from itertools import pairwise
from typing import Any

IDLE_SECONDS = 60.0

# One thread on the full linear relaxation proves most programs soonest, and always alike. What it
# has not proved in so many of CP-SAT's deterministic seconds goes to a portfolio on all cores.
_SOLO_SECONDS = 2.0
# The cliques are the strong cuts, and they are given. Looking for more doubles the time.
_PLAIN_RELAXATION = {
    "linearization_level": 2,
    "add_lp_constraints_lazily": False,
    "cut_level": 0,
    "cp_model_probing_level": 0,
    "max_presolve_iterations": 1,
}
_UNBOUNDED = 1 << 62

_Send = Callable[[str, object], None]


def _model_of(program: dict[str, Any]) -> Any:
    from ortools.sat.python import cp_model

    model = cp_model.CpModel()
    proto: Any = model.proto
    for domain in zip(program["lower"].tolist(), program["upper"].tolist(), strict=True):
        proto.variables.add().domain.extend(domain)
    for offsets, columns, factors, least, most in program["blocks"]:
        domain = (-_UNBOUNDED if least is None else least, _UNBOUNDED if most is None else most)
        columns, factors = columns.tolist(), factors.tolist()
        for start, end in pairwise(offsets.tolist()):
            row = proto.constraints.add().linear
            row.vars.extend(columns[start:end])
            row.coeffs.extend(factors[start:end])
            row.domain.extend(domain)
    weights = program["weights"]
    if weights.any():
        proto.objective.vars.extend(weights.nonzero()[0].tolist())
        proto.objective.coeffs.extend((-weights[weights != 0]).tolist())
    return model


def _solve(program: dict[str, Any], send: _Send) -> str:
    import numpy as np
    from ortools.sat.python import cp_model

    model, best = _model_of(program), program["start"]

    def send_bound(least_cost: float) -> None:
        if math.isfinite(least_cost):
            send("bound", -round(least_cost))

    class Listener(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            nonlocal best
            best = np.array(list(self.response_proto.solution), np.int64)
            send("solution", best)

    for settings in _attempts(program):
        model.clear_hints()
        if best is not None:
            model.proto.solution_hint.vars.extend(range(len(best)))
            model.proto.solution_hint.values.extend(best.tolist())
        solver = cp_model.CpSolver()
        solver.best_bound_callback = send_bound
        for name, value in {"absolute_gap_limit": 0.0, **settings}.items():
            if isinstance(value, list):
                getattr(solver.parameters, name).extend(value)
            else:
                setattr(solver.parameters, name, value)
        status = solver.solve(model, Listener())
        if status == cp_model.OPTIMAL:
            send_bound(solver.objective_value)
        if status not in (cp_model.FEASIBLE, cp_model.UNKNOWN):
            break
    return str(solver.status_name(status))


def _attempts(program: dict[str, Any]) -> list[dict[str, Any]]:
    solo = {"num_workers": 1, "max_deterministic_time": _SOLO_SECONDS}
    portfolio = {"num_workers": max(2, program["cores"])}
    if not program["weights"].any():  # nothing to bound, so a relaxation would only be ballast
        return [solo | {"linearization_level": 0}, portfolio]
    return [solo | _PLAIN_RELAXATION, portfolio | {"extra_subsolvers": ["max_lp"]}]


def _read_programs(programs: queue.SimpleQueue[dict[str, Any]]) -> None:
    with suppress(Exception):
        while True:
            programs.put(pickle.load(sys.stdin.buffer))
    os._exit(0)


def main() -> None:
    # Whatever a library prints must not get between the messages.
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    sending = threading.Lock()

    def send(kind: str, value: object) -> None:
        with sending:
            pickle.dump((kind, value), channel)
            channel.flush()

    programs: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
    try:
        # On Windows, loading a library can hang while another thread reads stdin.
        import ortools.sat.python.cp_model  # noqa: F401

        threading.Thread(target=_read_programs, args=(programs,), daemon=True).start()
        while True:
            send("status", _solve(programs.get(timeout=IDLE_SECONDS), send))
    except queue.Empty:
        pass
    except Exception as error:
        send("status", f"{type(error).__name__}: {error}")
    finally:
        os._exit(0)


if __name__ == "__main__":
    main()
