from itertools import product

import numpy as np
import pytest
from scipy.stats import binom

from tests.rig import synthetic
from tests.rig.synthetic import RIG, counterflow, with_friction
from tests.support import codes, refusal, run

GRID = list(product((0.11, 0.2, 0.37), (0.4, 0.65, 1.0, 1.6)))


def heat_runs(noise, grid=GRID, inlets=(333.15, 293.15), **constants):
    return [
        counterflow(*flows, synthetic.overall(*flows, **constants) * noise(), inlets)
        for flows in grid
    ]


def three_segments(reynolds):
    return 120 / reynolds * max(reynolds / 1200, 1) ** 1.1 * max(reynolds / 3500, 1) ** -0.35


# What to ask, how to make runs from a source of noise, and the constants that made them.
METHODS = {
    "wilson": (
        {},
        heat_runs,
        {"tube_coefficient": 0.024, "annulus_coefficient": 0.03, "annulus_reynolds_exponent": 0.78},
    ),
    "nusselt": (
        {"tube_correlation": "sieder_tate"},
        lambda noise: [
            counterflow(*flows, synthetic.overall(*flows, tube=0.027, annulus=0.03 * noise()))
            for flows in GRID
        ],
        {"coefficient": 0.03, "reynolds_exponent": 0.78},
    ),
    "friction": (
        {},
        lambda noise: [
            with_friction(re, 0.4 * re**-0.27 * noise()) for re in np.geomspace(5e3, 5e4, 8)
        ],
        {"coefficient": 0.4, "reynolds_exponent": -0.27},
    ),
    "transition": (
        {},
        lambda noise: [
            with_friction(re, three_segments(re) * noise()) for re in np.geomspace(300, 2e4, 36)
        ],
        {"lower_reynolds": 1200, "upper_reynolds": 3500, "laminar_exponent": -1},
    ),
}


def fitted(method, runs, **more):
    return run(RIG | METHODS[method][0] | {"method": method, "runs": runs, **more}, "fit")


def parameters(fit):
    return {each["name"]: each for each in fit["parameters"]}


@pytest.mark.parametrize("method", METHODS)
def test_exact_runs_give_back_their_constants(method):
    _, make, truth = METHODS[method]
    (fit,) = fitted(method, make(lambda: 1))["fits"]
    assert {name: parameters(fit)[name]["value"] for name in truth} == pytest.approx(
        truth, rel=1e-4
    )
    assert fit["mean_error"] < 1e-5


@pytest.mark.parametrize("method", METHODS)
def test_intervals_cover_at_about_their_stated_rate(method):
    _, make, truth = METHODS[method]
    random, trials = np.random.default_rng(11), 120
    found = [
        parameters(
            fitted(method, make(lambda: random.lognormal(0, 0.01)), confidence=0.9)["fits"][0]
        )
        for _ in range(trials)
    ]
    fewest, most = binom.interval(0.999, trials, 0.9)
    for name, value in truth.items():
        assert (
            fewest
            <= sum(each[name]["low"] <= value <= each[name]["high"] for each in found)
            <= most
        )
        assert np.median([each[name]["value"] for each in found]) == pytest.approx(value, rel=0.03)


def test_the_wilson_plot_is_a_line_through_the_coefficients():
    (fit,) = fitted("wilson", heat_runs(lambda: 1))["fits"]
    line = np.polyfit(*([point[axis] for point in fit["points"]] for axis in "xy"), 1)
    assert line == pytest.approx([1 / 0.024, 1 / 0.03], rel=1e-4)


def test_heating_and_cooling_are_fitted_apart():
    runs = heat_runs(lambda: 1) + heat_runs(lambda: 1, inlets=(293.15, 333.15), annulus=0.027)
    result = fitted("wilson", runs)
    found = {
        law["heat_direction"]: law["coefficient"]
        for law in result["laws"]
        if law["side"] == "annulus"
    }
    assert found == pytest.approx({"heated": 0.03, "cooled": 0.027}, rel=1e-4)
    assert codes(fitted("wilson", runs[:14])) == ["fit_undetermined"]


@pytest.mark.parametrize(
    ("method", "runs", "more", "advice"),
    [
        ("wilson", heat_runs(lambda: 1)[:3], {}, "at least 6"),
        (
            "wilson",
            heat_runs(lambda: 1, [(0.2, flow / 10) for flow in range(4, 12)]),
            {},
            "other tube flows",
        ),
        (
            "wilson",
            heat_runs(lambda: 1, [(flow / 30, 0.9) for flow in range(4, 12)]),
            {},
            "other annulus flows",
        ),
        (
            "wilson",
            heat_runs(lambda: 1, [(flow / 30, flow / 9) for flow in range(4, 12)], exponent=0.8),
            {},
            "Hold one flow",
        ),
        ("nusselt", heat_runs(lambda: 1), {"fit_prandtl_exponent": True}, "other temperatures"),
        ("friction", heat_runs(lambda: 1), {}, "measured pressure drop"),
        (
            "transition",
            [
                with_friction(re, 0.3 * re**-0.25 * (1 + 0.01 * (-1) ** n))
                for n, re in enumerate(np.geomspace(5e3, 5e4, 20))
            ],
            {},
            "each of laminar",
        ),
        (
            "transition",
            [with_friction(re, three_segments(re)) for re in np.geomspace(300, 3000, 20)],
            {},
            "each of laminar",
        ),
    ],
    ids=range(8),
)
def test_runs_that_cannot_determine_a_fit_are_refused_with_what_to_measure(
    method, runs, more, advice
):
    error = refusal(RIG | {"method": method, "runs": runs, **more}, "fit")
    assert error.code == "fit_undetermined"
    assert advice in error.detail


def test_one_annulus_flow_will_do_if_its_exponent_is_given():
    runs = heat_runs(lambda: 1, [(flow / 30, 0.9) for flow in range(4, 12)])
    (fit,) = fitted("wilson", runs, annulus_reynolds_exponent=0.78)["fits"]
    assert parameters(fit)["annulus_coefficient"]["value"] == pytest.approx(0.03, rel=1e-4)
