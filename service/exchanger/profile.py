"""Values along the length, at the middle of each cell."""

import numpy as np

from service.arrays import Array, of_case
from service.exchanger.batch import HEAT
from service.exchanger.outcome import Outcome
from service.exchanger.results import Profile, SideProfile
from service.exchanger.solver import Solution


def profile(sides: list[Outcome], solution: Solution, case: int) -> Profile:
    """Cells run the way that the tube stream flows, and sections the way the series one does."""
    batch = sides[0].batch
    _, sections, cells = batch.shape
    middles = (batch.grid.nodes[1:] + batch.grid.nodes[:-1]) / 2
    section = np.repeat(np.arange(sections), cells)
    position = (section + np.tile(middles, sections)) * of_case(batch.shared.section_length, case)
    area = of_case(batch.annulus.given.perimeter, case) * batch.annulus.derived.cell_length[case]
    flux = np.abs(solution.state[HEAT, case]) / area
    *tube, annulus = (_side_profile(side, case) for side in sides)
    return Profile(
        position.tolist(),
        section.tolist(),
        flux.ravel().tolist(),
        tube[0] if tube else None,
        annulus,
    )


def _side_profile(side: Outcome, case: int) -> SideProfile:
    def listed(values: Array) -> list[float]:
        own = values[case]
        flat: list[float] = (
            (side.batch.facing(own) if side.side == "annulus" else own).ravel().tolist()
        )
        return flat

    pressure = side.film.nodes.pressure
    return SideProfile(
        temperature=listed(side.temperature),
        wall_temperature=listed(side.wall_temperature),
        pressure=listed((pressure[..., 1:] + pressure[..., :-1]) / 2),
        film_coefficient=listed(side.film.coefficient),
        reynolds=listed(side.film.cells.flow.reynolds),
    )
