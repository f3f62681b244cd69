// Starting a study of the exchanger on the rate page, and following one.

import { download, get, post } from "../api.js";
import { askToSave } from "../dialogs.js";
import { busy, button, card, empty, h, notice, put, table, when, words } from "../dom.js";
import { choice, field } from "../fields.js";
import { Form } from "../form.js";
import { calculators, examplesFor } from "../kinds.js";
import { at } from "../paths.js";
import { drafts, lastProject } from "../state.js";
import { fromSi, measure, titled, units } from "../units.js";
import { COLD, plotCard } from "../views/plot.js";

const MOST_VARIABLES = 4;
const count = (number) => number.toLocaleString("en-US");

export async function studiesPage(page) {
  const base = new Form(calculators.rate.sections, {});
  await base.load(drafts.rate?.request ?? examplesFor("rate")[0].input);
  const inputs = calculators.rate.sections(base.request).flatMap((section) => [...section.fields, ...(section.more ?? [])]
    .filter((each) => each?.dimension && typeof at(base.request, each.path) === "number").map((each) => ({ ...each, label: `${section.title}: ${each.label.toLowerCase()}` })));
  const input = (path) => inputs.find((each) => each.path === path);
  const around = (path) => {
    const value = at(base.request, path);
    const reach = input(path).dimension === "temperature" ? 10 : value / 2;
    return { field: path, start: value - reach, stop: value + reach, count: 20 };
  };
  const resize = (request, wanted) => {
    const preferred = [...inputs].sort((a, b) => /flow|length/.test(b.path) - /flow|length/.test(a.path));
    const unused = preferred.filter((each) => !request.variables.some((variable) => variable.field === each.path));
    request.variables = [...request.variables, ...unused.map((each) => around(each.path))].slice(0, wanted);
  };
  const sections = (request) => [
    { title: "Sampling", fields: [
      choice("sampling", "Cases are", [["grid", "A grid"], ["random", "A random sample"]], { set: (data, value) => Object.assign(data, { sampling: value, cases: value === "random" ? 2000 : undefined }) }),
      { label: "Inputs to sweep", options: Array.from({ length: MOST_VARIABLES }, (_, n) => [n + 1, String(n + 1)]), get: () => request.variables.length, set: resize },
      request.sampling === "random" && field("cases", "Cases"),
      request.sampling === "random" && field("seed", "Seed", null, { placeholder: 0 }),
    ] },
    ...request.variables.map((variable, place) => ({ title: `Input ${place + 1}`, path: `variables.${place}`, fields: [
      choice(`variables.${place}.field`, "Field", inputs.map((each) => [each.path, each.label]), { wide: true, set: (data, path) => (data.variables[place] = around(path)) }),
      field(`variables.${place}.start`, "From", input(variable.field).dimension),
      field(`variables.${place}.stop`, "To", input(variable.field).dimension),
      request.sampling === "grid" && field(`variables.${place}.count`, "Values"),
      choice(`variables.${place}.scale`, "Spacing", ["linear", ["log", "Logarithmic"]]),
    ] })),
  ];
  const start = () => busy(page.element, async () => {
    const body = { ...form.request, base: { ...base.request, options: { ...base.request.options, profile: undefined } } };
    const study = await askToSave({ title: "Start the study in a project", name: "Study", store: (project, name) => post(`projects/${project}/studies`, { ...body, name }) });
    if (study) location.hash = `#/projects/${study.project_id}/studies/${study.id}`;
  });
  const form = new Form(sections, { onSubmit: start, actions: () => h("div.bar.actions", {}, h("button.primary", {}, "Start…")) });
  form.request = { sampling: "grid", variables: [] };
  resize(form.request, 2);
  const project = (await get("projects?limit=500")).items.find((each) => each.id === lastProject.id);
  const earlier = project ? (await get(`projects/${project.id}/studies`)).items : [];
  page.redraw = () => {
    form.draw();
    put(page.element, h("h1", {}, "Sweep a rating"), h("div.split", {}, form.element, h("div.stack", {},
      card("The case that is swept", h("p", {}, "It is the one on the ", h("a", { href: "#/rate" }, "Rate page"), "; change it there."),
        table([{ label: "Input", cell: (each) => each.label }, { label: "Value", number: true, cell: (each) => measure(at(base.request, each.path), each.dimension) }], inputs)),
      earlier.length > 0 && card(`Studies in ${project.name}`, earlier.map((study) =>
        h("p", {}, h("a", { href: `#/projects/${project.id}/studies/${study.id}` }, study.name), h("span.muted", {}, ` ${count(study.cases)} cases, ${study.status}, ${when(study.created_at)}`)))))));
  };
  page.redraw();
}

