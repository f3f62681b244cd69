"""Finds, in each family of exchangers, the fewest hairpins that do the duty.

More hairpins only add area, mass, cost and pressure drop, so no other member of a family can be
the best. Duty rises with the count, so a few ratings bracket it; all families are rated together.
"""

from dataclasses import dataclass
from math import ceil, log
from typing import NamedTuple

from service.errors import NoFeasibleDesign, Refusal
from service.exchanger.geometry import Geometry
from service.exchanger.rating import rate
from service.exchanger.results import Rating
from service.sizing.brief import Breach, Brief
from service.sizing.candidates import Catalogue, Family, families


class Found(NamedTuple):
    family: Family
    geometry: Geometry
    rating: Rating


class Outcome(NamedTuple):
    feasible: list[Found]
    candidates: int
    ratings: int


class NothingFits(NoFeasibleDesign):
    def __init__(self, nearest: Found, breach: Breach) -> None:
        super().__init__("No design fits.")
        self.nearest, self.breach = nearest, breach


@dataclass
class _Bracket:
    """Counts are multiples of the family's smallest member."""

    family: Family
    enough: int
    """The fewest known not to fall short, or one more than the most allowed."""
    short: int = 0
    trial: int = 1
    rounds: int = 0
    met: Rating | Refusal | None = None
    best_short: Rating | None = None

    def record(self, outcome: Rating | Refusal, excess: float) -> None:
        self.rounds += 1
        # What refuses one count, such as boiling or a loss of all pressure, refuses any more.
        if isinstance(outcome, Refusal) or excess >= 0:
            self.enough, self.met = self.trial, outcome
        else:
            self.short, self.best_short = self.trial, outcome
        guess = (self.short + self.enough) // 2
        if isinstance(outcome, Rating) and self.rounds < 4:
            guess = ceil(min(self.trial * _area_factor(outcome, excess), self.enough))
        self.trial = min(max(guess, self.short + 1), self.enough - 1)


def _area_factor(rating: Rating, excess: float) -> float:
    """How much more area the target needs, if this were plain counterflow at a constant U."""
    reached = min(max(rating.effectiveness, 1e-9), 1 - 1e-9)
    wanted = reached / max(1 + excess, 1e-9)
    if wanted >= 1:
        return 1e9
    changes = [
        abs(each.outlet_temperature - each.inlet_temperature)
        for each in (rating.tube, rating.annulus)
    ]
    ratio = min(min(changes) / max(*changes, 1e-9), 0.999)
    return log((1 - ratio * wanted) / (1 - wanted)) / log((1 - ratio * reached) / (1 - reached))


def search(brief: Brief, catalogue: Catalogue) -> Outcome:
    everything = list(families(catalogue))
    candidates = sum(catalogue.most_hairpins // family.step for family in everything)
    ratings = 0
    for attempt in dict.fromkeys((brief, brief.at_any_speed())):
        found, more = _settle(attempt, _admitted(attempt, catalogue, everything), give_up=True)
        ratings += more
        if feasible := [each for each in found if not _breaches(attempt, each)]:
            return Outcome(feasible, candidates, ratings)
    raise _nearest_miss(brief.at_any_speed(), catalogue, everything)


def _admitted(brief: Brief, catalogue: Catalogue, everything: list[Family]) -> list[_Bracket]:
    brackets = []
    for family in everything:
        smallest = family.smallest
        fitting = brief.max_overall_length * (1 + 1e-12) / (smallest.length * smallest.legs)
        most = int(min(catalogue.most_hairpins // family.step, fitting))
        if most and brief.admits(smallest, family.hot_side):
            brackets.append(_Bracket(family, most + 1))
    return brackets


def _breaches(brief: Brief, found: Found) -> list[Breach]:
    return list(brief.breaches(found.geometry, found.family.hot_side, found.rating))


def _settle(brief: Brief, brackets: list[_Bracket], give_up: bool) -> tuple[list[Found], int]:
    """Duty is judged on legs shortened by the margin, and the limits on the legs as built."""
    ratings, open_ones = 0, brackets
    while open_ones:
        geometries = [
            each.family.geometry(each.trial, 1 / (1 + brief.margin)) for each in open_ones
        ]
        outcomes = rate(
            [
                brief.case(geometry, each.family.hot_side)
                for each, geometry in zip(open_ones, geometries, strict=True)
            ]
        )
        ratings += len(outcomes)
        still_open = []
        for each, geometry, outcome in zip(open_ones, geometries, outcomes, strict=True):
            side = each.family.hot_side
            excess = 0.0 if isinstance(outcome, Refusal) else brief.target_for(side).excess(outcome)
            each.record(outcome, excess)
            if give_up and isinstance(outcome, Rating) and excess < 0:
                broken = (breach.limit for breach in brief.breaches(geometry, side, outcome))
                if any(limit.endswith("max_pressure_drop") for limit in broken):
                    each.met = None
                    continue
            if each.enough - each.short > 1:
                still_open.append(each)
        open_ones = still_open
    found = [
        Found(each.family, each.family.geometry(each.enough), each.met)
        for each in brackets
        if isinstance(each.met, Rating)
    ]
    if brief.margin:
        built = rate([brief.case(each.geometry, each.family.hot_side) for each in found])
        ratings += len(built)
        found = [
            each._replace(rating=rating)
            for each, rating in zip(found, built, strict=True)
            if isinstance(rating, Rating)
        ]
    return found, ratings


def _nearest_miss(brief: Brief, catalogue: Catalogue, everything: list[Family]) -> Refusal:
    """Search again with nothing ruled out, for the design that breaks its worst limit the least."""
    brackets = [
        _Bracket(family, catalogue.most_hairpins // family.step + 1) for family in everything
    ]
    found, _ = _settle(brief, brackets, give_up=False)
    misses = [(max(breaches), each) for each in found if (breaches := _breaches(brief, each))]
    if misses:
        breach, nearest = min(misses, key=lambda miss: miss[0].ratio)
        return NothingFits(nearest, breach)
    shortfalls = [
        (brief.target_for(each.family.hot_side).excess(each.best_short), each, each.best_short)
        for each in brackets
        if each.best_short
    ]
    if not shortfalls:
        first = next(
            (each.met for each in reversed(brackets) if isinstance(each.met, Refusal)), None
        )
        cause = f" For the largest pipes: {first.detail}" if first else " None can be built."
        return NoFeasibleDesign(
            f"No exchanger in the search can be rated.{cause}", binding_limit="search"
        )
    excess, best, rating = max(shortfalls, key=lambda shortfall: shortfall[0])
    limit = best.met.code if isinstance(best.met, Refusal) else "search.max_hairpins"
    nearest = Found(best.family, best.family.geometry(best.short), rating)
    return NothingFits(nearest, Breach(1 - excess, limit, 1 + excess, 1.0))
