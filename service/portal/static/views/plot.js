// Plots, by Plotly, which is loaded when the first is wanted.

import { card, h } from "../dom.js";

export const [HOT, COLD, GREY, GREEN, VIOLET] = ["#c2410c", "#1d5fa8", "#7b8794", "#1a7f4b", "#7a4fb5"];
let library;

function plotly() {
  library ??= new Promise((onload, onerror) => document.head.append(h("script", { src: "portal/plotly/plotly.min.js", onload, onerror })));
  return library.then(() => window.Plotly);
}

/** Plotly reads a little HTML in its labels, which a user's text must not be taken for. */
export const literal = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("%{", "% {");

const drawn = new Set();

export function plotCard(title, traces, { x, y, onPick, hint, ...layout }) {
  const element = h("div.plot", { role: "img", "aria-label": title });
  const axis = ({ label, ...more }) => ({ title: { text: label, standoff: 8 }, gridcolor: "#e8ecf1", linecolor: "#aab6c3", zeroline: false, automargin: true, exponentformat: "none", separatethousands: true, ...more });
  plotly().then(async (Plotly) => {
    await new Promise(requestAnimationFrame);
    for (const old of drawn) if (!old.isConnected) Plotly.purge(old), drawn.delete(old);
    if (!element.isConnected) return;
    drawn.add(element);
    await Plotly.newPlot(element, traces, {
      margin: { l: 50, r: 12, t: 8, b: 40 },
      font: { family: getComputedStyle(element).fontFamily, size: 12, color: "#17212e" },
      legend: { orientation: "h", y: 1, yanchor: "bottom", x: 0 },
      hovermode: "closest",
      xaxis: axis(x),
      yaxis: axis(y),
      ...layout,
    }, { displayModeBar: false, responsive: true });
    if (onPick) element.on("plotly_click", ({ points: [point] }) => onPick(point));
  });
  return card(title, element, hint && h("p.hint", {}, hint));
}

/** A logarithmic axis that labels 1, 2 and 5 in full. */
export const logAxis = (label, more) => ({ label, type: "log", tickvals: Array.from({ length: 16 }, (_, n) => [1, 2, 5].map((each) => Number(`${each}e${n - 6}`))).flat(), tickformat: ",~r", ...more });

export function parityCard(title, quantity, points, predicted = "Predicted") {
  const values = points.flatMap((point) => [point.x, point.y]).sort((a, b) => a - b);
  const ends = [0.9 * values[0], 1.08 * values.at(-1)];
  const line = (factor, more) => ({ x: ends, y: ends.map((end) => factor * end), mode: "lines", hoverinfo: "skip", line: { color: GREY, width: 1, dash: factor === 1 ? "solid" : "dot" }, showlegend: false, ...more });
  const runs = { x: points.map((point) => point.x), y: points.map((point) => point.y), text: points.map((point) => literal(point.name)), mode: "markers", name: "Runs", marker: { color: COLD, size: 7 } };
  return plotCard(title, [line(1), line(0.9, { name: "±10%", showlegend: true }), line(1.1), runs], { x: { label: `Measured ${quantity}` }, y: { label: `${predicted} ${quantity}` } });
}
