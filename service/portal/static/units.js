// Showing SI values in the chosen system.

import { catalogue, post } from "./api.js";

export const units = {
  get system() {
    return localStorage.getItem("hairpin.units") === "us" ? "us" : "metric";
  },
  set system(value) {
    localStorage.setItem("hairpin.units", value);
  },
};

const OWN = { percent: { name: "%", scale: 0.01, offset: 0 } };
const entry = (dimension) => OWN[dimension] ?? catalogue.units?.[units.system][dimension] ?? { name: "", scale: 1, offset: 0 };

export const unit = (dimension) => entry(dimension).name;
export const toSi = (value, dimension) => value * entry(dimension).scale + entry(dimension).offset;
export const fromSi = (value, dimension) => (value - entry(dimension).offset) / entry(dimension).scale;
export const titled = (label, dimension) => (unit(dimension) ? `${label}, ${unit(dimension)}` : label);

/** Three or four figures: no more than the correlations deserve. */
export function figure(value, dimension) {
  if (typeof value !== "number") return value ?? "–";
  const shown = fromSi(value, dimension);
  if (dimension === "temperature" || dimension === "percent") return (Math.round(shown * 10) / 10 + 0).toFixed(1);
  if (shown === 0) return "0";
  if (Math.abs(shown) < 1e-4 || Math.abs(shown) >= 1e9) return shown.toExponential(2);
  const digits = Math.abs(shown) >= 1000 ? 4 : 3;
  return shown.toLocaleString("en-US", { minimumSignificantDigits: digits, maximumSignificantDigits: digits });
}

export const measure = (value, dimension) => `${figure(value, dimension)} ${unit(dimension)}`.trim();

/** As it would be typed, without the noise that conversion leaves. */
export const typed = (value, dimension) => String(Number(Number(fromSi(value, dimension).toFixed(10)).toPrecision(6)));

/** Each {dimension, text} in SI, or undefined where the server cannot read it. */
export async function read(items) {
  return items.length ? (await post("units/read", { items })).items.map((item) => item.value) : [];
}

export const numberColumn = (label, dimension, value) => ({
  label: titled(label, dimension),
  number: true,
  cell: (row) => figure(value(row), dimension),
  sort: value,
});
