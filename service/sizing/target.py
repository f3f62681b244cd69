"""What an exchanger is asked to do."""

from dataclasses import dataclass

from service.exchanger.results import Rating
from service.notices import Side


@dataclass(frozen=True)
class Target:
    value: float
    side: Side | None = None
    """The stream whose outlet temperature the value is; None if it is a duty."""

    def excess(self, rating: Rating) -> float:
        """The fraction by which a rating passes the target; negative if it falls short."""
        if self.side is None:
            return rating.duty / self.value - 1
        stream = rating.side(self.side)
        change = stream.outlet_temperature - stream.inlet_temperature
        return change / (self.value - stream.inlet_temperature) - 1
