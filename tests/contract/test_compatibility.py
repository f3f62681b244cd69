"""released-openapi.json is the API as last released. A program written to it must still work."""

import json

import pytest

from tests.support import ROOT

COMPARE = ("oasdiff", "breaking", "--fail-on", "WARN", "--severity-levels", "oasdiff-levels.txt")


def test_the_api_keeps_what_was_released(tool):
    tool(*COMPARE, "released-openapi.json", ROOT / "openapi.json")


def without_a_route(description):
    del description["paths"]["/v1/size"]


def without_an_optional_input(description):
    del description["components"]["schemas"]["RateRequest"]["properties"]["arrangement"]


def without_an_optional_output(description):
    del description["components"]["schemas"]["Rating"]["properties"]["profile"]


def with_a_new_demand(description):
    description["components"]["schemas"]["RateRequest"]["required"].append("options")


@pytest.mark.parametrize(
    "breakage",
    [without_a_route, without_an_optional_input, without_an_optional_output, with_a_new_demand],
)
def test_a_breaking_change_is_caught(tool, breakage):
    description = json.loads((ROOT / "openapi.json").read_bytes())
    breakage(description)
    (tool.folder / "broken.json").write_text(json.dumps(description))
    assert "/v1/" in tool(*COMPARE, "released-openapi.json", "broken.json", succeeds=False)
