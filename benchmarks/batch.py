"""A batch of 1,000 through the solver, with its warnings and bands, beside the scalar loop."""

from functools import partial

from benchmarks.scalar import scalar_duty
from benchmarks.workload import scalar_seconds, seconds, water_cases
from service.correlations.choice import Policy
from service.exchanger.rating import rate
from service.exchanger.results import Rating

TARGETS: dict[Policy, int] = {"handbook": 100, "best_estimate": 60}


def main() -> None:
    sample = water_cases(40, "handbook")
    disagreement = max(
        abs(rating.duty / scalar_duty(case) - 1) if isinstance(rating, Rating) else 1
        for case, rating in zip(sample, rate(sample), strict=True)
    )
    baseline = scalar_seconds()
    print(f"scalar loop: {baseline * 1e3:.1f} ms a case; duties agree within {disagreement:.2%}")
    for policy, target in TARGETS.items():
        cases = water_cases(1000, policy)
        each = seconds(partial(rate, cases), repeats=9) / len(cases)
        alone = seconds(partial(rate, cases[:1]), repeats=30)
        print(
            f"{policy}: {each * 1e6:.0f} µs a case in a batch of 1,000, {baseline / each:.0f} "
            f"times the scalar loop (target {target}); {alone * 1e3:.1f} ms for one alone"
        )


if __name__ == "__main__":
    main()
