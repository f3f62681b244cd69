// Rates, stores and reads through the types made from openapi.json.

import createClient from "openapi-fetch";
import type { components, paths } from "./hairpin.d.ts";

declare const process: { argv: string[] };

const hairpin = createClient<paths>({ baseUrl: process.argv[2] });

function accepted<T>({ data, error }: { data?: T; error?: { detail: string } }): T {
  if (data === undefined) throw new Error(error?.detail);
  return data;
}

const request: components["schemas"]["RateRequest"] = {
  geometry: {
    inner_tube: { inner_diameter: "14.485 mm", outer_diameter: "15.9 mm", material: "copper" },
    outer_tube: { inner_diameter: "32.9 mm" },
    length: 5.1,
  },
  tube: { fluid: "water", mass_flow: 0.3, inlet_temperature: "60 degC", inlet_pressure: "3 bar" },
  annulus: { fluid: "water", volume_flow: "42 L/min", inlet_temperature: "20 degC", inlet_pressure: "3 bar" },
};

const rating = accepted(await hairpin.POST("/v1/rate", { body: request }));
const project = accepted(await hairpin.POST("/v1/projects", { body: { name: "From TypeScript" } }));
const stored = accepted(
  await hairpin.POST("/v1/projects/{project_id}/calculations", {
    params: { path: { project_id: project.id } },
    body: { name: "E-101", kind: "rate", input: request },
  }),
);
const read = accepted(
  await hairpin.GET("/v1/projects/{project_id}/calculations/{calculation_id}", {
    params: { path: { project_id: project.id, calculation_id: stored.id } },
  }),
);
const refused = await hairpin.POST("/v1/rate", { body: { ...request, tube: { ...request.tube, fluid: "watr" } } });

console.log(JSON.stringify({ rated: rating.duty, read: read.headline.duty, refused: refused.error?.code }));
