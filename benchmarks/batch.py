"""A batch of 1,000, beside the scalar loop: the solver, and whole ratings."""

from functools import partial

import numpy as np

from benchmarks.scalar import scalar_duty
from benchmarks.workload import against_scalar, water_cases
from service.collector import spare_the_libraries
from service.correlations.choice import Policy
from service.exchanger.batch import HEAT, pack
from service.exchanger.case import Case
from service.exchanger.plan import plan_for
from service.exchanger.rating import CHUNK_CELLS, rate
from service.exchanger.solver import solve

TARGETS: dict[Policy, int] = {"handbook": 100, "best_estimate": 60}


def solved_duties(cases: list[Case]) -> list[float]:
    """The scalar loop's job: from cases to converged duties, with no warnings, bands or records."""
    plan, duties = plan_for(cases[0]), []
    size = CHUNK_CELLS // plan.cells
    for start in range(0, len(cases), size):
        heat = solve(pack(cases[start : start + size], plan)).state[HEAT]
        duties += heat.sum(axis=(1, 2)).tolist()
    return duties


def main() -> None:
    sample = water_cases(40, "handbook")
    apart = np.abs(np.divide(solved_duties(sample), list(map(scalar_duty, sample))) - 1).max()
    print(f"the solver's duties and the scalar loop's agree within {apart:.2%}")
    spare_the_libraries()
    for policy, target in TARGETS.items():
        cases = water_cases(1000, policy)
        solver, whole = (
            against_scalar(partial(work, cases), len(cases)) for work in (solved_duties, rate)
        )
        print(
            f"{policy}: the solver takes {solver.seconds * 1e6:.0f} µs a case, {solver.speed:.0f} "
            f"times faster than the scalar loop (target {target}); whole ratings take "
            f"{whole.seconds * 1e6:.0f} µs, {whole.speed:.0f} times faster"
        )


if __name__ == "__main__":
    main()
