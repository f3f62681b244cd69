"""A default design search, beside 200 ratings by the scalar loop."""

import json
from functools import partial

from api_schemas.design import DesignRequest
from benchmarks.workload import peak_megabytes, scalar_seconds, seconds
from service.calculations.design import design
from service.shipped import shipped


def main() -> None:
    baseline = scalar_seconds()
    for path in sorted(shipped("examples").glob("design-*.json")):
        request = DesignRequest.model_validate(json.loads(path.read_bytes()))
        result = design(request)
        taken = seconds(partial(design, request), repeats=3)
        print(
            f"{path.stem}: {result.candidates:,} candidates, {result.rated:,} ratings, "
            f"{taken:.2f} s, as long as {taken / baseline:.0f} scalar ratings (target 200)"
        )
    print(f"peak memory: {peak_megabytes():.0f} MB (target 500)")


if __name__ == "__main__":
    main()
