// The list of projects, and one project.

import { call, download, get, post, query } from "../api.js";
import { ask } from "../dialogs.js";
import { busy, button, card, empty, h, put, table, when, words } from "../dom.js";
import { field } from "../fields.js";
import { kinds } from "../kinds.js";
import { calculationPath, lastProject } from "../state.js";
import { numberColumn } from "../units.js";
import { membersCard } from "./members.js";

const nameField = () => [field("name", "Name", null, { type: "text" })];
const created = { label: "Created", cell: (row) => h("span.nowrap", {}, when(row.created_at)) };

/** A list that is searched and paged on the server. `draw(items)` shows what there is so far. */
function searchable(path, what, whenEmpty, draw) {
  const list = h("div");
  const box = h("input", { type: "search", placeholder: `Search ${what}`, "aria-label": `Search ${what}`, maxlength: 200, oninput: () => load() });
  let items = [];
  let cursor;
  let turn = 0;
  const redraw = () => put(list, items.length ? draw(items) : empty(box.value ? "Nothing matches." : whenEmpty), cursor && h("p", {}, button("Show more", () => load(cursor))));
  const load = (after) => busy(list, async () => {
    const mine = ++turn;
    const found = await get(`${path}?${query({ search: box.value.trim(), cursor: after })}`);
    if (mine !== turn) return;
    [items, cursor] = [after ? [...items, ...found.items] : found.items, found.next_cursor];
    redraw();
  });
  return { box: h("div.control", {}, box), list, load, redraw };
}

export async function projectsPage(page) {
  const projects = searchable("projects", "projects", "There are no projects yet. Make one here, or save any calculation.", (items) => table([
    { label: "Name", cell: (project) => h("a", { href: `#/projects/${project.id}` }, project.name) },
    { label: "Description", cell: (project) => project.description },
    { label: "Your role", cell: (project) => words(project.role) },
    created,
  ], items));
  const create = async () => {
    const project = await ask({ title: "New project", action: "Create", fields: nameField, submit: (values) => post("projects", values) });
    if (project) location.hash = `#/projects/${project.id}`;
  };
  const file = h("input", { type: "file", accept: ".hairpin", hidden: true, "aria-label": "Exported project", onchange: () => busy(page.element, async () => {
    const body = new FormData();
    body.append("file", file.files[0]);
    file.value = "";
    location.hash = `#/projects/${(await post("projects/import", body)).id}`;
  }) });
  const deleted = (await get("projects?deleted=true")).items;
  const restore = (project) => busy(page.element, async () => {
    await post(`projects/${project.id}/restore`);
    await projectsPage(page);
  });
  await projects.load();
  put(page.element, h("div.bar", {}, h("h1", {}, "Projects"), projects.box, file, button("Import…", () => file.click()), button("New project", create, "primary")), h("section.card", {}, projects.list),
    deleted.length > 0 && card("Deleted", table([{ label: "Name", cell: (project) => project.name }, { label: "", number: true, cell: (project) => button("Restore", () => restore(project), "quiet") }], deleted)));
}

export async function projectPage(page, id) {
  const path = `projects/${id}`;
  const [project, calibrations, studies] = await Promise.all([get(path), get(`${path}/calibrations`), get(`${path}/studies`)]);
  lastProject.id = id;
  const picked = new Set();
  const compare = button("Compare the two chosen", () => (location.hash = `#/${path}/compare/${[...picked].join("/")}`));
  compare.disabled = true;
  const pick = (row) => h("input", { type: "checkbox", checked: picked.has(row.id), "aria-label": `Choose ${row.name}, revision ${row.revision}`, onchange: (event) => {
    picked[event.target.checked ? "add" : "delete"](row.id);
    compare.disabled = picked.size !== 2;
  } });
  const calculations = searchable(`${path}/calculations`, "calculations", "Nothing is stored here yet. Rate or size an exchanger, then save it.", (items) => table([
    { label: "", cell: pick },
    { label: "Name", cell: (row) => h("a", { href: `#/${calculationPath(row)}` }, row.name) },
    { label: "Kind", cell: (row) => kinds[row.kind].label },
    { label: "Revision", number: true, cell: (row) => row.revision },
    ...[["Duty", "power", "duty"], ["U", "coefficient", "overall_coefficient"], ["Area", "area", "area"]].map(([label, dimension, name]) => ({ ...numberColumn(label, dimension, (row) => row.headline[name]), sort: null })),
    { label: "Warnings", number: true, cell: (row) => row.headline.warnings },
    { label: "By", cell: (row) => row.created_by ?? "" },
    created,
  ], items));
  const rename = async () => {
    if (await ask({ title: "Rename the project", action: "Rename", values: { name: project.name }, fields: nameField, submit: (values) => call("PATCH", path, values) })) await projectPage(page, id);
  };
  const remove = () => busy(page.element, async () => {
    await call("DELETE", path);
    location.hash = "#/projects";
  });
  const members = await membersCard(project, () => projectPage(page, id));
  page.redraw = calculations.redraw;
  await calculations.load();
  put(page.element,
    h("div", {}, h("p.hint", {}, h("a", { href: "#/projects" }, "Projects")),
      h("div.bar", {}, h("h1", {}, project.name), project.role !== "viewer" && button("Rename", rename), button("Export", () => busy(page.element, () => download(`${path}/export`))), project.role === "owner" && button("Delete", remove))),
    card("Calculations", h("p.bar", {}, calculations.box, compare), calculations.list),
    calibrations.items.length > 0 && card("Calibrations", table([
      { label: "Name", cell: (row) => h("a", { href: `#/${calculationPath({ project_id: id, id: row.calculation_id })}` }, row.name) },
      { label: "Gives", cell: (row) => row.laws.map((law) => `${law.side} ${law.quantity === "nusselt" ? "Nu" : "f"}, ${law.heat_direction.replace("none", "isothermal")}`).join("; ") },
      created,
    ], calibrations.items), h("p.hint", {}, "The rate, size and heater forms now offer these, under Method.")),
    studies.items.length > 0 && card("Studies", table([
      { label: "Name", cell: (row) => h("a", { href: `#/${path}/studies/${row.id}` }, row.name) },
      { label: "Status", cell: (row) => words(row.status) },
      { label: "Cases", number: true, cell: (row) => row.cases.toLocaleString("en-US") },
      created,
    ], studies.items)),
    members);
}
