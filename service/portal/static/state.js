// What the pages hand to one another, and remember while the tab is open.

/** For each page: its request, and the stored calculation that it revises, if any. */
export const drafts = {};

export function openIn(page, request, source) {
  drafts[page] = { request, source };
  location.hash = `#/${page}`;
}

export const lastProject = {
  get id() {
    return localStorage.getItem("hairpin.project");
  },
  set id(value) {
    localStorage.setItem("hairpin.project", value);
  },
};

export const calculationPath = ({ project_id, id }) => `projects/${project_id}/calculations/${id}`;
