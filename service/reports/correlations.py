"""The catalogue of correlations, as a Markdown page."""

from collections.abc import Iterator
from textwrap import fill

from api_schemas.correlations import CorrelationEntry, Range
from service.calculations.correlations import correlation_catalogue

INTRODUCTION = (
    "`hairpin correlations` prints this page, and `GET /v1/correlations` gives the same as data. "
    "Any id can be evaluated alone, or named on a stream to override selection. Groups are on the "
    "hydraulic diameter, and friction factors are Darcy's. [The model](model.md) says which is "
    "chosen when."
)


def correlations_page() -> str:
    blocks = ["# Correlations", _wrapped(INTRODUCTION)]
    entries = correlation_catalogue().items
    for quantity, title in (("nusselt", "Heat transfer"), ("friction", "Friction")):
        blocks.append(f"## {title}")
        for entry in entries:
            if entry.quantity == quantity:
                facts = "\n".join(_wrapped(f"- {fact}", "  ") for fact in _facts(entry))
                blocks += [f"### `{entry.id}`", _wrapped(entry.description), facts]
    return "\n\n".join(blocks) + "\n"


def _facts(entry: CorrelationEntry) -> Iterator[str]:
    ranges = [f"{group} {_between(limits)}" for group, limits in entry.envelope.items()]
    yield f"Formula: `{entry.formula}`"
    yield f"Envelope: {'; '.join([' or '.join(entry.passages), *entry.conditions, *ranges])}."
    yield f"Source: {entry.source.rstrip('.')}."
    yield f"Scatter: {100 * entry.scatter:g}%. {entry.scatter_basis}"
    if entry.departure:
        yield f"Departure from the print: {entry.departure}"


def _between(limits: Range) -> str:
    ends = (("from", limits.minimum), ("to", limits.maximum))
    return " ".join(f"{word} {value:,g}" for word, value in ends if value is not None)


def _wrapped(text: str, indent: str = "") -> str:
    # A line that began with a formula's sign would read as a new item of the list.
    whole = text.replace(" - ", "\0- ").replace(" + ", "\0+ ")
    lines = fill(whole, 100, subsequent_indent=indent, break_on_hyphens=False)
    return lines.replace("\0", " ")
