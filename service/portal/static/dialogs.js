// Small forms that stop the page: signing in, naming things, saving.

import { get, post, Problem, session } from "./api.js";
import { busy, button, h } from "./dom.js";
import { choice, field } from "./fields.js";
import { Form } from "./form.js";
import { lastProject } from "./state.js";

/** Resolves with what `submit(values)` gives, or with undefined if the user backs out. */
export function ask({ title, fields, values = {}, action, submit, required = false }) {
  return new Promise((resolve) => {
    let answer;
    const dialog = h("dialog", { "aria-label": title, oncancel: (event) => required && event.preventDefault(), onclose: () => (dialog.remove(), resolve(answer)) });
    const form = new Form((request) => [{ title, fields: fields(request).map((each) => each && { ...each, wide: true }) }], {
      actions: () => h("div.bar", {}, h("button.primary", {}, action), !required && button("Cancel", () => dialog.close())),
      onSubmit: () => dialog.ariaBusy || busy(dialog, async () => {
        answer = await submit(form.request);
        dialog.close();
      }),
    });
    form.request = values;
    form.draw();
    dialog.append(form.element);
    document.body.append(dialog);
    dialog.showModal();
  });
}

let signingIn;

export function signIn() {
  signingIn ??= ask({
    title: "Sign in",
    action: "Sign in",
    required: true,
    fields: () => [field("key", "Your key, from whoever runs this service", null, { type: "password" })],
    submit: async ({ key = "" }) => {
      const answer = /^[\w-]+$/.test(key) && (await fetch("v1/me", { headers: { Authorization: `Bearer ${key}` } }));
      if (!answer?.ok) throw new Problem({ code: "unauthorized", detail: "That key is not known, or has been revoked." });
      sessionStorage.setItem("hairpin.key", key);
    },
  }).finally(() => {
    signingIn = null;
    document.getElementById("sign-out").hidden = !session.key;
  });
  return signingIn;
}

/** Asks for a project and a name, and gives both to `store`. */
export async function askToSave({ title, name, project = lastProject.id, store }) {
  const projects = (await get("projects?limit=500")).items.filter((each) => each.role !== "viewer");
  return ask({
    title,
    action: "Save",
    values: { name, project: (projects.find((each) => each.id === project) ?? projects[0])?.id ?? "", project_name: "My project" },
    fields: (values) => [
      field("name", "Name", null, { type: "text" }),
      choice("project", "Project", [...projects.map((each) => [each.id, each.name]), ["", "A new project…"]]),
      !values.project && field("project_name", "Name of the new project", null, { type: "text" }),
    ],
    submit: async (values) => {
      if (!values.name) throw new Problem({ code: "invalid_request", detail: "Give it a name." });
      values.project ||= (await post("projects", { name: values.project_name ?? "" })).id;
      lastProject.id = values.project;
      return store(values.project, values.name);
    },
  });
}

export const saveCalculation = (kind, input, source, name) => askToSave({
  title: source ? `Save as a revision of ${source.name}` : "Save in a project",
  name: source?.name ?? name,
  project: source?.project_id,
  store: (project, chosen) => post(`projects/${project}/calculations`, { name: chosen, kind, input, revision_of: source?.project_id === project ? source.id : undefined }),
});
