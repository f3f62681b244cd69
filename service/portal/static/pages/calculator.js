// The rate, size, design and heater pages: a form beside its result.

import { get, post } from "../api.js";
import { saveCalculation } from "../dialogs.js";
import { busy, button, empty, h, notice, put } from "../dom.js";
import { Form } from "../form.js";
import { calculators, calibrations, examplesFor, kinds } from "../kinds.js";
import { calculationPath, drafts, lastProject, openIn } from "../state.js";

async function loadCalibrations() {
  const known = lastProject.id && (await get("projects?limit=500")).items.some((project) => project.id === lastProject.id);
  calibrations.splice(0, Infinity, ...(known ? (await get(`projects/${lastProject.id}/calibrations`)).items : []));
}

/** Shows a refusal beside its field if it has one, and always where the result would be. */
export function showRefusal(form, output, problem) {
  if (!problem.code) throw problem;
  const isPlaced = form.showErrors(problem.errors);
  const miss = problem.nearest_miss;
  put(output, notice("critical", isPlaced && problem.code === "invalid_request" ? "There is no result. Mend the marked field." : problem.detail.replace(/\s*Bare numbers are.*$/, "")),
    miss && h("p", {}, button("Open the nearest miss", () => openIn("rate", miss.request))));
}

export async function calculatorPage(page, name) {
  const calculator = calculators[name];
  const examples = examplesFor(name);
  const draft = (drafts[name] ??= { request: examples[0].input, example: examples[0].id });
  const output = h("div.stack", { id: "result", "aria-live": "polite" }, empty("Calculating…"));
  const chips = h("div.bar");
  const save = button("Save…", () => busy(output, store));
  let shown;
  let turn = 0;

  const form = new Form(calculator.sections, {
    onSubmit: async () => {
      await calculate();
      // Where the result lies below the form, bring it into view.
      if (shown && output.getBoundingClientRect().top > form.element.getBoundingClientRect().top + 50) output.scrollIntoView();
    },
    onEdit: () => {
      draft.example = null;
      save.disabled = true;
      drawChips();
      if (shown && !output.classList.contains("stale")) output.prepend(notice("info", `The input has changed. Press ${calculator.action}, or Enter.`));
      output.classList.add("stale");
    },
    actions: () => h("div.bar.actions", {}, h("button.primary", {}, calculator.action), save),
  });

  function drawChips() {
    put(chips, h("h1", {}, calculator.title), h("span.muted", {}, "Examples:"), examples.map((example) =>
      h("button.chip", { type: "button", "aria-pressed": String(example.id === draft.example), onclick: () => open(example) },
        example.kind === "size_heater" ? `Length for ${example.title.toLowerCase()}` : example.title)),
      draft.source && h("span.muted", {}, "Revising ", h("a", { href: `#/${calculationPath(draft.source)}` }, draft.source.name)));
  }

  function drawResult() {
    if (shown) put(output, output.querySelector(".stale > .notice.info:first-child"), kinds[shown.kind].view(shown.result, shown.input));
  }

  async function calculate() {
    const mine = ++turn;
    await busy(output, async () => {
      await form.readUnits();
      const kind = calculator.kind?.(form.request) ?? name;
      const input = structuredClone(form.request);
      if (kind !== "design") input.options = { ...input.options, profile: true };
      const outcome = await post(kinds[kind].route, input).then((result) => ({ kind, input, result }), (problem) => ({ problem }));
      if (mine !== turn) return;
      output.classList.remove("stale");
      shown = outcome.problem ? null : outcome;
      save.disabled = !shown;
      if (outcome.problem) return showRefusal(form, output, outcome.problem);
      form.showErrors([]);
      drawResult();
    });
  }

  async function open(example) {
    save.disabled = true;
    if (example) Object.assign(draft, { request: example.input, example: example.id, source: null });
    await form.load(draft.request);
    draft.request = form.request;
    drawChips();
    await calculate();
  }

  async function store() {
    const stored = await saveCalculation(shown.kind, shown.input, draft.source, kinds[shown.kind].label);
    if (!stored) return;
    draft.source = stored;
    location.hash = `#/${calculationPath(stored)}`;
  }

  page.redraw = async () => {
    await form.readUnits();
    form.draw();
    drawResult();
  };
  // Calculating needs no database, so its being down must not stop the page.
  await loadCalibrations().catch(() => {});
  put(page.element, chips, h("div.split", {}, form.element, output));
  open();
}