function studyPlot(sample, axes) {
  const column = (name) => sample.columns.find((each) => each.name === name);
  const values = (name) => column(name).values.map((value) => (typeof value === "number" ? fromSi(value, column(name).dimension) : value));
  const label = (name) => titled(words(name.replaceAll(".", " ")), column(name).dimension);
  const shaded = axes.colour && values(axes.colour).every((value) => typeof value !== "string");
  const marker = shaded ? { color: values(axes.colour), colorscale: "Viridis", colorbar: { title: { text: label(axes.colour), side: "right" }, thickness: 12, outlinewidth: 0 } } : { color: COLD };
  const shown = sample.columns[0].values.length;
  const plot = plotCard("Results", [{ x: values(axes.x), y: values(axes.y), mode: "markers", marker: { size: 6, ...marker } }],
    { x: { label: label(axes.x) }, y: { label: label(axes.y) }, hint: `${count(shown)} cases are plotted. Those that were refused have no point.` });
  plot.querySelector(".plot").style.height = "30rem";
  return plot;
}

export async function studyPage(page, project, id) {
  const path = `projects/${project}/studies/${id}`;
  const [heading, status, plot] = [h("div.bar"), h("section.card", { id: "progress" }), h("div")];
  let study = await get(path);
  let sample;
  const swept = study.input.variables.map((variable) => variable.field);
  const axes = new Form(() => {
    const options = sample.columns.filter((each) => each.name !== "case" && (swept.includes(each.name) || each.values.some((value) => typeof value === "number"))).map((each) => [each.name, words(each.name.replaceAll(".", " "))]);
    return [{ title: "Plot", fields: [choice("x", "Across", options), choice("y", "Up", options), choice("colour", "Colour", [[undefined, "None"], ...options])] }];
  }, { onEdit: () => page.redraw() });
  axes.request = { x: swept[0], y: "duty", colour: swept[1] };
  page.redraw = () => put(plot, sample?.columns[0].values.length ? studyPlot(sample, axes.request) : empty("No case has finished yet."));
  const fetcher = (label, format) => button(label, () => busy(status, () => download(`${path}/results?format=${format}&units=${units.system}`)));

  async function refresh() {
    const isLive = ["queued", "running"].includes(study.status);
    put(heading, h("h1", {}, study.name), isLive ? button("Cancel", () => busy(status, () => post(`${path}/cancel`))) : [fetcher("Results, CSV", "csv"), fetcher("Results, Parquet", "parquet")]);
    put(status, h("div.bar", {}, h("b", {}, words(study.status)), h("progress", { max: study.cases, value: study.finished_cases, "aria-label": "Progress" }),
      `${count(study.finished_cases)} of ${count(study.cases)} cases, ${count(study.refused_cases)} refused`), study.detail && notice("critical", study.detail));
    if (!sample || !isLive || (!sample.columns[0].values.length && study.finished_cases)) {
      sample = await get(`${path}/sample`);
      axes.draw();
      page.redraw();
    }
    if (isLive) setTimeout(poll, 700);
  }

  async function poll() {
    if (!page.element.isConnected) return;
    // A missed answer is not worth a message; the next may come.
    study = await get(path).catch(() => study);
    await refresh().catch(() => setTimeout(poll, 3000));
  }

  put(page.element, h("div", {}, h("p.hint", {}, h("a", { href: `#/projects/${project}` }, "Its project")), heading), status, axes.element, plot);
  await refresh();
}
