"""A warning as one sentence, with its numbers."""

from service.reports.figures import figure
from service.reports.layout import Result


def warning_text(warning: Result, units: dict[str, str]) -> str:
    text: str = warning["message"]
    if "value" in warning and warning["code"] != "outside_envelope":
        unit = f" {units[warning['dimension']]}" if "dimension" in warning else ""
        limits = " to ".join(
            figure(warning[end]) for end in ("minimum", "maximum") if end in warning
        )
        against = f", against {limits}{unit}" if limits else ""
        quantity = warning["quantity"].replace("_", " ").capitalize()
        text += f" ({quantity} {figure(warning['value'])}{unit}{against}.)"
    if "side" in warning:
        text = f"{warning['side'].capitalize()}: {text}"
    return f"Run {warning['run']}. {text}" if "run" in warning else text
