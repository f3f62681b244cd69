"""Schemathesis sends every route requests that fit openapi.json, and requests that do not."""

import json

from tests.api.test_projects import store
from tests.support import ROOT, example, new_project, ok

# A request may fit the schema and still describe no exchanger, so a 422 is no failure.
SETTINGS = """
[checks.positive_data_acceptance]
enabled = false

[parameters]
project_id = "{project}"
calculation_id = "{calculation}"
study_id = "{study}"

# These would take the project away from the other routes.
[[operations]]
include-operation-id = ["delete_project", "purge_project"]
parameters = {{ project_id = "{spare}" }}

# A bad case in a batch fails alone, inside a 200.
[[operations]]
include-operation-id = "rate_batch"
checks.negative_data_rejection.enabled = false
"""


def test_every_route_answers_as_it_is_described(tool, service):
    project, spare = new_project(service), new_project(service)
    settings = SETTINGS.format(
        project=project.rpartition("/")[2],
        spare=spare.rpartition("/")[2],
        calculation=store(service, project)["id"],
        study=ok(service.post(f"{project}/studies", json=example("study-water")), 201)["id"],
    )
    (tool.folder / "schemathesis.toml").write_text(settings)
    report = tool(
        *("schemathesis", "run", ROOT / "openapi.json", "--url", str(service.base_url)),
        *("--phases", "examples,fuzzing", "--max-examples", "10", "--seed", "1"),
        *("--suppress-health-check", "all", "--no-color", "--no-shrink", "--request-timeout", "60"),
    )
    paths = json.loads((ROOT / "openapi.json").read_bytes())["paths"]
    assert f"Tested: {sum(map(len, paths.values()))}\n" in report
