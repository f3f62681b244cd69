from math import pi

import pytest

from tests.support import changed, codes, constant, example, refusal, run, stream, warning, weights

NEAR_RIG = {
    "geometry": {"heater_diameter": 0.012, "outer_tube": {"inner_diameter": 0.04}, "length": 1},
    "power": 500,
    "annulus": stream("water", 0.2, 30, 1.01325),
}


def test_temperatures_follow_from_the_flux():
    annulus = stream(constant(), 0.25, 20, film_coefficient=2000, fouling=1e-4)
    result = run(NEAR_RIG | {"power": 5000, "annulus": annulus}, "heater")
    flux = 5000 / (pi * 0.012)
    assert result["heat_flux"] == pytest.approx(flux)
    assert result["annulus"]["outlet_temperature"] == pytest.approx(298.15)
    assert result["mean_surface_temperature"] == pytest.approx(295.65 + flux * 6e-4)
    assert result["peak_surface_temperature"] == pytest.approx(298.15 + flux * 6e-4, abs=0.01)
    assert "boiling_margin" not in result


def test_a_long_laminar_heater_has_the_uniform_flux_nusselt_number():
    request = changed(
        NEAR_RIG,
        geometry__heater_diameter=0.02,
        geometry__length=400,
        annulus=stream(constant(), 0.005, 20),
    )
    assert run(request, "heater")["annulus"]["nusselt"] == pytest.approx(6.181, rel=2e-3)


def test_maa_is_chosen_only_near_its_rig():
    assert weights(run(NEAR_RIG, "heater")["annulus"])["maa"] == 1
    assert "maa" not in weights(run(example("heater-water"), "heater")["annulus"])


def test_boiling_is_judged_on_the_handbooks_hotter_surface():
    request = NEAR_RIG | {"power": 4200}
    own, handbook = (
        run(request, "heater"),
        run(changed(request, options__policy="handbook"), "heater"),
    )
    assert own["peak_surface_temperature"] < 373 < handbook["peak_surface_temperature"]
    assert own["boiling_margin"] == pytest.approx(
        373.12 - handbook["peak_surface_temperature"], abs=0.1
    )
    assert warning(own, "wall_boiling")["severity"] == "critical"
    assert "wall_boiling" not in codes(run(NEAR_RIG, "heater"))


def test_a_heater_that_boils_its_stream_is_refused():
    assert refusal(NEAR_RIG | {"power": 80e3}, "heater").code == "phase_change"
