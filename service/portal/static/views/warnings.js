import { card, h, words } from "../dom.js";
import { figure, measure, unit } from "../units.js";

const ORDER = ["critical", "warning", "info"];
const NAMES = { critical: "Critical", warning: "Warning", info: "Note" };

function numbers({ code, quantity, value, minimum, maximum, dimension }) {
  if (value === undefined || code === "outside_envelope") return null;
  const limits = [minimum, maximum].filter((limit) => limit !== undefined).map((limit) => figure(limit, dimension));
  return ` ${words(quantity)} ${measure(value, dimension)}${limits.length ? `, against ${limits.join(" to ")} ${unit(dimension)}`.trimEnd() : ""}.`;
}

export const warningLines = (warnings) => [...warnings]
  .sort((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity))
  .map((warning) => h(`p.notice.${warning.severity}`, {},
    h("b", {}, [NAMES[warning.severity], warning.where ?? warning.side].filter(Boolean).join(", "), ". "), warning.message, h("span.muted", {}, numbers(warning))));

export const warningsCard = (warnings) =>
  warnings.length ? card("Warnings", warningLines(warnings)) : h("p.notice.good", {}, "No warnings.");
