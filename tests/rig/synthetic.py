"""Runs made from known constants by closed forms, with constant properties."""

from math import exp, log, pi

from tests.support import constant, pipes

BORE, OUTSIDE, SHELL, LENGTH, WALL = 0.0145, 0.0159, 0.0329, 5.0, 390
GAP, AREA = SHELL - OUTSIDE, pi * OUTSIDE * LENGTH
SECTION = pi / 4 * (SHELL**2 - OUTSIDE**2)
PRANDTL = 4000 * 1e-3 / 0.6
RIG = {
    "geometry": pipes(14.5, 15.9, 32.9, LENGTH, WALL),
    "tube_fluid": constant(),
    "annulus_fluid": constant(),
}


def annulus_flow(reynolds):
    return reynolds * 1e-3 * SECTION / GAP


def overall(tube_flow, flow, tube=0.024, annulus=0.03, exponent=0.78):
    inside = tube * (4 * tube_flow / (pi * BORE * 1e-3)) ** 0.8 * PRANDTL ** (1 / 3) * 0.6 / BORE
    outside = annulus * (flow / annulus_flow(1)) ** exponent * PRANDTL ** (1 / 3) * 0.6 / GAP
    return 1 / (OUTSIDE / BORE / inside + OUTSIDE * log(OUTSIDE / BORE) / (2 * WALL) + 1 / outside)


def counterflow(tube_flow, flow, coefficient, inlets=(333.15, 293.15)):
    small, large = sorted((4000 * tube_flow, 4000 * flow))
    decay = exp(-coefficient * AREA * (1 / small - 1 / large))
    duty = (1 - decay) / (1 - small / large * decay) * small * (inlets[0] - inlets[1])

    def side(mass_flow, inlet, gain):
        return {
            "mass_flow": mass_flow,
            "inlet_temperature": inlet,
            "outlet_temperature": inlet + gain / (4000 * mass_flow),
        }

    return {"tube": side(tube_flow, inlets[0], -duty), "annulus": side(flow, inlets[1], duty)}


def with_friction(reynolds, factor):
    """An isothermal run."""
    flow = annulus_flow(reynolds)
    run = counterflow(0.2345, flow, 1000, inlets=(293.15, 293.15))
    run["annulus"]["pressure_drop"] = factor * LENGTH / GAP * (flow / SECTION) ** 2 / 2000
    return run
