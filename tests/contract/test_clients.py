import json

import pytest

from tests.support import ROOT, example, ok

DESCRIPTION = ROOT / "openapi.json"


@pytest.fixture
def duty(service):
    return ok(service.post("/v1/rate", json=example("rate-water")))["duty"]


def test_a_generated_python_client_rates_stores_and_reads(tool, service, duty, monkeypatch):
    tool(
        *("openapi-python-client", "generate", "--path", DESCRIPTION, "--meta", "none"),
        *("--output-path", "generated", "--config", "python-client.json", "--fail-on-warning"),
    )
    monkeypatch.syspath_prepend(tool.folder)
    from generated import Client, models
    from generated.api.calculations import rate
    from generated.api.projects import create_project
    from generated.api.stored_calculations import create_calculation, get_calculation, get_datasheet

    client = Client(str(service.base_url), httpx_args={"trust_env": False})
    request = models.RateRequest.from_dict(example("rate-water"))
    assert rate.sync(client=client, body=request).duty == duty

    project = create_project.sync(client=client, body=models.NewProject(name="From Python"))
    new = {"name": "E-101", "kind": "rate", "input": request.to_dict()}
    body = models.NewCalculation.from_dict(new)
    stored = create_calculation.sync(project.id, client=client, body=body)
    assert get_calculation.sync(project.id, stored.id, client=client).result.duty == duty
    assert get_datasheet.sync(project.id, stored.id, client=client).payload.read(4) == b"%PDF"

    request.tube.fluid = "watr"
    assert rate.sync(client=client, body=request).code == "unknown_fluid"


def test_a_generated_typescript_client_rates_stores_and_reads(tool, service, duty):
    tool("openapi-typescript", DESCRIPTION, "-o", "hairpin.d.ts", "--default-non-nullable=false")
    tool("tsc", "--strict", "--target", "es2022", "--module", "nodenext", "client.ts")
    answer = json.loads(tool("node", "client.js", str(service.base_url)))
    assert answer == {"rated": duty, "read": duty, "refused": "unknown_fluid"}
