// Reading and writing a request by paths such as "tube.mass_flow".

export const at = (data, path) => path.split(".").reduce((part, step) => part?.[step], data);

/** Setting undefined removes a field, and any object that this leaves empty. */
export function set(data, path, value) {
  const [step, ...rest] = path.split(".");
  if (rest.length) {
    if (typeof data[step] !== "object" || data[step] === null) data[step] = {};
    set(data[step], rest.join("."), value);
    if (!Object.keys(data[step]).length) delete data[step];
  } else if (value === undefined) delete data[step];
  else data[step] = value;
}

export function flatten(data, above = "") {
  return Object.entries(data ?? {}).flatMap(([name, value]) =>
    value && typeof value === "object" ? flatten(value, `${above}${name}.`) : [[above + name, value]]);
}
